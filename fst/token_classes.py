"""Decides which token classes a word belongs to. The answer is a bit set, its one symbol."""

from collections.abc import Sequence
from enum import IntFlag, auto
from functools import lru_cache
from typing import Any

from czcheck.fst.readings import Reading

CACHE_SIZE = 50_000
_ANY_DIGIT = str.maketrans("0123456789", "N" * 10)


class Shape(IntFlag):
    """The built-in classes."""

    Start = auto()  # the edge before a sentence's first token
    End = auto()  # the edge after its last
    Open = auto()  # with End: a heading, a list item or a line that need not be a whole sentence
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


class TokenClasses:
    def __init__(self, tables: dict[str, Any]) -> None:
        self._forms: dict[str, int] = {}
        self._starts: dict[str, int] = {}
        self._ends: dict[str, int] = {}
        for form, bits in tables["forms"].items():
            if len(form) > 1 and form.endswith("*"):
                self._starts[form[:-1]] = bits
            elif len(form) > 1 and form.startswith("*"):
                self._ends[form[1:]] = bits
            else:
                self._forms[form] = bits
        self._longest_start = max(map(len, self._starts), default=0)
        self._longest_end = max(map(len, self._ends), default=0)
        self._tests = tables["tests"]
        self.cells_of_test: list[int] = [test[2] for test in self._tests]
        self._unlisted_lemma = sum(1 << index for index, test in enumerate(self._tests) if not test[3])
        self._lemmas: dict[str, int] = {}
        for index, (*_, wanted, banned) in enumerate(self._tests):
            for lemma in wanted:
                self._lemmas[lemma] = self._lemmas.get(lemma, self._unlisted_lemma) | 1 << index
            for lemma in banned:
                self._lemmas[lemma] = self._lemmas.get(lemma, self._unlisted_lemma) & ~(1 << index)
        self._possible: list[tuple[int, int]] = tables["possible"]
        self._safe: list[tuple[int, int]] = tables["safe"]
        self._nodes: list[tuple[int, bool, int, int]] = tables["nodes"]
        self._tag_tests = lru_cache(CACHE_SIZE)(self._passed_by_tags)
        self._cell_tests = lru_cache(CACHE_SIZE)(self._passed_by_cells)
        self._reading_bits = lru_cache(CACHE_SIZE)(self._bits_of_tests)
        self.combine = lru_cache(CACHE_SIZE)(self._combine)

    def passed(self, reading: Reading) -> int:
        """The reading tests that the reading passes in at least one of its cells."""
        by_lemma = self._lemmas.get(reading.lemma, self._unlisted_lemma)
        return by_lemma & self._tag_tests(reading.tags) & self._cell_tests(reading.cells)[0]

    def of_readings(self, readings: Sequence[Reading], known: bool) -> int:
        """Guessed readings are possible, but never safe."""
        possible, safe = 0, -1 if known else 0
        for reading in readings:
            passed = self.passed(reading)
            possible |= passed
            safe &= passed & self._cell_tests(reading.cells)[1]
        return self._reading_bits(possible, safe)

    def of_spelling(self, form: str) -> int:
        form = form.lower()
        bits = self._forms.get(form, 0)
        if form[:1].isdigit():
            bits |= self._forms.get(form.translate(_ANY_DIGIT), 0)
        for length in range(1, min(self._longest_start, len(form)) + 1):
            bits |= self._starts.get(form[:length], 0)
        for length in range(1, min(self._longest_end, len(form)) + 1):
            bits |= self._ends.get(form[-length:], 0)
        return bits

    def _passed_by_tags(self, tags: frozenset[str]) -> int:
        return sum(
            1 << index
            for index, (groups, banned, *_) in enumerate(self._tests)
            if tags.isdisjoint(banned) and not any(map(tags.isdisjoint, groups))
        )

    def _passed_by_cells(self, cells: int) -> tuple[int, int]:
        """The tests that some of the cells pass, and those that all of them pass."""
        some = every = 0
        for index, allowed in enumerate(self.cells_of_test):
            if cells & allowed:
                some |= 1 << index
                if not cells & ~allowed:
                    every |= 1 << index
        return some, every

    def _bits_of_tests(self, possible: int, safe: int) -> int:
        return sum(1 << bit for test, bit in self._possible if possible >> test & 1) | sum(
            1 << bit for test, bit in self._safe if safe >> test & 1
        )

    def _combine(self, bits: int) -> int:
        """Add the classes that are made of others."""
        for bit, needs_all, plain, negated in self._nodes:
            if (bits & plain == plain and not bits & negated) if needs_all else bits & plain:
                bits |= 1 << bit
        return bits
