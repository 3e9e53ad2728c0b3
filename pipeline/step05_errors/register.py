"""Tells speech, whose forms the writer chose, from a colloquial form that slipped into formal prose."""

import re
from collections.abc import Iterator, Sequence

from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import Word

_COLLOQUIAL_RULES = ("colloquial-form", "colloquial-attribute", "colloquial-predicate", "dual-ending")
_FEWEST_SIGNS, _WORDS_PER_SIGN = 2, 100
_QUOTES = frozenset(("„", "“", "”", '"', "‚", "‘", "’", "'", "''", "``", ",,", "»", "«"))
_DASHES = ("–", "—", "--")
_AS_SPOKEN = {"í": "[íi]", "ý": "(?:ý|ej)", "é": "[éýíi]", "ů": "[ůu]", "ú": "(?:ú|ou)"}


def is_colloquial(draft: Draft) -> bool:
    return draft.check.id in _COLLOQUIAL_RULES


def is_as_spoken(written: str, standard: str) -> bool:
    """Whether the word is spelt as Common Czech says it: tim, vokno, řikaj."""
    return written != standard and bool(_spoken(standard).fullmatch(written))


def is_informal(drafts: Sequence[Draft], sentences: Sequence[Sequence[Word]], text: str) -> bool:
    """Of a paragraph with these findings. A colloquial phrase is a sign, and a word that is spoken but
    standard half of one, as is the first person. A narrator who keeps to it is a whole sign, and so
    is the third word of a phrase."""
    if not (spans := sorted(draft.span for draft in drafts if is_colloquial(draft))):
        return False
    words = [word for own in sentences for word in own]
    ends = {span.end for span in spans}
    phrases = {text[start:end].lower() for start, end in spans if start - 1 not in ends}
    inner = {end for start, end in spans if start - 1 in ends}
    thirds = sum(start - 1 in inner for start, _ in set(spans))
    informal = {word.form.lower() for word in words if _is_always("Informal", word)}
    personal = sum(any(_is_always("P1", word) for word in own) for own in sentences)
    is_narrated = personal > 1 and any(_is_always("Past", word) for word in words)
    signs = len(phrases) + thirds + (len(informal) + bool(personal) + is_narrated) / 2
    return signs >= max(_FEWEST_SIGNS, len(words) / _WORDS_PER_SIGN)


def speeches(tokens: Sequence[Token], text: str) -> Iterator[Span]:
    """What stands in quotation marks in a paragraph, or all of it after a dash. Marks of any shape are
    told apart by the side on which they touch the words."""
    first = tokens[0].start
    marker = text[max(first - 3, 0) : first].rstrip(" \xa0")  # the splitter takes a dash for a bullet
    opened = [first] if marker.endswith(_DASHES) or tokens[0].form.startswith(_DASHES) else []
    for form, start, end in tokens:
        if form not in _QUOTES:
            continue
        before = text[start - 1 : start] if start > first else ""
        if form == "„" or (before.strip() in ("", "(", ":", "„") and text[end : end + 1].strip()):
            opened.append(start)
        elif opened and (form not in "'’" or text[opened[-1]] in "'‚‘"):  # otherwise an apostrophe
            yield Span(opened.pop(), end)
    if opened:
        yield Span(opened[0], tokens[-1].end)


def _spoken(standard: str) -> re.Pattern[str]:
    letters = "".join(_AS_SPOKEN.get(letter) or re.escape(letter) for letter in standard)
    letters = re.sub("^((?:ne)?)o", r"\1v?o", letters)
    return re.compile(letters + "?" * standard.endswith(("ají", "ějí", "ejí")))


def _is_always(tag: str, word: Word) -> bool:
    return bool(word.readings) and all(tag in reading.tags for reading in word.readings)
