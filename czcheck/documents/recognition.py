"""Tells by the lexicon whether text that is not marked as Czech prose is that after all."""

import re
import unicodedata
from collections.abc import Callable

IsWord = Callable[[str], bool]

_SAMPLE = 2000  # characters; more would not change the verdict
_WORD = re.compile(r"[^\W\d_]+")
_PLAIN_WORD = re.compile(r"[„\"(*_\[]*([^\W\d_]+)[“\")*_\].,;:!?…]*")
_TAG_OR_TARGET = re.compile(
    r"<[^<>]*>|(?<=\])\([^()\s]*\)|(?<![\w./:-])(?:https?://|[\w-]++\.[\w.-]++/|@)[^\s<]*"
)
_KEY = re.compile(r"\S*[/_.\\]\w\S*")
_ACCENTS = frozenset("áčďéěíňóřšťúůýž")
_CZECH_ONLY = frozenset("ěřů")
# The Czech letters that a language lacks.
_TELLING = {"sk": _CZECH_ONLY, "en": _ACCENTS - {"é"}, "de": _ACCENTS - {"é"}}
_MOST = 0.7  # Slovak has about half its words in common with Czech


def is_prose(text: str, is_word: IsWord, fewest_words: int = 4) -> bool:
    """Whether it is running Czech, rather than code, a list of names or another language."""
    pieces = _TAG_OR_TARGET.sub(" ", _sample(text)).split()
    words = [match[1] for piece in pieces if (match := _PLAIN_WORD.fullmatch(piece))]
    small = [word for word in words if word.islower()]
    return (
        len(words) >= max(fewest_words, _MOST * len(pieces))
        and 2 * len(small) >= len(words)
        and not _ACCENTS.isdisjoint("".join(words).lower())
        and sum(_ACCENTS.isdisjoint(word) and not is_word(word) for word in small) <= max(1, len(small) // 3)
    )


def may_be_czech(text: str) -> bool:
    """Whether a label or a value is worth reading: it has a Czech letter, and is no path or key."""
    return not _ACCENTS.isdisjoint(_sample(text).lower()) and not _KEY.fullmatch(text[:200])


def is_marked_foreign(language: str) -> bool:
    return language.lower().partition("-")[0] not in ("", "cs", "cz", "ces", "cze")


def czech_words(text: str, language: str, is_word: IsWord) -> tuple[int, int]:
    """How many words of a text that is marked as `language` are Czech, misspelt or not, and how many
    count at all. Names belong to no language."""
    words = _WORD.findall(_TAG_OR_TARGET.sub(" ", _sample(text)))
    counted = [word for at, word in enumerate(words) if not (at and word.istitle())]
    telling = _TELLING.get(language.lower().partition("-")[0], _CZECH_ONLY)
    return sum(not telling.isdisjoint(word.lower()) or is_word(word) for word in counted), len(counted)


def is_czech(text: str, language: str, is_word: IsWord) -> bool:
    """Whether the mark is wrong. A few words without accents prove nothing: "test data" is both."""
    czech, count = czech_words(text, language, is_word)
    if _ACCENTS.isdisjoint(_sample(text).lower()):
        return czech >= max(3, _MOST * count)
    return czech > 0 and (czech >= _MOST * count or (count <= 3 and czech == 2))


def beginning(text: str) -> str:
    """Names a passage in a notice."""
    return " ".join(text[:60].split()[:3]) + "…"


def _sample(text: str) -> str:
    return unicodedata.normalize("NFC", text[:_SAMPLE]).replace("\u00ad", "")
