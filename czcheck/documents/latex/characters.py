"""The characters that LaTeX spells with macros, ligatures and babel's shorthands."""

import unicodedata
from functools import cache

from pylatexenc import latex2text

NO_BREAK_SPACE = "\u00a0"
LIGATURES = {"--": "–", "---": "—", ",,": "„", "``": "“", "''": "”"}
SHORTHANDS = {'"`': "„", "\"'": "“", '"<': "«", '">': "»", '"=': "-", '"~': "-", '"-': "", '"|': "", '""': ""}
SPACES = dict.fromkeys(" \t\r\n;:", " ") | dict.fromkeys([",", "thinspace", "nobreakspace"], NO_BREAK_SPACE)
ACCENTS = frozenset("'`\"^~=.Hckbdruv")
_MARKS = {name: name for name in "%&$#_{}"} | {
    **dict.fromkeys(["clqq", "glqq", "quotedblbase"], "„"),
    **dict.fromkeys(["crqq", "grqq", "textquotedblleft"], "“"),
    **dict.fromkeys(["dots", "ldots", "textellipsis"], "…"),
    **{"textquotedblright": "”", "textendash": "–", "endash": "–", "textemdash": "—", "emdash": "—"},
    **{"flqq": "«", "frqq": "»", "S": "§", "slash": "/", "hyp": "-", "sep": ",", "textpercent": "%"},
}


@cache
def character(macro: str) -> str | None:
    """The mark or the Latin letter that a macro stands for."""
    if macro in _MARKS:
        return _MARKS[macro]
    spec = _converter().latex_context.get_macro_spec(macro)
    text = spec.simplify_repl if spec else None
    is_letter = isinstance(text, str) and len(text) == 1 and text.isalpha() and text < "ƀ"
    return text if is_letter and len(macro) <= 2 else None


@cache
def accented(accent: str, letter: str) -> str:
    return unicodedata.normalize("NFC", _converter().latex_to_text(f"\\{accent}{{{letter}}}"))


@cache
def _converter() -> latex2text.LatexNodes2Text:
    return latex2text.LatexNodes2Text()
