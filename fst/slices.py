"""Turns sentences sideways: each token class becomes one int, with a bit for each token that is of it."""

from array import array
from collections.abc import Iterable
from functools import cached_property, reduce
from itertools import compress, count, repeat
from operator import itemgetter, or_

from czcheck.fst.token_classes import FIRST_LISTED, Kind, Shape, TokenClasses

# Swapping squares of four, two and one bits across its diagonal turns a matrix of 8 × 8 bits over.
_SWAPS = [(row, row + side, side) for side in (4, 2, 1) for row in range(8) if not row & side]
_LOW_HALVES = {4: b"\x0f", 2: b"\x33", 1: b"\x55"}
_FEW_TOKENS = 500  # of which a slice is made quicker digit by digit
_DIGIT_OF_BIT = [(b"0" * 2**bit + b"1" * 2**bit) * 2 ** (7 - bit) for bit in range(8)]
_GRAMMAR, _LISTS = itemgetter(0), itemgetter(1)


def _absence(present: int, blank: Kind) -> bytes:
    """A byte for each simple class, which is not zero if the class is absent."""
    return f"{present:0{FIRST_LISTED + 8 * len(blank.lists)}b}"[::-1].encode().replace(b"1", b"\0")


class _Rows:
    """A row of bits for each token, in a multiple of eight bytes."""

    def __init__(self, rows: tuple[bytes, ...], first: int) -> None:
        self._rows, self._first = rows, first
        self._words: dict[int, bytes] = {}

    def slices_around(self, number: int) -> Iterable[tuple[int, int]]:
        """That of a class, and those that come at no further cost, each after its number."""
        byte, bit = divmod(number - self._first, 8)
        if len(self._rows) <= _FEW_TOKENS:
            digits = self._last_first[byte :: len(self._rows[0])].translate(_DIGIT_OF_BIT[bit])
            return [(number, int(digits, 2))]
        word, byte = divmod(byte, 8)
        if word not in self._words:  # eight bytes of each row fit into the processor's cache
            self._words[word] = self._in_words[word :: len(self._rows[0]) // 8].tobytes()
        column, halves = self._words[word], self._halves
        rows = [int.from_bytes(column[start::64], "little") for start in range(byte, 64, 8)]
        for upper, lower, side in _SWAPS:
            if swapped := (rows[upper] >> side ^ rows[lower]) & halves[side]:
                rows[lower] ^= swapped
                rows[upper] ^= swapped << side
        return enumerate(rows, number - bit)

    @cached_property
    def _last_first(self) -> bytes:
        return b"".join(reversed(self._rows))

    @cached_property
    def _in_words(self) -> "array[int]":
        return array("Q", b"".join(self._rows))

    @cached_property
    def _halves(self) -> dict[int, int]:
        size = len(self._rows) // 8 + 1
        return {side: int.from_bytes(half * size, "little") for side, half in _LOW_HALVES.items()}


class Slices(dict[int, int]):
    """By the number of a class. A slice is worked out when it is first asked for."""

    def __init__(self, classes: TokenClasses, sentences: Iterable[Iterable[Kind]]) -> None:
        self.starts: list[int] = []
        kinds: list[Kind] = []
        for sentence in sentences:
            self.starts.append(len(kinds))
            kinds += sentence
            kinds.append(classes.blank)  # so that no match runs on into the next sentence
        self._nodes = classes.nodes
        self._grammar = _Rows(tuple(map(_GRAMMAR, kinds)), 0)
        self._lists = _Rows(tuple(map(_LISTS, kinds)), FIRST_LISTED)
        if len(kinds) <= _FEW_TOKENS:  # they lack most classes
            present = reduce(or_, [kind.bits for kind in set(kinds)])
            self.update(zip(compress(count(), _absence(present, classes.blank)), repeat(0)))
        self.everywhere = sum(self[shape.bit_length() - 1] for shape in (Shape.Start, Shape.End, Shape.Token))

    def __missing__(self, number: int) -> int:
        if node := self._nodes.get(number):
            found = self[number] = self._combined(*node)
            return found
        self.update((self._lists if number >= FIRST_LISTED else self._grammar).slices_around(number))
        return self[number]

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
