"""Merges overlapping findings, so that one mistake gives one finding."""

from os.path import commonprefix
from typing import NamedTuple

from czcheck.fst.rules import SEVERITIES, Check
from czcheck.pipeline.findings import Span


class Draft(NamedTuple):
    """A finding before it has its line, column and message. `quoted` fills the message's slots."""

    check: Check
    severity: str
    priority: int
    span: Span
    replacements: list[str]
    related: list[Span]
    quoted: dict[str, str]
    stage: str = "fst"


def merge(drafts: list[Draft], text: str) -> list[Draft]:
    """Of two findings that change the same characters the weightier stays. A comma next to a
    misspelt word is another mistake, so such a finding shrinks to what it really changes."""
    kept: list[Draft] = []
    for draft in sorted(
        drafts, key=lambda d: (-d.priority, SEVERITIES.index(d.severity), not d.replacements)
    ):
        rivals = [other for other in kept if _overlap(draft.span, other.span)]
        if draft.check.category == "unknown-word":
            rivals = [other for other in rivals if other.check.category not in ("comma", "typography")]
        elif rivals and draft.check.category in ("comma", "typography") and len(draft.replacements) == 1:
            draft = _shrunk(draft, text)
            rivals = [
                other
                for other in rivals
                if _overlap(draft.span, other.span)
                or (other.replacements and _shrunk(other, text).span == draft.span)
            ]
        if not rivals:
            kept.append(draft)
    return sorted(kept, key=lambda draft: draft.span)


def _overlap(first: Span, second: Span) -> bool:
    return first == second or (first.start < second.end and second.start < first.end)


def _shrunk(draft: Draft, text: str) -> Draft:
    start, end = draft.span
    old, new = text[start:end], draft.replacements[0]
    front = len(commonprefix([old, new]))
    back = len(commonprefix([old[front:][::-1], new[front:][::-1]]))
    return draft._replace(span=Span(start + front, end - back), replacements=[new[front : len(new) - back]])
