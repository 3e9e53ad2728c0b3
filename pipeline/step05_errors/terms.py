"""Tells a term from a slip by the rest of its paragraph."""

from collections.abc import Sequence

from czcheck.pipeline.step05_errors.rule_matches import sound_of
from czcheck.pipeline.step05_errors.weighing.cases import Case

_SHORTEST_TERM = 4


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
