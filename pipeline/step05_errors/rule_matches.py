"""Makes findings of the error rules' matches."""

from collections.abc import Iterable
from itertools import groupby

from czcheck.fst.rules import Rule, Template
from czcheck.fst.speller import unaccented
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span
from czcheck.pipeline.matching import Match, Scene, Stage
from czcheck.pipeline.messages import described
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import in_case_of
from czcheck.pipeline.step05_errors.replacements import MOST_REPLACEMENTS, Corrector
from czcheck.pipeline.step05_errors.safety import is_firm, is_mostly_known, keeps_digits, may_be_verse

_HEARD_ALIKE = str.maketrans("yz", "is", " ")


def draft_matches(
    rules: Stage[Rule], scene: Scene, corrector: Corrector, tokens: list[Token], text: str
) -> list[Draft]:
    if not (found := rules.matches(scene)):
        return []
    return [draft for rule, match in found if (draft := _draft(rule, match, scene, corrector, tokens, text))]


def _draft(
    rule: Rule, match: Match, scene: Scene, corrector: Corrector, tokens: list[Token], text: str
) -> Draft | None:
    words = scene.words

    def indices_of(labels: Iterable[str]) -> list[int]:
        return [index for label in labels for index in match.get(label, ()) if 0 < index <= len(tokens)]

    def span_of(labels: Iterable[str]) -> Span:
        indices = indices_of(labels)
        return Span(tokens[min(indices, default=1) - 1].start, tokens[max(indices, default=1) - 1].end)

    def filled(templates: list[Template]) -> list[str]:
        fixes = (fix for one in templates for fix in corrector.fill(one, words, match, tokens, text))
        if rule.category != "capitals":
            fixes = (in_case_of(written[0], fix) for fix in fixes)
        return [fix for fix in dict.fromkeys(fixes) if fix != written][:MOST_REPLACEMENTS]

    span = span_of(rule.mark)
    written = text[span.start : span.end]
    own = filled(rule.fixes)
    replacements = own or filled(rule.guesses)
    if rule.fixes and not replacements:
        return None
    quoted = {label: text[slice(*span_of([label]))] for label in match} | {"fix": "".join(replacements[:1])}
    quoted |= described(rule, words, match, quoted["fix"])
    related = [span_of([label]) for label in rule.related if label in match]
    likely = len(replacements) == 1
    if rule.early:  # a guess at a slip of the hand may spoil a term that the lexicon lacks
        alike = [fix for fix in replacements if sound_of(fix) == sound_of(written)]
        is_word = all(words[index].known for index in indices_of(rule.mark))
        likely = bool(alike) and alike == replacements[:1] and not is_word
    basis = set(indices_of(match)).difference(indices_of(rule.mark) if rule.early else ())
    certain = (
        rule.is_safe
        and len(own) == 1
        and keeps_digits(written, own[0])
        and all(is_firm(words[index]) for index in basis)
        and (rule.early or is_mostly_known(words))
        and not (rule.category == "comma" and may_be_verse(words))
        and scene.coincides(rule.safe, match)
        and not scene.coincides(rule.unsafe, match)
    )
    likely = certain or (likely and rule.severity == "error")
    draft = Draft(rule, rule.severity, rule.priority, span, replacements, related, quoted)
    is_sure = certain or scene.coincides(rule.sure, match)
    return draft._replace(
        likely=likely, certain=certain, basis=span_of(match), is_guess=not own, is_sure=is_sure
    )


def sound_of(text: str) -> str:
    letters = unaccented(text.lower()).translate(_HEARD_ALIKE).replace("mne", "me").replace("je", "e")
    return "".join(letter for letter, _ in groupby(letters))
