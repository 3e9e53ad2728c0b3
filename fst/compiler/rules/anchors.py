"""Finds the listed words that a pattern cannot match without, so that other sentences can skip it."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from itertools import accumulate, islice
from math import prod

import pynini

from czcheck.fst.compiler.frequencies import word_frequencies
from czcheck.fst.compiler.rules.classes import Classes

Anchor = frozenset[int]  # simple classes, of which a sentence must have one

_SENTENCE = 16  # words
_MOST_SENTENCES = 0.02  # a pattern that may match in more of them is cheaper in the merged automaton
_MOST_ANCHORS = 3
_COUNTED_WORDS = 50_000
_FORMS_OF_LEMMA = 8  # how much commoner a word is than its dictionary form
_COMMON_MARKS, _COMMON_MARK, _OTHER_MARK = ",.", 0.07, 0.002


class _Beginnings:
    """The share of running text that begins in some way."""

    def __init__(self, shares: Mapping[str, float]) -> None:
        self._words = sorted(shares)
        self._sums = [0, *accumulate(map(shares.__getitem__, self._words))]

    def share(self, start: str) -> float:
        first, last = (bisect_left(self._words, edge) for edge in (start, start + "\uffff"))
        return self._sums[last] - self._sums[first]


class Anchors:
    def __init__(self, classes: Classes) -> None:
        self._classes = classes
        self._shares = dict(islice(word_frequencies().items(), _COUNTED_WORDS))
        self._starts = _Beginnings(self._shares)
        self._ends = _Beginnings({word[::-1]: share for word, share in self._shares.items()})
        self._of_class = cache(self._find_for_class)
        self._share = cache(self._count)

    def of(self, machine: pynini.Fst, class_of: Callable[[int], int]) -> list[Anchor]:
        """The rarest first. There are none if too many sentences would have them all."""
        arcs = {
            state: [(self._of_class(class_of(arc.ilabel)), arc.nextstate) for arc in machine.arcs(state)]
            for state in machine.states()
        }
        unused = sorted({own for leaving in arcs.values() for own, _ in leaving if own}, key=self._rank)
        anchors: list[Anchor] = []
        while len(anchors) < _MOST_ANCHORS and not _accepts_without(machine, arcs, unused):
            cut = list(unused)
            for own in reversed(unused):
                if not _accepts_without(machine, arcs, rest := [other for other in cut if other != own]):
                    cut = rest
            anchors.append(frozenset().union(*cut))
            unused = [own for own in unused if own not in cut]
        anchors.sort(key=self._rank)
        sentences = prod(min(self._rank(anchor)[0] * _SENTENCE, 1) for anchor in anchors)
        return anchors if sentences <= _MOST_SENTENCES else []

    def _rank(self, anchor: Anchor) -> tuple[float, list[int]]:
        return sum(map(self._share, sorted(anchor))), sorted(anchor)

    def _find_for_class(self, bit: int) -> Anchor:
        """Empty if a word may be of the class without being in any list."""
        match self._classes.definition(bit):
            case "forms", _:
                return frozenset([bit])
            case "possible" | "safe", (*_, lemmas, _) if lemmas:
                return frozenset([bit])
            case "all", plain, _:
                return min(filter(None, map(self._of_class, plain)), key=self._rank, default=frozenset())
            case "any", plain, () if all(map(self._of_class, plain)):
                return frozenset().union(*map(self._of_class, plain))
        return frozenset()

    def _count(self, bit: int) -> float:
        kind, listed = self._classes.definition(bit)
        if kind == "forms":
            return sum(map(self._share_of_form, listed))
        return _FORMS_OF_LEMMA * sum(self._shares.get(lemma.lower(), 0) for lemma in listed[-2])

    def _share_of_form(self, form: str) -> float:
        if not form.strip("*").isalpha() or "N" in form:
            return _COMMON_MARK if form in _COMMON_MARKS else _OTHER_MARK * (not form[0].islower())
        if form.endswith("*"):
            return self._starts.share(form[:-1])
        return self._ends.share(form[:0:-1]) if form.startswith("*") else self._shares.get(form, 0)


def _accepts_without(
    machine: pynini.Fst, arcs: Mapping[int, list[tuple[Anchor, int]]], absent: Iterable[Anchor]
) -> bool:
    blocked, reached, pending = set(absent), {machine.start()}, [machine.start()]
    while pending:
        found = {target for own, target in arcs[pending.pop()] if own not in blocked} - reached
        reached |= found
        pending += found
    never = pynini.Weight.zero("tropical")
    return any(machine.final(state) != never for state in reached)
