"""Weighs the commas that a sentence lacks, and those that it has."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial

from czcheck.fst.models import MISSING_COMMA, NO_SYMBOL, SUPERFLUOUS_COMMA
from czcheck.fst.rules import Check, Rule, RuleSet
from czcheck.fst.token_classes import Shape
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step03_morphology.words import Word
from czcheck.pipeline.step05_errors.weighing.cases import Case
from czcheck.pipeline.step05_errors.weighing.places import Places, Sheet
from czcheck.pipeline.step05_errors.weighing.scoring import Scorer, Weighing
from czcheck.pipeline.step05_errors.weighing.symbols import Symbols

_PRIORITY = 4
_NEAR = 4  # words between two places for one comma
_FAR = 8  # the same, where a rule knows that a comma is missing but not where
_RIVAL = 5.0  # nats by which another such place may trail the best one
_MARGIN = 0.15  # nats; a comma that no rule asks for is a hint this close to the level of a warning
_MOST_ROUNDS = 12  # past these, a sentence's other commas are taken as they were last weighed
_NO_GAP = int(Shape.Glued | Shape.End)

Spot = tuple[int, int]  # a case's number, and its comma or the word before a gap


def votes(case: Case, model: str) -> dict[int, Draft]:
    """For each gap or comma, the weightiest finding of the rules. One with no replacement knows only
    that a comma is missing somewhere between its words."""
    voted: dict[int, Draft] = {}
    for draft in sorted(_drafts_for(case, model), key=_weight):
        voted |= dict.fromkeys(_gaps(case, draft), draft)
    return voted


def _drafts_for(case: Case, model: str) -> list[Draft]:
    return [draft for draft in case.drafts if isinstance(draft.check, Rule) and draft.check.model == model]


def _weight(draft: Draft) -> tuple[bool, bool, bool, int]:
    return bool(draft.replacements), draft.certain, draft.is_sure, draft.priority


def _gaps(case: Case, draft: Draft) -> range:
    last = case.word_ending(draft.span.end)
    if draft.replacements:
        return range(last, last + 1)
    return range(case.word_ending(min(draft.related).end), last)


def gaps_of(cases: list[Case]) -> list[Spot]:
    return [
        (number, at)
        for number, case in enumerate(cases)
        for at, word in enumerate(case.words[2:], 1)
        if not word.shape & _NO_GAP and case.words[at].form != ","
    ]


def commas_of(cases: list[Case]) -> list[Spot]:
    return [
        (number, at)
        for number, case in enumerate(cases)
        for at, word in enumerate(case.words)
        if word.form == "," and 1 < at < len(case.words) - 2 and not case.words[at + 1].shape & _NO_GAP
    ]


def places_of(sheet: Sheet, spots: list[Spot], voted: list[dict[int, Draft]], are_gaps: bool) -> Places:
    rows = [sheet.starts[case] + word for case, word in spots]
    rules = [voted[case][word].check.id if word in voted[case] else NO_SYMBOL for case, word in spots]
    if are_gaps:
        return Places(sheet, rows, None, {"rule": rules})
    return Places(sheet, [row - 1 for row in rows], [sheet.rows[row] for row in rows], {"rule": rules})


def through_gate(scorer: Scorer, sheet: Sheet, gaps: list[Spot], voted: list[dict[int, Draft]]) -> list[Spot]:
    least, starts = scorer.model.levels["gate"], sheet.starts
    places = Places(sheet, [starts[case] + word for case, word in gaps])
    numbers, _, odds = scorer.sifted(places, lambda _, odds, level: [own >= level for own in odds], "gate")
    passed = {gaps[number] for number, own in zip(numbers, odds, strict=True) if own >= least}
    asked = {(case, word) for case, own in enumerate(voted) for word in own}
    return sorted(passed | asked.intersection(gaps))


@dataclass
class _Search:
    """One sentence's missing commas, taken one by one: each changes the odds of the others."""

    case: Case
    voted: dict[int, Draft]
    stretches: list[Draft]  # the rules' findings with no place, while they lack their comma
    odds: dict[int, float] = field(default_factory=dict)
    taken: dict[int, Draft] = field(default_factory=dict)
    choices: dict[int, int] = field(default_factory=dict)  # another place for a comma that was taken


class CommaWeigher:
    """`shift` is added to all odds."""

    def __init__(
        self,
        symbols: Symbols,
        scorers: dict[str, Scorer],
        checks: dict[str, Check],
        rules: RuleSet,
        comma: Word,
        shift: float,
    ) -> None:
        self._symbols = symbols
        self._missing, self._superfluous = scorers[MISSING_COMMA], scorers[SUPERFLUOUS_COMMA]
        self._checks = checks
        self._rules = rules
        self._comma = comma
        self._shift = shift

    def weigh(self, cases: list[Case]) -> None:
        sheet = Sheet((case.words for case in cases), self._symbols)
        needless = self._needless(cases, sheet)
        voted = [votes(case, MISSING_COMMA) for case in cases]
        gaps = through_gate(self._missing, sheet, gaps_of(cases), voted)
        searches = [
            _Search(case, own, [one for one in _drafts_for(case, MISSING_COMMA) if not one.replacements])
            for case, own in zip(cases, voted, strict=True)
        ]

        def hopeful(numbers: list[int], odds: list[float], level: float) -> list[bool]:
            """The gaps of a sentence compete, so all go on if one does."""
            own = [gaps[number][0] for number in numbers]
            lively = {case for case, one in zip(own, odds, strict=True) if one + self._shift >= level}
            return [case in lively or bool(voted[case]) for case in own]

        left, places, odds = self._missing.sifted(places_of(sheet, gaps, voted, are_gaps=True), hopeful)
        self._note(searches, [gaps[number] for number in left], places, odds, is_first=True)
        going = [search for search in searches if search.odds]
        for _ in range(_MOST_ROUNDS):
            if not (going := [search for search in going if self._take(search) and search.odds]):
                break
            self._score_again(going)
        for search in going:
            while self._take(search):
                pass
        for search, own in zip(searches, needless, strict=True):
            search.case.drafts = own + self._found(search) if search.taken or search.voted else own

    def _odds(self, scorer: Scorer, odds: float, case: Case) -> float:
        return odds + self._shift + scorer.model.careless * case.is_careless

    def _needless(self, cases: list[Case], sheet: Sheet) -> list[list[Draft]]:
        scorer, found = self._superfluous, [list[Draft]() for _ in cases]
        commas, voted = commas_of(cases), [votes(case, SUPERFLUOUS_COMMA) for case in cases]

        def hopeful(numbers: list[int], odds: list[float], level: float) -> list[bool]:
            spots = zip(map(commas.__getitem__, numbers), odds, strict=True)
            return [own + self._shift >= level or index in voted[case] for (case, index), own in spots]

        left, places, all_odds = scorer.sifted(places_of(sheet, commas, voted, are_gaps=False), hopeful)
        for at, odds in enumerate(all_odds):
            number, index = commas[left[at]]
            case, draft = cases[number], voted[number].get(index)
            odds = self._odds(scorer, odds, case)
            severity = scorer.severity(odds, _least(draft))
            if case.weighings is not None and (draft or severity):
                change = f"no comma after “{case.written(index - 1)}”"
                case.weighings.append(
                    Weighing(SUPERFLUOUS_COMMA, change, odds, partial(scorer.reasons, places, at))
                )
            if draft and (draft.is_sure or severity):
                found[number].append(_graded(draft, severity, scorer.severity(odds), draft.is_sure))
            elif severity and not self._is_spared(SUPERFLUOUS_COMMA, case, index - 1, index + 1):
                span = Span(case.span(index - 1).start, case.span(index).end)
                severity = "error" if severity == "error" else "hint"  # half of the weaker ones are false
                own = self._draft(SUPERFLUOUS_COMMA, severity, case, index - 1, index + 1)
                found[number].append(own._replace(span=span, replacements=[case.written(index - 1)]))
        return found

    def _note(
        self,
        searches: list[_Search],
        gaps: list[Spot],
        places: Places,
        scores: list[float],
        is_first: bool = False,
    ) -> None:
        scorer = self._missing
        for at, ((number, gap), odds) in enumerate(zip(gaps, scores, strict=True)):
            search = searches[number]
            odds = self._odds(scorer, odds, search.case)
            if odds >= scorer.model.levels["gate"] or gap in search.voted:
                search.odds[gap] = odds
            else:
                search.odds.pop(gap, None)
            is_notable = odds >= scorer.model.levels["choice"] or gap in search.voted
            if search.case.weighings is not None and is_notable:
                change = f"a comma after “{search.case.written(gap)}”" + (
                    "" if is_first else ", beside those found"
                )
                search.case.weighings.append(
                    Weighing(MISSING_COMMA, change, odds, partial(scorer.reasons, places, at))
                )

    def _score_again(self, searches: list[_Search]) -> None:
        taken = [sorted(search.taken) for search in searches]
        sheet = Sheet(map(self._with_commas, searches, taken), self._symbols)
        gaps = [(number, gap) for number, search in enumerate(searches) for gap in search.odds]
        moved = [(number, gap + bisect_left(taken[number], gap)) for number, gap in gaps]
        voted = [
            {gap + bisect_left(own, gap): draft for gap, draft in search.voted.items()}
            for search, own in zip(searches, taken, strict=True)
        ]
        places = places_of(sheet, moved, voted, are_gaps=True)
        self._note(searches, gaps, places, self._missing.odds(places))

    def _with_commas(self, search: _Search, gaps: list[int]) -> list[Word]:
        words = list(search.case.words)
        for gap in reversed(gaps):
            words.insert(gap + 1, self._comma)
        return words

    def _take(self, search: _Search) -> bool:
        """Take the likeliest comma that is likely enough, if there is one."""
        scorer, case, voted = self._missing, search.case, search.voted
        passing = [
            (is_sure, odds, -gap, severity)
            for gap, odds in search.odds.items()
            for is_sure in [gap in voted and voted[gap].is_sure and bool(voted[gap].replacements)]
            if (severity := scorer.severity(odds, _least(voted.get(gap)))) or is_sure
            if gap in voted or not self._is_spared(MISSING_COMMA, case, gap, gap + 1)
        ]
        if not (passing := passing or self._demanded(search)):
            return False
        _, best, gap, severity = max(passing)
        draft = voted.get(gap := -gap)
        is_placed = bool(draft and draft.replacements and draft.is_sure)
        if not (draft and draft.replacements):
            is_narrow = not draft and best < scorer.model.levels["warning"] + _MARGIN
            severity = "hint" if is_narrow or not severity else severity
            own = self._draft(MISSING_COMMA, severity, case, gap, gap + 1)
            draft = draft._replace(span=own.span, replacements=own.replacements) if draft else own
        search.taken[gap] = _graded(draft, severity, scorer.severity(best), is_placed)
        del search.odds[gap]
        met = [one for one in search.stretches if gap in _gaps(case, one)]
        search.stretches = [one for one in search.stretches if one not in met]
        rivals = {other for one in met for other in _gaps(case, one) if abs(other - gap) <= _FAR}
        for other, odds in sorted(search.odds.items(), key=lambda item: -item[1]):
            is_near = odds >= scorer.model.levels["choice"] and abs(other - gap) <= _NEAR and not is_placed
            is_likely = is_near or (other in rivals and odds >= best - _RIVAL)
            if is_likely and not draft.certain and not self._is_spared(MISSING_COMMA, case, other, other + 1):
                search.choices.setdefault(other, gap)
        # A rule that asked for a comma between two words has now got one.
        end = case.span(gap).end
        search.voted = {at: other for at, other in voted.items() if not _lies_within(end, other)}
        case.is_careless = True
        return True

    def _demanded(self, search: _Search) -> list[tuple[bool, float, int, str | None]]:
        """The places between two words that a rule is sure a comma must part, however unlikely each is."""
        return [
            (True, search.odds[gap], -gap, None)
            for draft in search.stretches
            if draft.is_sure
            for gap in _gaps(search.case, draft)
            if gap in search.odds and not self._is_spared(MISSING_COMMA, search.case, gap, gap + 1)
        ]

    def _found(self, search: _Search) -> list[Draft]:
        case, level = search.case, self._missing.model.levels["choice"]
        drafts = [draft._replace(priority=_PRIORITY) for draft in search.taken.values()]
        for other, gap in search.choices.items():
            # Unless the comma that was taken made it needless, it is a doubt of its own.
            if other not in search.taken and search.odds.get(other, level - 1) < level:
                choice = self._draft(MISSING_COMMA, search.taken[gap].severity, case, other, other + 1)
                related = [case.span(gap), case.span(gap + 1)]
                drafts.append(choice._replace(check=search.taken[gap].check, priority=0, related=related))
        placeless = {
            draft.span: draft._replace(severity="hint")
            for gap, draft in search.voted.items()
            if not draft.replacements and search.odds.get(gap, level - 1) >= level
        }
        return [*drafts, *placeless.values()]

    def _is_spared(self, model: str, case: Case, word: int, following: int) -> bool:
        return case.is_spared(self._rules, self._checks[model], {"w": [word], "next": [following]})

    def _draft(self, model: str, severity: str, case: Case, word: int, following: int) -> Draft:
        quoted = {"w": case.written(word), "next": case.written(following)}
        replacements, related = [case.written(word) + ","], [case.span(following)]
        return Draft(self._checks[model], severity, _PRIORITY, case.span(word), replacements, related, quoted)


def _least(vote: Draft | None) -> str:
    """The level that a place must reach."""
    return "warning" if vote is None else "overrule" if vote.replacements else "place"


def _graded(draft: Draft, severity: str | None, unaided: str | None, is_placed: bool) -> Draft:
    """What a rule is sure of is reported whatever the weights say, but is safe only if they let it pass.
    A rule of hints alarms only where it is sure of the place, or the weights `unaided` see an error."""
    if draft.certain and severity:
        return draft
    if draft.check.severity == "hint" and unaided != "error" and not is_placed:
        severity = "hint"
    return draft._replace(severity=severity or "warning", likely=severity == "error", certain=False)


def _lies_within(position: int, draft: Draft) -> bool:
    spans: Iterable[Span] = (draft.span, *draft.related)
    return min(spans).start < position <= max(spans).start
