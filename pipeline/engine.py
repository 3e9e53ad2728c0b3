"""Takes a text through all the stages."""

import re
from collections.abc import Iterator
from typing import cast

from czcheck.pipeline.account import Account
from czcheck.pipeline.counters import Counters
from czcheck.pipeline.drafting import draft_matches
from czcheck.pipeline.fallback import Fallback
from czcheck.pipeline.findings import Finding, Lines, Severity, Span
from czcheck.pipeline.languages import is_foreign
from czcheck.pipeline.matching import Stage
from czcheck.pipeline.mending import restorations, with_commas, with_forms
from czcheck.pipeline.merging import Draft, merge
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.tokens import Token
from czcheck.pipeline.words import MISSPELT, Word

FOREIGN_PASSAGE = "foreign-passage"
_SLOT = re.compile(r"\{(\w+)\}")
_LONGEST_QUOTATION = 80
_WORD_CATEGORIES = ("spelling", "word-form", "agreement", "government", "preposition")


class Engine:
    """With `counters`, it also records what it does."""

    def __init__(self, resources: Resources, options: Options, counters: Counters | None = None) -> None:
        self.resources = resources
        self._options = options
        self._counters = counters
        self._lap = counters.lap if counters else lambda _: None
        rules = resources.rules
        in_use = rules.in_use(options.enable, options.disable)
        wanted = [rule for rule in rules.rules if rule in in_use]
        self._word_rules = Stage(rules, "misspellings", (rule for rule in wanted if rule.early))
        self._rules = Stage(rules, "mistakes", (rule for rule in wanted if not rule.early))
        self._fallback = Fallback(resources, options, in_use)
        self._notices = {notice.id: notice for notice in rules.notices if notice in in_use}
        self._foreign_signs = frozenset(word for notice in rules.notices for word in notice.signs)

    def findings(self, text: str, sentence_per_line: bool = False) -> list[Finding]:
        with self.resources.lock:
            drafts = [draft for account in self.accounts(text, sentence_per_line) for draft in account.drafts]
        lines = Lines(text)
        return [self.finding(draft, *lines.place(draft.span.start)) for draft in drafts]

    def accounts(self, text: str, sentence_per_line: bool = False) -> Iterator[Account]:
        """One for each Czech sentence, and one for each passage in another language."""
        vocabulary = self.resources.vocabulary
        passage: Account | None = None
        was_cut = False
        for sentence in self.resources.splitter.sentences(text, sentence_per_line):
            self._lap("sentences and tokens")
            tokens, words = sentence.tokens, vocabulary.words(sentence, text)
            whole = Span(tokens[0].start, tokens[-1].end)
            if is_foreign(words, vocabulary, self._foreign_signs, passage is not None):
                passage = passage or Account(tokens, words, self._notice(FOREIGN_PASSAGE, whole))
                for draft in passage.drafts:
                    draft.related[:] = [whole] * (whole != draft.span)  # where the passage ends
                continue
            if passage:
                yield passage
                passage = None
            self._lap("morphology")
            account = self._check(tokens, words, text)
            if sentence.cut and not was_cut:
                account.drafts += self._notice("long-sentence", Span(tokens[-1].start, whole.end))
            was_cut = sentence.cut
            if self._counters:
                self._counters.count(account)
            yield account
        if passage:
            yield passage

    def finding(self, draft: Draft, line: int, column: int) -> Finding:
        def quotation(slot: re.Match[str]) -> str:
            words = draft.quoted.get(slot[1], "")
            return words[:_LONGEST_QUOTATION] + "…" * (len(words) > _LONGEST_QUOTATION)

        return Finding(
            line=line,
            column=column,
            start=draft.span.start,
            end=draft.span.end,
            rule=draft.check.id,
            category=draft.check.category,
            severity=cast(Severity, draft.severity),
            message=" ".join(_SLOT.sub(quotation, draft.check.messages[self._options.language]).split()),
            replacements=tuple(draft.replacements),
            related=tuple(draft.related),
            stage="parser" if draft.stage == "parser" else "fst",
            certain=draft.certain,
        )

    def _check(self, tokens: list[Token], words: list[Word], text: str) -> Account:
        resources, vocabulary = self.resources, self.resources.vocabulary
        drafts: list[Draft] = []
        restored: list[Draft] = []
        if [word for word in words if word.shape & MISSPELT]:
            drafts = draft_matches(self._word_rules, words, resources.corrector, tokens, text)
            restored = restorations(drafts, text)
            words = vocabulary.accented(with_forms(vocabulary, tokens, words, restored))
            self._lap("spelling")
        words = resources.disambiguator.run(words, deep=False)
        self._lap("disambiguation")
        wrong_forms = []
        if mistakes := draft_matches(self._rules, words, resources.corrector, tokens, text):
            wrong_forms = [draft for draft in mistakes if draft.check.category in _WORD_CATEGORIES]
            # A form generated from a restored word has its diacritics already.
            twice = {draft.span for draft in restored} & {draft.span for draft in wrong_forms}
            drafts = [draft for draft in drafts if draft.span not in twice] + mistakes
            tokens, words = with_commas(vocabulary, tokens, words, mistakes, text)
        self._lap("error rules")
        account = Account(tokens, words)
        if self._options.parser != "never" or self._counters:
            blamed = [draft for draft in drafts if draft.check.category in _WORD_CATEGORIES]
            flagged = self._fallback.flag(account, blamed, always_split=self._counters is not None)
            self._lap("triggers and clauses")
            if flagged and self._options.parser != "never":
                mended = with_forms(vocabulary, tokens, words, merge(wrong_forms, text))
                account.words = self._fallback.narrowed(mended, flagged)
                self._lap("disambiguation")
                drafts += [draft for clause in flagged for draft in self._fallback.parse(account, clause)]
                account.drafts = self._unparsed(account)
                self._lap("parser")
        account.drafts += merge(drafts, text) if len(drafts) > 1 else drafts
        return account

    def _unparsed(self, account: Account) -> list[Draft]:
        failed = [parse for _, parse in account.parsed if not parse.trees]
        name = "over-budget" if all(parse.over_budget for parse in failed) else "unparsed"
        whole = Span(account.tokens[0].start, account.tokens[-1].end)
        return self._notice(name, whole, "parser") if failed else []

    def _notice(self, name: str, span: Span, stage: str = "fst") -> list[Draft]:
        notice = self._notices.get(name)
        return [Draft(notice, notice.severity, 0, span, [], [], {}, stage)] if notice else []
