"""The prose of Markdown: CommonMark with tables, footnotes, maths, front matter and citations."""

import re
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.html import OPAQUE, add_html
from czcheck.documents.prose import Prose, ProseBuilder
from czcheck.pipeline.findings import LINE_END, Lines

_FRAGMENTS = ("heading", "list_item", "th", "td")
# Pandoc's citations and attributes, and a task list's box.
_NOT_PROSE = re.compile(r"(\[[^\[\]]*@[^\[\]]*\]|(?<!\w)@\w[\w:.-]*\w)|\{[#.][^{}]*\}|^\[[ xX]\](?= )")
_TAG = re.compile(r"<(/?)(\w+)")
_TARGET = re.compile(r"""\](?:\((?:\\.|"[^"]*"|[^()\\]|\((?:\\.|[^()\\])*\))*+\)|\[[^\]]*\])?""")


@cache
def _parser(inline: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"]).disable("text_join")
    if not inline:
        parser.disable("inline")
    parser.use(front_matter_plugin).use(
        footnote_plugin, inline=False, move_to_end=False, always_match_refs=True
    )
    return parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)


def markdown_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    definitions: dict[str, Any] = {}
    line_starts = Lines(source).starts
    outline = _parser(inline=False).parse(source, definitions)
    starts = [line_starts[token.map[0]] for token in outline if token.map and not token.level]
    links = definitions.get("references", {})
    bounds = 0, *starts[1:], len(source)
    return blocks.read(source, bounds, lambda block: _block_prose(block, links), frozenset(links))


def _block_prose(source: str, links: dict[str, Any]) -> Prose:
    builder = ProseBuilder(source)
    line_starts = [*Lines(source).starts, len(source)]
    depth = cursor = end = 0
    for token in _parser(inline=True).parse(source, {"references": links}):
        if token.map:
            cursor, end = max(cursor, line_starts[token.map[0]]), line_starts[token.map[1]]
        if token.type.rpartition("_")[0] in _FRAGMENTS:
            depth += token.nesting
        if token.type == "html_block":
            builder.paragraph(depth > 0)
            add_html(builder, cursor, end)
        elif token.type == "footnote_reference_open":
            cursor = source.find("]:", cursor, end) + 1 or cursor
        elif token.type == "inline":
            builder.paragraph(depth > 0)
            cursor = _Inline(builder, cursor, end).read(token.children or [])
    builder.paragraph()
    return builder.prose()


class _Inline:
    """The parser gives inline tokens no positions, so each is sought after the one before it."""

    def __init__(self, builder: ProseBuilder, start: int, end: int) -> None:
        self._builder, self._source = builder, builder.source
        self._at, self._end = start, end
        self._opaque_from: int | None = None

    def read(self, tokens: list[Token]) -> int:
        for token in tokens:
            match token.type:
                case "text":
                    for piece in re.split(r"(\|)", token.content):  # a table has taken the \ off its \|
                        self._text(*self._find(piece))
                case "text_special":
                    self._put(token.content, *self._find(token.markup))
                case "softbreak" | "hardbreak":
                    found = LINE_END.search(self._source, self._at, self._end)
                    self._put(" ", *self._find(found[0] if found else ""))
                case "code_inline" | "math_inline" | "math_inline_double":
                    start = self._find(token.markup)[0]
                    closer = re.compile(rf"(?<![`\\]){re.escape(token.markup)}(?!`)|(?<=\\)`(?!`)")
                    self._builder.placeholder(start, self._skip(closer))
                case "link_open" if token.markup == "autolink":
                    self._opaque_from = self._find("<")[0]
                case "link_close" if token.markup == "autolink":
                    self._close_opaque(self._find(">")[1])
                case "link_close":
                    self._skip(_TARGET)
                case "image":
                    self._builder.placeholder(self._find("![")[0], self._skip(_TARGET))
                case "footnote_ref":
                    self._find("]")
                case "html_inline":
                    self._html(token.content)
                case _:
                    self._find(token.markup)
        return self._at

    def _html(self, content: str) -> None:
        start = self._find(content.partition("\n")[0])[0]
        end = self._find(content.rpartition("\n")[2].lstrip())[1] if "\n" in content else self._at
        if content.startswith("<!--"):
            self._builder.comment(content[4:-3], start, end)
        elif tag := _TAG.match(content):
            if tag[2].lower() == "br":
                self._put(" ", start, end)
            elif tag[2].lower() in OPAQUE and tag[1]:
                self._close_opaque(end)
            elif tag[2].lower() in OPAQUE:
                self._opaque_from = start

    def _close_opaque(self, end: int) -> None:
        if self._opaque_from is not None:
            self._builder.placeholder(self._opaque_from, end)
        self._opaque_from = None

    def _text(self, start: int, end: int) -> None:
        if self._opaque_from is not None:
            return
        at = start
        for match in _NOT_PROSE.finditer(self._source[start:end]):
            self._builder.copy(at, start + match.start())
            at = start + match.end()
            if match[1]:
                self._builder.placeholder(start + match.start(), at)
        self._builder.copy(at, end)

    def _put(self, text: str, start: int, end: int) -> None:
        if self._opaque_from is None:
            self._builder.put(text, start, end)

    def _find(self, text: str) -> tuple[int, int]:
        if (start := self._source.find(text, self._at, self._end)) < 0:
            return self._at, self._at
        self._at = start + len(text)
        return start, self._at

    def _skip(self, pattern: re.Pattern[str]) -> int:
        if found := pattern.search(self._source, self._at, self._end):
            self._at = found.end()
        return self._at
