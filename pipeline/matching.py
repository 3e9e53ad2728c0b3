"""Turns the run of an automaton into matches: applies conditions and exceptions."""

from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

from czcheck.fst.morphology import Morphology
from czcheck.fst.readings import ALL_CELLS, CASES, CELLS, Reading
from czcheck.fst.rules import Matcher, Operand, Pattern
from czcheck.fst.scanner import Scanner, set_bits
from czcheck.fst.token_classes import TokenClasses
from czcheck.pipeline.words import Word

Match = dict[str, list[int]]  # labels with the indices of their words
M = TypeVar("M", bound=Matcher)


class Stage(Generic[M]):
    """Some of an automaton's matchers, indexed by the positions in which they end."""

    def __init__(self, scanner: Scanner, matchers: Iterable[M]) -> None:
        self.owners = {
            pattern.number: (matcher, pattern) for matcher in matchers for pattern in matcher.matches
        }
        self.finals = 0
        for number in self.owners:
            self.finals |= scanner.finals[number]


class Scan:
    """One sentence as one automaton has read it."""

    def __init__(
        self,
        scanner: Scanner,
        symbols: list[int],
        words: list[Word],
        classes: TokenClasses,
        morphology: Morphology,
    ) -> None:
        self.words = words
        self._scanner = scanner
        self._classes = classes
        self._morphology = morphology
        self._history = scanner.scan(symbols)
        self._excepted: dict[int, set[tuple[int, ...]]] = {}

    def candidates(self, stage: Stage[M]) -> Iterator[tuple[M, Match]]:
        """The matches that meet their conditions, by the token in which they end."""
        finals, accepted = stage.finals, self._scanner.accepted
        for end, active in enumerate(self._history):
            if ended := active & finals:
                for number in sorted(
                    {number for position in set_bits(ended) for number in accepted[position]}
                ):
                    if owner := stage.owners.get(number):
                        for match in self._matches(owner[1], end):
                            yield owner[0], match

    def matches(self, stage: Stage[M]) -> Iterator[tuple[M, Match]]:
        return (
            (owner, match) for owner, match in self.candidates(stage) if not self.is_excepted(owner, match)
        )

    def is_excepted(self, matcher: Matcher, match: Match) -> bool:
        for pattern, labels in matcher.exceptions:
            if pattern.number not in self._excepted:
                finals = self._scanner.finals[pattern.number]
                self._excepted[pattern.number] = {
                    _anchors(found, labels)
                    for end, active in enumerate(self._history)
                    if active & finals
                    for found in self._matches(pattern, end)
                }
            if _anchors(match, labels) in self._excepted[pattern.number]:
                return True
        return False

    def readings(self, index: int, test: int) -> list[Reading]:
        """The word's readings that pass a test, narrowed to the test's cells."""
        passed, cells = self._classes.passed, self._classes.cells_of_test[test]
        return [
            reading._replace(cells=reading.cells & cells) if reading.cells & ~cells else reading
            for reading in self.words[index].readings
            if passed(reading) >> test & 1
        ]

    def shared_cells(self, match: Match, operands: list[Operand]) -> int:
        """The cells in which all the words agree."""
        shared = ALL_CELLS
        for label, test in operands:
            for index in match.get(label, ()):
                cells = 0
                for reading in self.readings(index, test):
                    cells |= reading.cells
                shared &= cells
        return shared

    def _matches(self, pattern: Pattern, end: int) -> Iterator[Match]:
        for captures in self._scanner.captures(self._history, end, pattern.number):
            match: Match = {}
            for label, index in captures:
                match.setdefault(label, []).append(index)
            if all(
                self._holds(name, match, operands) != negated
                for name, negated, operands in pattern.conditions
            ):
                yield match

    def _holds(self, condition: str, match: Match, operands: list[Operand]) -> bool:
        if condition == "agree":
            return self.shared_cells(match, operands) != 0
        if condition == "case":
            cells = [self.shared_cells(match, [operand]) for operand in operands]
            return any(all(own & CELLS[case] for own in cells) for case in CASES)
        forms = [self.words[index].form.lower() for label, _ in operands for index in match.get(label, ())]
        if condition == "same":
            return len(set(forms)) == 1
        return any(reading.standard for reading in self._morphology.listed("".join(forms)))


def _anchors(match: Match, labels: list[str]) -> tuple[int, ...]:
    return tuple(match[label][0] if label in match else -1 for label in labels)
