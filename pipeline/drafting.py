"""Makes findings of the error rules' matches."""

from collections.abc import Iterable
from itertools import groupby

from czcheck.fst.rules import Rule
from czcheck.fst.speller import unaccented
from czcheck.pipeline.corrections import MOST_REPLACEMENTS, Corrector
from czcheck.pipeline.findings import Span
from czcheck.pipeline.matching import Match, Stage
from czcheck.pipeline.merging import Draft
from czcheck.pipeline.tokens import Token
from czcheck.pipeline.words import Word, in_case_of

_HEARD_ALIKE = str.maketrans("yz", "is", " ")


def draft_matches(
    rules: Stage[Rule], words: list[Word], corrector: Corrector, tokens: list[Token], text: str
) -> list[Draft]:
    drafts = (_draft(rule, match, words, corrector, tokens, text) for rule, match in rules.matches(words))
    return [draft for draft in drafts if draft]


def _draft(
    rule: Rule, match: Match, words: list[Word], corrector: Corrector, tokens: list[Token], text: str
) -> Draft | None:
    def span_of(labels: Iterable[str]) -> Span:
        indices = [index for label in labels for index in match.get(label, ()) if 0 < index <= len(tokens)]
        return Span(tokens[min(indices, default=1) - 1].start, tokens[max(indices, default=1) - 1].end)

    span = span_of(rule.mark)
    written = text[span.start : span.end]
    fixes = (fix for template in rule.fixes for fix in corrector.fill(template, words, match, tokens, text))
    if rule.category != "capitals":
        fixes = (in_case_of(written[0], fix) for fix in fixes)
    replacements = [fix for fix in dict.fromkeys(fixes) if fix != written][:MOST_REPLACEMENTS]
    if rule.fixes and not replacements:
        return None
    quoted = {label: text[slice(*span_of([label]))] for label in match} | {"fix": "".join(replacements[:1])}
    related = [span_of([label]) for label in rule.related if label in match]
    certain = len(replacements) == 1
    if rule.early:  # a guess at a slip of the hand may spoil a term that the lexicon lacks
        alike = [fix for fix in replacements if _sound(fix) == _sound(written)]
        is_word = all(words[index].known for label in rule.mark for index in match[label])
        certain = bool(alike) and alike == replacements[:1] and not is_word
    certain &= rule.severity == "error"
    return Draft(rule, rule.severity, rule.priority, span, replacements, related, quoted, certain=certain)


def _sound(text: str) -> str:
    letters = unaccented(text.lower()).translate(_HEARD_ALIKE).replace("mne", "me").replace("je", "e")
    return "".join(letter for letter, _ in groupby(letters))
