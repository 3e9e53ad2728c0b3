"""Weighs whether a word that the lexicon lacks is a slip, or a term."""

from functools import partial

from czcheck.fst.models import NO_SYMBOL, SLIP, Slot
from czcheck.fst.rules import Rule
from czcheck.fst.speller import HAND_SLIP, Speller
from czcheck.fst.twins import difference
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.step05_errors.suggestion_order import Suggester
from czcheck.pipeline.step05_errors.weighing.cases import Case
from czcheck.pipeline.step05_errors.weighing.places import Places, Sheet
from czcheck.pipeline.step05_errors.weighing.scoring import Scorer, Weighing
from czcheck.pipeline.step05_errors.weighing.symbols import Symbols

_LONGEST_TOLD = 12
_WIDEST_FIT = 8


def doubts_of(cases: list[Case]) -> list[tuple[Case, Draft]]:
    """The rules' findings that are only guesses. The model reads lower case, so it cannot judge capitals."""
    return [
        (case, draft)
        for case in cases
        for draft in case.drafts
        if isinstance(draft.check, Rule) and draft.check.model == SLIP and draft.is_guess
        if draft.replacements[0].lower() != case.text[slice(*draft.span)].lower()
    ]


class SlipWeigher:
    """`shift` is added to all odds."""

    def __init__(
        self, symbols: Symbols, speller: Speller, suggester: Suggester, scorer: Scorer, shift: float
    ) -> None:
        self._symbols = symbols
        self._speller = speller
        self._suggester = suggester
        self._scorer = scorer
        self._shift = shift

    def weigh(self, cases: list[Case]) -> None:
        if not (doubts := doubts_of(cases)):
            return
        scorer, places = self._scorer, self.places(doubts)
        edits = places.column(Slot("edit", ()))
        for at, ((case, draft), odds) in enumerate(zip(doubts, scorer.odds(places), strict=True)):
            odds += self._shift + scorer.model.careless * case.is_careless
            if case.weighings is not None:
                change = f"“{draft.replacements[0]}” for “{case.text[slice(*draft.span)]}”"
                case.weighings.append(Weighing(SLIP, change, odds, partial(scorer.reasons, places, at)))
            case.drafts.remove(draft)
            is_term = int(edits[at]) >= HAND_SLIP and odds < scorer.model.levels["hand"]
            if not is_term and (severity := scorer.severity(odds)):
                case.drafts.append(
                    draft._replace(severity=severity, likely=draft.likely and severity == "error")
                )

    def places(self, doubts: list[tuple[Case, Draft]]) -> Places:
        sheet = Sheet((case.words for case, _ in doubts), self._symbols)
        indices = [case.word_ending(draft.span.end) for case, draft in doubts]
        rows = [start + index for start, index in zip(sheet.starts, indices, strict=True)]
        changes = [
            (case.words, index, draft.replacements[0].lower())
            for (case, draft), index in zip(doubts, indices, strict=True)
        ]
        facts = [
            self._facts(words[index].form.lower(), meant, gain)
            for (words, index, meant), gain in zip(changes, self._suggester.gains(changes), strict=True)
        ]
        columns = {name: [own[name] for own in facts] for own in facts[:1] for name in own}
        return Places(sheet, [row - 1 for row in rows], [sheet.rows[row] for row in rows], columns)

    def _facts(self, form: str, meant: str, gain: float) -> dict[str, str]:
        speller = self._speller
        edits = {item.text.lower(): item.edit_weight for item in speller.suggest(form)}
        cut, kept, letters = difference(form, meant.replace(" ", "_")).split(" ")
        start, end = len(form) - int(cut), len(form) - int(kept)
        return {
            "edit": str(edits.get(meant, 0)),
            "change": f"{form[start:end]}>{letters}" if max(end - start, len(letters)) <= 2 else NO_SYMBOL,
            "where": "start"
            if not start
            else "end"
            if end == len(form)
            else "late"
            if int(kept) < 3
            else "inside",
            "meant": str(max(map(speller.rarity, meant.split(" ")))),
            "fit": str(max(min(round(gain / 2), _WIDEST_FIT), -_WIDEST_FIT)),
            "english": str(speller.english_rarity(form) or NO_SYMBOL),
            "kin": str(speller.kin(form)),
            "length": str(min(len(form), _LONGEST_TOLD)),
        }
