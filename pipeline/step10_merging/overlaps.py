"""Merges overlapping findings, so that one mistake gives one finding."""

from collections.abc import Iterable
from os.path import commonprefix

from czcheck.fst.rules import SEVERITIES, Rule
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span

_MARKS = ("comma", "typography")
_MOST_PLACES = 3


def merge(drafts: Iterable[Draft], text: str) -> list[Draft]:
    """Of two findings that change the same characters the weightier stays. A comma next to a
    misspelt word is another mistake, so such a finding shrinks to what it really changes, and a
    missing capital goes into the word's replacements."""
    kept: list[Draft] = []
    other_places: dict[Span, list[Draft]] = {}
    for draft in sorted(drafts, key=_rank):
        rivals = [other for other in kept if overlap(draft.span, other.span)]
        category = draft.check.category
        if category == "comma" and (first := next((one for one in kept if _parts(one, draft)), None)):
            other_places.setdefault(first.span, []).append(draft)
            continue
        if category == "unknown-word":
            rivals = [other for other in rivals if other.check.category not in _MARKS]
        elif rivals and category in _MARKS and draft.replacements:
            draft = _shrunk(draft, text)
            rivals = [other for other in kept if _clash(draft, other, text)]
        elif rivals and category == "capitals" and _only_raises(draft, text):
            for other in rivals:
                if other.span.start == draft.span.start and text[draft.span.start].islower():
                    raised = [fix[:1].upper() + fix[1:] for fix in other.replacements]
                    kept[kept.index(other)] = other._replace(
                        replacements=raised, certain=other.certain and draft.certain
                    )
        if not rivals:
            kept.append(draft)
    kept.sort(key=lambda draft: draft.span)
    for at, draft in enumerate(kept):
        for choice in other_places.get(draft.span, ()):
            wider = _with_choice(kept[at], choice, text)
            if not any(overlap(wider.span, other.span) for other in kept if other is not kept[at]):
                kept[at] = wider
    return kept


def _with_choice(draft: Draft, choice: Draft, text: str) -> Draft:
    """One finding that offers the comma in either place."""
    start, end = min(draft.span.start, choice.span.start), max(draft.span.end, choice.span.end)
    replacements = dict.fromkeys(
        text[start : one.span.start] + fix + text[one.span.end : end]
        for one in (draft, choice)
        for fix in one.replacements
    )
    if not len(draft.replacements) < len(replacements) <= _MOST_PLACES or "\n" in text[start:end]:
        return draft
    return draft._replace(span=Span(start, end), replacements=list(replacements), likely=False, certain=False)


def _rank(draft: Draft) -> tuple[bool, bool, bool, int, int]:
    category = draft.check.category
    return (
        not draft.replacements,
        category in _MARKS,
        category == "capitals" and not (isinstance(draft.check, Rule) and draft.check.early),
        -draft.priority,
        SEVERITIES.index(draft.severity),
    )


def _parts(comma: Draft, draft: Draft) -> bool:
    """Whether a comma already proposed stands between the words that the draft would part."""
    spans = [draft.span, *draft.related]
    inside = min(spans).start < comma.span.end <= max(spans).start
    return comma.check.category == "comma" and bool(comma.replacements) and inside


def _only_raises(draft: Draft, text: str) -> bool:
    written = text[draft.span.start : draft.span.end]
    return draft.replacements == [written[0].upper() + written[1:]]


def _clash(shrunk: Draft, other: Draft, text: str) -> bool:
    return overlap(shrunk.span, other.span) or (
        other.check.category in _MARKS
        and bool(other.replacements)
        and _shrunk(other, text).span == shrunk.span
    )


def overlap(first: Span, second: Span) -> bool:
    return first == second or (first.start < second.end and second.start < first.end)


def _shrunk(draft: Draft, text: str) -> Draft:
    start, end = draft.span
    old, new = text[start:end], draft.replacements[0]
    front = len(commonprefix([old, new]))
    back = len(commonprefix([old[front:][::-1], new[front:][::-1]]))
    return draft._replace(span=Span(start + front, end - back), replacements=[new[front : len(new) - back]])
