"""Reads the slots of templates, for many places at once: one pass over a list costs less than a call."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, compress, count, repeat
from operator import add, eq, itemgetter, sub

from czcheck.fst.memo import Memo
from czcheck.fst.models import REACH, Position, Slot
from czcheck.pipeline.step03_morphology.words import Row, Word
from czcheck.pipeline.step05_errors.weighing.symbols import Symbols, agreement

_AGREEMENT = Memo(agreement)
_DISTANCE: Memo[int, str] = Memo(lambda words: str(min(abs(words), 5 if abs(words) < 8 else 8)))
_SURPLUS: Memo[int, str] = Memo(lambda words: str(max(min(words, 2), -2)))
_CROWDED = 6  # with a place in so many rows, counting all the rows costs less than searching
_SAME = ("no", "yes")


class Sheet:
    """Sentences end to end, with enough room between them that no position reaches the next one."""

    def __init__(self, sentences: Iterable[Sequence[Word]], symbols: Symbols) -> None:
        self.symbols = symbols
        room, row = [symbols.beyond] * (REACH - 1), symbols.row
        self.rows: list[Row] = list(room)
        self.starts: list[int] = []
        for words in sentences:
            self.starts.append(len(self.rows))
            self.rows += [word.row or row(word) for word in words]
            self.rows += room
        self._found: dict[str, list[int]] = {}

    def found(self, alphabet: str) -> list[int]:
        """The rows that have a symbol of the alphabet."""
        if alphabet not in self._found:
            self._found[alphabet] = list(compress(self._numbers, self._has(alphabet)))
        return self._found[alphabet]

    def counts(self, alphabet: str) -> list[int]:
        """For each row, how many of those before it have a symbol of the alphabet."""
        return list(accumulate(self._has(alphabet), initial=0))

    def _has(self, alphabet: str) -> bytes:
        columns = self.symbols.columns
        return self._presence[columns[alphabet] :: len(columns)]

    @cached_property
    def _numbers(self) -> list[int]:
        return list(range(len(self.rows)))

    @cached_property
    def _presence(self) -> bytes:
        return "".join(map(itemgetter(-1), self.rows)).encode()


class Places:
    """Each lies after one of the `lefts` rows. It is a gap, or if there are `centres` it is the next
    word, with that centre standing in for it."""

    def __init__(
        self,
        sheet: Sheet,
        lefts: list[int],
        centres: list[Row] | None = None,
        facts: Mapping[str, list[str]] | None = None,
    ) -> None:
        self._sheet = sheet
        self.lefts = lefts
        self._centres = centres
        self._facts = facts or {}
        self._rights = list(map(add, lefts, repeat(1 if centres is None else 2)))
        self._rows: dict[Position, list[Row]] = {
            Position(0, "", 0): centres or [sheet.symbols.beyond] * len(lefts)
        }
        self._indices: dict[Position, list[int]] = {}
        self._ranks: dict[tuple[str, bool], list[int]] = {}
        self._columns: dict[Slot, list[str]] = {Slot(name, ()): own for name, own in self._facts.items()}

    def __len__(self) -> int:
        return len(self.lefts)

    def only(self, kept: list[bool]) -> "Places":
        centres = None if self._centres is None else list(compress(self._centres, kept))
        facts = {name: list(compress(own, kept)) for name, own in self._facts.items()}
        return Places(self._sheet, list(compress(self.lefts, kept)), centres, facts)

    def column(self, slot: Slot) -> list[str]:
        """The slot's symbol at each place."""
        if slot not in self._columns:
            self._columns[slot] = list(self._read(*slot))
        return self._columns[slot]

    def _read(self, name: str, positions: tuple[Position, ...]) -> Iterable[str]:
        if name == "agree":
            cells = (self.column(Slot("cells", (position,))) for position in positions)
            return map(_AGREEMENT.__getitem__, zip(*cells, strict=True))
        if name == "same":
            lemmas = (self.column(Slot("lemma", (position,))) for position in positions)
            return map(_SAME.__getitem__, map(eq, *lemmas))
        if name == "surplus":
            return map(_SURPLUS.__getitem__, map(sub, *map(self._count, positions)))
        (position,) = positions
        if name == "distance":
            own = self.lefts if position.steps < 0 else self._rights
            return map(_DISTANCE.__getitem__, map(sub, self._at(position), own))
        if position not in self._rows:
            rows = self._rows[position] = list(map(self._sheet.rows.__getitem__, self._at(position)))
            if position.offset and self._centres:  # it may step back onto the word that is weighed
                for at in compress(count(), map(eq, self._at(position), map(add, self.lefts, repeat(1)))):
                    rows[at] = self._centres[at]
        return map(itemgetter(self._sheet.symbols.columns[name]), self._rows[position])

    def _count(self, position: Position) -> Iterable[int]:
        """The words of the finder's alphabet on that side, and the rows past the sentence's edge."""
        starts, found = self._sheet.starts, repeat(self._sheet.found(position.finder))
        following = map(bisect_right, repeat(starts), self.lefts)
        if position.steps < 0:
            first = map(starts.__getitem__, map(sub, following, repeat(1)))
            return map(sub, self._rank(position), map(bisect_left, found, first))
        ends = map([*starts, len(self._sheet.rows)].__getitem__, following)
        return map(sub, map(bisect_left, found, ends), self._rank(position))

    def _rank(self, position: Position) -> list[int]:
        """Of the finder's rows, how many stand before the first row after the left word, or before the
        right word."""
        side = position.finder, position.steps < 0 and self._centres is not None
        if side not in self._ranks and len(self) * _CROWDED > len(self._sheet.rows):
            rows = map(add, self.lefts, repeat(1)) if side[1] else self._rights
            self._ranks[side] = list(map(self._sheet.counts(position.finder).__getitem__, rows))
        elif side not in self._ranks:
            found = repeat(self._sheet.found(position.finder))
            self._ranks[side] = list(
                map(bisect_right, found, self.lefts) if side[1] else map(bisect_left, found, self._rights)
            )
        return self._ranks[side]

    def _at(self, position: Position) -> list[int]:
        if position not in self._indices:
            steps, finder, offset = position
            indices: Iterable[int]
            if finder:
                ranks = map(add, self._rank(position), repeat(steps - (steps > 0)))
                indices = map(self._sheet.found(finder).__getitem__, ranks)
            else:
                indices, offset = (self.lefts, steps + 1) if steps < 0 else (self._rights, steps - 1)
            self._indices[position] = list(map(add, indices, repeat(offset)) if offset else indices)
        return self._indices[position]
