"""Cuts a sentence into clauses, and gives each the constraints that its triggers suspect."""

from dataclasses import dataclass, field

from czcheck.fst.rules import Check, Matcher
from czcheck.pipeline.matching import Stage
from czcheck.pipeline.words import Word


@dataclass
class Clause:
    """`indices` are those of its words in the sentence; `suspects` maps markers to such indices."""

    indices: list[int]
    suspects: dict[str, set[int]] = field(default_factory=dict)


def split(words: list[Word], splits: Stage[Matcher]) -> list[Clause]:
    """fst_sources/rules/clauses.txt explains the labels."""
    cuts: set[int] = set()
    links: set[int] = set()
    left_out: set[int] = set()
    clauses = []
    for _, match in splits.matches(words):
        cuts.update(match.get("cut", ()))
        links.update(match.get("link", ()))
        if aside := match.get("aside"):
            clauses.append(Clause(aside))
        left_out.update(match.get("drop", ()), aside or ())
    current: list[int] = []
    for index in range(1, len(words) - 1):
        if (index in cuts or index in links) and current:
            clauses.append(Clause([*current, index] if index in links else current))
            current = []
        if index not in left_out:
            current.append(index)
    return [*clauses, Clause(current)] if current else clauses


def suspects(words: list[Word], triggers: Stage[Check]) -> dict[tuple[str, int], bool]:
    """Each trigger that fired, with its word, and whether it was cleared."""
    fired = {(trigger.id, match["w"][0]): (trigger, match) for trigger, match in triggers.candidates(words)}
    verdicts = triggers.judged(words, list(fired.values()))
    return {key: cleared for key, (_, _, cleared) in zip(fired, verdicts, strict=True)}
