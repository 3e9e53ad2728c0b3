"""Withdraws a fix's safety, or a comma's alarm, where the rule that gave it cannot see the danger."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Finding
from czcheck.pipeline.step02_sentences.sentences import independent_starts
from czcheck.pipeline.step10_merging.overlaps import overlap

_QUOTATION_MARK = re.compile("[\"„“”]|''|,,")
_SLIPS = ("spelling", "word-form", "government")


def without_guesswork(drafts: list[Draft], suspects: Sequence[Draft]) -> list[Draft]:
    """A fix is not safe if a word that it rests on is itself in doubt."""
    doubts = [draft for draft in suspects if not draft.certain]

    def is_in_doubt(draft: Draft) -> bool:
        return any(
            overlap(other.span, draft.basis) and other.replacements[:1] != draft.replacements
            for other in doubts
        )

    return [
        draft._replace(certain=False) if draft.certain and is_in_doubt(draft) else draft for draft in drafts
    ]


def without_false_verbs(drafts: list[Draft]) -> list[Draft]:
    """A comma that parts two verbs is only a hint if either may be a slip for another word."""
    slips = [one.span for one in drafts if one.check.category in _SLIPS and one.severity != "hint"]

    def is_misled(draft: Draft) -> bool:
        counts_verbs = draft.check.category == "comma" and draft.check.severity != "error"
        return counts_verbs and any(slip in draft.related or slip.end == draft.basis.end for slip in slips)

    return [one._replace(severity="hint", likely=False) if is_misled(one) else one for one in drafts]


def in_pairs(text: str, findings: list[Finding]) -> list[Finding]:
    """The findings, with no fix applied to a quotation mark unless that leaves its pair whole."""
    changing = [
        finding
        for finding in findings
        if finding.likely and _marks(text[finding.start : finding.end]) != _marks(finding.replacements[0])
    ]
    if not changing:
        return findings
    starts = [0, *independent_starts(text), len(text)]
    paragraphs: dict[int, list[Finding]] = {}
    for finding in changing:
        paragraphs.setdefault(bisect_right(starts, finding.start), []).append(finding)
    likely: set[Finding] = set()
    certain: set[Finding] = set()
    for at, own in paragraphs.items():
        likely.update(_paired(text, starts[at - 1], starts[at], own))
        certain.update(_paired(text, starts[at - 1], starts[at], [one for one in own if one.certain]))
    certain &= likely
    changed = {
        one: replace(one, likely=one in likely, certain=one in certain)
        for one in changing
        if one not in (certain if one.certain else likely)
    }
    return [changed.get(finding, finding) for finding in findings]


def _marks(text: str) -> list[str]:
    return _QUOTATION_MARK.findall(text)


def _paired(text: str, start: int, end: int, findings: list[Finding]) -> Iterator[Finding]:
    """Those whose fixes give a „ and a “ with no other mark between them, outside any other pair."""
    owners = {at: finding for finding in findings for at in range(finding.start, finding.end)}
    found = [(match[0], owners.get(match.start())) for match in _QUOTATION_MARK.finditer(text, start, end)]
    marks = ["".join(_marks(owner.replacements[0])) if owner else mark for mark, owner in found]
    for at in range(0, len(marks) - 1, 2):
        if marks[at : at + 2] == ["„", "“"]:
            yield from (owner for _, owner in found[at : at + 2] if owner)
        elif marks[at + 1] == "„" or marks[at] == "“":
            return  # nested or unbalanced, so the marks after it cannot be paired
