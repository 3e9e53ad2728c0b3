"""Tells a term from a slip by its make, or by the rest of its paragraph."""

import re
from collections.abc import Sequence

from czcheck.fst.speller import Speller
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word
from czcheck.pipeline.step05_errors.rule_matches import sound_of
from czcheck.pipeline.step05_errors.weighing.cases import Case

_SHORTEST_TERM = 4
_ENDINGS = ("u", "ů", "y", "i", "em", "ům", "ech", "ový", "ová", "ové", "ovat", "ování", "uje")
_ADJECTIVE = re.compile(r"(.{4,})ov(?:it|sk)?(?:[ýáéě]|ou|ých|ými?|ého|ému?)")
_IDENTIFIER = re.compile(r"[a-z]{3,}[A-Z][a-z]\w*|[a-zA-Z]\w*_\w+|[a-zA-Z][\w.]+\(\)", re.ASCII)
_RAREST_ENGLISH = 12
_RAREST_NAME, _RAREST_LEMMA = 13, 12


def is_declined_english(form: str, speller: Speller) -> bool:
    """A common English word with a Czech ending: patchů, trayi. A Czech word may look so too (most, park)."""
    stems = (form.removesuffix(ending) for ending in _ENDINGS if form.endswith(ending))
    return any(
        len(stem) >= _SHORTEST_TERM
        and (english := speller.english_rarity(stem))
        and english <= min(_RAREST_ENGLISH, speller.rarity(stem) - 2)
        for stem in stems
    )


def is_derived(form: str, vocabulary: Vocabulary) -> bool:
    """An adjective that anyone may make of a noun: etapkový."""
    if not (found := _ADJECTIVE.fullmatch(form)):
        return False
    nouns = (found[1] + ending for ending in ("", "a", "o"))
    analyses = ((noun, vocabulary.analyse(noun)) for noun in nouns)
    return any(
        known and any(one.lemma == noun and "NOUN" in one.tags for one in readings)
        for noun, (known, readings) in analyses
    )


def is_identifier(form: str) -> bool:
    """Written as only a program writes it: pocetKol, pocet_kol, spocitej()."""
    return _IDENTIFIER.fullmatch(form) is not None


def is_obscure_name(name: Word, speller: Speller) -> bool:
    """Whether its spelling in lower case is likelier a term or a foreign word that the lexicon lacks."""
    return speller.rarity(name.form) > _RAREST_NAME and not any(
        "Poss" in one.tags or speller.rarity(one.lemma) <= _RAREST_LEMMA for one in name.readings
    )


def spare_terms(paragraph: Sequence[Case]) -> None:
    """Nobody mistypes several forms of a word in the same way, unless they misspell it by ear."""
    forms: dict[str, set[str]] = {}
    for word in (word for case in paragraph for word in case.words if not word.known):
        for reading in word.readings if len(word.form) >= _SHORTEST_TERM else ():
            forms.setdefault(reading.lemma.lower(), set()).add(word.form.lower())
    terms = {form for own in forms.values() if len(own) > 1 for form in own}
    for case in paragraph if terms else ():
        case.drafts = [
            draft
            for draft in case.drafts
            if not (draft.is_guess and draft.replacements)
            or (written := case.text[slice(*draft.span)].lower()) not in terms
            or sound_of(written) == sound_of(draft.replacements[0])
        ]
