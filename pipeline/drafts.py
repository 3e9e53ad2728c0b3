"""What the stages hand on of a mistake."""

from typing import NamedTuple

from czcheck.fst.rules import Check
from czcheck.pipeline.findings import Span


class Draft(NamedTuple):
    """A finding before it has its line, column and message. `quoted` fills the message's slots,
    and `basis` spans the words that its rule named."""

    check: Check
    severity: str
    priority: int
    span: Span
    replacements: list[str]
    related: list[Span]
    quoted: dict[str, str]
    stage: str = "fst"
    likely: bool = False
    certain: bool = False
    basis: Span = Span(0, 0)
    is_guess: bool = False
    is_sure: bool = False  # no weights overrule it
