"""Adds a user's words to the morphology. Each inflects by analogy with a word of the lexicon."""

from collections.abc import Iterable
from functools import cache
from os.path import commonprefix
from typing import NamedTuple

from czcheck.fst.archives import SOURCES
from czcheck.fst.errors import CzcheckError
from czcheck.fst.morphology import Morphology
from czcheck.fst.readings import ALL_CELLS, GENDERS, Reading, cells_of, project
from czcheck.fst.tables import Tables

_WEIGHT = 11  # a word that the user troubled to add is a common one in their texts
_VOWELS = "aáeéěiíoóuúůyý"
_INFLECTED = ("NOUN", "PROPN", "ADJ", "VERB")

Forms = list[tuple[str, Reading]]


class Entry(NamedTuple):
    """A word of a personal dictionary. Without a model it has the one form."""

    word: str
    model: str = ""


class Family(NamedTuple):
    """One school paradigm: its model words, each with the endings that it serves."""

    part_of_speech: str
    gender: str
    models: dict[str, list[str]]

    def model_for(self, word: str) -> str | None:
        fits = [
            (len(ending.strip("*")), model)
            for model, endings in self.models.items()
            for ending in endings
            if (word[-1].lower() not in _VOWELS if ending == "*" else word.lower()[1:].endswith(ending))
        ]
        return max(fits)[1] if fits else None


@cache
def families() -> list[Family]:
    from czcheck.fst.compiler.sources import read_blocks

    return [
        Family(*block.argument.partition(" ")[::2], {item.key: item.value.split() for item in block.fields})
        for block in read_blocks([SOURCES / "personal/models.txt"], ["models"])
    ]


def forms_of(morphology: Morphology, entry: Entry) -> Forms:
    """All forms of the entry's word, with their readings."""
    word, model = entry
    if not model:
        return [(word, Reading(word, frozenset({"X"}), ALL_CELLS, _WEIGHT))]
    if family := next((family for family in families() if model in family.models), None):
        model = family.model_for(word) or model
    model_forms = _model_forms(morphology, model, family)
    stem = commonprefix([model, *(_split_prefix(*item)[1] for item in model_forms)])
    ending = model[len(stem) :]
    if not word.endswith(ending) or word == ending:
        raise CzcheckError(f"'{word}' cannot inflect like '{entry.model}': it does not end in -{ending}")
    forms = []
    for form, reading in model_forms:
        prefix, rest = _split_prefix(form, reading)
        tags = reading.tags
        if tags & {"NOUN", "PROPN"}:
            tags = tags - {"NOUN", "PROPN", "Vnoun"} | {"PROPN" if word[0].isupper() else "NOUN"}
        text = prefix + word[: len(word) - len(ending)] + rest[len(stem) :]
        forms.append((text, Reading(word, tags, reading.cells, reading.weight)))
    lightest = min(reading.weight for _, reading in forms)
    return [(form, item._replace(weight=_WEIGHT + item.weight - lightest)) for form, item in forms]


def _model_forms(morphology: Morphology, model: str, family: Family | None) -> Forms:
    """The forms of the model alone, without those of its homonyms."""
    if family:
        classes = {family.part_of_speech, "PROPN" if family.gender else ""}
        cells = cells_of([family.gender])
    else:
        own = [item for item in morphology.listed(model) if item.lemma == model and item.tags & {*_INFLECTED}]
        if not own:
            raise CzcheckError(f"'{model}' is not the dictionary form of a known noun, adjective or verb")
        likeliest = min(own, key=lambda reading: reading.weight)
        classes = set(likeliest.tags).intersection(_INFLECTED)
        cells = project(likeliest.cells, GENDERS) if classes & {"NOUN", "PROPN"} else ALL_CELLS
    return [
        (form, reading)
        for form, reading in morphology.paradigm(model)
        if reading.cells & cells and reading.standard and (reading.tags & classes or "VERB" in classes)
    ]


def _split_prefix(form: str, reading: Reading) -> tuple[str, str]:
    prefix = "nej" * ("Sup" in reading.tags) + "ne" * ("Neg" in reading.tags)
    return (prefix, form.removeprefix(prefix)) if form.startswith(prefix) else ("", form)


class PersonalMorphology(Morphology):
    def __init__(self, tables: Tables, frequencies: Tables, entries: Iterable[Entry]) -> None:
        super().__init__(tables, frequencies)
        self._paradigms: dict[str, Forms] = {}
        for entry, forms in [(entry, forms_of(self, entry)) for entry in entries]:
            self._paradigms.setdefault(entry.word, []).extend(forms)
            for form, reading in forms:
                self.added.setdefault(form, []).append(reading)

    def listed(self, form: str) -> list[Reading]:
        return super().listed(form) + self.added.get(form, [])

    def paradigm(self, lemma: str) -> Forms:
        return self._paradigms.get(lemma, []) + super().paradigm(lemma)

    def frequency_weight(self, form: str) -> int:
        weight = super().frequency_weight(form)
        return min(weight, _WEIGHT) if form in self.added else weight
