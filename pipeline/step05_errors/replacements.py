"""Makes replacements: changes a word's tags and generates, or asks the speller."""

from collections.abc import Iterable
from functools import reduce
from itertools import islice, product
from operator import or_
from os.path import commonprefix

from czcheck.fst.morphology import Morphology
from czcheck.fst.readings import ALL_CELLS, CASES, CELLS, GENDERS, NUMBERS, Reading, cells_of, project
from czcheck.fst.rules import SUGGESTIONS, Operand, Slot, Template
from czcheck.pipeline.matching import Match, shared_cells
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import Word, in_case_of
from czcheck.pipeline.step05_errors.suggestion_order import Suggester

MOST_REPLACEMENTS = 5
_LONGEST_AFFIX = 40  # of a table's key; without a limit, an endless word would take quadratic time
_DECLINED = frozenset({"NOUN", "PROPN", "ADJ", "DET", "PRON", "NUM"})


def _joined(parts: Iterable[str]) -> str:
    """An empty slot between two spaces leaves one."""
    text, after_empty = "", False
    for part in parts:
        text += part.removeprefix(" ") if after_empty and text.endswith(" ") else part
        after_empty = not part
    return text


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
        guards = (part[0] for part in template if not isinstance(part, str) and part[1] == "if")
        for label, test in guards:
            if label not in match or not all(words[index].passing(test) for index in match[label]):
                return []
        parts = [
            [part] if isinstance(part, str) else self._slot(part, words, match, tokens, text)
            for part in template
        ]
        return [_joined(choice) for choice in islice(product(*parts), MOST_REPLACEMENTS)]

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
        if label not in match or change == "if":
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
            case "group":
                return self._groups([(label, test), *others], cells, words, match, tokens, text)
            case "cell":
                shared = shared_cells(words, match, [(label, test), *others])
                table = self._tables[tags[0]]
                return [
                    new for key in table if cells_of(key.split()) & shared for new in table[key].split("|")
                ]
            case "initial":
                table = self._tables[tags[0]]
                keys = (f"{form.lower()[:size]}*" for size in range(min(len(form), _LONGEST_AFFIX), -1, -1))
                return [table[key] for key in keys if key in table][:1]
            case "standard":
                forms = [new for reading in readings for new in self._morphology.standard_forms(reading)]
            case _ if change in SUGGESTIONS:
                forms = self._suggester.suggest(change, words, index)
            case _:
                key = " ".join(words[index].form.lower() for index in match[label])
                forms = self._entries(self._tables[change], key)
        return [in_case_of(form, new) for new in dict.fromkeys(forms)]

    def _groups(
        self,
        operands: list[Operand],
        case: int,
        words: list[Word],
        match: Match,
        tokens: list[Token],
        text: str,
    ) -> list[str]:
        """The text that the labels span, with the noun group under each of them in another case."""
        groups = [(match[label], test) for label, test in operands if label in match]
        indices = [index for group, _ in groups for index in group]
        choices = (self._declined([words[index] for index in group], test, case) for group, test in groups)
        texts = []
        for choice in islice(product(*choices), MOST_REPLACEMENTS):
            pieces, end = [], tokens[indices[0] - 1].start
            for index, form in zip(indices, (form for forms in choice for form in forms), strict=True):
                pieces += [text[end : tokens[index - 1].start], form]
                end = tokens[index - 1].end
            texts.append("".join(pieces))
        return texts

    def _declined(self, group: list[Word], test: int, case: int) -> list[tuple[str, ...]]:
        """The group's forms in a case, for each number and gender that its words share. A word that
        does not decline stays, and the noun's rarer variant comes last."""
        declined = [[one for one in word.passing(test) if one.tags & _DECLINED] for word in group]
        shared = ALL_CELLS
        for readings in filter(None, declined):
            shared &= reduce(or_, (reading.cells for reading in readings))
        usual, rarer = [], []
        for number, gender in product(NUMBERS, GENDERS):
            if not (source := shared & CELLS[number] & CELLS[gender]):
                continue
            target = case & CELLS[number] & CELLS[gender]
            forms = [
                self._forms_in(word, [one for one in readings if one.cells & source], target)
                for word, readings in zip(group, declined, strict=True)
            ]
            if all(forms):
                attributes = [own[0] for own in forms[:-1]]
                usual.append((*attributes, forms[-1][0]))
                rarer += [(*attributes, noun) for noun in forms[-1][1:2]]
        return list(dict.fromkeys(usual + rarer))

    def _forms_in(self, word: Word, readings: list[Reading], cell: int) -> list[str]:
        lemmas = {reading.lemma for reading in readings}
        if not readings or any(one.lemma in lemmas and one.cells & cell for one in word.readings):
            return [word.form]
        forms = (form for reading in readings for form in self._morphology.generate(reading, cell))
        return [in_case_of(word.form, form) for form in dict.fromkeys(forms)]

    def _entries(self, table: dict[str, str], key: str) -> list[str]:
        """`*old>*new` changes an ending, and `old*>new*` a beginning if that gives a standard word."""
        if key in table:
            return table[key].split("|")
        for size in range(max(1, len(key) - _LONGEST_AFFIX), len(key)):
            if ending := table.get(f"*{key[size:]}"):
                return [key[:size] + ending.removeprefix("*")]
        sizes = range(min(len(key), _LONGEST_AFFIX), 0, -1)
        beginnings = ((table.get(f"{key[:size]}*"), key[size:]) for size in sizes)
        forms = (new.removesuffix("*") + rest for new, rest in beginnings if new)
        return [form for form in forms if any(one.standard for one in self._morphology.listed(form))][:1]
