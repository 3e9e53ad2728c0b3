"""Tells how much of a text is Czech."""

from typing import NamedTuple

from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step03_morphology.languages import is_foreign

_SAMPLES, _SAMPLE = 8, 500  # stretches of a long text, and their characters
_MOSTLY = 0.8  # clients stop checking a text that is not Czech, so a Czech part must be small


class Detection(NamedTuple):
    czech_share: float  # of the words; names belong to no language
    is_foreign: bool


def detect_language(resources: Resources, text: str) -> Detection:
    if (step := len(text) // _SAMPLES) > _SAMPLE:
        text = "\n\n".join(text[at : at + _SAMPLE] for at in range(0, step * _SAMPLES, step))
    vocabulary = resources.vocabulary
    signs = resources.rules.foreign_signs
    total = czech = foreign = 0
    is_abroad = False
    with resources.lock:
        for sentence in resources.splitter.sentences(text):
            words = vocabulary.words(sentence, text)
            is_abroad = is_foreign(words, vocabulary, signs, is_abroad)
            spelt = [word for word in words if word.form.isalpha()]
            counted = [word for at, word in enumerate(spelt) if not (at and word.form.istitle())]
            total += len(counted)
            if is_abroad:
                foreign += len(counted)
            else:
                czech += sum(
                    word.known or not word.form.isascii() or vocabulary.lacks_diacritics(word.form)
                    for word in counted
                )
    return Detection(round(czech / max(total, 1), 2), foreign > _MOSTLY * total)
