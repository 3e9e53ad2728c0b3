"""Analyses and generates word forms with the compiled machines."""

from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple

from czcheck.fst.lookup import Lookup
from czcheck.fst.memo import Memo
from czcheck.fst.readings import ALL_CELLS, NONSTANDARD, Reading
from czcheck.fst.symbols import Symbol, decode, guesser_key
from czcheck.fst.tables import Tables

_WEIGHT = attrgetter("weight")
UNSEEN_WEIGHT = 20
_SHORTEST_HEAD = 4  # of a compound; shorter ones would let too many misspellings pass
# Tags that tell variants of one form apart, and so need not survive a change of form.
_VARIANT_TAGS = NONSTANDARD | {"Arch", "Dual", "Bare", "Aff", "Clitic", "Prep", "Npr", "Quant", "Informal"}
_new = tuple.__new__  # twice as fast as a named tuple's own constructor


class Analysis(NamedTuple):
    """A form's readings, likeliest first. Those of a word that is not known are guessed."""

    known: bool
    readings: tuple[Reading, ...]


class Morphology:
    def __init__(self, tables: Tables, frequencies: Tables) -> None:
        self.analyser = Lookup(tables, "analyser")
        self._endings: Memo[int, list[tuple[Symbol, int]]] = Memo(
            lambda state: [(decode(text), weight) for text, weight in self.analyser.outputs(state)], 6000
        )
        self._frequencies = Lookup(frequencies, "frequencies")
        self._rarities: Memo[str, int] = Memo(self._rarity, 8000)
        self._english = Lookup(frequencies, "english")
        self._generator = Lookup(tables, "generator")
        self._guesser = Lookup(tables, "guesser")
        self._compounds = Lookup(tables, "compounds")
        self.tag_meanings: dict[str, dict[str, str]] = tables.meta["tags"]
        self.added: dict[str, list[Reading]] = {}  # the forms of the user's own words

    def listed(self, form: str) -> list[Reading]:
        """The readings of exactly this spelling."""
        state, weight = self.analyser.weighted_walk(form)
        return [
            _new(Reading, (symbol.edit(form), symbol.tags, symbol.cells, weight + rest))
            for symbol, rest in self._endings[state]
        ]

    def analyse(self, form: str) -> Analysis:
        """Try the lexicon, then compounds, then the guesser."""
        spellings = _spellings(form)
        found = self.listed(form)
        for spelling in spellings[1:]:
            found = found + self.listed(spelling)
        readings = [reading for reading in found if "Unanalysed" not in reading.tags]
        readings = readings or self._compound(spellings[-1])
        known = bool(found or readings)
        readings = readings or self._guess(found[0].lemma if found else form)
        if len(readings) > 1:
            readings = sorted(_merged(readings), key=_WEIGHT)
        return _new(Analysis, (known, tuple(readings)))

    def paradigm(self, lemma: str) -> list[tuple[str, Reading]]:
        """Every form of the lemma with its reading, the nonstandard ones included."""
        if forms := self._listed_paradigm(lemma):
            return forms
        for first, heads in self._splits(lemma):
            forms = [
                (first + form, reading._replace(lemma=lemma))
                for form, reading in self._listed_paradigm(lemma[len(first) :])
                if reading.tags & heads and reading.tags.isdisjoint(("Neg", "Sup"))
            ]
            if forms:
                break
        return forms

    def generate(self, reading: Reading, cells: int, tags: frozenset[str] | None = None) -> list[str]:
        """The standard forms that are like the reading but lie in `cells`, likeliest first."""
        tags = reading.tags if tags is None else tags
        wanted = tags - _VARIANT_TAGS
        fitting = [
            (len(other.tags ^ (tags - NONSTANDARD)), self.frequency_weight(form), form)
            for form, other in self.paradigm(reading.lemma)
            if other.cells & cells and other.standard and other.tags - _VARIANT_TAGS == wanted
        ]
        nearest = min(fitting, default=(0,))[0]
        return list(dict.fromkeys(form for distance, _, form in sorted(fitting) if distance == nearest))

    def standard_forms(self, reading: Reading) -> list[str]:
        """What a colloquial or wrong reading stands for."""
        return self.generate(reading, reading.cells)

    def frequency_weight(self, form: str) -> int:
        return self._rarities[form.lower()]

    def english_weight(self, form: str) -> int | None:
        """How rare the form is in English text, if it is a fairly common word there."""
        return next((weight for _, weight in self._english.transduce(form.lower())), None)

    def _rarity(self, form: str) -> int:
        found = self._frequencies.transduce(form)
        return found[0][1] if found else UNSEEN_WEIGHT

    def _listed_paradigm(self, lemma: str) -> list[tuple[str, Reading]]:
        symbols = ((decode(text), weight) for text, weight in self._generator.transduce(lemma))
        return [(s.edit(lemma), Reading(lemma, s.tags, s.cells, weight)) for s, weight in symbols]

    def _splits(self, word: str) -> list[tuple[str, set[str]]]:
        """First parts that the word begins with, longest first, and what may follow each."""
        return [
            (word[:length], {head for head, _ in self._compounds.outputs(state)})
            for length, state in reversed(self._compounds.prefixes(word))
            if len(word) - length >= _SHORTEST_HEAD
        ]

    def _compound(self, form: str) -> list[Reading]:
        for first, heads in self._splits(form):
            readings = [
                reading._replace(lemma=first + reading.lemma, weight=UNSEEN_WEIGHT + reading.weight)
                for reading in self.listed(form[len(first) :])
                if reading.tags & heads
                and reading.tags.isdisjoint(("Neg", "Sup", "Conv", "Imp", "Abbr", "Short"))
                and len(reading.lemma) >= _SHORTEST_HEAD
            ]
            if readings:
                return readings
        return []

    def _guess(self, form: str) -> list[Reading]:
        readings = []
        if form.isalpha() and not form.isupper():
            for _, state in self._guesser.prefixes(guesser_key(form)[: len(form)])[-1:]:
                for text, weight in self._guesser.outputs(state):
                    symbol = decode(text)
                    lemma = symbol.edit(form)
                    readings.append(Reading(lemma, symbol.tags, symbol.cells, UNSEEN_WEIGHT + weight))
        return readings or [Reading(form, frozenset({"X"}), ALL_CELLS, UNSEEN_WEIGHT)]


def _spellings(form: str) -> list[str]:
    """The form as written, and as the lexicon may hold it; lower case comes last."""
    if not form[:1].isupper():
        return [form]
    if form.isupper():
        return list(dict.fromkeys([form, form.capitalize(), form.lower()]))
    return [form, form.lower()]


def _merged(readings: Iterable[Reading]) -> Iterable[Reading]:
    """One reading for each lemma and set of tags."""
    merged: dict[tuple[str, frozenset[str]], Reading] = {}
    for reading in readings:
        if (old := merged.setdefault(reading[:2], reading)) is not reading:
            cells, weight = old.cells | reading.cells, min(old.weight, reading.weight)
            merged[reading[:2]] = old._replace(cells=cells, weight=weight)
    return merged.values()
