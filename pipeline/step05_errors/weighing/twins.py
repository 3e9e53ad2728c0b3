"""Weighs a real word against those that it may have been typed for."""

from functools import partial
from math import inf

from czcheck.fst.models import WORD
from czcheck.fst.readings import CELLS
from czcheck.fst.rules import Check, RuleSet
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.messages import described
from czcheck.pipeline.step03_morphology.words import in_case_of
from czcheck.pipeline.step05_errors.rule_matches import sound_of
from czcheck.pipeline.step05_errors.suggestion_order import Suggester
from czcheck.pipeline.step05_errors.weighing.cases import Case
from czcheck.pipeline.step05_errors.weighing.places import Places, Sheet
from czcheck.pipeline.step05_errors.weighing.rivals import Rivals
from czcheck.pipeline.step05_errors.weighing.scoring import Scorer, Weighing
from czcheck.pipeline.step05_errors.weighing.symbols import Symbols

_PRIORITY = 0
_REACH = 2  # a mistake this near misleads the model
_DISPUTABLE = ("agreement", "government")
# How rare a wrong ending is that cannot be heard, and one that can.
_SLIP_OF_SPELLING, _SLIP_OF_GRAMMAR = 3, 7


class TwinWeigher:
    """`shift` is added to all odds."""

    def __init__(
        self,
        symbols: Symbols,
        rivals: Rivals,
        suggester: Suggester,
        scorer: Scorer,
        check: Check,
        rules: RuleSet,
        shift: float,
    ) -> None:
        self._symbols = symbols
        self._rivals = rivals
        self._suggester = suggester
        self._scorer = scorer
        self._check = check
        self._rules = rules
        self._shift = shift

    def weigh(self, cases: list[Case]) -> None:
        """A case comes with the findings about its words."""
        sheet, scorer = Sheet((case.words for case in cases), self._symbols), self._scorer
        entrants = [
            (number, at, rival)
            for number, case in enumerate(cases)
            for at, rivals in self._rivals.in_sentence(case.words)
            for rival in rivals
        ]
        starts, slips = sheet.starts, [rival.slip for _, _, rival in entrants]
        places = Places(
            sheet, [starts[case] + at - 1 for case, at, _ in entrants], [one[2].row for one in entrants]
        )

        def hopeful(numbers: list[int], fits: list[float], level: float) -> list[bool]:
            """A word that stands there has no slip, and goes on with any of its twins."""
            kept, written, needed = [False] * len(fits), 0, 0.0
            is_lenient = level > scorer.model.levels["blame"]
            for place, slip in enumerate(map(slips.__getitem__, numbers)):
                if not slip:
                    written, needed = place, fits[place] + level - self._shift
                    if is_lenient and cases[entrants[numbers[place]][0]].drafts:
                        needed = -inf  # a twin there needs only the level `blame`
                elif fits[place] - slip >= needed:
                    kept[place] = kept[written] = True
            return kept

        numbers, places, fits = scorer.sifted(places, hopeful)
        found, written = [], 0
        for place, (number, at, rival) in enumerate(map(entrants.__getitem__, numbers)):
            case, written = cases[number], written if rival.slip else place
            shift = self._shift + scorer.model.careless * case.is_careless
            odds = fits[place] - fits[written] - rival.slip + shift
            if rival.slip and odds >= scorer.model.levels["blame" if case.drafts else "warning"]:
                found.append((odds, at, rival.form, number, shift))
                if case.weighings is not None:
                    change = f"“{rival.form}” for “{case.written(at)}”"
                    case.weighings.append(
                        Weighing(WORD, change, odds, partial(scorer.reasons, places, place, written))
                    )
        for odds, at, form, number, shift in sorted(found, reverse=True):
            self._consider(cases[number], at, in_case_of(cases[number].written(at), form), odds, shift)

    def _consider(self, case: Case, at: int, fix: str, odds: float, shift: float) -> None:
        """Of two words that do not fit together, the likelier slip is blamed."""
        span, severity = case.span(at), self._scorer.severity(odds)
        near = [draft for draft in case.drafts if self._concerns(case, draft, at)]
        if near and all(draft.check.category in _DISPUTABLE and not draft.certain for draft in near):
            if not all(self._mends(case, draft, at, fix) for draft in near):
                return
            if odds - shift <= max(self._odds_of(case, draft, at) for draft in near):
                return
            case.drafts = [draft for draft in case.drafts if draft not in near]
            if same := next((draft for draft in near if draft.span == span), None):
                fixes = list(dict.fromkeys([fix, *same.replacements]))
                case.drafts.append(
                    same._replace(replacements=fixes, quoted=same.quoted | {"fix": fix}, likely=False)
                )
                return
            severity, others = severity or "warning", [draft.span for draft in near]
        elif near or not severity:
            for draft in near:
                if draft.check is self._check and draft.span == span and severity:
                    draft.replacements.append(fix)
            return
        elif case.is_spared(self._rules, self._check, {"w": [at]}):
            return
        else:
            others = []
        quoted = {"w": case.written(at), "fix": fix} | described(self._check, case.words, {"w": [at]}, fix)
        draft = Draft(self._check, severity, _PRIORITY, span, [fix], others, quoted)
        case.drafts.append(draft._replace(likely=severity == "error"))

    def _concerns(self, case: Case, draft: Draft, at: int) -> bool:
        """A mistake misleads the model about its neighbours, unless it has been mended for it."""
        reach = _REACH if draft.check is self._check else draft.check.category != "spelling"
        first, last = case.word_ending(draft.span.start + 1), case.word_ending(draft.span.end)
        return first - reach <= at <= last + reach or case.span(at) in draft.related

    def _mends(self, case: Case, draft: Draft, at: int, fix: str) -> bool:
        """Whether the twin agrees with the word that a finding of agreement blamed."""
        blamed = case.word_ending(draft.span.end)
        if blamed == at or draft.check.category != "agreement":
            return True
        twin = case.words[at].vocabulary.word(fix, 0)
        return any(
            own.cells & other.cells & ~CELLS["Voc"]
            for own in twin.readings
            for other in case.words[blamed].readings
        )

    def _odds_of(self, case: Case, draft: Draft, rival: int) -> float:
        """Those of a rule's correction, as if it were a twin. One that cannot be heard is the likeliest
        for its own word."""
        at = case.word_ending(draft.span.end)
        if case.span(at) != draft.span or not draft.replacements or not draft.replacements[0].isalpha():
            return inf
        form, fix = case.words[at].form.lower(), draft.replacements[0].lower()
        sounds_alike = sound_of(form) == sound_of(fix)
        if sounds_alike and at == rival:
            return inf
        slip = _SLIP_OF_SPELLING if sounds_alike else _SLIP_OF_GRAMMAR
        return self._suggester.gains([(case.words, at, fix)])[0] - slip
