"""The prose of HTML."""

from html import unescape
from html.parser import HTMLParser

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.prose import Prose, ProseBuilder

_HIDDEN = frozenset(["script", "style", "pre", "textarea", "template", "select", "sup", "rt"])
OPAQUE = frozenset(["code", "kbd", "samp", "var", "tt", "math", "svg", "object"])
_FRAGMENTS = frozenset(
    """title h1 h2 h3 h4 h5 h6 li dt dd td th caption figcaption summary label legend button option
    address nav""".split()
)
_BLOCKS = _FRAGMENTS | frozenset(
    """p div section article aside header footer main blockquote figure table tr ul ol dl hr pre
    form body details""".split()
)
_VOID = frozenset("area base br col embed hr img input link meta source track wbr".split())
_ENDS_A_PARAGRAPH = _BLOCKS - _FRAGMENTS


def html_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    return blocks.read(source, (0, len(source)), _page_prose)


def _page_prose(source: str) -> Prose:
    builder = ProseBuilder(source)
    add_html(builder, 0, len(source))
    return builder.prose()


def add_html(builder: ProseBuilder, start: int, end: int) -> None:
    reader = _Reader(builder, start, builder.source[start:end])
    reader.feed(builder.source[start:end])
    reader.close()


class _Reader(HTMLParser):
    def __init__(self, builder: ProseBuilder, offset: int, text: str) -> None:
        super().__init__(convert_charrefs=False)
        self._builder = builder
        self._line_starts = [offset, *(offset + at + 1 for at, char in enumerate(text) if char == "\n")]
        self._open: list[str] = []
        self._skipped: tuple[int, int] | None = None  # the depth and the start of an element that is left out

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        start = self._here()
        if tag in _ENDS_A_PARAGRAPH and self._open[-1:] == ["p"]:
            self.handle_endtag("p")
        if tag == "li" and self._open[-1:] == ["li"]:
            self.handle_endtag("li")
        if tag not in _VOID:
            self._open.append(tag)
        if self._skipped:
            return
        if tag in _BLOCKS or tag == "br":
            self._break(always_fragment=tag == "br")
        elif tag in ("img", "input"):
            self._builder.placeholder(start, start + len(self.get_starttag_text() or ""))
        attributes = {name: (value or "").lower() for name, value in attrs}
        # A template often says lang="en" of a Czech page, so only the language of a part counts.
        foreign = tag not in ("html", "body") and attributes.get("lang", "cs")[:2] not in ("cs", "cz", "")
        unchecked = foreign or attributes.get("translate") == "no" or attributes.get("spellcheck") == "false"
        if tag not in _VOID and (tag in _HIDDEN or tag in OPAQUE or unchecked):
            self._skipped = len(self._open), start

    def handle_endtag(self, tag: str) -> None:
        if tag not in self._open:
            return
        del self._open[len(self._open) - 1 - self._open[::-1].index(tag) :]
        if self._skipped and len(self._open) < self._skipped[0]:
            if tag not in _HIDDEN and tag not in _BLOCKS:
                self._builder.placeholder(self._skipped[1], self._builder.source.find(">", self._here()) + 1)
            self._skipped = None
        if tag in _BLOCKS and not self._skipped:
            self._break()

    def handle_data(self, data: str) -> None:
        if not self._skipped:
            self._builder.copy(self._here(), self._here() + len(data))

    def handle_entityref(self, name: str) -> None:
        self._reference(len(name) + 1)

    def handle_charref(self, name: str) -> None:
        self._reference(len(name) + 2)

    def handle_comment(self, data: str) -> None:
        self._builder.comment(data, self._here(), self._here() + len(f"<!--{data}-->"))

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """As browsers read `<![…>`; the inherited method raises on most of it."""
        return self.rawdata.find(">", i) + 1 or -1

    def _reference(self, length: int) -> None:
        source, start = self._builder.source, self._here()
        end = start + length + source.startswith(";", start + length)
        if not self._skipped:
            self._builder.put(unescape(source[start:end]), start, end)

    def _break(self, always_fragment: bool = False) -> None:
        self._builder.paragraph(always_fragment or not _FRAGMENTS.isdisjoint(self._open))

    def _here(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column
