"""Runs a merged sentence automaton.

A token belongs to many classes at once, so the automaton is in many positions at once. They
are the bits of one int: a step is one cached look-up and one AND, however many rules there are.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from czcheck.fst.circuit import Circuit
from czcheck.fst.memo import Memo
from czcheck.fst.token_classes import TokenClasses, set_bits

_MOST_PATHS = 64  # ways of matching that are followed back from one token
_SLICE = 192  # positions; a new set of them is mostly made of slices that were seen before

Captures = tuple[tuple[str, int], ...]  # labels with the indices of their tokens, left to right


class Scanner:
    def __init__(self, tables: dict[str, Any], classes: TokenClasses) -> None:
        self._positions = positions = tables["positions"]
        self._start: int = sum(1 << position for position in tables["start"])
        self._labels: list[str] = [position[1] for position in positions]
        self.finals = [0] * tables["patterns"]
        of_class: dict[int, int] = {}
        for position, (token_class, _, _, patterns) in enumerate(positions):
            of_class[token_class] = of_class.get(token_class, 0) | 1 << position
            for pattern in patterns:
                self.finals[pattern] |= 1 << position
        self.all_finals = sum(1 << at for at, position in enumerate(positions) if position[3])
        circuit = Circuit(classes, of_class)
        by_relevant_bits = Memo(circuit.evaluate)
        self._symbols: Memo[int, int] = Memo(lambda bits: by_relevant_bits[bits & circuit.inputs])
        self._slices = [((1 << _SLICE) - 1) << start for start in range(0, len(positions), _SLICE)]
        self._following: Memo[int, int] = Memo(
            lambda position: sum(1 << after for after in positions[position][2])
        )
        self._slice_successors = Memo(self._follow_each)
        self._successors = Memo(self._follow_slices)
        self.accepted = Memo(self._accepted)

    def scan(self, classes: Iterable[int]) -> list[int]:
        """The active positions after each token, given its classes. A match may start anywhere."""
        successors, symbols = self._successors, self._symbols
        active = 0
        return [active := successors[active] & symbols[bits] for bits in classes]

    def captures(self, history: list[int], end: int, pattern: int) -> Iterable[Captures]:
        """The ways in which the pattern matches up to the token `end`."""
        found: dict[Captures, None] = {}
        labels, preceding, start = self._labels, self._preceding, self._start
        paths: dict[Captures, int] = {(): history[end] & self.finals[pattern]}
        while paths:
            earlier: dict[Captures, int] = {}
            before = history[end - 1] if end else 0
            for captured, positions in paths.items():
                while positions:
                    position = positions.bit_length() - 1
                    bit = 1 << position
                    positions ^= bit
                    extended = ((label, end), *captured) if (label := labels[position]) else captured
                    if start & bit:
                        found[extended] = None
                    if (previous := preceding[position] & before) and len(earlier) < _MOST_PATHS:
                        earlier[extended] = earlier.get(extended, 0) | previous
            paths = earlier
            end -= 1
        return found

    @cached_property
    def _preceding(self) -> list[int]:
        preceding = [0] * len(self._positions)
        for position, (_, _, following, _) in enumerate(self._positions):
            bit = 1 << position
            for successor in following:
                preceding[successor] |= bit
        return preceding

    def _accepted(self, ended: int) -> list[int]:
        """The patterns that end in these positions."""
        return sorted({pattern for position in set_bits(ended) for pattern in self._positions[position][3]})

    def _follow_slices(self, active: int) -> int:
        successors, of_slice = self._start, self._slice_successors
        for mask in self._slices:
            if part := active & mask:
                successors |= of_slice[part]
        return successors

    def _follow_each(self, active: int) -> int:
        successors, following = 0, self._following
        while active:
            top = active.bit_length() - 1
            successors |= following[top]
            active ^= 1 << top
        return successors
