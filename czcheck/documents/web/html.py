"""The prose of HTML."""

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.prose import Prose
from czcheck.documents.recognition import IsWord, is_prose
from czcheck.documents.web.front_matter import head_length, head_reader
from czcheck.documents.web.markdown_scanning import with_line_feeds
from czcheck.documents.web.markup import MarkupReader, Role
from czcheck.documents.web.scanning import Scanner


def html_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    is_word = conventions.is_word
    head = source[: head_length(with_line_feeds(source))] if source.startswith(("---", "+++")) else ""
    return blocks.read(
        source,
        (0, len(head), len(source)) if 0 < len(head) < len(source) else (0, len(source)),
        lambda part: _head_prose(part, is_word) if head and part == head else _page_prose(part, is_word),
        bool(head),
    )


def _head_prose(head: str, is_word: IsWord) -> Prose:
    reader = head_reader(head, is_word)
    return reader.prose(lambda aside, quote, depth: _page_prose(aside, is_word, quote, depth))


def _page_prose(source: str, is_word: IsWord, quote: str = "", depth: int = 0) -> Prose:
    marks = Scanner(source, is_word, quote).marks()
    reader = MarkupReader(source, marks, depth)
    reader.read(0, len(source))
    prose = reader.prose(lambda aside, quote, depth: _page_prose(aside, is_word, quote, depth))
    unread = [
        mark
        for mark in marks
        if mark.role in (Role.DISPLAY, Role.WORD)
        and not (depth or mark.unclosed)
        and is_prose(source[mark.start : mark.end], is_word, 8)
    ]
    if sum(mark.end - mark.start for mark in unread) > len(prose.text):
        reader.notice("mostly-code", unread[0].start, unread[0].start + 1)
    return prose
