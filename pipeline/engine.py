"""Takes a text through all the stages."""

import re
from collections.abc import Iterator
from os.path import commonprefix
from typing import cast

from czcheck.fst.speller import unaccented
from czcheck.pipeline.account import Account, Outcome, ParsedClause
from czcheck.pipeline.clauses import Clause, split, suspects
from czcheck.pipeline.counters import Counters
from czcheck.pipeline.drafting import draft_matches
from czcheck.pipeline.findings import Finding, Severity, Span
from czcheck.pipeline.matching import Stage
from czcheck.pipeline.merging import Draft, merge
from czcheck.pipeline.options import DOUBTS, NO_SHORTCUTS, Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.sentences import Sentence
from czcheck.pipeline.tokens import Token
from czcheck.pipeline.words import MISSPELT, Word

LINE_END = re.compile(r"\r\n|[\r\n]")
_SLOT = re.compile(r"\{(\w+)\}")
_PARSER_PRIORITY = 1
_EVIDENCE_REACH = 3
_WORD_CATEGORIES = ("spelling", "word-form", "agreement", "government", "preposition")


class Engine:
    """With `counters`, it also records what it does."""

    def __init__(self, resources: Resources, options: Options, counters: Counters | None = None) -> None:
        self._resources = resources
        self._options = options
        self._counters = counters
        self._lap = counters.lap if counters else lambda _: None
        self._shortcuts = NO_SHORTCUTS if options.parser == "always" else options.shortcuts
        rules = resources.rules
        wanted = rules.in_use(options.enable, options.disable)
        self._word_rules = Stage(
            rules, "misspellings", (rule for rule in rules.rules if rule in wanted and rule.early)
        )
        self._rules = Stage(
            rules, "mistakes", (rule for rule in rules.rules if rule in wanted and not rule.early)
        )
        self._markers = {trigger.id: trigger for trigger in rules.triggers if trigger in wanted}
        self._triggers = Stage(rules, "triggers", self._markers.values())
        self._notices = {notice.id: notice for notice in rules.notices if notice in wanted}

    def findings(self, text: str, sentence_per_line: bool = False) -> Iterator[Finding]:
        line, line_start = 1, 0
        searched = 0
        for account in self.accounts(text, sentence_per_line):
            for draft in account.drafts:
                for line_end in LINE_END.finditer(text, searched, draft.span.start):
                    line, line_start = line + 1, line_end.end()
                searched = draft.span.start
                yield self.finding(draft, line, draft.span.start - line_start + 1)

    def accounts(self, text: str, sentence_per_line: bool = False) -> Iterator[Account]:
        for sentence in self._resources.splitter.sentences(text, sentence_per_line):
            self._lap("sentences and tokens")
            account = self._check(sentence, text)
            if self._counters:
                self._counters.count(account)
            yield account

    def finding(self, draft: Draft, line: int, column: int) -> Finding:
        template = draft.check.messages[self._options.language]
        return Finding(
            line=line,
            column=column,
            start=draft.span.start,
            end=draft.span.end,
            rule=draft.check.id,
            category=draft.check.category,
            severity=cast(Severity, draft.severity),
            message=" ".join(_SLOT.sub(lambda slot: draft.quoted.get(slot[1], ""), template).split()),
            replacements=tuple(draft.replacements),
            related=tuple(draft.related),
            stage="parser" if draft.stage == "parser" else "fst",
        )

    def _check(self, sentence: Sentence, text: str) -> Account:
        resources, tokens = self._resources, sentence.tokens
        words = resources.vocabulary.words(sentence, text)
        self._lap("morphology")
        drafts: list[Draft] = []
        restored: list[Draft] = []
        if any(word.shape & MISSPELT for word in words):
            drafts = draft_matches(self._word_rules, words, resources.corrector, tokens, text)
            # Other suggestions than diacritics and capitals are too unsure to build on.
            restored = [draft for draft in merge(drafts, text) if _only_restores(draft, text)]
            words = resources.vocabulary.accented(self._mended(words, restored, tokens))
            self._lap("spelling")
        words = resources.disambiguator.run(words, deep=False)
        self._lap("disambiguation")
        mistakes = draft_matches(self._rules, words, resources.corrector, tokens, text)
        wrong_forms = [draft for draft in mistakes if draft.check.category in _WORD_CATEGORIES]
        if restored and wrong_forms:  # a form generated from a restored word has its diacritics already
            twice = {draft.span for draft in restored} & {draft.span for draft in wrong_forms}
            drafts = [draft for draft in drafts if draft.span not in twice]
        drafts += mistakes
        self._lap("error rules")
        account = Account(*self._with_commas(tokens, words, mistakes, text), drafts)
        if self._options.parser != "never" or self._counters:
            self._flag(account)
            self._lap("triggers and clauses")
        flagged = [clause for clause in account.clauses if clause.suspects]
        notices = []
        if flagged and self._options.parser != "never":
            account.words = self._narrowed(
                self._mended(account.words, merge(wrong_forms, text), account.tokens), flagged
            )
            self._lap("disambiguation")
            for clause in flagged:
                drafts += self._parse(account, clause)
            notices = self._unparsed(account)
            self._lap("parser")
        account.drafts = merge(drafts, text) if len(drafts) > 1 else drafts
        if notices:
            account.drafts = sorted(account.drafts + notices, key=lambda draft: draft.span.start)
        return account

    def _mended(self, words: list[Word], drafts: list[Draft], tokens: list[Token]) -> list[Word]:
        """The words after those corrections that put one word for another."""
        fixes = {draft.span: draft.replacements[0] for draft in drafts if draft.replacements}
        words = list(words)
        for index, token in enumerate(tokens, 1):
            fix = fixes.get(Span(token.start, token.end))
            if fix and fix.isalpha():
                words[index] = self._resources.vocabulary.respelt(words[index], fix)
        return words

    def _with_commas(
        self, tokens: list[Token], words: list[Word], drafts: list[Draft], text: str
    ) -> tuple[list[Token], list[Word]]:
        """The sentence with the commas that it lacks, as tokens of no width."""
        commas = [draft for draft in drafts if draft.check.category == "comma" and draft.replacements]
        for draft in merge(commas, text) if commas else ():
            written, fix = text[draft.span.start : draft.span.end], draft.replacements[0]
            if len(fix) > len(written):
                place = draft.span.start + len(commonprefix([written, fix]))
                at = sum(token.start < place for token in tokens)
                tokens = [*tokens[:at], Token(",", place, place), *tokens[at:]]
                words = [*words[: at + 1], self._resources.vocabulary.comma, *words[at + 1 :]]
        return tokens, words

    def _flag(self, account: Account) -> None:
        """Cut the sentence into clauses, and give each its suspect constraints."""
        shortcuts, tokens = self._shortcuts, account.tokens
        if shortcuts.triggers or shortcuts.selective_relaxation:
            # A word that an automaton has already blamed needs no tree.
            blamed = {
                draft.span.start for draft in account.drafts if draft.check.category in _WORD_CATEGORIES
            }
            for (marker, index), cleared in suspects(account.words, self._triggers).items():
                outcome: Outcome = "decided" if tokens[index - 1].start in blamed else "raised"
                account.triggers[marker, index] = "cleared" if cleared else outcome
        raised = [key for key, outcome in account.triggers.items() if outcome == "raised"]
        if shortcuts.clause_splitting and (raised or self._counters or not shortcuts.triggers):
            account.clauses = split(account.words, self._resources.splits)
        else:
            account.clauses = [Clause(list(range(1, len(tokens) + 1)))]
        for clause in account.clauses:
            for marker, index in raised:
                if index in clause.indices:
                    clause.suspects.setdefault(marker, set()).add(index)
            if not shortcuts.selective_relaxation if clause.suspects else not shortcuts.triggers:
                blamable = set() if shortcuts.selective_relaxation else set(clause.indices)
                clause.suspects = dict.fromkeys(self._markers, blamable)

    def _narrowed(self, words: list[Word], clauses: list[Clause]) -> list[Word]:
        """Fewer readings for the parser, but not around a suspect: they may be the evidence."""
        narrowed = list(self._resources.disambiguator.run(words))
        for indices in (indices for clause in clauses for indices in clause.suspects.values()):
            for index in indices:
                around = slice(max(index - _EVIDENCE_REACH, 0), index + _EVIDENCE_REACH + 1)
                narrowed[around] = words[around]
        return narrowed

    def _parse(self, account: Account, clause: Clause) -> Iterator[Draft]:
        from czcheck.pipeline.evaluation import input_words

        words = input_words(account.words, clause.indices)
        blamable = {
            marker: sum(2 << at for at, index in enumerate(clause.indices) if index in indices)
            for marker, indices in clause.suspects.items()
        }
        doubt = DOUBTS[self._options.strictness]
        parse = self._resources.parser.parse(words, blamable, self._shortcuts.layers, doubt)
        account.parsed.append(ParsedClause(clause, parse))
        for verdict in self._resources.evaluator.verdicts(words, parse, doubt):
            token, other = (
                account.tokens[clause.indices[at - 1] - 1] for at in (verdict.position, verdict.other)
            )
            yield Draft(
                check=self._markers[verdict.marker],
                severity="error" if verdict.certain else "warning",
                priority=_PARSER_PRIORITY,
                span=Span(token.start, token.end),
                replacements=verdict.replacements,
                related=[Span(other.start, other.end)] if other != token else [],
                quoted={"w": token.form, "other": other.form, "fix": verdict.replacements[0]},
                stage="parser",
            )

    def _unparsed(self, account: Account) -> list[Draft]:
        failed = [parse for _, parse in account.parsed if not parse.trees]
        name = "over-budget" if all(parse.over_budget for parse in failed) else "unparsed"
        if not failed or not (notice := self._notices.get(name)):
            return []
        span = Span(account.tokens[0].start, account.tokens[-1].end)
        return [Draft(notice, notice.severity, 0, span, [], [], {}, "parser")]


def _only_restores(draft: Draft, text: str) -> bool:
    written = unaccented(text[draft.span.start : draft.span.end]).lower()
    return any(unaccented(fix).lower() == written for fix in draft.replacements[:1])
