"""What a check reports."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "hint"]


class Span(NamedTuple):
    """A stretch of the checked text, in code points: `text[start:end]`."""

    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Finding:
    """One mistake.

    `start` and `end` count code points from the start of the text; `line` and `column` count
    from 1. Each replacement stands in place of `text[start:end]`, and the best comes first.
    `related` holds the other words involved. `stage` tells what decided: an automaton or the parser.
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
