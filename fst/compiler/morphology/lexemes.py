"""Applies a paradigm to a headword, which gives a lexeme: a stem and an ending set."""

from collections.abc import Container, Iterable, Mapping
from functools import cache
from os.path import commonprefix
from typing import NamedTuple

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.morphology.alternations import STEM_WINDOW, Alternations
from czcheck.fst.compiler.morphology.paradigms import HEADWORD, Choice, Evidence, Form, Paradigm
from czcheck.fst.readings import ALL_CELLS


class EndingSet:
    """Equal sets are one object, so they hash and compare by identity."""

    def __init__(self, forms: tuple[Form, ...]) -> None:
        self.forms = forms
        self.texts = tuple({form.text for form in forms})


class Lexeme(NamedTuple):
    headword: str
    lemma: str
    stem: str
    endings: EndingSet
    paradigm: Paradigm

    def forms(self) -> list[str]:
        return [self.stem + text for text in self.endings.texts]


class Marks(NamedTuple):
    """Tags and cells that a word list or a derivation adds to a whole paradigm."""

    tags: frozenset[str] = frozenset()
    cells: int = ALL_CELLS


class Inflector:
    def __init__(self, features: Features, alternations: Alternations, usage: Mapping[str, float]) -> None:
        self.alternations = alternations
        self._features = features
        self._usage = usage
        self._interned: dict[tuple[Form, ...], EndingSet] = {}
        self._rivals = cache(self._spell_rivals)
        self._ending_set = cache(self._spell_endings)

    def inflect(
        self, paradigm: Paradigm, headword: str, stem: str, attested: Container[str], marks: Marks
    ) -> Lexeme:
        # Only the end of a stem alternates, so stems that end alike share all the work.
        head = commonprefix([stem[:-STEM_WINDOW], headword])
        tails = stem[len(head) :], headword[len(head) :]
        taken = tuple(
            self._attested([head + text for text in texts], evidence, attested)
            for texts, evidence in self._rivals(paradigm, *tails)
        )
        if headword[0].isupper() and "NOUN" in self._features.combine(paradigm.tags, marks.tags):
            marks = marks._replace(tags=marks.tags - {"NOUN"} | {"PROPN"})
        shared, endings = self._ending_set(paradigm, *tails, taken, marks)
        return Lexeme(headword, headword, head + shared, endings, paradigm)

    def intern(self, forms: Iterable[Form]) -> EndingSet:
        """The set of these forms; those that differ only in their cells become one."""
        merged: dict[tuple[str, frozenset[str]], int] = {}
        for text, tags, cells in forms:
            merged[text, tags] = merged.get((text, tags), 0) | cells
        key = tuple(Form(text, tags, cells) for (text, tags), cells in merged.items())
        if key not in self._interned:
            self._interned[key] = EndingSet(key)
        return self._interned[key]

    def _attested(self, words: list[str], evidence: Evidence, attested: Container[str]) -> tuple[int, ...]:
        found = [index for index, word in enumerate(words) if word in attested]
        if evidence is Evidence.USAGE or (evidence is Evidence.ONE_AT_LEAST and not found):
            used = [(self._usage.get(word.lower(), 0), -index) for index, word in enumerate(words)]
            frequency, likeliest = max(used)
            if frequency or evidence is Evidence.ONE_AT_LEAST:
                found.append(-likeliest)
        return tuple(sorted(set(found)))

    def _spell(self, stem: str, headword: str, ending: str) -> str:
        return headword if ending == HEADWORD else self.alternations.join(stem, ending)

    def _spell_rivals(self, paradigm: Paradigm, stem: str, headword: str) -> list[tuple[list[str], Evidence]]:
        return [
            ([self._spell(stem, headword, option[0].text) for option in choice.options], choice.evidence)
            for choice in paradigm.choices
            if _is_open(choice)
        ]

    def _spell_endings(
        self, paradigm: Paradigm, stem: str, headword: str, taken: tuple[tuple[int, ...], ...], marks: Marks
    ) -> tuple[str, EndingSet]:
        """What all the forms begin with, and the rest of each."""
        decisions = iter(taken)
        general = self._features.combine(paradigm.tags, marks.tags)
        forms = [
            (self._spell(stem, headword, text), self._features.combine(general, tags), cells & marks.cells)
            for choice in paradigm.choices
            for index in (next(decisions) if _is_open(choice) else (0,))
            for text, tags, cells in choice.options[index]
            if cells & marks.cells
        ]
        shared = commonprefix([headword, *(form[0] for form in forms)])
        return shared, self.intern(Form(text[len(shared) :], tags, cells) for text, tags, cells in forms)


def _is_open(choice: Choice) -> bool:
    return len(choice.options) > 1 or choice.evidence is not Evidence.ONE_AT_LEAST
