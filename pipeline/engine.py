"""Takes a text through all the stages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import TYPE_CHECKING, cast

from czcheck.fst.rules import Rule
from czcheck.pipeline.account import Account
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Finding, Lines, Severity, Span
from czcheck.pipeline.matching import Scene, Stage, scenes_of
from czcheck.pipeline.messages import message_of
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step02_sentences.sentences import Sentence
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.languages import is_foreign
from czcheck.pipeline.step03_morphology.words import MISSPELT, Word
from czcheck.pipeline.step05_errors.hints import soften
from czcheck.pipeline.step05_errors.rereading import restorations, with_commas, with_forms
from czcheck.pipeline.step05_errors.rule_matches import draft_matches
from czcheck.pipeline.step05_errors.terms import spare_terms
from czcheck.pipeline.step05_errors.weighing.cases import Case
from czcheck.pipeline.step05_errors.weighing.weighers import Weighers
from czcheck.pipeline.step06_clauses import Clause
from czcheck.pipeline.step07_triggers import Triggers
from czcheck.pipeline.step08_parsing import ClauseParser
from czcheck.pipeline.step10_merging.doubts import in_pairs, without_false_verbs, without_guesswork
from czcheck.pipeline.step10_merging.overlaps import merge

if TYPE_CHECKING:
    from czcheck.pipeline.counters import Counters

FOREIGN_PASSAGE = "foreign-passage"
_WORD_CATEGORIES = ("spelling", "word-form", "agreement", "government", "preposition")
_CARELESS_CATEGORIES = ("spelling", "comma", "capitals", "word-form")
_BATCH, _LONGEST_BATCH = 6000, 40_000  # tokens; only the second parts a paragraph


@dataclass(slots=True)
class _Work:
    """A sentence on its way through the stages."""

    account: Account
    text: str
    tokens: list[Token]  # without the commas that it lacks
    words: list[Word]  # with all their readings
    is_first_cut: bool
    paragraph: int
    drafts: list[Draft] = field(default_factory=list)
    restored: Sequence[Draft] = ()
    wrong_forms: Sequence[Draft] = ()
    flagged: Sequence[Clause] = ()
    scene: Scene | None = None


class Engine:
    """With `counters`, it also records what it does."""

    def __init__(self, resources: Resources, options: Options, counters: "Counters | None" = None) -> None:
        self.resources = resources
        self._options = options
        self._counters = counters
        self._lap = counters.lap if counters else lambda _: None
        rules = resources.rules
        self._in_use = in_use = rules.in_use(options.enable, options.disable)
        wanted = [rule for rule in rules.rules if rule in in_use]
        self._word_rules = Stage("misspellings", (rule for rule in wanted if rule.early))
        self._rules = Stage("mistakes", (rule for rule in wanted if rule.stage == "mistakes"))
        self._paragraph_rules = Stage("paragraph", (rule for rule in wanted if rule.stage == "paragraph"))
        self._paragraph_anchors = {rule.needs for rule in wanted if rule.stage == "paragraph"}
        self._weighers = Weighers(resources, options, in_use)
        self._triggers = Triggers(resources, options, in_use)
        self._parser = ClauseParser(resources, options)
        self._notices = {notice.id: notice for notice in rules.notices if notice in in_use}

    def findings(self, text: str, sentence_per_line: bool = False, resumed: bool = False) -> list[Finding]:
        with self.resources.lock:
            accounts = self.accounts(text, sentence_per_line, resumed)
            drafts = [draft for account in accounts for draft in account.drafts]
        lines = Lines(text)
        return in_pairs(text, [self.finding(draft, *lines.place(draft.span.start)) for draft in drafts])

    def accounts(
        self, text: str, sentence_per_line: bool = False, resumed: bool = False
    ) -> Iterator[Account]:
        """One for each Czech sentence, and one for each passage in another language."""
        vocabulary = self.resources.vocabulary
        sentences = self.resources.splitter.sentences(text, sentence_per_line, resumed)
        passage: Account | None = None
        was_cut, paragraph = False, 0
        for batch in _batches(sentences):
            self._lap("sentences and tokens")
            accounts: list[Account] = []
            czech: list[_Work] = []
            for sentence in batch:
                tokens, words = sentence.tokens, vocabulary.words(sentence, text)
                paragraph += sentence.opens
                if is_foreign(words, vocabulary, self.resources.rules.foreign_signs, passage is not None):
                    whole = Span(tokens[0].start, tokens[-1].end)
                    passage = passage or Account(tokens, words, self._notice(FOREIGN_PASSAGE, whole))
                    for draft in passage.drafts:
                        draft.related[:] = [whole] * (whole != draft.span)  # where the passage ends
                    continue
                account = Account(tokens, words)
                accounts += [passage, account] if passage else [account]
                czech.append(_Work(account, text, tokens, words, sentence.cut and not was_cut, paragraph))
                passage, was_cut = None, sentence.cut
            self._lap("morphology")
            self._check(czech)
            yield from accounts
        if passage:
            yield passage

    def finding(self, draft: Draft, line: int, column: int) -> Finding:
        return Finding(
            line=line,
            column=column,
            start=draft.span.start,
            end=draft.span.end,
            rule=draft.check.id,
            category=draft.check.category,
            severity=cast(Severity, draft.severity),
            message=message_of(draft, self._options.language, self.resources.rules.terms),
            replacements=tuple(draft.replacements),
            related=tuple(draft.related),
            stage="parser" if draft.stage == "parser" else "fst",
            certain=draft.certain,
            likely=draft.likely,
        )

    def notices(self, notice: str, span: Span, name: str) -> list[Finding]:
        """A reader's notice, unless it is switched off. Its line and column are left to the caller."""
        return [
            self.finding(draft._replace(quoted={"name": name}), 0, 0) for draft in self._notice(notice, span)
        ]

    def _check(self, batch: list[_Work]) -> None:
        """Stage by stage, as an automaton reads a whole batch at once."""
        for name, stage in (
            ("spelling", self._respell),
            ("disambiguation", self._disambiguate),
            ("error rules", self._apply_rules),
            ("commas", self._punctuate),
            ("across sentences", self._look_back),
            ("triggers and clauses", self._flag),
            ("parser", self._parse),
            ("real-word twins", self._compare_twins),
            ("merging and counting", self._conclude),
        ):
            stage(batch)
            self._lap(name)

    def _case(self, work: _Work, words: list[Word], drafts: list[Draft], others: list[Draft]) -> Case:
        """`others` are the findings that show how careless the writer is."""
        is_careless = bool(others) and any(
            draft.severity == "error" and draft.check.category in _CARELESS_CATEGORIES for draft in others
        )
        weighings = work.account.weighings if self._counters else None
        return Case(work.text, work.tokens, words, drafts, is_careless, weighings)

    def _respell(self, batch: list[_Work]) -> None:
        vocabulary = self.resources.vocabulary
        batch = [work for work in batch if [word for word in work.words if word.shape & MISSPELT]]
        cases = [
            self._case(work, work.words, self._drafts(self._word_rules, work.account, scene, work.text), [])
            for work, scene in self._with_scenes(batch)
        ]
        for case in cases:
            case.is_careless = len({draft.span for draft in case.drafts if draft.replacements}) > 1
        self._weighers.slips(cases)
        for _, own in groupby(zip(batch, cases, strict=True), lambda pair: pair[0].paragraph):
            spare_terms([case for _, case in own])
        for work, case in zip(batch, cases, strict=True):
            work.drafts = case.drafts
            work.restored = restorations(work.drafts, work.text)
            work.words = vocabulary.accented(with_forms(vocabulary, work.tokens, work.words, work.restored))

    def _disambiguate(self, batch: list[_Work]) -> None:
        narrowed = self.resources.disambiguator.run_all([work.words for work in batch], deep=False)
        for work, words in zip(batch, narrowed, strict=True):
            work.account.words = words

    def _apply_rules(self, batch: list[_Work]) -> None:
        changed = []
        for work, scene in self._with_scenes(batch):
            if not (mistakes := self._drafts(self._rules, work.account, scene, work.text)):
                continue
            work.wrong_forms = _about_words(mistakes)
            # A form generated from a restored word has its diacritics already.
            twice = {draft.span for draft in work.restored} & {draft.span for draft in work.wrong_forms}
            work.drafts = [draft for draft in work.drafts if draft.span not in twice] + mistakes
            if respelt := [
                draft for draft in restorations(mistakes, work.text) if draft.check.category == "spelling"
            ]:
                work.words = with_forms(self.resources.vocabulary, work.tokens, work.words, respelt)
                changed.append(work)
        self._disambiguate(changed)

    def _punctuate(self, batch: list[_Work]) -> None:
        if not self._weighers.weighs_commas:
            return
        rules = self._weighers.comma_rules
        cases = [
            self._case(work, scene.words, self._drafts(rules, work.account, scene, work.text), work.drafts)
            for work, scene in self._with_scenes(batch)
        ]
        self._weighers.commas(cases)
        for work, case in zip(batch, cases, strict=True):
            work.drafts += [draft for draft in case.drafts if draft.check in self._in_use]
            if work.drafts:
                account = work.account
                account.tokens, account.words = with_commas(
                    self.resources.vocabulary, account.tokens, account.words, work.drafts, work.text
                )

    def _look_back(self, batch: list[_Work]) -> None:
        """The rules that read a sentence together with the one before it in its paragraph."""
        pairs = []
        for earlier, (work, scene) in zip([None, *batch], self._with_scenes(batch), strict=False):
            own = both = work.account
            if not any(map(scene.has, self._paragraph_anchors)):
                continue
            if earlier and earlier.paragraph == work.paragraph:
                before, fixes = earlier.account, merge(earlier.wrong_forms, work.text)
                mended = with_forms(self.resources.vocabulary, before.tokens, before.words, fixes)
                both = Account(before.tokens + own.tokens, mended[:-1] + own.words[1:], matched=own.matched)
            pairs.append((work, both))
        scenes = scenes_of(self.resources.rules, [both.words for _, both in pairs])
        for (work, both), scene in zip(pairs, scenes, strict=True):
            drafts = self._drafts(self._paragraph_rules, both, scene, work.text)
            work.drafts += [draft for draft in drafts if draft.span.start >= work.account.tokens[0].start]

    def _compare_twins(self, batch: list[_Work]) -> None:
        cases = [self._case(work, work.words, _about_words(work.drafts), work.drafts) for work in batch]
        self._weighers.twins(cases)
        for work, case in zip(batch, cases, strict=True):
            if case.drafts:
                work.drafts = [one for one in work.drafts if one.check.category not in _WORD_CATEGORIES]
                work.drafts += case.drafts

    def _flag(self, batch: list[_Work]) -> None:
        is_counted = self._counters is not None
        for work, scene in self._with_scenes(batch) if self._options.parser != "never" or is_counted else ():
            work.flagged = self._triggers.flag(work.account, scene, _about_words(work.drafts), is_counted)
            work.scene = None  # no later stage needs the batch's slices, which are large

    def _parse(self, batch: list[_Work]) -> None:
        batch = [work for work in batch if work.flagged and self._options.parser != "never"]
        vocabulary = self.resources.vocabulary
        mended = [
            with_forms(
                vocabulary, work.account.tokens, work.account.words, merge(work.wrong_forms, work.text)
            )
            for work in batch
        ]
        narrowed = self.resources.disambiguator.run_all(mended)
        for work, words, fewest in zip(batch, mended, narrowed, strict=True):
            account = work.account
            account.words = self._parser.narrowed(words, fewest, work.flagged)
            work.drafts += [draft for clause in work.flagged for draft in self._parser.parse(account, clause)]
            account.drafts = self._unparsed(account)

    def _conclude(self, batch: list[_Work]) -> None:
        soften(batch, self.resources.vocabulary, self.resources.speller)
        for work in batch:
            account = work.account
            if len(work.drafts) > 1:
                drafts = without_guesswork(without_false_verbs(work.drafts), _about_words(work.drafts))
                work.drafts = merge(drafts, work.text)
            account.drafts += work.drafts
            if work.is_first_cut:
                account.drafts += self._notice("long-sentence", Span(*account.tokens[-1][1:]))
            if self._counters:
                self._counters.count(account)

    def _with_scenes(self, batch: list[_Work]) -> list[tuple[_Work, Scene]]:
        """The stages share a sentence's scene for as long as its words stay the same."""
        stale = [work for work in batch if not work.scene or work.scene.words is not work.account.words]
        fresh = scenes_of(self.resources.rules, [work.account.words for work in stale])
        for work, scene in zip(stale, fresh, strict=True):
            work.scene = scene
        return [(work, work.scene) for work in batch if work.scene]

    def _drafts(self, rules: Stage[Rule], account: Account, scene: Scene, text: str) -> list[Draft]:
        drafts = draft_matches(rules, scene, self.resources.corrector, account.tokens, text)
        if self._counters:
            account.matched.update(draft.check.id for draft in drafts)
        return drafts

    def _unparsed(self, account: Account) -> list[Draft]:
        failed = [parse for _, parse in account.parsed if not parse.trees]
        name = "over-budget" if all(parse.over_budget for parse in failed) else "unparsed"
        whole = Span(account.tokens[0].start, account.tokens[-1].end)
        return self._notice(name, whole, "parser") if failed else []

    def _notice(self, name: str, span: Span, stage: str = "fst") -> list[Draft]:
        notice = self._notices.get(name)
        return [Draft(notice, notice.severity, 0, span, [], [], {}, stage)] if notice else []


def _batches(sentences: Iterator[Sentence]) -> Iterator[list[Sentence]]:
    batch: list[Sentence] = []
    size = 0
    for sentence in sentences:
        if size >= (_BATCH if sentence.opens else _LONGEST_BATCH):
            yield batch
            batch, size = [], 0
        batch.append(sentence)
        size += len(sentence.tokens) + 2
    yield batch


def _about_words(drafts: list[Draft]) -> list[Draft]:
    return [draft for draft in drafts if draft.check.category in _WORD_CATEGORIES]
