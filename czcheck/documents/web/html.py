"""The prose of HTML."""

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.prose import Prose
from czcheck.documents.recognition import IsWord, is_prose
from czcheck.documents.web.markup import MarkupReader, Role
from czcheck.documents.web.scanning import Scanner


def html_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    return blocks.read(source, (0, len(source)), lambda page: _page_prose(page, conventions.is_word))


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
