"""Makes findings of the error rules' matches."""

from collections.abc import Iterable

from czcheck.fst.rules import Rule
from czcheck.pipeline.corrections import MOST_REPLACEMENTS, Corrector
from czcheck.pipeline.findings import Span
from czcheck.pipeline.matching import Match, Stage
from czcheck.pipeline.merging import Draft
from czcheck.pipeline.tokens import Token
from czcheck.pipeline.words import Word, in_case_of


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
    return Draft(rule, rule.severity, rule.priority, span, replacements, related, quoted)
