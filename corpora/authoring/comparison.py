"""Compares the findings of two builds on the same text."""

from collections.abc import Iterator
from typing import NamedTuple

from czcheck.pipeline.engine import Engine
from czcheck.pipeline.findings import Finding

_CONTEXT = 40  # characters on each side


class Change(NamedTuple):
    """A finding whose place, severity or first replacement has changed is both lost and gained."""

    rule: str
    is_gained: bool
    excerpt: str


def changes(old: Engine, new: Engine, text: str, sentence_per_line: bool) -> Iterator[Change]:
    before, after = (
        {(one.rule, one.start, one.end, one.severity, one.replacements[:1]): one for one in findings}
        for findings in (engine.findings(text, sentence_per_line) for engine in (old, new))
    )
    for own, others, is_gained in ((after, before, True), (before, after, False)):
        for key, finding in own.items():
            if key not in others:
                yield Change(finding.rule, is_gained, _excerpt(text, finding))


def _excerpt(text: str, finding: Finding) -> str:
    start, end = finding.start, finding.end
    marked = " → ".join([text[start:end], *finding.replacements[:1]])
    left = text[max(start - _CONTEXT, 0) : start].rpartition("\n")[2]
    right = text[end : end + _CONTEXT].partition("\n")[0]
    return " ".join(f"{finding.severity}: {left}[{marked}]{right}".split())
