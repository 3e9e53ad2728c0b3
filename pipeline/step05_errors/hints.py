"""Makes hints of the findings about words that are likelier the writer's choice than a mistake."""

from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter
from typing import Protocol

from czcheck.fst.speller import Speller, unaccented
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word
from czcheck.pipeline.step05_errors.doublets import are_doublets
from czcheck.pipeline.step05_errors.register import is_as_spoken, is_colloquial, is_informal, speeches
from czcheck.pipeline.step05_errors.rule_matches import sound_of
from czcheck.pipeline.step05_errors.terms import (
    is_declined_english,
    is_derived,
    is_identifier,
    is_obscure_name,
)

_CATEGORIES = ("spelling", "word-form", "capitals", "agreement")
_I_FOR_Y = str.maketrans("yý", "ií")
_LONGEST_BY_CHANCE = 6  # a longer term is seldom one slip from a word


class Checked(Protocol):
    """A sentence with its findings."""

    text: str
    tokens: list[Token]
    words: list[Word]
    drafts: list[Draft]
    paragraph: int


def soften(sentences: Sequence[Checked], vocabulary: Vocabulary, speller: Speller) -> None:
    for _, group in groupby(sentences, attrgetter("paragraph")):
        own = list(group)
        if any(_is_open(draft) for sentence in own for draft in sentence.drafts):
            _Paragraph(own, vocabulary, speller).soften()


class _Paragraph:
    def __init__(self, sentences: list[Checked], vocabulary: Vocabulary, speller: Speller) -> None:
        self._sentences = sentences
        self._vocabulary = vocabulary
        self._speller = speller
        self._text = text = sentences[0].text
        drafts = [draft for sentence in sentences for draft in sentence.drafts]
        misspelt = (text[slice(*span)].lower() for span in _misspelt(drafts))
        self._misspelt = {form for form in misspelt if not is_declined_english(form, speller)}
        self._speeches = list(speeches([token for one in sentences for token in one.tokens], text))
        self._is_informal = is_informal(drafts, [one.words for one in sentences], text)

    def soften(self) -> None:
        for sentence in self._sentences:
            sentence.drafts = [
                draft._replace(severity="hint", likely=False, certain=False)
                if _is_open(draft)
                and (self._is_spoken(draft, sentence) or self._is_doubtful(draft, sentence))
                else draft
                for draft in sentence.drafts
                if not (is_colloquial(draft) and self._is_in_speech(draft))
            ]

    def _is_in_speech(self, draft: Draft) -> bool:
        return any(start <= draft.span.start < end for start, end in self._speeches)

    def _is_spoken(self, draft: Draft, sentence: Checked) -> bool:
        if not (self._is_informal or self._is_in_speech(draft)):
            return False
        if is_colloquial(draft):
            return True
        written = self._text[slice(*draft.span)].lower()
        # A short vowel is no sign of speech in a wrong ending, or where no diacritics are typed.
        is_heard = draft.check.category == "spelling" or "ý" in written
        return is_heard and _has_diacritics(sentence) and is_as_spoken(written, draft.replacements[0].lower())

    def _is_doubtful(self, draft: Draft, sentence: Checked) -> bool:
        written, fix = self._text[slice(*draft.span)].lower(), draft.replacements[0]
        meant = fix.lower()
        if draft.check.id == "real-word":
            # One with related words stands for a finding of agreement.
            is_weak = draft.severity == "warning" and not draft.related and not _misspelt(sentence.drafts)
            return is_weak and not self._is_common_slip(written, meant)
        is_guess = draft.is_guess and draft.check.category in ("spelling", "capitals")
        if draft.certain or not (is_guess or draft.check.id == "missing-diacritics"):
            return False
        if self._is_name_in_code(written, meant, sentence) or self._is_own_name(draft, sentence):
            return True
        is_alone = self._misspelt <= {written}
        if is_alone and is_declined_english(written, self._speller):
            return True
        if meant == written:
            return is_obscure_name(self._vocabulary.word(fix, 0), self._speller)
        is_weak = draft.severity == "warning" and draft.check.severity == "error"  # by the slip model
        return (
            (is_alone and is_weak and len(written) <= _LONGEST_BY_CHANCE)
            or are_doublets(written, meant)
            or (sound_of(written) != sound_of(meant) and is_derived(written, self._vocabulary))
        )

    def _is_name_in_code(self, written: str, meant: str, sentence: Checked) -> bool:
        """A paragraph with one name from a program has others, which lack diacritics on purpose."""
        return (
            written == unaccented(meant) != meant
            and _has_diacritics(sentence)
            and any(is_identifier(token.form) for one in self._sentences for token in one.tokens)
        )

    def _is_own_name(self, draft: Draft, sentence: Checked) -> bool:
        """Inside a sentence a capital marks a name, which may resemble a short name, or a common word
        with its letters changed."""
        if draft.check.id != "misspelt-name":
            return False
        before = [token.form for token in sentence.tokens if token.end <= draft.span.start]
        if not any(map(str.isalpha, before)):
            return False
        written, fix = self._text[slice(*draft.span)], draft.replacements[0]
        if sound_of(written) == sound_of(fix) and written != unaccented(fix):
            return False
        is_common = len(written) >= len(fix) and self._vocabulary.is_standard(fix.lower())
        return is_common or len(written) <= _LONGEST_BY_CHANCE

    def _is_common_slip(self, written: str, meant: str) -> bool:
        """A diacritic left out, i for y, or the spoken -ý. Any other twin is mostly the model's mistake."""
        if len(written) != len(meant):
            return False
        if all(one in (other, unaccented(other)) for one, other in zip(written, meant, strict=True)):
            return True
        if written[-1] == meant[-1]:
            return written.translate(_I_FOR_Y) == meant.translate(_I_FOR_Y)
        own, other = (
            {one.lemma for one in self._vocabulary.analyse(form).readings} for form in (written, meant)
        )
        return written[-1] + meant[-1] == "ýí" and not own.isdisjoint(other)


def _is_open(draft: Draft) -> bool:
    return draft.check.category in _CATEGORIES and bool(draft.replacements)


def _has_diacritics(sentence: Checked) -> bool:
    return not all(token.form.isascii() for token in sentence.tokens if token.form.isalpha())


def _misspelt(drafts: list[Draft]) -> set[Span]:
    return {one.span for one in drafts if one.severity == "error" and one.check.category == "spelling"}
