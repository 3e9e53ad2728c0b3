"""Tells a sentence in another language from a Czech one with mistakes."""

from czcheck.pipeline.step03_morphology.words import Vocabulary, Word

_FEWEST_STRANGERS = 3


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
        return strangers * (4 if frequent else 2) >= len(counted)
    share = strangers / max(len(counted), 1)
    return strangers >= _FEWEST_STRANGERS and (share > 0.7 or (share >= 0.4 and frequent >= 2))
