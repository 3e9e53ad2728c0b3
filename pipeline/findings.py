"""What a check reports."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property
from operator import attrgetter
from typing import Any, Literal, NamedTuple

LINE_END = re.compile(r"\r\n?|\n")
_ASTRAL = re.compile("[\U00010000-\U0010ffff]")

Severity = Literal["error", "warning", "hint"]


class Span(NamedTuple):
    """A stretch of the checked text, in code points: `text[start:end]`."""

    start: int
    end: int


def utf16_offsets(text: str) -> Callable[[int], int]:
    """Turns a position in code points into one as Java, JavaScript and LibreOffice count."""
    pairs = [match.start() for match in _ASTRAL.finditer(text)]
    return lambda position: position + bisect_left(pairs, position)


class Lines:
    """Turns positions in a text into lines and columns."""

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def starts(self) -> list[int]:
        return [0, *(match.end() for match in LINE_END.finditer(self._text))]

    def place(self, position: int) -> tuple[int, int]:
        line = bisect_right(self.starts, position)
        return line, position - self.starts[line - 1] + 1


@dataclass(frozen=True, slots=True)
class Finding:
    """One mistake.

    `start` and `end` count code points from the start of the text; `line` and `column` count
    from 1. Each replacement stands in place of `text[start:end]`, and the best comes first.
    `related` holds the other words involved. `stage` tells what decided: an automaton or the parser.
    `certain` is true if the first replacement is safe to apply without asking, and `likely` if it
    is at least the one obvious correction.
    """

    line: int
    column: int
    start: int
    end: int
    rule: str
    category: str
    severity: Severity
    message: str
    replacements: tuple[str, ...]
    related: tuple[Span, ...]
    stage: Literal["fst", "parser"]
    certain: bool = False
    likely: bool = False


_FIELDS = [field.name for field in fields(Finding)]
_VALUES = attrgetter(*_FIELDS)


def changed(finding: Finding, **changes: Any) -> Finding:
    """Twice as fast as `dataclasses.replace`, which an editor would run for each finding at each key."""
    values: Any = map(changes.get, _FIELDS, _VALUES(finding))
    return Finding(*values)
