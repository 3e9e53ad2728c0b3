"""Makes replacements: changes a word's tags and generates, or asks the speller."""

from collections.abc import Iterable
from itertools import islice, product
from os.path import commonprefix

from czcheck.fst.morphology import Morphology
from czcheck.fst.readings import CASES, GENDERS, NUMBERS, Reading, project
from czcheck.fst.rules import SUGGESTIONS, Slot, Template
from czcheck.pipeline.matching import Match, shared_cells
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import Word, in_case_of
from czcheck.pipeline.step05_errors.suggestion_order import Suggester

MOST_REPLACEMENTS = 5


class Corrector:
    def __init__(
        self, morphology: Morphology, suggester: Suggester, tables: dict[str, dict[str, str]]
    ) -> None:
        self._morphology = morphology
        self._suggester = suggester
        self._tables = tables

    def fill(
        self, template: Template, words: list[Word], match: Match, tokens: list[Token], text: str
    ) -> list[str]:
        """All the texts that the template gives, best first; none if one of its slots has no form."""
        parts = [
            [part] if isinstance(part, str) else self._slot(part, words, match, tokens, text)
            for part in template
        ]
        return ["".join(choice) for choice in islice(product(*parts), MOST_REPLACEMENTS)]

    def inflect(
        self, form: str, readings: Iterable[Reading], cells: int, tags: Iterable[str] = ()
    ) -> list[str]:
        """Other forms of the word within `cells`, changed as little as that allows."""
        for kept in (
            (NUMBERS, GENDERS, CASES),
            (NUMBERS, CASES),
            (NUMBERS, GENDERS),
            (GENDERS, CASES),
            (NUMBERS,),
            (),
        ):
            forms: list[str] = []
            for reading in readings:
                near = cells
                for dimension in kept:
                    near &= project(reading.cells, dimension)
                forms += self._morphology.generate(reading, near, self._retagged(reading.tags, tags))
            if forms := [new for new in dict.fromkeys(forms) if new.lower() != form.lower()]:
                # One lemma may hide two verbs, as in stála and stala: the stem must stay.
                forms.sort(key=lambda new: -len(commonprefix([new.lower(), form.lower()])))
                return [in_case_of(form, new) + form[-3:] * form.lower().endswith("-li") for new in forms]
        return []

    def _retagged(self, old: frozenset[str], new: Iterable[str]) -> frozenset[str]:
        """A new tag takes the place of the old one that expresses the same feature."""
        meanings = self._morphology.tag_meanings
        expressed = {feature for tag in new for feature in meanings[tag]}
        return frozenset(tag for tag in old if expressed.isdisjoint(meanings[tag])).union(new) - {"Li"}

    def _slot(self, slot: Slot, words: list[Word], match: Match, tokens: list[Token], text: str) -> list[str]:
        (label, test), change, others, tags, cells = slot
        if label not in match:
            return [""]
        index = match[label][0]
        written = text[tokens[index - 1].start : tokens[match[label][-1] - 1].end]
        form, readings = words[index].form, words[index].passing(test)
        match change:
            case "copy":
                return [written]
            case "capital":
                return [written[0].upper() + written[1:]]
            case "lower":
                return [written[0].lower() + written[1:]]
            case "spaced":
                return [written.replace(".", ". ").rstrip()]
            case "inflect":
                return self.inflect(form, readings, cells, tags)
            case "agree":
                return self.inflect(form, readings, shared_cells(words, match, others))
            case "standard":
                forms = [new for reading in readings for new in self._morphology.standard_forms(reading)]
            case _ if change in SUGGESTIONS:
                forms = self._suggester.suggest(change, words, index)
            case _:
                key = " ".join(words[index].form.lower() for index in match[label])
                forms = self._entries(self._tables[change], key)
        return [in_case_of(form, new) for new in dict.fromkeys(forms)]

    def _entries(self, table: dict[str, str], key: str) -> list[str]:
        """An entry `old*>new*` changes a word's beginning, if that gives a standard word."""
        if key in table:
            return table[key].split("|")
        beginnings = ((table.get(f"{key[:size]}*"), key[size:]) for size in range(len(key), 0, -1))
        forms = (new.removesuffix("*") + rest for new, rest in beginnings if new)
        return [form for form in forms if any(one.standard for one in self._morphology.listed(form))][:1]
