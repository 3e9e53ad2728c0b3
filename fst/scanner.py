"""Runs a merged sentence automaton.

A token belongs to many classes at once, so the automaton is in many positions at once. They
are the bits of one int: a step is one cached look-up and one AND, however many rules there are.
"""

from collections.abc import Iterable
from functools import cached_property, partial
from struct import Struct
from typing import Any

from czcheck.fst.circuit import Circuit
from czcheck.fst.memo import Memo
from czcheck.fst.token_classes import Kind, TokenClasses, set_bits

_MOST_PATHS = 64  # ways of matching that are followed back from one token
_SLICE = 24  # bytes of positions; a new set of them is mostly made of slices that were seen before

_IDLE = bytes(_SLICE)

Captures = tuple[tuple[str, int], ...]  # labels with the indices of their tokens, left to right


class Scanner:
    def __init__(self, tables: dict[str, Any], classes: TokenClasses, cache_size: int) -> None:
        self._positions = positions = tables["positions"]
        self._start: int = sum(1 << position for position in tables["start"])
        self._labels: list[str] = [position[1] for position in positions]
        self.finals: dict[int, int] = {}  # by the number of their pattern
        of_class: dict[int, int] = {}
        for position, (token_class, _, _, patterns) in enumerate(positions):
            of_class[token_class] = of_class.get(token_class, 0) | 1 << position
            for pattern in patterns:
                self.finals[pattern] = self.finals.get(pattern, 0) | 1 << position
        self.all_finals = sum(1 << at for at, position in enumerate(positions) if position[3])
        circuit = Circuit(classes, of_class, cache_size // 3)
        by_relevant_bits = Memo(circuit.evaluate, cache_size // 8)
        self._symbols: Memo[Kind, int] = Memo(
            lambda kind: by_relevant_bits[kind.bits & circuit.inputs], cache_size
        )
        count = len(positions) // (8 * _SLICE) + 1
        self._slices = Struct(f"{_SLICE}s" * count)
        self._following: Memo[int, int] = Memo(lambda at: sum(1 << after for after in positions[at][2]))
        self._slice_successors = [
            Memo(partial(self._follow_slice, 8 * _SLICE * at), cache_size // 10) for at in range(count)
        ]
        self._successors = Memo(self._follow, cache_size // 3)
        self._accepted = Memo(self._find_accepted)

    def scan(self, kinds: Iterable[Kind]) -> list[int]:
        """The active positions after each token. A match may start anywhere."""
        successors, symbols = self._successors, self._symbols
        after, symbol, active = successors.get, symbols.get, 0
        return [
            active := (after(active) or successors[active]) & (symbol(kind) or symbols[kind])
            for kind in kinds
        ]

    def endings(self, history: list[int], finals: int) -> list[tuple[int, int]]:
        """Each token in which a pattern with one of these final positions ends, and that pattern."""
        return [
            (end, pattern)
            for end, active in enumerate(history)
            if active & finals
            for pattern in self._accepted[active & finals]
        ]

    def captures(self, history: list[int], end: int, pattern: int) -> Iterable[Captures]:
        """The ways in which the pattern matches up to the token `end`."""
        found: dict[Captures, None] = {}
        labels, preceding, start = self._labels, self._preceding, self._start
        captured: Captures = ()
        positions = history[end] & self.finals[pattern]
        while positions.bit_count() == 1:  # most matches have one path, which needs no bookkeeping
            position = positions.bit_length() - 1
            if label := labels[position]:
                captured = ((label, end), *captured)
            if start & positions:
                found[captured] = None
            end -= 1
            positions = preceding[position] & history[end] if end >= 0 else 0
        paths = {captured: positions} if positions else None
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

    def _find_accepted(self, ended: int) -> list[int]:
        """The patterns that end in these positions."""
        return sorted({pattern for position in set_bits(ended) for pattern in self._positions[position][3]})

    def _follow(self, active: int) -> int:
        parts = self._slices.unpack(active.to_bytes(self._slices.size, "little"))
        successors = self._start
        for known, part in zip(self._slice_successors, parts):  # noqa: B905  a keyword slows the call
            if part != _IDLE:
                successors |= known.get(part) or known[part]
        return successors

    def _follow_slice(self, offset: int, part: bytes) -> int:
        successors, following = 0, self._following
        for position in set_bits(int.from_bytes(part, "little")):
            successors |= following[offset + position]
        return successors
