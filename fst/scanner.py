"""Runs a merged sentence automaton.

A token belongs to many classes at once, so the automaton is in many positions at once. They
are the bits of one int: a step is one cached look-up and one AND, however many rules there are.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from czcheck.fst.token_classes import CACHE_SIZE

_MOST_PATHS = 64  # ways of matching that are followed back from one token

Captures = tuple[tuple[str, int], ...]  # labels with the indices of their tokens, left to right


def set_bits(bits: int) -> Iterator[int]:
    while bits:
        top = bits.bit_length() - 1
        yield top
        bits ^= 1 << top


class Scanner:
    def __init__(self, tables: dict[str, Any]) -> None:
        positions = tables["positions"]
        self._start = sum(1 << position for position in tables["start"])
        self._labels: list[str] = [label for _, label, _, _ in positions]
        self.accepted: list[list[int]] = [patterns for *_, patterns in positions]
        self.finals = [0] * tables["patterns"]
        self._following = [0] * len(positions)
        self._preceding = [0] * len(positions)
        self._of_class: dict[int, int] = {}
        for position, (token_class, _, following, patterns) in enumerate(positions):
            bit = 1 << position
            self._of_class[token_class] = self._of_class.get(token_class, 0) | bit
            for successor in following:
                self._following[position] |= 1 << successor
                self._preceding[successor] |= bit
            for pattern in patterns:
                self.finals[pattern] |= bit
        self._used_classes = sum(1 << token_class for token_class in self._of_class)
        self._positions_of = lru_cache(CACHE_SIZE)(self._find_positions)
        self._successors = lru_cache(CACHE_SIZE)(self._find_successors)

    def symbol(self, classes: int) -> int:
        """The positions that can read a token of these classes."""
        return self._positions_of(classes & self._used_classes)

    def scan(self, symbols: Sequence[int]) -> list[int]:
        """The active positions after each token. A match may start anywhere."""
        successors = self._successors
        active = 0
        return [active := successors(active) & symbol for symbol in symbols]

    def captures(self, history: list[int], end: int, pattern: int) -> list[Captures]:
        """The ways in which the pattern matches up to the token `end`."""
        found: dict[Captures, None] = {}
        paths: dict[Captures, int] = {(): history[end] & self.finals[pattern]}
        for index in range(end, -1, -1):
            earlier: dict[Captures, int] = {}
            before = history[index - 1] if index else 0
            for captured, positions in paths.items():
                for position in set_bits(positions):
                    label = self._labels[position]
                    extended = ((label, index), *captured) if label else captured
                    if self._start >> position & 1:
                        found[extended] = None
                    if (previous := self._preceding[position] & before) and len(earlier) < _MOST_PATHS:
                        earlier[extended] = earlier.get(extended, 0) | previous
            if not earlier:
                break
            paths = earlier
        return list(found)

    def _find_positions(self, classes: int) -> int:
        positions = 0
        for token_class in set_bits(classes):
            positions |= self._of_class[token_class]
        return positions

    def _find_successors(self, active: int) -> int:
        following = self._following
        successors: int = self._start
        while active:
            top = active.bit_length() - 1
            successors |= following[top]
            active ^= 1 << top
        return successors
