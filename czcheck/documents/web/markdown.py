"""The prose of Markdown: CommonMark, and what GitHub, Pandoc and the site generators add to it."""

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from markdown_it.common.utils import normalizeReference
from markdown_it.token import Token

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.prose import Omission, Prose
from czcheck.documents.recognition import IsWord, beginning, is_prose
from czcheck.documents.web.directives import directive_name
from czcheck.documents.web.front_matter import head_length, head_reader
from czcheck.documents.web.markdown_blocks import block_tokens
from czcheck.documents.web.markdown_inline import Inline
from czcheck.documents.web.markdown_scanning import BLOCK_MASK, MarkdownScanner, masked, with_line_feeds
from czcheck.documents.web.markup import Aside, MarkupReader
from czcheck.documents.web.values import quoted_prose
from czcheck.pipeline.findings import Span

_FRAGMENTS = ("heading", "list_item", "table", "dt", "dd")
_INTERRUPTIONS = ("bullet_list", "ordered_list", "blockquote", "table", "dl")
_ALERT = re.compile(r"\[(?:![\w-]++|note|warning|tip|info|important|caution)\][+-]?(?=\s|\Z)(.*)")
# A task's box, or the mark of a heading that lacks its space.
_LEAD_IN = re.compile(r"\[[ xX]\](?= )|#{1,6}+(?=\xa0)|#{2,6}+(?=\w)")
# A heading or a caption that is made with emphasis.
_SET_OFF = re.compile(r"(\*\*?|__?)(?![a-zà-ÿčďěňřšťůž])[^*_]*[^*_.!?\s]\s*+\1\s*+")
_REFERENCE = re.compile(r"\]\[([^\[\]^]++)\]")
_NEW_SENTENCE = re.compile(r"[ *_\[]*+(.?)")
_NO_TARGET = {"href": "", "title": ""}
_FEWEST_WORDS = 6  # of prose in code; fewer are likely to be a program's output


def markdown_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    is_word, text = conventions.is_word, with_line_feeds(source)
    head = source[: head_length(text)]
    body = text[len(head) :]
    body = masked(body, MarkdownScanner(body, is_word).marks())
    definitions: dict[str, Any] = {}
    outline = block_tokens(body, definitions, is_word, False)
    links, line_starts = definitions.get("references", {}), _line_starts(body)
    starts = (len(head) + start for start in _independent_starts(body, outline, line_starts))
    prose = blocks.read(
        source,
        sorted({0, len(head), *starts, len(source)}),
        lambda block: _head_prose(block, is_word) if block == head else _block_prose(block, links, is_word),
        (frozenset(links), bool(head)),
    )
    fenced = [token for token in outline if token.type == "fence" and token.meta["is_closed"]]
    longest = max(fenced, key=lambda token: len(token.content), default=None)
    if longest and longest.map and len(longest.content) > len(prose.text):
        start = len(head) + line_starts[longest.map[0]]
        if is_prose(longest.content, is_word, _FEWEST_WORDS):
            prose.omissions.append(Omission("mostly-code", Span(start, start + len(longest.markup))))
    return prose


def _line_starts(text: str) -> list[int]:
    return [0, *(match.end() for match in re.finditer("\n", text)), len(text)]


def _independent_starts(text: str, outline: list[Token], line_starts: list[int]) -> Iterator[int]:
    """Where those blocks begin that no sentence or element before them runs into."""
    for token in outline:
        if token.level or not token.map or not (line := token.map[0]):
            continue
        start = line_starts[line]
        first = _NEW_SENTENCE.match(text, start)
        is_new = token.type == "paragraph_open" and first and first[1].isupper()
        if (is_new or token.type == "heading_open") and text[line_starts[line - 1] : start].isspace():
            yield start


def _head_prose(head: str, is_word: IsWord) -> Prose:
    reader = head_reader(head, is_word)
    return reader.prose(lambda aside, quote, depth: _block_prose(aside, {}, is_word, quote, depth))


def _block_prose(
    source: str, links: dict[str, Any], is_word: IsWord, quote: str = "", depth: int = 0
) -> Prose:
    text = with_line_feeds(source)
    marks = MarkdownScanner(text, is_word, quote).marks()
    reader, text = MarkupReader(source, marks, depth), masked(text, marks)
    # A site may define its references in another file.
    named = {normalizeReference(label): _NO_TARGET for label in _REFERENCE.findall(text)}
    _Block(reader, text, ChainMap(links, named), is_word).read(block_tokens(text, {}, is_word, depth > 0))
    return reader.prose(lambda aside, quote, depth: _block_prose(aside, links, is_word, quote, depth))


class _Block:
    def __init__(self, reader: MarkupReader, text: str, links: Mapping[str, Any], is_word: IsWord) -> None:
        self._reader, self._text, self._links, self._is_word = reader, text, links, is_word
        self._line_starts = _line_starts(text)

    def read(self, tokens: list[Token]) -> None:
        reader, fragments = self._reader, 0
        for previous, token in pairwise([Token("", "", 0), *tokens]):
            first, last = token.map or (0, 0)
            start, end = self._line_starts[first], self._line_starts[last]
            kind = token.type.rpartition("_")[0]
            fragments += token.nesting * (kind in _FRAGMENTS)
            if kind in _INTERRUPTIONS:
                reader.flow.interrupt()
            match token.type:
                case "inline" if previous.type not in ("th_open", "td_open"):
                    reader.paragraph(fragments > 0 or _SET_OFF.fullmatch(token.content) is not None)
                    self._paragraph(token.content, first)
                case "tr_open":
                    # The parser's own cells end at a bar in code, and those past the head's count are lost.
                    reader.paragraph(True)
                    row = self._text[start:end].lstrip(" \t>")
                    Inline(reader, row.rstrip(), end - len(row), is_row=True).read(self._links)
                case "display":
                    reader.read_display(start, end)
                    if self._text[start:end].strip(f"{BLOCK_MASK} \t>\n"):
                        reader.flow.interrupt()
                case "title":
                    reader.flow.interrupt()
                    reader.asides.append(token.meta["aside"])
                case "fence" | "code_block":
                    reader.flow.interrupt()
                    self._code(token, start, self._line_starts[first + 1])
                case "unclosed":
                    self._notice("unclosed-markup", start, end, token.markup)
                case "too_deep":
                    self._notice("deep-nesting", start, end)

    def _paragraph(self, content: str, first: int) -> None:
        """The parser has taken the marks of the enclosing blocks off the lines of `content`."""
        pieces: list[str] = []
        offset = at = self._line_starts[first]
        for number, line in enumerate(content.split("\n"), first):
            start, end = self._line_starts[number : number + 2]
            # It turns a tab that the indentation ends in to spaces, and NUL to a replacement character.
            line = line.lstrip(" \t")
            found = max(self._text[start:end].replace("\0", "\ufffd").rfind(line), 0) + start
            if not pieces:
                offset = at = found
            pieces.append(" " * (found - at) + line)
            at = found + len(line) + 1
        text = "\n".join(pieces)
        if lead := _ALERT.match(text):
            self._reader.asides.append(Aside(offset + lead.start(1), offset + lead.end(), "", False))
        elif lead := _LEAD_IN.match(text):
            self._reader.paragraph(True)
        skipped = lead.end() if lead else 0
        Inline(self._reader, text[skipped:], offset + skipped).read(self._links)

    def _code(self, token: Token, start: int, end: int) -> None:
        """`start` and `end` are those of its first line."""
        if token.type == "code_block":
            if is_prose(self._reader.source[start : start + len(token.content)], self._is_word):
                self._notice("unread-prose", start, end, beginning(self._reader.source[start:end]))
            return
        self._reader.asides += quoted_prose(self._text, start, end, self._is_word)
        # A fence that lacks its end is closed by that of the next one.
        swallows = re.search(rf"^{token.markup}[a-z{{]", token.content, re.MULTILINE)
        if swallows or (not token.meta["is_closed"] and token.content.strip()):
            self._notice("unclosed-markup", start, end, token.markup)
        elif (name := directive_name(token.info)) and is_prose(token.content, self._is_word, _FEWEST_WORDS):
            self._notice("unread-prose", start, end, f"{{{name}}}")

    def _notice(self, notice: str, start: int, end: int, name: str = "") -> None:
        line = self._text[start:end]
        self._reader.notice(notice, end - len(line.lstrip()), start + len(line.rstrip()), name)
