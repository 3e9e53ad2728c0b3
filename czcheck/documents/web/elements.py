"""Pairs HTML tags into elements, and says what each means for the prose."""

import re
from collections import Counter
from html import unescape
from typing import NamedTuple

from czcheck.documents.recognition import IsWord, is_czech, is_marked_foreign, is_prose
from czcheck.documents.web.markup import Aside, Markup, Role
from czcheck.documents.web.values import is_prose_value

TEMPLATE_TAG = r"\{\{.{0,300}?\}\}|\{%.{0,300}?%\}|<\?.{0,300}?\?>"
VALUE = (
    rf"""(?:"(?>(?:{TEMPLATE_TAG}|[^"])*)"|'(?>(?:{TEMPLATE_TAG}|[^'])*)'|(?>(?:{TEMPLATE_TAG}|[^\s<>])+))"""
)
_ATTRIBUTE = re.compile(rf"(?<![\w:@.-])([\w:@.-]++)\s*+=\s*+({VALUE})")
_CODE = frozenset("code kbd samp var tt math svg object".split())
_UNSEEN = frozenset(["template", "rt", "rp"])
_PICTURES = frozenset("img input iframe embed".split())
_FRAGMENTS = frozenset(
    """title h1 h2 h3 h4 h5 h6 li dt dd td th caption figcaption summary label legend button option
    address nav""".split()
)
_DISPLAYS = frozenset("blockquote figure table ul ol dl center".split())
_CONTAINERS = _DISPLAYS | frozenset(
    """p div section article aside header footer main tr thead tbody tfoot hr form fieldset html head body
    details dialog noscript video audio""".split()
)
_BLOCKS = _FRAGMENTS | _CONTAINERS
_VOID = frozenset("area base br col embed hr img input link meta source track wbr".split())
# The elements that need no end tag, and the tags that end them.
_ENDED_BY = {
    "p": _CONTAINERS | frozenset("h1 h2 h3 h4 h5 h6 li dt dd td th".split()),
    "li": {"li"},
    "option": {"option"},
    "tr": {"tr"},
    **dict.fromkeys(("dt", "dd"), frozenset(["dt", "dd"])),
    **dict.fromkeys(("td", "th"), frozenset(["td", "th", "tr"])),
    **dict.fromkeys(("rt", "rp"), frozenset(["rt", "rp"])),
    **dict.fromkeys(("html", "body"), frozenset[str]()),
}
_SAMPLE = 4000


class _Open(NamedTuple):
    name: str
    place: int  # of its start tag among the marks
    attributes: dict[str, str]


class Elements:
    """Collects a page's markup in order. An element that is not checked becomes a single mark."""

    def __init__(self, source: str, is_word: IsWord, in_markdown: bool) -> None:
        self._source, self._is_word, self._in_markdown = source, is_word, in_markdown
        self._marks: list[Markup] = []
        self._open: list[_Open] = []
        self._counts: Counter[str] = Counter()
        self._fragments = 0

    def add(self, mark: Markup) -> None:
        self._marks.append(mark._replace(in_fragment=self._fragments > 0))

    def start_tag(self, name: str, start: int, end: int) -> None:
        while self._open and name in _ENDED_BY.get(self._open[-1].name, ()):
            self._close(start, start)
        values = {match[1].lower(): match for match in _ATTRIBUTE.finditer(self._source, start, end)}
        attributes = {key: unescape(match[2].strip("\"'")).lower() for key, match in values.items()}
        is_empty = name in _VOID or self._source.startswith("/>", end - 2)
        if not is_empty:
            self._open.append(_Open(name, len(self._marks), attributes))
            self._counts[name] += 1
            self._fragments += name in _FRAGMENTS
        is_component = is_empty and name not in _VOID and name != "a"
        role = Role.PICTURE if name in _PICTURES or (is_component and name not in _BLOCKS) else _role(name)
        asides = []
        for key, match in values.items():
            if key == "content":
                key = attributes.get("name") or attributes.get("property", "")
            if match[2][0] in "\"'" and is_prose_value(key, match[2][1:-1], self._is_word):
                asides.append(Aside(match.start(2) + 1, match.end() - 1))
        self.add(Markup(start, end, role, name, tuple(asides)))

    def end_tag(self, name: str, start: int, end: int) -> None:
        if self._counts[name]:
            while self._open[-1].name != name:
                self._close(start, start)
            if self._close(start, end):
                return
        self.add(Markup(start, end, _role(name), name))

    def marks(self) -> list[Markup]:
        while self._open:
            self._close(len(self._source), len(self._source))
        return self._marks

    def _close(self, start: int, end: int) -> bool:
        """End the innermost element, with a tag at start:end or with none. Tells if it is left out."""
        element = self._open.pop()
        name, opening = element.name, self._marks[element.place]
        self._counts[name] -= 1
        self._fragments -= name in _FRAGMENTS
        if not (role := self._left_out_as(element, opening.end, start)):
            return False
        is_unclosed = start == end and name not in _ENDED_BY
        if is_unclosed and self._in_markdown and name not in _BLOCKS:
            # Most likely the text only speaks of the tag.
            self._marks[element.place] = opening._replace(role=Role.WORD)
            return False
        del self._marks[element.place :]
        self.add(Markup(opening.start, end, role, name, unclosed=f"<{name}>" * is_unclosed))
        return True

    def _left_out_as(self, element: _Open, start: int, end: int) -> Role | None:
        name, _, attributes = element
        if name in _CODE:
            return Role.PICTURE if name in ("svg", "object") else Role.WORD
        if name in _UNSEEN:
            return Role.NOTHING
        if name == "i" and start == end:
            return Role.PICTURE  # an icon
        if name in ("sup", "sub") and not is_prose(self._sample(start, end), self._is_word, 3):
            return Role.NOTHING if name == "sup" else Role.WORD
        language = attributes.get("lang") or attributes.get("xml:lang", "")
        # A template often says lang="en" of a Czech page, so only the language of a part counts.
        is_foreign = (
            name not in ("html", "body")
            and is_marked_foreign(language)
            and not is_czech(self._sample(start, end), language, self._is_word)
        )
        if is_foreign or attributes.get("translate") == "no" or attributes.get("spellcheck") == "false":
            return Role.DISPLAY if name in _BLOCKS else Role.WORD
        return None

    def _sample(self, start: int, end: int) -> str:
        return unescape(self._source[start : min(end, start + _SAMPLE)])


def _role(name: str) -> Role:
    if name == "br":
        return Role.LINE_BREAK
    return Role.DISPLAY if name in _DISPLAYS else Role.BLOCK if name in _BLOCKS else Role.TAG
