"""Removes the readings that the context rules out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from czcheck.fst.readings import Reading
from czcheck.fst.rules import Reduction, RuleSet
from czcheck.pipeline.matching import Match, Stage, scenes_of, shared_cells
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
        self._shallow = Stage("word classes", (rule for rule in rules.reductions if not rule.deep))
        self._deep = Stage("groups", (rule for rule in rules.reductions if rule.deep))

    def run(self, words: list[Word], trace: list[Removal] | None = None, deep: bool = True) -> list[Word]:
        return self.run_all([words], trace, deep)[0]

    def run_all(
        self, sentences: Sequence[list[Word]], trace: list[Removal] | None = None, deep: bool = True
    ) -> list[list[Word]]:
        """Apply the rules until none changes anything. A word never loses its last reading."""
        result, changing = list(sentences), list(range(len(sentences)))
        while scenes := scenes_of(self._rules, [result[at] for at in changing]):
            for at, scene in zip(changing, scenes, strict=True):
                if found := self._shallow.matches(scene) + (self._deep.matches(scene) if deep else []):
                    result[at] = self._narrowed(scene.words, found, trace)
            changing = [at for at, scene in zip(changing, scenes, strict=True) if result[at] != scene.words]
        return result

    def _narrowed(
        self, words: list[Word], found: list[tuple[Reduction, Match]], trace: list[Removal] | None
    ) -> list[Word]:
        """All rules of a round see the same sentence, so that their order does not matter."""
        narrowed = list(words)
        for rule, match in found:
            for index, action, test, cells in _steps(words, rule, match):
                before = narrowed[index]
                narrowed[index] = self._vocabulary.narrowed[before, action, test, cells]
                if trace is not None:
                    trace += (Removal(index, rule.id, lost) for lost in _lost(before, narrowed[index]))
        return narrowed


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
