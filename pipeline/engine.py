"""Takes a text through all the stages."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, cast

from czcheck.fst.rules import Rule
from czcheck.fst.speller import unaccented
from czcheck.pipeline.clauses import Clause, split, suspects
from czcheck.pipeline.corrections import MOST_REPLACEMENTS
from czcheck.pipeline.counters import Counters
from czcheck.pipeline.findings import Finding, Severity, Span
from czcheck.pipeline.matching import Match, Scan, Stage
from czcheck.pipeline.merging import Draft, merge
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.sentences import Sentence
from czcheck.pipeline.tokens import Token
from czcheck.pipeline.words import MISSPELT, Word, in_case_of

ParserMode = Literal["flagged", "never", "always"]

LINE_END = re.compile(r"\r\n|[\r\n]")
_SLOT = re.compile(r"\{(\w+)\}")
_PARSER_PRIORITY = 1
_WORD_CATEGORIES = ("spelling", "word-form", "agreement", "government", "preposition")


class Engine:
    def __init__(
        self, resources: Resources, rules: Iterable[Rule], language: str, parser: ParserMode
    ) -> None:
        self._resources = resources
        rules = list(rules)
        self._word_rules = Stage(resources.rules.checks, (rule for rule in rules if rule.early))
        self._rules = Stage(resources.rules.checks, (rule for rule in rules if not rule.early))
        self._triggers = {trigger.id: trigger for trigger in resources.rules.triggers}
        self._language = language
        self._parser_mode = parser

    def findings(self, text: str, sentence_per_line: bool, counters: Counters) -> Iterator[Finding]:
        line, line_start = 1, 0
        searched = 0
        for sentence in self._resources.splitter.sentences(text, sentence_per_line):
            for draft in self._check(sentence, text, counters):
                for line_end in LINE_END.finditer(text, searched, draft.span.start):
                    line, line_start = line + 1, line_end.end()
                searched = draft.span.start
                counters.findings[draft.check.id] += 1
                yield self._finding(draft, line, draft.span.start - line_start + 1)

    def _check(self, sentence: Sentence, text: str, counters: Counters) -> list[Draft]:
        resources, tokens = self._resources, sentence.tokens
        words = resources.vocabulary.words(sentence, text)
        drafts = []
        if any(word.shape & MISSPELT for word in words):
            drafts = merge(self._drafts(self._word_rules, resources.scan(words), tokens, text), text)
            words = self._restored(words, drafts, tokens)
        scan = resources.scan(resources.disambiguator.run(words))
        drafts += self._drafts(self._rules, scan, tokens, text)
        counters.sentences += 1
        counters.words += sum(token.form[0].isalnum() for token in tokens)
        clauses = self._clauses(scan, drafts, tokens, counters)
        counters.clauses += len(clauses)
        if flagged := [clause for clause in clauses if clause.suspects and self._parser_mode != "never"]:
            counters.sentences_parsed += 1
            for clause in flagged:
                drafts += self._parse(clause, scan, tokens, counters)
        return merge(drafts, text) if len(drafts) > 1 else drafts

    def _drafts(self, rules: Stage[Rule], scan: Scan, tokens: list[Token], text: str) -> list[Draft]:
        drafts = (self._draft(rule, match, scan, tokens, text) for rule, match in scan.matches(rules))
        return [draft for draft in drafts if draft]

    def _restored(self, words: list[Word], drafts: list[Draft], tokens: list[Token]) -> list[Word]:
        """The words with their diacritics and capitals. Other suggestions are too unsure to build on."""
        fixes = {draft.span: draft.replacements[0] for draft in drafts if draft.replacements}
        words = list(words)
        for index, token in enumerate(tokens, 1):
            fix = fixes.get(Span(token.start, token.end))
            if fix and unaccented(fix).lower() == unaccented(token.form).lower():
                words[index] = self._resources.vocabulary.respelt(words[index], fix)
        return words

    def _clauses(
        self, scan: Scan, drafts: list[Draft], tokens: list[Token], counters: Counters
    ) -> list[Clause]:
        if self._parser_mode == "always":
            indices = list(range(1, len(tokens) + 1))
            return [Clause(indices, {marker: set(indices) for marker in self._triggers})]
        clauses = split(scan, self._resources.splits)
        # A word that an automaton has already blamed needs no tree.
        decided = {draft.span.start for draft in drafts if draft.check.category in _WORD_CATEGORIES}
        for (marker, index), cleared in suspects(scan, self._resources.triggers).items():
            counters.triggers_fired[marker] += 1
            if cleared:
                counters.triggers_cleared[marker] += 1
            elif tokens[index - 1].start not in decided:
                for clause in clauses:
                    if index in clause.indices:
                        clause.suspects.setdefault(marker, set()).add(index)
        return clauses

    def _parse(self, clause: Clause, scan: Scan, tokens: list[Token], counters: Counters) -> Iterator[Draft]:
        from czcheck.parser.items import InputWord

        words = [
            InputWord(word.form, word.readings, word.known)
            for word in map(scan.words.__getitem__, clause.indices)
        ]
        blamable = {
            marker: sum(2 << clause.indices.index(index) for index in indices)
            for marker, indices in clause.suspects.items()
        }
        parse = self._resources.parser.parse(words, blamable)
        counters.clauses_parsed += 1
        counters.clauses_with_tree += bool(parse.trees)
        counters.clauses_over_budget += parse.over_budget
        counters.items += parse.items
        for verdict in self._resources.evaluator.verdicts(words, parse):
            token, other = (tokens[clause.indices[at - 1] - 1] for at in (verdict.position, verdict.other))
            yield Draft(
                check=self._triggers[verdict.marker],
                severity="error" if verdict.certain else "warning",
                priority=_PARSER_PRIORITY,
                span=Span(token.start, token.end),
                replacements=[verdict.replacement],
                related=[Span(other.start, other.end)] if other != token else [],
                quoted={"w": token.form, "other": other.form, "fix": verdict.replacement},
                stage="parser",
            )

    def _draft(self, rule: Rule, match: Match, scan: Scan, tokens: list[Token], text: str) -> Draft | None:
        def span_of(labels: Iterable[str]) -> Span:
            indices = [
                index for label in labels for index in match.get(label, ()) if 0 < index <= len(tokens)
            ] or [1]
            return Span(tokens[min(indices) - 1].start, tokens[max(indices) - 1].end)

        span = span_of(rule.mark)
        written = text[span.start : span.end]
        fill = self._resources.corrector.fill
        fixes = (fix for template in rule.fixes for fix in fill(template, scan, match, tokens, text))
        if rule.category != "capitals":
            fixes = (in_case_of(written[0], fix) for fix in fixes)
        replacements = [fix for fix in dict.fromkeys(fixes) if fix != written][:MOST_REPLACEMENTS]
        if rule.fixes and not replacements:
            return None
        quoted = {label: text[slice(*span_of([label]))] for label in match} | {
            "fix": "".join(replacements[:1])
        }
        related = [span_of([label]) for label in rule.related if label in match]
        return Draft(rule, rule.severity, rule.priority, span, replacements, related, quoted)

    def _finding(self, draft: Draft, line: int, column: int) -> Finding:
        message = _SLOT.sub(lambda slot: draft.quoted.get(slot[1], ""), draft.check.messages[self._language])
        return Finding(
            line=line,
            column=column,
            start=draft.span.start,
            end=draft.span.end,
            rule=draft.check.id,
            category=draft.check.category,
            severity=cast(Severity, draft.severity),
            message=" ".join(message.split()),
            replacements=tuple(draft.replacements),
            related=tuple(draft.related),
            stage="parser" if draft.stage == "parser" else "fst",
        )
