"""Removes the readings that the context rules out."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from czcheck.fst.readings import Reading
from czcheck.fst.rules import Reduction, RuleSet
from czcheck.pipeline.matching import Match, Stage, shared_cells
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word


class Removal(NamedTuple):
    """A reading, or some of its cells, that a rule took from the word at `index_of_word`."""

    index_of_word: int
    rule: str
    reading: Reading


class Disambiguator:
    def __init__(self, rules: RuleSet, vocabulary: Vocabulary) -> None:
        self._rules = rules
        self._vocabulary = vocabulary
        self._shallow = Stage(rules, "word classes", (rule for rule in rules.reductions if not rule.deep))

    @cached_property
    def _deep(self) -> Stage[Reduction]:
        return Stage(self._rules, "groups", (rule for rule in self._rules.reductions if rule.deep))

    def run(self, words: list[Word], trace: list[Removal] | None = None, deep: bool = True) -> list[Word]:
        """Apply the rules until none changes anything. A word never loses its last reading."""
        while found := self._shallow.matches(words) + (self._deep.matches(words) if deep else []):
            # All rules of a round see the same sentence, so that their order does not matter.
            narrowed = list(words)
            for rule, match in found:
                for index, action, test, cells in _steps(words, rule, match):
                    before = narrowed[index]
                    narrowed[index] = self._vocabulary.narrowed[before, action, test, cells]
                    if trace is not None:
                        trace += (Removal(index, rule.id, lost) for lost in _lost(before, narrowed[index]))
            if narrowed == words:
                break
            words = narrowed
        return words


def _steps(words: list[Word], rule: Reduction, match: Match) -> Iterator[tuple[int, str, int, int]]:
    for action, operands in rule.actions:
        if cells := shared_cells(words, match, operands) if action.startswith("unify") else -1:
            yield from (
                (index, action, test, cells) for label, test in operands for index in match.get(label, ())
            )


def _lost(before: Word, after: Word) -> list[Reading]:
    kept = {reading[:2]: reading.cells for reading in after.readings}
    lost = (reading._replace(cells=reading.cells & ~kept.get(reading[:2], 0)) for reading in before.readings)
    return [reading for reading in lost if reading.cells]
