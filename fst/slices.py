"""Turns sentences sideways: each token class becomes one int, with a bit for each token that is of it."""

from collections.abc import Iterable
from operator import itemgetter

from czcheck.fst.token_classes import FIRST_LISTED, GRAMMAR_BYTES, Kind, Shape, TokenClasses

_BETWEEN_SENTENCES = Kind(bytes(GRAMMAR_BYTES), 0)  # of no class, so no match runs across it
# Swapping squares of four, two and one bits across its diagonal turns a matrix of 8 × 8 bits over.
_SWAPS = [(row, row + side, side) for side in (4, 2, 1) for row in range(8) if not row & side]
_LOW_HALVES = {4: b"\x0f", 2: b"\x33", 1: b"\x55"}
_FEW_TOKENS = 400  # of which a slice is made quicker digit by digit
_DIGIT_OF_BIT = [(b"0" * 2**bit + b"1" * 2**bit) * 2 ** (7 - bit) for bit in range(8)]
_GRAMMAR, _GROUP = itemgetter(0), itemgetter(1)


class Slices(dict[int, int]):
    """By the number of a class. A slice is worked out when it is first asked for."""

    def __init__(self, classes: TokenClasses, sentences: Iterable[Iterable[Kind]]) -> None:
        self.starts: list[int] = []
        kinds: list[Kind] = []
        for sentence in sentences:
            self.starts.append(len(kinds))
            kinds += sentence
            kinds.append(_BETWEEN_SENTENCES)
        self._nodes = classes.nodes
        self._grammar = b"".join(map(_GRAMMAR, kinds))
        self._is_short = len(kinds) <= _FEW_TOKENS
        self._halves = {
            side: int.from_bytes(half * (len(kinds) // 8 + 1), "little") for side, half in _LOW_HALVES.items()
        }
        self._groups_in_list = classes.groups_in_list
        self._groups = groups = dict.fromkeys(map(_GROUP, kinds), 0)
        for at, group in enumerate(map(_GROUP, kinds)):
            if group:
                groups[group] |= 1 << at
        self.everywhere = sum(self[shape.bit_length() - 1] for shape in (Shape.Start, Shape.End, Shape.Token))

    def __missing__(self, number: int) -> int:
        if node := self._nodes.get(number):
            found = self._combined(*node)
        elif number >= FIRST_LISTED:
            found = 0
            for group in filter(self._groups.__contains__, self._groups_in_list[number]):
                found |= self._groups[group]
        elif self._is_short:
            found = int(
                self._grammar[number // 8 :: GRAMMAR_BYTES][::-1].translate(_DIGIT_OF_BIT[number % 8]), 2
            )
        else:
            self.update(enumerate(self._of_byte(number // 8), number - number % 8))
            return self[number]
        self[number] = found
        return found

    def _of_byte(self, byte: int) -> list[int]:
        """The slices of the eight classes that share a byte of the tokens' grammar."""
        column, halves = self._grammar[byte::GRAMMAR_BYTES], self._halves
        rows = [int.from_bytes(column[row::8], "little") for row in range(8)]
        for upper, lower, side in _SWAPS:
            swapped = (rows[upper] >> side ^ rows[lower]) & halves[side]
            rows[lower] ^= swapped
            rows[upper] ^= swapped << side
        return rows

    def _combined(self, needs_all: bool, plain: list[int], negated: list[int]) -> int:
        if not needs_all:
            found = 0
            for number in plain:
                found |= self[number]
            for number in negated:
                found |= self.everywhere ^ self[number]
            return found
        found = self.everywhere
        for number in reversed(plain):  # the word lists come last, and are the likeliest to be absent
            if not (found := found & self[number]):
                return 0
        for number in negated:
            found ^= found & self[number]
        return found
