"""Analyses and generates word forms with the compiled machines."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from czcheck.fst.lookup import NOWHERE, Lookup
from czcheck.fst.memo import Memo
from czcheck.fst.readings import ALL_CELLS, NONSTANDARD, Reading
from czcheck.fst.symbols import Symbol, decode, guesser_key
from czcheck.fst.tables import Tables

_WEIGHT = attrgetter("weight")
UNSEEN_WEIGHT = 20
_SHORTEST_HEAD = 4  # of a compound; shorter ones would let too many misspellings pass
# Tags that tell variants of one form apart, and so need not survive a change of form.
_VARIANT_TAGS = NONSTANDARD | {
    *("Arch", "Dual", "Bare", "Aff", "Clitic", "Prep", "Npr", "Quant", "Informal", "Leading")
}
_UNUSED = 18  # a reading this heavy has hardly been seen
_RAREST_MEANT = 14
_EXPECTED_LEAD = 7  # of the word meant over the form's lightest reading
_SEEN_LEAD = 4  # and over the form itself, whose frequency includes the slips
_SHORTEST_SLIP = 4
_SHORTEST_WITH_GAP = 7  # a shorter word with a letter added is too often just another word
_COMMONEST_SLIP = 13  # a commoner form is in use, whatever the lexicon thinks
_NEVER_SLIPS = NONSTANDARD | {"PROPN", "Abbr", "Foreign"}
_UNDERRATED = frozenset({"Pass", "Imp"})  # listed forms that are likelier than their weight says
_NEGATION = "ne"
_new = tuple.__new__  # twice as fast as a named tuple's own constructor


class Analysis(NamedTuple):
    """A form's readings, likeliest first. Those of a word that is not known are guessed."""

    known: bool
    readings: tuple[Reading, ...]


class Morphology:
    def __init__(self, tables: Tables, frequencies: Tables) -> None:
        self.analyser = Lookup(tables, "analyser")
        self._endings: Memo[int, list[tuple[Symbol, int]]] = Memo(
            lambda state: [(decode(text), weight) for text, weight in self.analyser.outputs(state)], 3000
        )
        self._frequencies = Lookup(frequencies, "frequencies")
        self._rarities: Memo[str, int] = Memo(self._rarity, 4000)
        self._english = Lookup(frequencies, "english")
        self._generator = Lookup(tables, "generator")
        self._listed_paradigm = lru_cache(16)(self._read_paradigm)
        self._guesser = Lookup(tables, "guesser")
        self._compounds = Lookup(tables, "compounds")
        self._slips: list[tuple[str, str]] = tables.meta["slips"]
        self._spared: tuple[str, ...] = tuple(tables.meta["spared"])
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
        if len(readings) > 1:
            readings = sorted(_merged(readings), key=_WEIGHT)
        if readings:
            known = (
                readings[0].weight < _UNUSED
                or any(reading.tags & _UNDERRATED for reading in found)
                or not self._is_slip(spellings[-1], readings)
            )
        else:
            known = bool(found) and not self._is_slip(spellings[-1], found)
            readings = sorted(_merged(self._guess(found[0].lemma if found else form)), key=_WEIGHT)
        return _new(Analysis, (known, tuple(readings)))

    def paradigm(self, lemma: str) -> list[tuple[str, Reading]]:
        """Every form of the lemma with its reading, the nonstandard ones included."""
        if forms := self._listed_paradigm(lemma):
            return forms
        for first, heads in self._splits(lemma):
            forms = [
                (_joined(first, form, reading), reading._replace(lemma=lemma))
                for form, reading in self._listed_paradigm(lemma[len(first) :])
                if _may_follow(reading, heads) and "Sup" not in reading.tags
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

    def _read_paradigm(self, lemma: str) -> list[tuple[str, Reading]]:
        symbols = ((decode(text), weight) for text, weight in self._generator.transduce(lemma))
        return [(s.edit(lemma), Reading(lemma, s.tags, s.cells, weight)) for s, weight in symbols]

    def _splits(self, word: str) -> list[tuple[str, list[str]]]:
        """First parts that the word begins with, longest first, and what may follow each."""
        return [
            (word[:length], [head for head, _ in self._compounds.outputs(state)])
            for length, state in reversed(self._compounds.prefixes(word))
            if len(word) - length >= _SHORTEST_HEAD
        ]

    def _compound(self, form: str) -> list[Reading]:
        readings = self._affirmative_compound(form)
        if readings or not form.startswith(_NEGATION):
            return readings
        return [
            reading._replace(tags=reading.tags - {"Aff"} | {"Neg"})
            for reading in self._affirmative_compound(form.removeprefix(_NEGATION))
            if "Aff" in reading.tags
        ]

    def _affirmative_compound(self, form: str) -> list[Reading]:
        for first, heads in self._splits(form):
            readings = [
                reading._replace(lemma=first + reading.lemma, weight=UNSEEN_WEIGHT + reading.weight)
                for reading in self.listed(form[len(first) :])
                if _may_follow(reading, heads)
                and reading.tags.isdisjoint(("Neg", "Sup", "Conv", "Imp", "Abbr"))
                and ("Short" not in reading.tags or "Pass" in reading.tags)
                and len(reading.lemma) >= _SHORTEST_HEAD
            ]
            if readings:
                return readings
        return []

    def _is_slip(self, form: str, readings: list[Reading]) -> bool:
        """Whether a form that nobody uses is one slip away from a frequent word, and so stands for it."""
        if len(form) < _SHORTEST_SLIP or not form.islower() or form in self.added:
            return False
        if any(item.tags & _NEVER_SLIPS or item.lemma.startswith(self._spared) for item in readings):
            return False
        if (seen := self._rarities[form]) < _COMMONEST_SLIP:
            return False
        limit = min(_RAREST_MEANT, readings[0].weight - _EXPECTED_LEAD, seen - _SEEN_LEAD)
        lemmas = {item.lemma for item in readings}
        for meant in self._neighbours(form):
            if self._rarity(meant) <= limit:
                others = {item.lemma for item in self.listed(meant) if item.standard}
                if others and others.isdisjoint(lemmas):
                    return True
        return False

    def _neighbours(self, form: str) -> Iterator[str]:
        """What one slip, or one letter left out inside a long word, may have been made of."""
        edged = f"^{form}"
        for typed, meant in self._slips:
            at = edged.find(typed)
            while at >= 0:
                yield (edged[:at] + meant + edged[at + len(typed) :])[1:]
                at = edged.find(typed, at + 1)
        if len(form) < _SHORTEST_WITH_GAP:
            return
        used, state = self._frequencies, 0
        find, first_arc, targets = used.labels.find, used.first_arc, used.targets
        for at in range(1, len(form) - 2):
            if (state := used.walk(form[at - 1], state)) == NOWHERE:
                return
            rest = form[at:]
            for arc in range(first_arc[state], first_arc[state + 1]):
                target = targets[arc]
                may_go_on = find(rest[0], first_arc[target], first_arc[target + 1]) >= 0
                if may_go_on and used.walk(rest, target) != NOWHERE:
                    yield form[:at] + used.labels[arc] + rest

    def _guess(self, form: str) -> list[Reading]:
        readings = []
        if form.isalpha() and not form.isupper():
            for _, state in self._guesser.prefixes(guesser_key(form)[: len(form)])[-1:]:
                for text, weight in self._guesser.outputs(state):
                    symbol = decode(text)
                    lemma = symbol.edit(form)
                    readings.append(Reading(lemma, symbol.tags, symbol.cells, UNSEEN_WEIGHT + weight))
        return readings or [Reading(form, frozenset({"X"}), ALL_CELLS, UNSEEN_WEIGHT)]


def _may_follow(reading: Reading, heads: list[str]) -> bool:
    """Whether the word may be the second part of a compound. A head is `tag:ending of the lemma`."""
    kinds = (head.partition(":") for head in heads)
    return any(tag in reading.tags and reading.lemma.endswith(ending) for tag, _, ending in kinds)


def _joined(first: str, form: str, reading: Reading) -> str:
    return _NEGATION + first + form.removeprefix(_NEGATION) if "Neg" in reading.tags else first + form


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
