"""Removes the readings that the context rules out."""

from typing import NamedTuple

from czcheck.fst.morphology import Morphology
from czcheck.fst.readings import Reading
from czcheck.fst.rules import Operand, RuleSet
from czcheck.pipeline.matching import Match, Scan, Stage
from czcheck.pipeline.words import Vocabulary, Word


class Removal(NamedTuple):
    """A reading, or some of its cells, that a rule took from the word at `index`."""

    index_of_word: int
    rule: str
    reading: Reading


class Disambiguator:
    def __init__(self, rules: RuleSet, vocabulary: Vocabulary, morphology: Morphology) -> None:
        self._rules = rules
        self._vocabulary = vocabulary
        self._morphology = morphology
        self._deep = Stage(rules.disambiguation, rules.reductions)
        self._shallow = Stage(rules.disambiguation, (rule for rule in rules.reductions if not rule.deep))

    def run(self, words: list[Word], trace: list[Removal] | None = None, deep: bool = True) -> list[Word]:
        """Apply all rules until none changes anything. A word never loses its last reading."""
        rules = self._rules
        while True:
            symbols = [word.disambiguation_symbol for word in words]
            scan = Scan(rules.disambiguation, symbols, words, rules.classes, self._morphology)
            # All rules of a round see the same sentence, so that their order does not matter.
            narrowed = list(words)
            for rule, match in scan.matches(self._deep if deep else self._shallow):
                for action, operands in rule.actions:
                    for index, allowed in self._allowed(scan, action, operands, match):
                        before = narrowed[index]
                        narrowed[index] = self._narrow(before, allowed)
                        if trace is not None:
                            trace += (
                                Removal(index, rule.id, lost) for lost in _lost(before, narrowed[index])
                            )
            if narrowed == words:
                return words
            words = narrowed

    def _allowed(
        self, scan: Scan, action: str, operands: list[Operand], match: Match
    ) -> list[tuple[int, dict[tuple[str, frozenset[str]], int]]]:
        """For each word, the cells that each of its readings may keep."""
        shared = scan.shared_cells(match, operands) if action.startswith("unify") else -1
        if not shared:
            return []
        result = []
        for label, test in operands:
            for index in match.get(label, ()):
                picked = {reading[:2]: reading.cells & shared for reading in scan.readings(index, test)}
                everything = {reading[:2]: reading.cells for reading in scan.words[index].readings}
                if action == "delete":
                    picked = {key: cells & ~picked.get(key, 0) for key, cells in everything.items()}
                elif action == "unify?":
                    picked = everything | picked
                result.append((index, picked))
        return result

    def _narrow(self, word: Word, allowed: dict[tuple[str, frozenset[str]], int]) -> Word:
        readings = tuple(
            reading._replace(cells=cells)
            for reading in word.readings
            if (cells := reading.cells & allowed.get(reading[:2], 0))
        )
        return self._vocabulary.narrowed(word, readings) if readings and readings != word.readings else word


def _lost(before: Word, after: Word) -> list[Reading]:
    kept = {reading[:2]: reading.cells for reading in after.readings}
    lost = (reading._replace(cells=reading.cells & ~kept.get(reading[:2], 0)) for reading in before.readings)
    return [reading for reading in lost if reading.cells]
