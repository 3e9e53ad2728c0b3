"""Makes prose of the formatted paragraphs of a DOCX or ODT file."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import groupby
from typing import Literal, NamedTuple

from czcheck.documents.flow import Flow
from czcheck.documents.office.listings import listed
from czcheck.documents.office.looks import Look
from czcheck.documents.office.packages import Element
from czcheck.documents.prose import Omission, Prose, ProseBuilder
from czcheck.documents.recognition import (
    IsWord,
    beginning,
    czech_words,
    is_czech,
    is_marked_foreign,
    is_prose,
)
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

_WORD = re.compile(r"[^\W\d_]+")
_BEFORE_SENTENCE = re.compile(r"(?:\A|[.!?]\s)\W*\Z")
_FEWEST_WORDS = 8  # of prose that is set as code, before that seems unintended


class Piece(NamedTuple):
    """Some text of a paragraph, and the element that holds it. A note's mark is hidden and has no text.
    `slot` is set for ODT's loose text, which is an element's own or follows it."""

    text: str
    element: Element
    look: Look
    slot: Literal["text", "tail"] | None = None


class Paragraph(NamedTuple):
    """It `runs_on` if its end mark is deleted or hidden. `notices` has the id and the name of each."""

    pieces: list[Piece]
    fragment: bool
    runs_on: bool = False
    notices: tuple[tuple[str, str], ...] = ()


class _Kind(Enum):
    TEXT = auto()
    CAPITALS = auto()
    OBJECT = auto()
    GENERATED = auto()
    SPARED = auto()
    FOREIGN = auto()
    HIDDEN = auto()
    RAISED = auto()
    LOWERED = auto()


class _Stretch(NamedTuple):
    start: int
    end: int
    kind: _Kind
    language: str


_READ = (_Kind.TEXT, _Kind.CAPITALS)


def text_of(paragraphs: Iterable[Paragraph]) -> str:
    """A package has no lines of its own, so its source is its text with a paragraph a line."""
    return "".join("".join(piece.text for piece in paragraph.pieces) + "\n" for paragraph in paragraphs)


def text_and_prose(paragraphs: Iterable[Paragraph], is_word: IsWord) -> tuple[str, Prose]:
    paragraphs = list(paragraphs)
    source = text_of(paragraphs)
    return source, _Reader(source.replace("\r", " "), is_word).read(paragraphs)


class _Reader:
    def __init__(self, source: str, is_word: IsWord) -> None:
        self._source, self._is_word = source, is_word
        self._builder = ProseBuilder(source, significant=True)
        self._flow = Flow(self._builder)

    def read(self, paragraphs: list[Paragraph]) -> Prose:
        lines = list(self._stretches(paragraphs))
        mistaken = self._mistaken_languages(lines)
        lines = [[self._judged(stretch, mistaken) for stretch in line] for line in lines]
        for number in listed([self._source[line[0].start : line[-1].end] if line else "" for line in lines]):
            lines[number] = [item._replace(kind=_Kind.SPARED) for item in lines[number]]
        at, runs_on = 0, False
        for paragraph, line in zip(paragraphs, lines, strict=True):
            end = line[-1].end if line else at
            self._builder.omissions += (
                Omission(kind, Span(at, end), name) for kind, name in paragraph.notices
            )
            if not runs_on:
                if paragraph.fragment or not self._is_read(line):
                    self._flow.interrupt()
                self._flow.paragraph(paragraph.fragment)
            if runs_on or self._is_read(line):
                for stretch in line:
                    self._add(stretch)
            if paragraph.fragment and not paragraph.runs_on:
                self._flow.interrupt()
            at, runs_on = end + 1, paragraph.runs_on
        self._builder.omissions += self._unread(lines)
        return self._flow.prose()

    def _stretches(self, paragraphs: list[Paragraph]) -> Iterator[list[_Stretch]]:
        at = 0
        for paragraph in paragraphs:
            line: list[_Stretch] = []
            for (kind, language), group in groupby(paragraph.pieces, _kind_and_language):
                start, at = at, at + sum(len(piece.text) for piece in group)
                # Word changes the language at a space or a mark as it pleases, and even within a word.
                is_neutral = kind in _READ and line and line[-1].kind is kind and self._is_neutral(start, at)
                if is_neutral or (line and line[-1][2:] == (kind, language)):
                    line[-1] = line[-1]._replace(end=at)
                elif (
                    kind in _READ
                    and line
                    and line[-1].kind is kind
                    and self._source[start - 1 : start + 1].isalpha()
                ):
                    line[-1] = line[-1]._replace(end=at, language="")
                else:
                    line.append(_Stretch(start, at, kind, language))
            yield line
            at += 1

    def _is_neutral(self, start: int, end: int) -> bool:
        return not _WORD.search(self._source, start, end)

    def _is_read(self, line: list[_Stretch]) -> bool:
        return any(item.kind in _READ and not self._is_neutral(item.start, item.end) for item in line)

    def _mistaken_languages(self, lines: list[list[_Stretch]]) -> set[str]:
        """Those that mark more Czech than anything else, and so say nothing even of a word or two."""
        balance: Counter[str] = Counter()
        for start, end, _, language in (stretch for line in lines for stretch in line if stretch.language):
            text = self._source[start:end]
            balance[language] += len(text) if is_czech(text, language, self._is_word) else -len(text)
        return set(+balance)

    def _judged(self, stretch: _Stretch, mistaken: set[str]) -> _Stretch:
        start, end, kind, language = stretch
        text = self._source[start:end]
        if kind in (_Kind.RAISED, _Kind.LOWERED) and is_prose(text, self._is_word):
            return stretch._replace(kind=_Kind.TEXT)
        if language and not self._is_neutral(start, end) and not is_czech(text, language, self._is_word):
            czech, count = czech_words(text, language, self._is_word)
            if language not in mistaken or (count >= 3 and 2 * czech < count):
                return stretch._replace(kind=_Kind.FOREIGN)
        return stretch

    def _add(self, stretch: _Stretch) -> None:
        start, end, kind, _ = stretch
        text = self._source[start:end]
        if kind is _Kind.CAPITALS:
            self._capitals(start, end)
        elif kind is _Kind.HIDDEN or (kind is _Kind.RAISED and text.strip()):
            self._flow.omit()
            if kind is _Kind.RAISED and (text[0].isspace() or text[-1].isspace()):
                self._flow.put(" ", start, end)
                self._flow.omit()
        elif kind is _Kind.TEXT or self._source[start:end].strip(" \t\u00a0.,;:!?()") == "":
            self._flow.copy(start, end)
        else:
            # The spaces and the marks at its edges belong to the sentence around it.
            first = end - len(text.lstrip(" \t\u00a0,;"))
            last = start + len(text.rstrip(" \t\u00a0.,;:!?"))
            self._flow.copy(start, first)
            (self._flow.picture if kind is _Kind.OBJECT else self._flow.placeholder)(first, last)
            self._flow.copy(last, end)

    def _capitals(self, start: int, end: int) -> None:
        """The page shows every capital that the text needs. Small letters keep the spelling checked."""
        for word in _WORD.finditer(self._source, start, end):
            first, capital = word.start(), word[0][0].upper()
            opens = _BEFORE_SENTENCE.search(self._source[max(first - 20, 0) : first].rpartition("\n")[2])
            is_name = not self._is_word(word[0]) and self._is_word(word[0].title())
            if (opens or is_name) and len(capital) == 1:
                self._flow.copy(start, first)
                self._flow.put(capital, first, first + 1)
                start = first + 1
        self._flow.copy(start, end)

    def _unread(self, lines: list[list[_Stretch]]) -> Iterator[Omission]:
        stretches = [stretch for line in lines for stretch in line if stretch.start < stretch.end]
        spared = [item for item in stretches if item.kind in (_Kind.SPARED, _Kind.HIDDEN, _Kind.FOREIGN)]
        if _length(spared) > _length(item for item in stretches if item.kind in _READ):
            yield Omission("mostly-code", Span(spared[0].start, spared[0].end))
            return
        for is_unread, group in groupby(stretches, self._is_spared_prose):
            if is_unread:
                start, end, _, _ = next(group)
                yield Omission("unread-prose", Span(start, end), beginning(self._source[start:end]))

    def _is_spared_prose(self, stretch: _Stretch) -> bool:
        text = self._source[stretch.start : stretch.end]
        return stretch.kind is _Kind.SPARED and is_prose(text, self._is_word, _FEWEST_WORDS)


def _length(stretches: Iterable[_Stretch]) -> int:
    return sum(stretch.end - stretch.start for stretch in stretches)


def _kind_and_language(piece: Piece) -> tuple[_Kind, str]:
    look = piece.look
    for applies, kind in (
        (look.hidden, _Kind.HIDDEN),
        (piece.text == PLACEHOLDER, _Kind.OBJECT),
        (look.raised, _Kind.RAISED),
        (look.generated, _Kind.GENERATED),
        (look.code or look.exempt, _Kind.SPARED),
        (look.lowered, _Kind.LOWERED),
    ):
        if applies:
            return kind, ""
    return _Kind.CAPITALS if look.capitals else _Kind.TEXT, look.language * is_marked_foreign(look.language)
