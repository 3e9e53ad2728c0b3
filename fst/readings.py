"""Readings of words, and the bit set that holds their case, number and gender.

A *cell* is one combination of case, number and gender. A set of cells is an int with 56 bits,
so two words agree when the AND of their cells is not zero. A word that does not express a
dimension has all of its values.
"""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import NamedTuple

CASES = ("Nom", "Gen", "Dat", "Acc", "Voc", "Loc", "Ins")
NUMBERS = ("Sing", "Plur")
GENDERS = ("Anim", "Inan", "Fem", "Neut")
DIMENSIONS = (NUMBERS, GENDERS, CASES)

_GRID = list(product(*DIMENSIONS))
ALL_CELLS = (1 << len(_GRID)) - 1
CELLS = {
    value: sum(1 << bit for bit, cell in enumerate(_GRID) if value in cell)
    for dimension in DIMENSIONS
    for value in dimension
}
CELLS["Masc"] = CELLS["Anim"] | CELLS["Inan"]

NONSTANDARD = frozenset({"Coll", "Wrong"})


class Reading(NamedTuple):
    """One analysis of a word form. `tags` includes the part of speech; a lower weight is likelier."""

    lemma: str
    tags: frozenset[str]
    cells: int
    weight: int = 0

    @property
    def standard(self) -> bool:
        return self.tags.isdisjoint(NONSTANDARD)


def cells_of(values: Iterable[str]) -> int:
    """Values of one dimension are alternatives: Nom Acc Sing is the singular of both cases."""
    named = {gender for value in values for gender in (GENDERS[:2] if value == "Masc" else [value])}
    cells = ALL_CELLS
    for dimension in DIMENSIONS:
        cells &= sum(CELLS[value] for value in dimension if value in named) or ALL_CELLS
    return cells


def values_in(cells: int, dimension: Iterable[str]) -> tuple[str, ...]:
    return tuple(value for value in dimension if cells & CELLS[value])


def project(cells: int, dimension: Iterable[str]) -> int:
    """Keep what the cells say about one dimension, and free the others."""
    return sum(CELLS[value] for value in values_in(cells, dimension))


def rectangles(cells: int) -> list[tuple[tuple[str, ...], ...]]:
    """The cells as disjoint products (numbers, genders, cases)."""
    numbers_of: dict[tuple[tuple[str, ...], tuple[str, ...]], list[str]] = {}
    for number in NUMBERS:
        genders_of: dict[tuple[str, ...], list[str]] = {}
        for gender in GENDERS:
            if cases := values_in(cells & CELLS[number] & CELLS[gender], CASES):
                genders_of.setdefault(cases, []).append(gender)
        for cases, genders in genders_of.items():
            numbers_of.setdefault((tuple(genders), cases), []).append(number)
    return [(tuple(numbers), genders, cases) for (genders, cases), numbers in numbers_of.items()]


def universal_features(
    reading: Reading, meanings: Mapping[str, Mapping[str, str]]
) -> list[tuple[str, dict[str, str]]]:
    """The reading as Universal Dependencies write it: parts of speech with their features."""
    collected: dict[str, set[str]] = {}
    for tag in reading.tags:
        for name, value in meanings[tag].items():
            collected.setdefault(name, set()).add(value)
    upos = collected.pop("upos").pop()
    declined = upos in ("NOUN", "PROPN", "ADJ") and reading.tags.isdisjoint(("Abbr", "Short"))
    result = []
    for numbers, genders, cases in rectangles(reading.cells):
        feats: dict[str, set[str]] = {}
        if declined or cases != CASES:
            feats["Case"] = set(cases)
        if declined or "Pres" in reading.tags or "Fut" in reading.tags or numbers != NUMBERS:
            feats["Number"] = set(numbers)
        if genders != GENDERS:
            animacy = set(genders) & {"Anim", "Inan"}
            feats["Gender"] = {"Masc" if gender in animacy else gender for gender in genders}
            if len(animacy) == 1:
                feats["Animacy"] = animacy
        feats |= collected
        result.append((upos, {name: ",".join(sorted(feats[name])) for name in sorted(feats)}))
    return result
