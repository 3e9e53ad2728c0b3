"""Merges overlapping findings, so that one mistake gives one finding."""

from os.path import commonprefix
from typing import NamedTuple

from czcheck.fst.rules import SEVERITIES, Check
from czcheck.pipeline.findings import Span

_MARKS = ("comma", "typography")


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
    misspelt word is another mistake, so such a finding shrinks to what it really changes, and a
    missing capital goes into the word's replacements."""
    kept: list[Draft] = []
    for draft in sorted(drafts, key=_rank):
        rivals = [other for other in kept if _overlap(draft.span, other.span)]
        category = draft.check.category
        if category == "unknown-word":
            rivals = [other for other in rivals if other.check.category not in _MARKS]
        elif rivals and category in _MARKS and draft.replacements:
            draft = _shrunk(draft, text)
            rivals = [other for other in kept if _clash(draft, other, text)]
        elif rivals and category == "capitals" and _only_raises(draft, text):
            for other in rivals:
                if other.span.start == draft.span.start and text[draft.span.start].islower():
                    raised = [fix[:1].upper() + fix[1:] for fix in other.replacements]
                    kept[kept.index(other)] = other._replace(replacements=raised)
        if not rivals:
            kept.append(draft)
    return sorted(kept, key=lambda draft: draft.span)


def _rank(draft: Draft) -> tuple[bool, bool, bool, int, int]:
    category = draft.check.category
    return (
        not draft.replacements,
        category in _MARKS,
        category == "capitals",
        -draft.priority,
        SEVERITIES.index(draft.severity),
    )


def _only_raises(draft: Draft, text: str) -> bool:
    written = text[draft.span.start : draft.span.end]
    return draft.replacements == [written[0].upper() + written[1:]]


def _clash(shrunk: Draft, other: Draft, text: str) -> bool:
    return _overlap(shrunk.span, other.span) or (
        other.check.category in _MARKS and bool(other.replacements) and _shrunk(other, text).span == shrunk.span
    )


def _overlap(first: Span, second: Span) -> bool:
    return first == second or (first.start < second.end and second.start < first.end)


def _shrunk(draft: Draft, text: str) -> Draft:
    start, end = draft.span
    old, new = text[start:end], draft.replacements[0]
    front = len(commonprefix([old, new]))
    back = len(commonprefix([old[front:][::-1], new[front:][::-1]]))
    return draft._replace(span=Span(start + front, end - back), replacements=[new[front : len(new) - back]])
