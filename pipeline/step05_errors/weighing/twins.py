"""Weighs a real word against those that it may have been typed for."""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import NamedTuple

from czcheck.fst.memo import Memo
from czcheck.fst.models import WORD
from czcheck.fst.readings import CELLS
from czcheck.fst.rules import Check, RuleSet
from czcheck.fst.token_classes import Shape
from czcheck.fst.twins import Twins
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.messages import described
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word, in_case_of
from czcheck.pipeline.step05_errors.rule_matches import sound_of
from czcheck.pipeline.step05_errors.suggestion_order import Suggester
from czcheck.pipeline.step05_errors.weighing.cases import Case
from czcheck.pipeline.step05_errors.weighing.places import Places, Sheet
from czcheck.pipeline.step05_errors.weighing.scoring import Scorer, Weighing
from czcheck.pipeline.step05_errors.weighing.symbols import Row, Symbols

_PRIORITY = 0
_REACH = 2  # a mistake this near misleads the model
# Who types a rare word mostly means it, so its rarity counts this much less against it.
_MEANT_THOUGH_RARE = 0.7
_DISPUTABLE = ("agreement", "government")
# How rare a wrong ending is that cannot be heard, and one that can.
_SLIP_OF_SPELLING, _SLIP_OF_GRAMMAR = 3, 7
_NOT_WEIGHED = int(Shape.Unknown | Shape.Glued | Shape.Upper)


class Rival(NamedTuple):
    form: str
    row: Row
    slip: float  # how rarely it is typed as the word that stands there


Contest = tuple[int, tuple[Rival, ...]]  # a word's index, with the word itself and then its twins


class Rivals:
    """The standard words that a form may stand for."""

    def __init__(
        self, twins: Twins, vocabulary: Vocabulary, symbols: Symbols, rarity: Callable[[str], int]
    ) -> None:
        self._rarity = rarity
        self._twins = twins
        self._vocabulary = vocabulary
        self._symbols = symbols
        self._known = Memo(self._find, 14_000)

    def row(self, form: str) -> Row:
        word = self._vocabulary.word(form, 0)
        return word.row or self._symbols.row(word)

    def in_sentence(self, words: list[Word]) -> list[Contest]:
        """The words that have twins. A capital inside a sentence means a name."""
        known = self._known
        return [
            (at, rivals)
            for at, word in enumerate(words)
            if (rivals := known[word.form.lower() if at == 1 else word.form])
            and not word.shape & _NOT_WEIGHED
        ]

    def _find(self, form: str) -> tuple[Rival, ...]:
        twins = [twin for twin in self._twins.meant_by(form) if self._vocabulary.is_standard(twin[0])]
        if not twins or not self._vocabulary.word(form, 0).known:
            return ()
        rarity = self._rarity(form)
        return tuple(
            Rival(text, self.row(text), slip + _MEANT_THOUGH_RARE * max(rarity - self._rarity(text), 0))
            for text, slip in ((form, 0), *twins)
        )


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
            for place, slip in enumerate(map(slips.__getitem__, numbers)):
                if not slip:
                    written, needed = place, fits[place] + level - self._shift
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
        return self._suggester.fit(case.words, at, fix) - slip
