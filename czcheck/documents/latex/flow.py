"""Joins what the reader meets into paragraphs. Markup between two words is judged once both are known."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from czcheck.documents.latex.characters import NO_BREAK_SPACE
from czcheck.documents.prose import ProseBuilder
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.sentences import LABEL
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

_ENDING = re.compile(r"[-‑]?[^\W\d_]+|[-‑]\Z")  # of $n$-tý or \LaTeX{}u
_CLOSING = tuple(".,;:!?)]“")
_STOP = re.compile(r"[.!?…][“”\")]*\Z")
_MARK = re.compile(r"[.!?…,;:][“”\")]*\Z")
_LAST_WORD = re.compile(r"[^\W\d_]*\Z")
_TAIL = 20  # characters
# A citation after one of these, or after a shorter word, is a part of the sentence.
_BEFORE_NOUNS = frozenset(
    "podle pomocí jako například třeba nebo včetně kromě oproti proti přes také".split()
)


class Joint(Enum):
    HIDDEN = auto()  # markup that prints nothing, or nothing in this place
    LINE = auto()
    DISPLAY = auto()  # the end of one
    FLOAT = auto()
    INTERRUPTION = auto()  # the edge of a list, a listing or the like, which a sentence may run across
    PARAGRAPH = auto()
    BREAK = auto()  # which no sentence runs across


class Piece(NamedTuple):
    """A piece of no width in the source is one that no replacement may touch."""

    text: str
    start: int
    end: int


@dataclass
class Paragraph:
    is_fragment: bool
    pieces: list[Piece] = field(default_factory=list)


class Flow:
    """One thread of text: the body, a note or a caption. A muted one is read only for the notes in it."""

    def __init__(self, has_fragments: bool = False, has_rows: bool = False, is_muted: bool = False) -> None:
        self.has_fragments, self.has_rows, self.is_muted = has_fragments, has_rows, is_muted
        self.paragraphs: list[Paragraph] = []
        self.doubtful: list[Span] = []
        self._tail = ""  # of the open paragraph
        self._joints: set[Joint] = set()
        self._space: Piece | None = None
        self._citation: tuple[Piece | None, Piece] | None = None  # with the space before it
        self._next_is_fragment = False

    def text(self, text: str, start: int, end: int) -> None:
        if Joint.LINE in self._joints and re.match(rf"{LABEL}\s", text):
            self.join(Joint.INTERRUPTION, start)
        self._settle(text[0])
        if self._tail.endswith(PLACEHOLDER) and (ending := _ENDING.match(text)):
            middle = start + ending.end() if len(text) == end - start else end
            self._append(Piece(PLACEHOLDER, start, middle))
            text, start = text[ending.end() :], middle
        if text:
            self._append(Piece(text, start, end))

    def word(self, start: int, end: int) -> None:
        self.text(PLACEHOLDER, start, end)

    def space(self, text: str, start: int, end: int) -> None:
        if not self._space or text == NO_BREAK_SPACE:
            self._space = Piece(text, start, end)

    def citation(self, start: int, end: int) -> None:
        if self._citation:
            space, first = self._citation
            self._citation, self._space = (space, first._replace(end=end)), None
        elif self._tail and self._joints <= {Joint.HIDDEN}:
            self._citation, self._space = (self._space, Piece(PLACEHOLDER, start, end)), None
        else:
            self.word(start, end)

    def display(self, start: int, end: int, mark: Piece | None = None) -> None:
        """Something that continues its sentence, even after a blank line, and may end it."""
        self._settle_citation(PLACEHOLDER)
        if not _STOP.search(self._tail):
            self._joints.discard(Joint.PARAGRAPH)
        self.space(" ", start, start)
        self.word(start, mark.start if mark else end)
        if mark:
            self._append(mark)
        self.doubtful.append(Span(mark.start if mark else end, end))
        self.join(Joint.DISPLAY, end)

    def join(self, joint: Joint, at: int) -> None:
        if joint is not Joint.HIDDEN:
            self._settle_citation("")
        self._joints.add(joint)
        if joint in (Joint.LINE, Joint.FLOAT):
            self.space(" ", at, at)

    def item(self, at: int) -> None:
        self.join(Joint.BREAK, at)
        self._next_is_fragment = True

    def cell(self, at: int) -> None:
        if self._tail and self._joints <= {Joint.HIDDEN, Joint.LINE}:
            self.paragraphs[-1].is_fragment = True
        self.item(at)

    def finish(self) -> None:
        self._joints.add(Joint.BREAK)
        self._settle("")

    def _settle(self, following: str) -> None:
        """Decide what stands between the text so far and the character that follows."""
        self._settle_citation(following)
        goes_on = following.islower() or following in _CLOSING
        is_interrupted = not self._joints.isdisjoint((Joint.DISPLAY, Joint.FLOAT, Joint.INTERRUPTION))
        if self._tail and self._ends_paragraph(goes_on):
            is_line = Joint.LINE in self._joints and Joint.PARAGRAPH not in self._joints
            if is_interrupted or is_line:
                self._leave_open()
            self._tail = ""
        if self._tail:
            is_stray = self._joints and (following in _CLOSING or self._tail[-1] in "([„")
            if self._space and not is_stray:
                self._append(self._space)
        elif following:
            is_fragment = self.has_fragments or self._next_is_fragment or (is_interrupted and goes_on)
            self.paragraphs.append(Paragraph(is_fragment))
        self._joints.clear()
        self._space, self._next_is_fragment = None, False

    def _ends_paragraph(self, goes_on: bool) -> bool:
        joints = self._joints
        if Joint.BREAK in joints or Joint.INTERRUPTION in joints:
            return True
        if Joint.FLOAT in joints:
            return not goes_on or bool(_MARK.search(self._tail))
        if Joint.PARAGRAPH in joints:
            return not (goes_on and Joint.DISPLAY in joints)
        return bool(joints - {Joint.HIDDEN}) and not goes_on and not _MARK.search(self._tail)

    def _leave_open(self) -> None:
        """A colon says that the sentence may go on, and so lacks no end mark."""
        if not _MARK.search(self._tail) and not self.paragraphs[-1].is_fragment:
            at = self.paragraphs[-1].pieces[-1].end
            self._append(Piece(":" if self._tail[-1] == PLACEHOLDER else f" {PLACEHOLDER}:", at, at))

    def _settle_citation(self, following: str) -> None:
        """One next to the end mark is no part of its sentence. Any other may be a noun."""
        if not self._citation:
            return
        (space, citation), self._citation = self._citation, None
        word = last[0] if (last := _LAST_WORD.search(self._tail)) else ""
        if _STOP.search(self._tail):
            is_apart = not following.islower() and following not in _CLOSING
        elif self._tail[-1] in ",;:":
            is_apart = not space and following not in _CLOSING
        else:
            is_apart = following == "." and len(word) > 3 and word.lower() not in _BEFORE_NOUNS
        if is_apart:
            self._space = self._space or Piece(" ", citation.end, citation.end)
            self._joints.add(Joint.HIDDEN)
            return
        is_within_word = following.isalpha() and not self._space
        if space or (self._tail[-1] not in "([„/-" and not is_within_word):
            self._append(space or Piece(" ", citation.start, citation.start))
        self._append(citation)

    def _append(self, piece: Piece) -> None:
        self.paragraphs[-1].pieces.append(piece)
        self._tail = (self._tail + piece.text[-_TAIL:])[-_TAIL:]


def write(flows: Iterable[Flow], builder: ProseBuilder) -> None:
    """A note comes after the paragraph that it interrupts."""
    paragraphs: list[Paragraph] = []
    for flow in flows:
        flow.finish()
        paragraphs += flow.paragraphs
        builder.doubtful += flow.doubtful
    for paragraph in sorted(paragraphs, key=lambda paragraph: paragraph.pieces[0].start):
        builder.paragraph(paragraph.is_fragment)
        for text, start, end in paragraph.pieces:
            if text == PLACEHOLDER:
                builder.placeholder(start, end)
            elif len(text) == end - start and builder.source.startswith(text, start):
                builder.copy(start, end)
            else:
                builder.put(text, start, end)
    builder.paragraph()
