"""The markup that is found among the text of a web page, and the reader that steps over it."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from czcheck.documents.flow import Flow
from czcheck.documents.prose import Omission, Prose, ProseBuilder
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

_DEEPEST_ASIDE = 4


class Role(Enum):
    """What a piece of markup is to the sentence around it."""

    WORD = auto()
    PICTURE = auto()
    CHARACTER = auto()
    NOTHING = auto()
    TAG = auto()
    LINE_BREAK = auto()
    INSERT = auto()  # a word within a line, and a display on a line of its own
    STATEMENT = auto()
    BRANCH = auto()  # what follows is shown instead of what precedes
    ATTRIBUTES = auto()
    COMMENT = auto()
    BLOCK = auto()
    DISPLAY = auto()


class Aside(NamedTuple):
    """Prose that is held in markup, such as a title or alternative text. `quote` encloses it, if
    that brings escapes with it."""

    start: int
    end: int
    quote: str = ""
    is_doubtful: bool = True


class Markup(NamedTuple):
    """`text` is a tag's name, a character or a comment. `unclosed` is an opening that has no end."""

    start: int
    end: int
    role: Role
    text: str = ""
    asides: tuple[Aside, ...] = ()
    unclosed: str = ""
    in_fragment: bool = False


class MarkupReader:
    def __init__(self, source: str, marks: list[Markup], depth: int) -> None:
        """`depth` counts the asides that the source lies in."""
        self.source = source
        self.builder = ProseBuilder(source)
        self.flow = Flow(self.builder)
        self.asides: list[Aside] = []
        self._marks, self._depth = marks, depth
        self._starts = [mark.start for mark in marks]
        self._in_fragment_element = False
        self.paragraph()

    def paragraph(self, fragment: bool = False) -> None:
        self.flow.paragraph(fragment or self._in_fragment_element or self._depth > 0)

    def read(self, start: int, end: int) -> None:
        for mark in self._within(start, end):
            self.flow.copy(start, mark.start)
            self._note(mark)
            self._pass(mark)
            start = mark.end
        self.flow.copy(start, end)

    def read_display(self, start: int, end: int) -> None:
        """A line that has nothing but markup."""
        for mark in self._within(start, end):
            self._note(mark)
            if mark.role in (Role.BLOCK, Role.DISPLAY):
                self._pass(mark)
            elif mark.role is not Role.COMMENT:
                self.flow.interrupt()

    def notice(self, notice: str, start: int, end: int, name: str = "") -> None:
        self.builder.omissions.append(Omission(notice, Span(start, end), name))

    def prose(self, read_aside: Callable[[str, str, int], Prose]) -> Prose:
        """The asides follow the text. `read_aside` takes the source of one, its quote and its depth."""
        for start, end, quote, is_doubtful in self.asides:
            if self._depth >= _DEEPEST_ASIDE:
                self.notice("deep-nesting", start, end)
            elif any(map(str.isalpha, self.source[start:end])):
                aside = read_aside(self.source[start:end], quote, self._depth + 1)
                self.builder.include(aside, start)
                if is_doubtful or aside.doubtful:
                    self.builder.doubtful.append(Span(start, end))
        return self.flow.prose()

    def _within(self, start: int, end: int) -> Iterator[Markup]:
        return iter(self._marks[bisect_left(self._starts, start) : bisect_left(self._starts, end)])

    def _note(self, mark: Markup) -> None:
        self.asides += mark.asides
        if mark.unclosed:
            self.notice("unclosed-markup", mark.start, mark.start + len(mark.unclosed), mark.unclosed)
        elif mark.role is Role.COMMENT:
            self.builder.comment(mark.text, mark.start, mark.end)

    def _pass(self, mark: Markup) -> None:
        start, end = mark.start, mark.end
        match mark.role:
            case Role.WORD | Role.INSERT:
                if self.source[start - 1 : start].isalpha() or self.source[end : end + 1].isalpha():
                    self.builder.doubtful.append(Span(start, end))  # the letters are only a part of a word
                self.flow.placeholder(start, end)
            case Role.PICTURE:
                self.flow.picture(start, end)
            case Role.CHARACTER:
                self.flow.put(mark.text, start, end)
            case Role.TAG:
                self.flow.tag()
            case Role.LINE_BREAK:
                self.flow.line_break()
            case Role.STATEMENT | Role.BRANCH:
                # What meets here in the source need not meet on the page.
                self.builder.doubtful.append(Span(start, end))
                if mark.role is Role.BRANCH:
                    self.flow.line_break()
                elif self.source[start - 1 : start].isalpha() and self.source[end : end + 1].islower():
                    self.flow.placeholder(start, end)
                else:
                    self.flow.omit()
                    self.flow.tag()
            case Role.BLOCK | Role.DISPLAY:
                if mark.role is Role.DISPLAY:
                    self.flow.interrupt()
                self._in_fragment_element = mark.in_fragment
                self.paragraph()
            case Role.ATTRIBUTES if self.builder.ending(1) == PLACEHOLDER:
                self.builder.placeholder(start, end)  # so that no comma is put between the two
            case _:
                self.flow.omit()
