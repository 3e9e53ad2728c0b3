"""The prose of one translated message: its text without placeholders, tags and accelerators."""

import html
import re

from czcheck.documents.flow import Flow
from czcheck.documents.gettext.catalogue import UNPRINTABLE, Message
from czcheck.documents.recognition import IsWord, may_be_czech

PLACEHOLDERS = r"""
    %(?:\d++\$|\([^()\s]*+\))? [-+\#0'I]*+ (?:\d++|\*(?:\d++\$)?)? (?:\.(?:\d++|\*(?:\d++\$)?))?
        (?:<\w++>|(?:hh|ll|[hlLjztqEO_^])?[a-zA-Z@])     # printf and strftime
    | %L?\d++                                            # Qt
    | \{\{[^{}]*+\}\} | \{%[^{}]*%\} | [$%\#]?\{[^{}\s]*+\} | \$\(\w++\) | \$[A-Za-z_\d]++\$?
"""
_PIECE = re.compile(
    rf"""(?P<percent>%%)
    | (?P<hidden> %[A-Z][A-Z_]++%? | {PLACEHOLDERS} | {UNPRINTABLE}++
        | <(?P<code>code|tt|kbd|samp|var|command|filename|literal|option)\b[^<>]*+>[^<]*+</(?P=code)>
        | ``[^`]++`` | (?::[\w:-]{{1,40}}(?<=:))?`[^`'\n<]++`_{{0,2}}+
        | (?:https?|ftp)://[^\s<>"„“]*[^\s<>"„“.,;:!?)\]] )
    | (?P<quoted> (?<!\w) [„"'‚] (?:[^\w\s„“"'<>%]{{1,4}}+|_|[-.\d][!#-&(-~]*+) [“"'‘] (?!\w) )
    | (?P<tag></?(?P<name>[a-zA-Z][a-zA-Z\d:-]*+)(?:\s[^<>=]*+=[^<>]*+|\s*+/)?>)
    | (?P<entity>&\#?\w++;|&&)
    | (?P<gap>[ ]*+[\n\r\t]\s*+|[ ]{{2,}}+)
    | (?P<key>[ ]?\([_&~]\w\))
    | (?P<word>(?>(?:(?!&\#?\w++;)[_&~]*+[^\W_][\u0300-\u036f]*+)+)_*+)""",
    re.VERBOSE,
)
_ACCELERATOR = re.compile(r"[_&~](?=[^\W_])")
_ATTRIBUTE = re.compile(r"""\s(?:alt|aria-label|title)=(["'])([^"'<>%{}&\n]++)\1""")
_MARK = re.compile(r"[_&~]")
_WORD = re.compile(r"[^\W_]+")
_INLINE_TAGS = frozenset("a b big em emphasis font i interface link mark s small span strong u".split())
_BLOCK_TAGS = frozenset("br dd div dt h1 h2 h3 h4 hr li nl ol p para qt td th title tr ul".split())
_WRAPPED = re.compile(r"[^\W\d_]+(?![^\n]{0,30}\S(?: {2}|\t))")  # a word, and no column after it


class MessageReader:
    """Every message is a fragment, as its capital and its end mark follow the original."""

    def __init__(self, flow: Flow, message: Message, original: str, is_word: IsWord) -> None:
        self._flow, self._message, self._original, self._is_word = flow, message, original, is_word
        plain = _MARK.sub("", original) + " " + original
        self._untranslated = set(_WORD.findall(plain.lower())) if not may_be_czech(original) else set()

    def read(self) -> None:
        pieces = list(_PIECE.finditer(self._message.text))
        self._text(pieces)
        for tag in (piece for piece in pieces if piece["tag"]):
            for attribute in _ATTRIBUTE.finditer(tag.string, *tag.span()):
                if may_be_czech(attribute[2]):
                    self._flow.paragraph(True)
                    self._flow.builder.doubtful.append(self._message.span(*attribute.span(2)))
                    self._copy(*attribute.span(2))

    def _text(self, pieces: list[re.Match[str]]) -> None:
        flow, message, at = self._flow, self._message, 0
        flow.paragraph(True)
        for piece in pieces:
            self._copy(at, piece.start())
            at, span = piece.end(), message.span(*piece.span())
            match piece.lastgroup:
                case "percent":
                    flow.put("%", *span)
                case "entity" if (text := "&" if piece[0] == "&&" else html.unescape(piece[0])) != piece[0]:
                    flow.put(text, *span)
                case "tag" if piece["name"].lower() in _BLOCK_TAGS:
                    flow.line_break()
                case "tag" if piece["name"].lower() in _INLINE_TAGS:
                    flow.tag()
                case "gap":
                    self._gap(piece)
                case "word":
                    self._word(piece)
                case "key":
                    flow.omit()
                case _:
                    flow.placeholder(*span)
        self._copy(at, len(message.text))

    def _gap(self, gap: re.Match[str]) -> None:
        """A message for a terminal is wrapped by hand, and may be set in columns."""
        text = self._message.text
        if "\n" in gap[0]:
            word = _WRAPPED.match(text, gap.end())
            before = text[gap.start() - 1 : gap.start()]
            goes_on = gap[0].count("\n") == 1 and word and (word[0].islower() or before == ",")
        else:
            goes_on = gap[0] == "  " and "  " not in self._original
        if goes_on:
            self._flow.put(" ", *[self._message.starts[gap.start()]] * 2)
        elif "\n" in gap[0]:
            self._flow.line_break()
        else:
            self._flow.paragraph(True)

    def _word(self, word: re.Match[str]) -> None:
        """A word that the lexicon lacks and the original has is a name or a term."""
        start, end = word.span()
        marks = _MARK.findall(word[0])
        plain = _MARK.sub("", word[0])
        is_term = plain.lower() in self._untranslated and plain.isalpha() and not self._is_word(plain)
        if not marks and not is_term:
            self._copy(start, end)
        elif not is_term and (mark := _ACCELERATOR.search(word[0])) and self._is_accelerated(word[0], marks):
            self._copy(start, start + mark.start())
            self._copy(start + mark.end(), end)
        else:
            self._flow.placeholder(*self._message.span(start, end))

    def _is_accelerated(self, word: str, marks: list[str]) -> bool:
        """Or else it is an identifier."""
        if len(marks) > 1 or word in self._original:
            return False
        if word[0] == marks[0] or self._is_word(word.replace(marks[0], "")):
            return True
        has_key = any(
            piece["word"] and piece["word"] not in self._message.text and marks[0] in piece["word"]
            for piece in _PIECE.finditer(self._original)
        )
        return has_key and not all(len(half) > 2 and self._is_word(half) for half in word.split(marks[0]))

    def _copy(self, start: int, end: int) -> None:
        message = self._message
        for at in range(start, end):
            self._flow.put(message.text[at], message.starts[at], message.ends[at])
