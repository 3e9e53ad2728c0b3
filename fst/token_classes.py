"""Decides which token classes a word belongs to. The answer is a bit set, its one symbol."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import IntFlag, auto
from functools import reduce
from itertools import repeat
from operator import or_
from typing import Any, NamedTuple

from czcheck.fst.memo import Memo
from czcheck.fst.readings import Reading

GRAMMAR_BYTES = 160
FIRST_LISTED = 8 * GRAMMAR_BYTES  # the classes from here on are lists of words, so a word is in few of them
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


def _masks(groups: list[tuple[list[int], list[str]]], flipped: int = 0) -> dict[str, int]:
    """Words with the same bits share one int."""
    masks: dict[str, int] = {}
    for bits, words in groups:
        masks.update(zip(words, repeat(sum(map((1).__lshift__, bits)) ^ flipped)))
    return masks


class Kind(NamedTuple):
    """The simple classes of a word."""

    grammar: bytes  # a bit for each class below the lists
    group: int  # shared by the words that are in the same lists; 0 if in none


class _Beginnings:
    """A tree of letters. Each node has the classes of all the listed beginnings on the way to it."""

    __slots__ = ("bits", "longer")

    def __init__(self, listed: dict[str, int], bits: int = 0) -> None:
        self.bits = bits | listed.get("", 0)
        rests: dict[str, dict[str, int]] = {}
        for text in filter(None, listed):
            rests.setdefault(text[0], {})[text[1:]] = listed[text]
        self.longer = {letter: _Beginnings(own, self.bits) for letter, own in rests.items()}

    def of(self, form: str) -> int:
        node = self
        for letter in form:
            if letter not in node.longer:
                break
            node = node.longer[letter]
        return node.bits


class TokenClasses:
    def __init__(self, tables: dict[str, Any]) -> None:
        self._forms: dict[str, int] = {}
        starts, ends = {}, {}
        listed_forms = _masks(tables["forms"])
        for form, bits in listed_forms.items():
            if len(form) > 1 and form.endswith("*"):
                starts[form[:-1]] = bits
            elif len(form) > 1 and form.startswith("*"):
                ends[form[:0:-1]] = bits
            else:
                self._forms[form] = bits
        self._starts, self._ends = _Beginnings(starts), _Beginnings(ends)
        # A reading test has two bits: some reading passes it, and above that, all readings do.
        tests = tables["tests"]
        self.cells_of_test: dict[int, int] = {test[0]: test[3] for test in tests}
        self._unlisted_lemma: int = sum(1 << test[0] for test in tests if not test[4])
        self._lemmas = _masks(tables["lemmas"], self._unlisted_lemma)
        self._tests_of_tags: dict[tuple[tuple[tuple[str, ...], ...], tuple[str, ...]], int] = {}
        self._tests_of_cells: dict[int, int] = {}
        self.listed_bits = reduce(or_, listed_forms.values(), 0)
        for bit, groups, banned_tags, cells, wants_lemma in tests:
            key = tuple(map(tuple, groups)), tuple(banned_tags)
            self._tests_of_tags[key] = self._tests_of_tags.get(key, 0) | 1 << bit
            self._tests_of_cells[cells] = self._tests_of_cells.get(cells, 0) | 1 << bit
            self.listed_bits |= 0b11 << bit if wants_lemma else 0
        self.nodes: dict[int, tuple[bool, list[int], list[int]]] = {
            bit: (needs_all, plain, negated) for bit, needs_all, plain, negated in tables["nodes"]
        }
        self._read_lists = sum(1 << bit - FIRST_LISTED for bit in tables["read"] if bit >= FIRST_LISTED)
        self._grammars: Memo[int, bytes] = Memo(lambda bits: bits.to_bytes(GRAMMAR_BYTES, "little"), 3000)
        self._groups_by_bits: Memo[int, int] = Memo(
            lambda bits: self.group(map(FIRST_LISTED.__add__, set_bits(bits))), 2000
        )
        self._groups: dict[bytes, int] = {b"": 0}
        self.lists_of_group: list[array[int]] = [array("I")]
        self.groups_in_list: dict[int, list[int]] = defaultdict(list)
        self._tag_tests: Memo[frozenset[str], int] = Memo(self._passed_by_tags)
        self._cell_tests: Memo[int, tuple[int, int]] = Memo(self._passed_by_cells)

    def passed(self, reading: Reading) -> int:
        """The reading tests that the reading passes in at least one of its cells."""
        by_lemma = self._lemmas.get(reading.lemma, self._unlisted_lemma)
        return by_lemma & self._tag_tests[reading.tags] & self._cell_tests[reading.cells][0]

    def cells_passing(self, readings: Sequence[Reading], test: int) -> int:
        """The cells in which some reading passes a test."""
        found, bit = 0, 1 << test
        for lemma, tags, cells, _ in readings:
            if self._tag_tests[tags] & bit and self._lemmas.get(lemma, self._unlisted_lemma) & bit:
                found |= cells
        return found & self.cells_of_test[test]

    def kind(self, form: str, readings: Sequence[Reading], shape: int, known: bool) -> Kind:
        bits = shape | self._of_spelling(form) | self._of_readings(readings, known and bool(readings))
        return Kind(
            self._grammars[bits & _GRAMMAR_BITS],
            self._groups_by_bits[bits >> FIRST_LISTED & self._read_lists],
        )

    def group(self, numbers: Iterable[int]) -> int:
        lists = array("I", numbers)
        group = self._groups.setdefault(lists.tobytes(), len(self._groups))
        if group == len(self.lists_of_group):
            self.lists_of_group.append(lists)
            for number in lists:
                self.groups_in_list[number].append(group)
        return group

    def bits(self, kind: Kind) -> int:
        return int.from_bytes(kind.grammar, "little") | sum(
            map((1).__lshift__, self.lists_of_group[kind.group])
        )

    def _of_readings(self, readings: Sequence[Reading], known: bool) -> int:
        """Guessed readings are possible, but never safe."""
        possible, safe = 0, -1 if known else 0
        for lemma, tags, cells, _ in readings:
            passed = self._lemmas.get(lemma, self._unlisted_lemma) & self._tag_tests[tags]
            some, every = self._cell_tests[cells]
            possible |= passed & some
            safe &= passed & every
        return possible | safe << 1

    def _of_spelling(self, form: str) -> int:
        form = form.lower()
        bits = self._forms.get(form, 0)
        if form[:1].isdigit():
            bits |= self._forms.get(form.translate(_ANY_DIGIT), 0)
        return bits | self._starts.of(form) | self._ends.of(form[::-1])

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
