"""Cuts a sentence into clauses, and gives each the constraints that its triggers suspect."""

from dataclasses import dataclass, field

from czcheck.fst.rules import Check, Matcher
from czcheck.pipeline.matching import Scan, Stage


@dataclass
class Clause:
    """`indices` are those of its words in the sentence; `suspects` maps markers to such indices."""

    indices: list[int]
    suspects: dict[str, set[int]] = field(default_factory=dict)


def split(scan: Scan, splits: Stage[Matcher]) -> list[Clause]:
    """fst_sources/rules/clauses.txt explains the labels."""
    cuts: set[int] = set()
    links: set[int] = set()
    left_out: set[int] = set()
    clauses = []
    for _, match in scan.matches(splits):
        cuts.update(match.get("cut", ()))
        links.update(match.get("link", ()))
        if aside := match.get("aside"):
            clauses.append(Clause(aside))
        left_out.update(match.get("drop", ()), aside or ())
    current: list[int] = []
    for index in range(1, len(scan.words) - 1):
        if (index in cuts or index in links) and current:
            clauses.append(Clause([*current, index] if index in links else current))
            current = []
        if index not in left_out:
            current.append(index)
    return [*clauses, Clause(current)] if current else clauses


def suspects(scan: Scan, triggers: Stage[Check]) -> dict[tuple[str, int], bool]:
    """Each trigger that fired, with its word, and whether it was cleared."""
    fired: dict[tuple[str, int], bool] = {}
    for trigger, match in scan.candidates(triggers):
        key = trigger.id, match["w"][0]
        if key not in fired:
            fired[key] = scan.is_excepted(trigger, match)
    return fired
