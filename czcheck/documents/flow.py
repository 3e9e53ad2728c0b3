"""Lets a sentence run on across what interrupts it: code, a formula, a list or a line break."""

import re

from czcheck.documents.prose import Prose, ProseBuilder
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

_VISIBLE = re.compile(r"\S")
_FINISHED = re.compile(r"""[.!?…:;,][\s"“”’'»«)\]]*\Z""")
_CLINGING = frozenset(" .,;:!?)")


class Flow:
    """Ends a paragraph only when the next one begins, since what comes between may belong to it."""

    def __init__(self, builder: ProseBuilder) -> None:
        self.builder = builder
        self._ended = True
        self._is_fragment = self._next_is_fragment = False
        self._resumes = False  # the next paragraph may go on with an earlier sentence
        self._after_picture = self._after_tag = self._after_omission = False

    def paragraph(self, fragment: bool = False) -> None:
        self._ended, self._next_is_fragment = True, fragment

    def interrupt(self) -> None:
        """What stands here may be a part of the sentence before it, and of the one after it."""
        ending = self.builder.ending(8).rstrip()
        if ending and not (self._is_fragment or ending[-1] == PLACEHOLDER or _FINISHED.search(ending)):
            self.builder.imply(f" {PLACEHOLDER}")
        self._ended = self._resumes = True

    def line_break(self) -> None:
        """The lines may be those of an address or a list as well as of one sentence."""
        self.interrupt()
        self._next_is_fragment = True

    def copy(self, start: int, end: int) -> None:
        if visible := _VISIBLE.search(self.builder.source, start, end):
            start = visible.start() if self._ended else start
            self._begin(self.builder.source[start])
        elif self._ended or start >= end:
            return
        else:
            self._begin(" ")
        self.builder.copy(start, end)

    def put(self, text: str, start: int, end: int) -> None:
        if text and not (self._ended and text.isspace()):
            self._begin(text[0])
            self.builder.put(text, start, end)

    def quote(self, at: int) -> None:
        """A straight quotation mark, which the format sets as a Czech one."""
        before = "" if self._ended else self.builder.ending(1)
        opening, closing = "„“" if self.builder.source[at] == '"' else "‚‘"
        if not before.strip() or before in "([„‚–—/":
            self.put(opening, at, at + 1)
        else:
            is_apostrophe = closing == "‘" and self.builder.source[at + 1 : at + 2].isalpha()
            self.put("’" if is_apostrophe else closing, at, at + 1)

    def placeholder(self, start: int, end: int) -> None:
        self._begin(PLACEHOLDER)
        self.builder.placeholder(start, end)

    def picture(self, start: int, end: int) -> None:
        """Unlike code or a value, a picture is never a part of the word that it touches."""
        if not self._ended and self.builder.ending(1).isalnum():
            self.builder.imply(" ")
        self.placeholder(start, end)
        self._after_picture = True

    def tag(self) -> None:
        """A style sheet may set an inline element on a line of its own."""
        self._after_tag = True

    def omit(self) -> None:
        """Something is left out, and the space before it must not look like a mistake."""
        self._after_omission = True

    def prose(self) -> Prose:
        self.builder.paragraph()
        return self.builder.prose()

    def _begin(self, first: str) -> None:
        if self._after_tag and first.isupper() and not self._ended and self.builder.ending(1).islower():
            self.line_break()
        if self._ended:
            self._is_fragment = self._next_is_fragment or (self._resumes and not first.isupper())
            self.builder.paragraph(self._is_fragment)
        elif self._after_picture and first.isalnum():
            self.builder.imply(" ")
        elif self._after_omission and first in _CLINGING:
            self.builder.drop_space()
        self._ended = self._resumes = self._after_picture = self._after_tag = self._after_omission = False
