"""Finds a new word's paradigm by questions that need no grammar."""

from typing import NamedTuple

import click

from czcheck.fst.errors import CzcheckError
from czcheck.fst.morphology import Morphology
from czcheck.fst.personal import Entry, Family, Forms, families, forms_of
from czcheck.fst.readings import cells_of
from czcheck.output.reports.text import printable

_TEXTS = {
    "cs": {
        "base": "Základní tvar (jeden hrad, nový, dělat)",
        "class": "Co je to za slovo?",
        "gender": "Co se říká?",
        "form": "Co je správně?",
        "confirm": "Jsou tyto tvary správně?",
        "NOUN": "podstatné jméno: kdo, co",
        "ADJ": "přídavné jméno: jaký",
        "VERB": "sloveso: co dělat",
        "": "jiné, nebo se nemění",
        "Anim": "ten {} (člověk nebo zvíře)",
        "Inan": "ten {} (věc)",
        "again": "Zkuste --like se slovem, které se ohýbá stejně. Nic nebylo přidáno.",
    },
    "en": {
        "base": "Dictionary form (as in hrad, nový, dělat)",
        "class": "What kind of word is it?",
        "gender": "Which does one say?",
        "form": "Which is right?",
        "confirm": "Are these forms right?",
        "NOUN": "a noun: who, what",
        "ADJ": "an adjective: what kind",
        "VERB": "a verb: to do what",
        "": "another, or it never changes",
        "Anim": "ten {} (a person or an animal)",
        "Inan": "ten {} (a thing)",
        "again": "Try --like with a word that inflects the same way. Nothing was added.",
    },
}
_OTHER_GENDERS = {"Fem": "ta {}", "Neut": "to {}"}
# Frames that show a form's case without naming it.
_FRAMES = {
    "bez {}": ("Sing", "Gen"),
    "o {}": ("Sing", "Loc"),
    "všichni, všechny {}": ("Plur", "Nom"),
    "o všech {}": ("Plur", "Loc"),
    "bez všech {}": ("Plur", "Gen"),
}
_UNSEEN = 20


class _Candidate(NamedTuple):
    family: Family
    entry: Entry
    forms: Forms


def shown_forms(forms: Forms) -> list[str]:
    return list(
        dict.fromkeys(form for form, reading in forms if reading.tags.isdisjoint(("Neg", "Conv", "Arch")))
    )


def ask(morphology: Morphology, form: str, language: str) -> Entry:
    """Each question offers its likeliest answer first, and is skipped if it has only one."""
    texts = _TEXTS[language] | _OTHER_GENDERS
    word = str(click.prompt(texts["base"], _likeliest_lemma(morphology, form))).strip() or form
    left = _candidates(morphology, word, form)
    kind = _choose(
        texts["class"], {texts[name]: name for name in [*(one.family.part_of_speech for one in left), ""]}
    )
    left = [one for one in left if one.family.part_of_speech == kind]
    if kind == "NOUN":
        gender = _choose(
            texts["gender"], {texts[one.family.gender].format(word): one.family.gender for one in left}
        )
        left = [one for one in left if one.family.gender == gender]
        for frame, cell in _FRAMES.items():
            phrases = [" / ".join(frame.format(text) for text in _forms_in(one, cell)) for one in left]
            chosen = _choose(texts["form"], {phrase: phrase for phrase in phrases})
            left = [one for one, phrase in zip(left, phrases, strict=True) if phrase == chosen]
    for candidate in left:
        click.echo(printable(", ".join(shown_forms(candidate.forms))))
        if click.confirm(texts["confirm"], default=True):
            return candidate.entry
    if left:
        raise CzcheckError(texts["again"])
    return Entry(word)


def _likeliest_lemma(morphology: Morphology, form: str) -> str:
    guesses = {form, *(reading.lemma for reading in morphology.analyse(form).readings)}
    guesses |= {form[:-length] for length in (1, 2, 3) if len(form) > length + 2}
    fitting = [
        (_evidence(morphology, one), len(lemma), lemma == form, lemma)
        for lemma in guesses
        for one in _candidates(morphology, lemma, form)
        if form in dict(one.forms)
    ]
    # With no evidence from usage, the word is taken as it was typed.
    best = max(fitting, default=None)
    return best[-1] if best and best[0] > max((item[0] for item in fitting if item[2]), default=0) else form


def _candidates(morphology: Morphology, word: str, seen: str) -> list[_Candidate]:
    """The paradigms that the word can have, by how well their forms are attested and its ending fits."""
    found = []
    for family in families():
        if model := family.model_for(word):
            try:
                found.append(_Candidate(family, Entry(word, model), forms_of(morphology, Entry(word, model))))
            except CzcheckError:
                continue
    guessed = [reading for reading in morphology.analyse(word).readings if reading.lemma == word]

    def likelihood(one: _Candidate) -> tuple[bool, int, bool, bool]:
        family = one.family
        is_guessed = any(
            family.part_of_speech in {tag.replace("PROPN", "NOUN") for tag in item.tags}
            and item.cells & cells_of([family.gender])
            for item in guessed
        )
        is_usual = family.gender != "Anim" if word[0].islower() else family.gender in ("Anim", "Fem")
        return seen in dict(one.forms), _evidence(morphology, one), is_guessed, is_usual

    return sorted(found, key=likelihood, reverse=True)


def _evidence(morphology: Morphology, candidate: _Candidate) -> int:
    """How often people write its forms, less a little for each that nobody does."""
    weights = [morphology.frequency_weight(form) for form in shown_forms(candidate.forms)]
    unseen = weights.count(_UNSEEN) if min(weights) < _UNSEEN else 0
    return 4 * sum(_UNSEEN - weight for weight in weights) - min(unseen, 8)


def _forms_in(candidate: _Candidate, cell: tuple[str, str]) -> list[str]:
    return sorted({form for form, reading in candidate.forms if reading.cells & cells_of(cell)})


def _choose(question: str, answers: dict[str, str]) -> str:
    values = list(answers.values())
    if len(values) > 1:
        click.echo(
            "\n".join(
                [question, *(f"  {number}) {printable(text)}" for number, text in enumerate(answers, 1))]
            )
        )
        return values[int(click.prompt(">", 1, type=click.IntRange(1, len(values)), prompt_suffix=" ")) - 1]
    return values[0]
