"""Tells a sentence in another language from a Czech one with mistakes."""

import re

from czcheck.fst.token_classes import Shape
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word

_FEWEST_STRANGERS = 3
_ANGLICISM = int(Shape.Anglicism)
_CZECH_ONLY = frozenset("ěřů")
_SLOVAK = re.compile(
    r"[ľĺŕôä]|(?:[aiú]ť|ieť|[áéíó][cgrz]i[aeu]|[ae]ni[ae]|(?:ck|sk|ov|n)(?:ej|om)|[áí][lrv]n[ye]|ajú|ujú)\Z"
)


def is_foreign(
    words: list[Word], vocabulary: Vocabulary, signs: frozenset[str], follows_foreign: bool
) -> bool:
    """`signs` are frequent words of other languages. Names and words that only lack their
    diacritics count for neither side."""
    if (
        not follows_foreign
        and len([word for word in words if not word.known or word.form in signs]) < _FEWEST_STRANGERS - 1
    ):
        return False
    spelt = [word for word in words if word.form.isalpha()]
    counted = [
        word for word in spelt if word.form.islower() or word.form.lower() in signs or word is spelt[0]
    ]
    frequent = sum(word.form.lower() in signs for word in counted)
    strangers = sum(
        word.form.lower() in signs or not (word.known or vocabulary.lacks_diacritics(word.form))
        for word in counted
    )
    if follows_foreign:
        is_plain = strangers * (4 if frequent else 2) >= len(counted)
    else:
        share = strangers / max(len(counted), 1)
        is_plain = strangers >= _FEWEST_STRANGERS and (share > 0.7 or (share >= 0.4 and frequent >= 2))
    return is_plain or _is_english(spelt, signs) or _is_slovak(counted, signs)


def _is_english(spelt: list[Word], signs: frozenset[str]) -> bool:
    """A title has capitals and few of the frequent words. A small Czech word makes it a term in Czech."""
    rest = [word.form for word in spelt if not (word.shape & _ANGLICISM or word.form.lower() in signs)]
    return len(spelt) - len(rest) >= max(_FEWEST_STRANGERS, 0.6 * len(spelt)) and all(
        form.isascii() and (len(form) < 3 or not form.islower()) for form in rest
    )


def _is_slovak(counted: list[Word], signs: frozenset[str]) -> bool:
    """Half its words are Czech too, or would be with other diacritics, so its letters and endings tell."""
    strange = [word.form for word in counted if not word.known or word.form in signs]
    return (
        len(strange) >= max(2, 0.4 * len(counted))
        and any(map(_SLOVAK.search, strange))
        and not "".join(strange).isascii()
        and all(_CZECH_ONLY.isdisjoint(word.form) for word in counted)
    )
