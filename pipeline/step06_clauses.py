"""Cuts a sentence into clauses."""

from dataclasses import dataclass, field

from czcheck.fst.rules import Matcher
from czcheck.pipeline.matching import Scene, Stage


@dataclass
class Clause:
    """`indices` are those of its words in the sentence; `suspects` maps markers to such indices."""

    indices: list[int]
    suspects: dict[str, set[int]] = field(default_factory=dict)


def split(scene: Scene, splits: Stage[Matcher]) -> list[Clause]:
    """fst_sources/rules/analysis/clauses.txt explains the labels."""
    cuts: set[int] = set()
    links: set[int] = set()
    left_out: set[int] = set()
    clauses = []
    for _, match in splits.matches(scene):
        cuts.update(match.get("cut", ()))
        links.update(match.get("link", ()))
        if aside := match.get("aside"):
            clauses.append(Clause(aside))
        left_out.update(match.get("drop", ()), aside or ())
    current: list[int] = []
    for index in range(1, len(scene.words) - 1):
        if (index in cuts or index in links) and current:
            clauses.append(Clause([*current, index] if index in links else current))
            current = []
        if index not in left_out:
            current.append(index)
    return [*clauses, Clause(current)] if current else clauses
