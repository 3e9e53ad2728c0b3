"""Fills the slots of a rule's message: quoted words, and the grammar or the meaning that decides."""

import re
from collections.abc import Iterable, Iterator

from czcheck.fst.readings import CASES, GENDERS, NUMBERS, values_in
from czcheck.fst.rules import LANGUAGES, Check
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.matching import Match, shared_cells
from czcheck.pipeline.step03_morphology.words import Word

_SLOT = re.compile(r"\{(.*?)\}")
_OPTIONAL = re.compile(r"<(.*?)>")
_LONGEST_QUOTATION = 80
_DIMENSIONS = {"case": CASES, "gender": GENDERS, "number": NUMBERS}


def terms_of(aspect: str, words: Iterable[Word], cells: int) -> str:
    """What a slot such as {s:gender} stands for: keys of the table of terms, parted by |."""
    if aspect in _DIMENSIONS:
        values = values_in(cells, _DIMENSIONS[aspect])
        return "|".join(values) if values != _DIMENSIONS[aspect] else ""
    return "|".join(
        key for word in words for key in (word.form.lower(), *(one.lemma for one in word.readings))
    )


def message_of(draft: Draft, language: str, terms: dict[str, list[str]]) -> str:
    """A part in angle brackets is left out if one of its slots is empty."""
    column = LANGUAGES.index(language)

    def named(keys: str) -> Iterator[str]:
        return (terms[key][column] for key in keys.split("|") if key in terms)

    def value(slot: str) -> str:
        own = draft.quoted.get(slot, "")
        if slot.endswith(":meaning"):
            return next(named(own), "")
        if ":" in slot:
            return f" {''.join(named('Or'))} ".join(named(own))
        return own[:_LONGEST_QUOTATION] + "…" * (len(own) > _LONGEST_QUOTATION)

    def if_filled(part: re.Match[str]) -> str:
        return part[1] if all(map(value, _SLOT.findall(part[1]))) else ""

    template = _OPTIONAL.sub(if_filled, draft.check.messages[language])
    return " ".join(_SLOT.sub(lambda slot: value(slot[1]), template).split())


def described(check: Check, words: list[Word], match: Match, fix: str) -> dict[str, str]:
    """The slots that describe a match's words. The label `fix` is the first replacement's last word."""
    if not check.aspects:
        return {}
    if fix:
        words, match = [*words, words[0].vocabulary.word(fix.split()[-1], 0)], match | {"fix": [len(words)]}
    return {
        slot: terms_of(
            aspect,
            (words[at] for label, _ in operands for at in match.get(label, ())),
            shared_cells(words, match, operands),
        )
        for slot, (operands, aspect) in check.aspects.items()
        if any(label in match for label, _ in operands)
    }
