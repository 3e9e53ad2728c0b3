"""Turns sentences sideways: each token class becomes one int, with a bit for each token that is of it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter

from czcheck.fst.token_classes import FIRST_LISTED, GRAMMAR_BYTES, Kind, Shape, TokenClasses

_BETWEEN_SENTENCES = Kind(bytes(GRAMMAR_BYTES), ())  # of no class, so no match runs across it
_DIGIT_OF_BIT = [bytes(b"01"[byte >> bit & 1] for byte in range(256)) for bit in range(8)]
_GRAMMAR, _LISTS = attrgetter("grammar"), attrgetter("lists")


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
        self._grammar = b"".join(map(_GRAMMAR, reversed(kinds)))
        self._columns: dict[int, bytes] = {}
        self._listed = _parts_of_lists(kinds)
        self.everywhere = sum(self[shape.bit_length() - 1] for shape in (Shape.Start, Shape.End, Shape.Token))

    def __missing__(self, number: int) -> int:
        if node := self._nodes.get(number):
            found = self._combined(*node)
        elif number >= FIRST_LISTED:
            found = sum(self._listed.get(number, ()))
        else:
            byte, bit = divmod(number, 8)
            if byte not in self._columns:
                self._columns[byte] = self._grammar[byte::GRAMMAR_BYTES]
            found = int(self._columns[byte].translate(_DIGIT_OF_BIT[bit]), 2)
        self[number] = found
        return found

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


def _parts_of_lists(kinds: Sequence[Kind]) -> dict[int, list[int]]:
    """For each list of words, ints that add up to its slice. Few words are in any, and those few repeat."""
    places: dict[tuple[int, ...], int] = defaultdict(int)
    for at, lists in enumerate(map(_LISTS, kinds)):
        if lists:
            places[lists] |= 1 << at
    parts = defaultdict(list)
    for lists, own in places.items():
        for number in lists:
            parts[number].append(own)
    return parts
