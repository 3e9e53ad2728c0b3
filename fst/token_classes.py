"""Decides which token classes a word belongs to. The answer is a bit set, its kind."""

from collections.abc import Iterable, Sequence
from enum import IntFlag, auto
from functools import partial
from typing import Any, NamedTuple

from czcheck.fst.memo import Memo
from czcheck.fst.readings import Reading

GRAMMAR_BYTES = 104
FIRST_LISTED = 8 * GRAMMAR_BYTES  # the classes from here on are lists of words
_GRAMMAR_BITS = (1 << FIRST_LISTED) - 1
_ANY_DIGIT = str.maketrans("0123456789", "N" * 10)


class Shape(IntFlag):
    """The built-in classes."""

    Start = auto()  # the edge before a sentence's first token
    End = auto()  # the edge after its last
    Open = auto()  # an edge of what need not be a whole sentence, such as a heading or a list item
    Token = auto()  # anything but an edge
    Word = auto()  # letters, with hyphens, apostrophes or an abbreviation's stops
    Number = auto()
    Capital = auto()  # its first letter is a capital
    Upper = auto()  # it has more capitals than that
    Ascii = auto()  # it has no diacritics
    Unknown = auto()  # the lexicon lacks it, so its readings are guessed
    Glued = auto()  # no space stands before it
    Wide = auto()  # more than one plain space stands before it
    Tied = auto()  # a non-breaking space or a line break stands before it
    Unaccented = auto()  # its whole sentence is typed without diacritics
    Careless = auto()  # its sentence has diacritics, but some word lacks its own
    Stripped = auto()  # it is Unaccented beyond doubt: several words of its sentence are no words so
    Anglicism = auto()  # the lexicon lacks it, and English has it


def set_bits(bits: int) -> list[int]:
    found = []
    while bits:
        found.append(top := bits.bit_length() - 1)
        bits ^= 1 << top
    return found


def _mask(bits: Iterable[int]) -> int:
    return sum(map((1).__lshift__, bits))


class Kind(NamedTuple):
    """A bit for each simple class of a word. Many words share one half or the other."""

    grammar: bytes
    lists: bytes

    @property
    def bits(self) -> int:
        return int.from_bytes(self.grammar + self.lists, "little")


class TokenClasses:
    """The tables give each listed form, beginning, ending and lemma the number of its set of classes."""

    def __init__(self, tables: dict[str, Any]) -> None:
        self._forms: dict[str, int] = tables["forms"]
        self._starts: dict[str, int] = tables["starts"]
        self._ends: dict[str, int] = tables["ends"]  # spelt backwards
        self._lemmas: dict[str, int] = tables["lemmas"]
        sets = tables["sets"]
        self._sets: Memo[int, int] = Memo(lambda number: _mask(sets[number]))
        tests = tables["tests"]
        self.cells_of_test: dict[int, int] = {test[0]: test[3] for test in tests}
        unlisted = _mask(test[0] for test in tests if not test[4])
        self._lemma_tests: Memo[int, int] = Memo(lambda number: _mask(sets[number]) ^ unlisted)
        self._tests_of_tags: dict[tuple[tuple[tuple[str, ...], ...], tuple[str, ...]], int] = {}
        self._tests_of_cells: dict[int, int] = {}
        for bit, groups, banned_tags, cells, _ in tests:
            key = tuple(map(tuple, groups)), tuple(banned_tags)
            self._tests_of_tags[key] = self._tests_of_tags.get(key, 0) | 1 << bit
            self._tests_of_cells[cells] = self._tests_of_cells.get(cells, 0) | 1 << bit
        self.nodes: dict[int, tuple[bool, list[int], list[int]]] = {
            bit: (needs_all, plain, negated) for bit, needs_all, plain, negated in tables["nodes"]
        }
        self._of_all_readings = _mask(tables["safe"])  # for the other tests, one reading is enough
        size = (tables["count"] - FIRST_LISTED) // 64 * 8 + 8
        self.blank = Kind(bytes(GRAMMAR_BYTES), bytes(size))
        self._grammars: Memo[int, bytes] = Memo(lambda bits: bits.to_bytes(GRAMMAR_BYTES, "little"), 3000)
        self._lists: Memo[int, bytes] = Memo(lambda bits: bits.to_bytes(size, "little"), 1000)
        self._passes: Memo[int, Memo[tuple[int, frozenset[str]], bool]] = Memo(
            lambda test: Memo(partial(self._passes_but_for_cells, test), 2000)
        )
        self._tag_tests: Memo[frozenset[str], int] = Memo(self._passed_by_tags)
        self._cell_tests: Memo[int, tuple[int, int]] = Memo(self._passed_by_cells)

    def passed(self, reading: Reading) -> int:
        """The reading tests that the reading passes in at least one of its cells."""
        by_lemma = self._lemma_tests[self._lemmas.get(reading.lemma, 0)]
        return by_lemma & self._tag_tests[reading.tags] & self._cell_tests[reading.cells][0]

    def cells_passing(self, readings: Sequence[Reading], test: int) -> int:
        """The cells in which some reading passes a test."""
        found, passes, lemmas = 0, self._passes[test], self._lemmas
        for lemma, tags, cells, _ in readings:
            if passes[lemmas.get(lemma, 0), tags]:
                found |= cells
        return found & self.cells_of_test[test]

    def kind(self, form: str, readings: Sequence[Reading], shape: int, known: bool) -> Kind:
        bits = shape | self._of_spelling(form) | self._of_readings(readings, known and bool(readings))
        return Kind(self._grammars[bits & _GRAMMAR_BITS], self._lists[bits >> FIRST_LISTED])

    def _of_readings(self, readings: Sequence[Reading], known: bool) -> int:
        """Guessed readings are possible, but never safe."""
        possible, safe = 0, -1 if known else 0
        for lemma, tags, cells, _ in readings:
            passed = self._lemma_tests[self._lemmas.get(lemma, 0)] & self._tag_tests[tags]
            some, every = self._cell_tests[cells]
            possible |= passed & some
            safe &= passed & every
        return possible ^ (possible ^ safe) & self._of_all_readings

    def _of_spelling(self, form: str) -> int:
        form = form.lower()
        bits = self._sets[self._forms.get(form, 0)]
        if form[:1].isdigit():
            bits |= self._sets[self._forms.get(form.translate(_ANY_DIGIT), 0)]
        for affixes, letters in ((self._starts, form), (self._ends, form[::-1])):
            for length in range(1, len(letters) + 1):
                if (number := affixes.get(letters[:length])) is None:
                    break
                bits |= self._sets[number]
        return bits

    def _passes_but_for_cells(self, test: int, reading: tuple[int, frozenset[str]]) -> bool:
        return bool((self._lemma_tests[reading[0]] & self._tag_tests[reading[1]]) >> test & 1)

    def _passed_by_tags(self, tags: frozenset[str]) -> int:
        return sum(
            tests
            for (groups, banned), tests in self._tests_of_tags.items()
            if tags.isdisjoint(banned) and not any(map(tags.isdisjoint, groups))
        )

    def _passed_by_cells(self, cells: int) -> tuple[int, int]:
        """The tests that some of the cells pass, and those that all of them pass."""
        some = every = 0
        for allowed, tests in self._tests_of_cells.items():
            if cells & allowed:
                some |= tests
                if not cells & ~allowed:
                    every |= tests
        return some, every
