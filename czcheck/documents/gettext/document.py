"""The prose of a gettext catalogue: its translations."""

import re
from itertools import pairwise

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.flow import Flow
from czcheck.documents.gettext.catalogue import Entry, Message, entry_bounds
from czcheck.documents.gettext.messages import PLACEHOLDERS, MessageReader
from czcheck.documents.prose import Omission, Prose, ProseBuilder, moved
from czcheck.documents.recognition import IsWord, beginning, is_czech, is_marked_foreign, is_prose
from czcheck.documents.syntax import Syntax
from czcheck.pipeline.engine import FOREIGN_PASSAGE
from czcheck.pipeline.findings import Span

_MARKS = re.compile(
    rf"""{PLACEHOLDERS} | %[ ]?[a-zA-Z]? | [{{}}<>$] | [_&~]\w? | \\[^"] | (?<!\\)" """, re.VERBOSE
)
_SEAM = re.compile(r'(?<!\\)"\s*+"')
_LANGUAGE = re.compile(r"^Language: *([a-zA-Z]{2,3})(?![a-zA-Z]).*", re.MULTILINE)
_CHARSET = re.compile(r"charset=([\w-]+)")
_CREDITS = ("translator-credits", "translator_credits", "Your names", "Your emails")


def po_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    is_word, bounds = conventions.is_word, list(entry_bounds(source))
    first = Entry(source[: bounds[1]])
    header = first.translations[0] if first.is_header else Message("msgstr")
    prose = blocks.read(source, bounds, lambda entry: _entry_prose(entry, is_word))
    language = _LANGUAGE.search(header.text)
    if language and is_marked_foreign(language[1]) and not is_czech(prose.text, language[1], is_word):
        notice = Omission(FOREIGN_PASSAGE, header.span(*language.span()))
        return Prose("", [], [], prose.comments, [notice])
    if not prose.text:
        prose.omissions += _czech_original(source, bounds, is_word)
    # The file's bytes may fit another code page than the declared one, but not in the letters that it has.
    charset = _CHARSET.search(header.text)
    is_unicode = not charset or charset[1].lower() in ("utf-8", "utf8")
    prose.syntax = Syntax(_MARKS, _SEAM, None if is_unicode else frozenset(source))
    return prose


def _entry_prose(source: str, is_word: IsWord) -> Prose:
    entry, builder = Entry(source), ProseBuilder(source)
    flow = Flow(builder)
    for start, end in entry.comments:
        builder.comment(source[start:end].lstrip("#."), start, len(source.rstrip()), is_leading=True)
    builder.omissions += (Omission("unclosed-markup", span, '"') for span in entry.unclosed)
    builder.omissions += (
        Omission("unread-prose", span, beginning(source[slice(*span)])) for span in entry.strays
    )
    if entry.unclosed or entry.strays:
        builder.frozen.append(Span(0, len(source.rstrip())))
    if not entry.is_header and entry.original not in _CREDITS:
        for message in entry.translations:
            if not (message.text.isascii() and message.text == entry.original):
                MessageReader(flow, message, entry.original, is_word).read()
    return flow.prose()


def _czech_original(source: str, bounds: list[int], is_word: IsWord) -> list[Omission]:
    """Tells why nothing is found in a catalogue that has its Czech in the originals."""
    for start, end in pairwise(bounds):
        keyword = re.search(r"^msgid", source[start:end], re.MULTILINE)
        if keyword and is_prose(Entry(source[start:end]).original, is_word, 2):
            return [Omission("unread-prose", moved(Span(*keyword.span()), start), "msgid")]
    return []
