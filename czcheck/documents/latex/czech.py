"""Tells Czech from the keys, code and other languages that markup may hold."""

import re
from collections.abc import Callable

_LETTERS = "áčďéěíňóřšťúůýž"
_ACCENT = re.compile(f"[{_LETTERS}\u0301\u030a\u030c]", re.IGNORECASE)
_MARKUP = re.compile(r"\$[^$]{0,200}\$|\\[a-zA-Z@]+\*?(?:\{[!-z]{0,80}\})?")
_WORD = re.compile(r"(?<![^\s~{(„\"`,\0])(?>(?:[^\W\d_][\u0300-\u036f]?){2,})(?![^\s~})“\"'.,;:!?\0]|[.:]\w)")
_SAMPLE = 4000  # characters

Test = Callable[[str, Callable[[str], bool]], bool]


def is_czech(markup: str, is_word: Callable[[str], bool]) -> bool:
    """Lenient, as the very words to be checked may be misspelt."""
    words = _words(markup)
    known = sum(map(is_word, words))
    if any(map(_ACCENT.search, words)):
        return len(words) <= 2 or 5 * known >= 2 * len(words)
    long_ones = sum(len(word) > 3 and is_word(word) for word in words)
    if len(words) > 1 and words[0].istitle() and words[1].islower():  # as a sentence or a caption begins
        return long_ones >= 1 and 2 * known >= len(words)
    return long_ones >= 2 and 3 * known >= 2 * len(words)


def is_czech_prose(markup: str, is_word: Callable[[str], bool]) -> bool:
    """Plainly a sentence or more."""
    words = _words(markup)
    return (
        len(words) >= 4 and any(map(_ACCENT.search, words)) and 4 * sum(map(is_word, words)) >= 3 * len(words)
    )


def accented_letters(text: str) -> int:
    """A quick measure of how much Czech there is."""
    return sum(map(text.count, _LETTERS))


def _words(markup: str) -> list[str]:
    return [word for word in _WORD.findall(_MARKUP.sub(" ", markup[:_SAMPLE])) if not word.isupper()]
