"""Cuts text into tokens."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import NamedTuple

PLACEHOLDER = "\ufffc"  # stands for code, a formula or a citation, which may play any part in its sentence
_LETTER = r"(?:[^\W\d_][\u0300-\u036f\u00ad]*)"
_ALNUM = r"[\w\u0300-\u036f\u00ad]"
_NAME = r"(?:[a-zA-Z0-9_]{1,40}+(?>(?:[.-][a-zA-Z0-9_]{1,40}+){0,8}))"
_DOMAINS = (
    "cz|sk|com|org|net|eu|info|gov|edu|io|de|uk|pl|at|dev|app|biz|xyz|shop|tech|cloud"
    "|digital|online|site|store|space|guru|wiki|news|ai|gg|tv|fm|fr|hu|nl|ru|ua|us"
)
_FILE_TYPES = (
    "txt|pdf|docx?|xlsx?|pptx?|od[tsp]|html?|xml|json|csv|jpe?g|png|gif|svg|zip|exe|py|js|md|conf|cfg|ini"
    "|css|php|java|jar|cpp|hpp|cs|sh|sql|ya?ml|toml|log|tex|rst|ipynb|desktop|dll|dat|bin|iso|tar|gz|mp[34]|wav"
)
_TOKEN = re.compile(
    rf"""
    [ ]?+ (?:   # taking the space here spares trying every alternative on it
      (?P<run>[a-zA-ZÀ-ÖØ-öø-ž]++(?:[ ][a-zA-ZÀ-ÖØ-öø-ž]++(?=[\s,]))+)   # plain words, most of any text
    | (?P<plain>[a-zA-ZÀ-ÖØ-öø-ž]++(?=[\s,]|\.\s|\Z))
    | (?P<comma>,(?!,))
    | (?P<address>
          (?:https?://|ftp://|www\.)[^\s<>"„“”]*[^\s<>"„“”.,;:!?)\]]
        | [\w.+-]{{1,64}}@[\w-]++(?:\.[\w-]++)+
        | (?:[\w-]{{1,63}}\.){{1,4}}(?:{_DOMAINS}|{_FILE_TYPES})(?!\w)(?:/[^\s<>"„“”]*[^\s<>"„“”.,;:!?)\]])?
        | (?<![\w/])[@\#]\w++ )
    | (?P<code>   # a path, an option, a call, an assignment, an escape, a tag or a version
          (?<![\w/]) (?:~|\.\.?)? (?>(?:/{_NAME}){{2,}}) /?
        | (?<![^\s(]) \.\.?[/\\] {_NAME}?
        | (?<!/) (?=[a-zA-Z_]) {_NAME}
          (?: (?>(?:/{_NAME}){{2,}}) /? | \((?:\d[a-z]?|"[!-~]*?"(?:,[^()\n]{{0,80}})?)?\)
            | ="[^"\n]{{0,200}}" | =[^\s,;)]*[^\s.,;)] )(?!\w)
        | [a-zA-Z]{{2,40}}+ (?>(?:\.[a-zA-Z]{{2,40}}+){{2,12}}) (?!\w)
        | (?<![^\s(\[]) (?: --[a-z] {_NAME}? | -[a-zA-Z] ) (?:=\w+)? (?![\w-])
        | (?:[a-zA-Z]:)? (?>(?:\\{_NAME})+) (?>(?:\*?(?:\[\w*+\])?\{{[!-z]*+\}})*)
        | </?[a-zA-Z][\w:-]*+ (?>(?:[ ]?[\w:-]++=(?:"[^"\n]*+"|'[^'\n]*+'))*) [ ]?/?>
        | (?:\d{{1,3}}\.){{1,3}}x(?!\w)
        | (?<![\w%]) [%$][a-zA-Z]\w*+ )
    | (?P<emoticon>(?<![\d:])[:;]-?(?:\)+|\(+(?!\w)|[DP](?!\w)))
    | (?P<number>\d{{1,3}}(?>(?:[ \u00a0\u202f]\d{{3}})+)(?:,\d+)?(?!\w)
        | \d++(?>(?:[.,:/]\d++)*)(?![\w]|-[^\W\d]))
    | (?P<counted>\d++(?:[.,]\d++)?(?=(?:-[^\W\d_]++|[a-zA-ZčČ][a-zá-ž]{{1,3}})(?!\w)))
    | (?P<dotted>(?:{_LETTER}{{1,2}}\.){{2,}}(?!\w))
    | (?P<word>\w{_ALNUM}*+(?>(?:[-‐‑'’]\w{_ALNUM}*+)*))
    | (?P<mark>\.{{2,}}|[?!]+|-{{2,3}}|,,|''|[^\s\u200b-\u200f\ufeff\ufe0f\u00ad]))
    """,
    re.VERBOSE,
)
_ROMAN = re.compile(r"(?=[IVXLCDM])M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})")
_NEXT = re.compile(r"\s*(\S{0,12})")
_CAPITAL_AFTER_ORDINAL = re.compile(
    r"[A-ZÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ]{2}|Světov|Armád"
    r"|(?:Ledna|Února|Března|Dubna|Května|Června|Července|Srpna|Září|Října|Listopadu|Prosince)\b"
)


class Token(NamedTuple):
    """`form` is the text at start:end, composed and without soft hyphens."""

    form: str
    start: int
    end: int


_new = tuple.__new__  # twice as fast as a named tuple's own constructor


def is_roman(form: str) -> bool:
    return _ROMAN.fullmatch(form) is not None


def literals(text: str) -> Iterator[tuple[int, str]]:
    """The addresses, paths, options, calls and tags of a text, with their positions."""
    for match in _TOKEN.finditer(text):
        if (kind := match.lastgroup) in ("address", "code"):
            yield match.start(kind), match[kind]


class Tokeniser:
    """A full stop stays with its abbreviation, initial or ordinal number."""

    def __init__(self, abbreviation_kind: Callable[[str], str | None]) -> None:
        self._abbreviation_kind = abbreviation_kind

    def tokens(self, text: str, start: int, end: int) -> Iterator[Token]:
        taken = start
        previous = ""
        for match in _TOKEN.finditer(text, start, end):
            kind = match.lastgroup or ""
            begin, finish = match.span(kind)
            if begin < taken:
                continue
            form = match[kind]
            if kind == "run":
                for previous in form.split(" "):
                    yield _new(Token, (previous, begin, finish := begin + len(previous)))
                    begin = finish + 1
                continue
            if kind == "comma" or (kind == "plain" and text[finish : finish + 1] != "."):
                previous = form
                yield _new(Token, (form, begin, finish))
                continue
            if kind in ("word", "dotted"):
                form = unicodedata.normalize("NFC", form.replace("\u00ad", ""))
            has_stop = text.startswith(".", finish, end) and not text.startswith("..", finish, end)
            if has_stop and form[0].isalnum():
                following = _NEXT.match(text, finish + 1, end)
                if self._keeps_stop(previous, form, following[1] if following else ""):
                    form, finish = form + ".", finish + 1
            taken, previous = finish, form
            yield Token(form, begin, finish)

    def _keeps_stop(self, previous: str, form: str, following: str) -> bool:
        goes_on = following[:1].islower() or following[:1] in (",", ";", ")", "–", "-", "/")
        if form[0].isdigit():
            if not form.replace(".", "").isdigit():
                return False
            short = len(form) <= 2 or "." in form
            return (
                (goes_on and (short or len(form) == 3))
                or (short and following[:1].isdigit())
                or (
                    short
                    and bool(following)
                    and (not previous or bool(_CAPITAL_AFTER_ORDINAL.match(following)))
                )
            )
        if form.isupper() and (len(form) == 1 or is_roman(form)):
            return goes_on or (bool(following) and (len(form) == 1 or not previous))
        if form == "Ch":
            return True
        kind = self._abbreviation_kind(form)
        if kind == "homonym":
            return goes_on or following[:1].isdigit() or following[:1] == PLACEHOLDER
        return kind is not None
