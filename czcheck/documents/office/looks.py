"""What the formatting of a word processor's text means for checking it."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

_CODE_FONT = re.compile(
    r"""\b(?:mono|monospaced?|code|courier|consolas|console|menlo|monaco|inconsolata|iosevka|hack
    |hasklig|cousine|monoid|monofur|monaspace|terminal|terminus|fixedsys|anonymous[ ]pro|letter[ ]gothic
    |pragmata|prestige|ocr|(?:lucida(?:[ ]sans)?|cmu)[ ]typewriter|cmtt|sfmono|lmmono
    |symbol$(?<!ui[ ]symbol)|wingdings|webdings|mt[ ]extra)\b""",
    re.VERBOSE,
)
_CODE_STYLE = re.compile(
    r"""\b(?:code|verbatim|preformatted|teletype|listing|k[óo]d|zdroják|source[ ]text|macro[ ]text
    |user[ ]entry|html[ ](?:keyboard|typewriter|sample|variable))\b""",
    re.VERBOSE,
)
_GENERATED_STYLE = re.compile(r"\b(?:bibliography|bibliografie)\b|^(?:toc|contents|obsah|table of figures)$")
_HEADING_STYLE = re.compile(
    r"\b(?:heading|nadpis|podnadpis|title|subtitle|n[áa]?zev|caption|titulek|popisek)\b"
)
_ITEM_STYLE = re.compile(
    r"""\b(?:list|seznam|seznamem|odr[áa]?[žz]?k[ay]|compact|figure|illustration|table|term|author|date
    |signature)\b""",
    re.VERBOSE,
)
# How citation managers begin the names of their bookmarks, reference marks, controls and sections.
CITATION_MARK = re.compile(
    r"""\s*(?:ADDIN[ ]|ZOTERO_(?:ITEM|BIBL|BREF)|Mendeley[ _](?:Cit|Bib|Bookmark)|CSL_|EndNote\.
    |CitaviPlaceholder|CitaviBibliography|paperpile|citace.?pro|citpro|JR_(?:cite|bib))""",
    re.VERBOSE | re.IGNORECASE,
)


class Look(NamedTuple):
    code: bool = False
    generated: bool = False  # a citation, a cross-reference or the like, which the writer did not type
    exempt: bool = False  # from proofing
    hidden: bool = False
    capitals: bool = False
    raised: bool = False
    lowered: bool = False
    language: str = ""
    fragment: bool = False
    linked: bool = False  # in a link or another field


class Formatting(dict[str, bool | str]):
    """Those fields of a look that a style or a run sets."""

    def over(self, look: Look) -> Look:
        return look._replace(**self) if self else look  # type: ignore[arg-type]


class Style(NamedTuple):
    parent: str
    formatting: Formatting


def inherited(styles: Mapping[str, Style]) -> dict[str, Formatting]:
    """Each style's formatting together with that of its ancestors, which may be missing or form a loop."""
    resolved: dict[str, Formatting] = {}
    for name in styles:
        line: dict[str, Formatting] = {}
        while name in styles and name not in resolved and name not in line:
            line[name], name = styles[name].formatting, styles[name].parent
        formatting = resolved.get(name, named([name]))
        for name in reversed(line):
            formatting = resolved[name] = Formatting(formatting | line[name])
    return resolved


def named(names: Iterable[str]) -> Formatting:
    """What a style's names tell of it."""
    spelt = list(map(_words, names))
    if any(map(_HEADING_STYLE.search, spelt)):
        return Formatting(fragment=True, code=False, generated=False)
    kinds = {"code": _CODE_STYLE, "generated": _GENERATED_STYLE, "fragment": _ITEM_STYLE}
    return Formatting({kind: True for kind, pattern in kinds.items() if any(map(pattern.search, spelt))})


def is_code_font(name: str) -> bool:
    """Fonts of symbols count too: their letters are no letters."""
    return _CODE_FONT.search(_words(name)) is not None


@lru_cache(1000)
def _words(name: str) -> str:
    """SourceCode, Source_20_Code and Source Code 2 are all "source code"."""
    return " ".join(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-zá-ž])(?=[A-Z])", " ", name))).lower()
