"""Applies corrections to a sentence's words, so that one mistake does not mislead the later stages."""

from collections.abc import Iterable
from os.path import commonprefix

from czcheck.fst.speller import unaccented
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word
from czcheck.pipeline.step10_merging.overlaps import merge


def restorations(drafts: list[Draft], text: str) -> list[Draft]:
    """The findings that are sure enough to build on: the likely ones, and diacritics or capitals."""
    return [
        draft
        for draft in merge(drafts, text)
        for fix in draft.replacements[:1]
        if draft.likely or unaccented(fix).lower() == unaccented(text[slice(*draft.span)]).lower()
    ]


def with_forms(
    vocabulary: Vocabulary, tokens: list[Token], words: list[Word], drafts: Iterable[Draft]
) -> list[Word]:
    """The words after those corrections that put one word for another."""
    fixes = {draft.span: draft.replacements[0] for draft in drafts if draft.replacements}
    words = list(words)
    for index, token in enumerate(tokens, 1) if fixes else ():
        if (fix := fixes.get(Span(token.start, token.end))) and fix.isalpha():
            words[index] = vocabulary.respelt(words[index], fix)
    return words


def with_commas(
    vocabulary: Vocabulary, tokens: list[Token], words: list[Word], drafts: list[Draft], text: str
) -> tuple[list[Token], list[Word]]:
    """The sentence with the commas that it lacks, as tokens of no width."""
    commas = [draft for draft in drafts if draft.check.category == "comma" and draft.replacements]
    for draft in merge(commas, text):
        written, fix = text[slice(*draft.span)], draft.replacements[0]
        if len(fix) > len(written):
            place = draft.span.start + len(commonprefix([written, fix]))
            at = sum(token.start < place for token in tokens)
            tokens = [*tokens[:at], Token(",", place, place), *tokens[at:]]
            words = [*words[: at + 1], vocabulary.comma, *words[at + 1 :]]
    return tokens, words
