"""What a safe fix needs beyond its rule's patterns."""

import re

from czcheck.fst.token_classes import Shape
from czcheck.pipeline.step03_morphology.words import Word

_DIGITS = re.compile(r"\d+")
_KNOWN_SHARE = 0.6
_OPAQUE = frozenset({"X", "SYM", "Foreign"})  # code and placeholders are X


def keeps_digits(written: str, fix: str) -> bool:
    return _DIGITS.findall(written) == _DIGITS.findall(fix)


def is_firm(word: Word) -> bool:
    """Whether a safe fix may rest on the word."""
    return word.known and not any(reading.tags & _OPAQUE for reading in word.readings[:1])


def is_mostly_known(words: list[Word]) -> bool:
    """A short sentence in another language passes for Czech, and has its own punctuation."""
    spelt = [is_firm(word) for word in words if word.form.isalpha()]
    return sum(spelt) > len(spelt) * _KNOWN_SHARE


def may_be_verse(words: list[Word]) -> bool:
    """A line with no capital to open it and no mark in it may leave its commas out on purpose."""
    is_bare = all(word.shape & (Shape.Word | Shape.Number) for word in words[1:-1])
    return is_bare and bool(words[-1].shape & Shape.Open) and not words[1].shape & Shape.Capital
