"""Finds the words that the error model can make of a misspelling."""

from typing import NamedTuple

from czcheck.fst.lookup import NOWHERE
from czcheck.fst.morphology import Morphology
from czcheck.fst.tables import Tables

_BUDGETS = (5, 9, 12)  # the search widens only while it finds nothing likely
_LIKELY = 13  # a suggestion ends the search when it weighs no more than this plus the budget
_HEAVIEST = 24  # beyond this, a word that the lexicon lacks is likelier than the slip
_FUNCTION_WORD = 7  # only words this common get run together with a neighbour
_LONGEST_WORD = 40
_MOST_SUGGESTIONS = 5
_WIDEST_SPREAD = 7


class Suggestion(NamedTuple):
    weight: int  # of the edits and the word's rarity together
    edit_weight: int
    text: str


class Speller:
    def __init__(self, tables: Tables, morphology: Morphology) -> None:
        self._edits: dict[str, list[tuple[int, str]]] = tables.meta["edits"]
        self._longest_edit = max(map(len, self._edits))
        self._morphology = morphology

    def suggest(self, word: str) -> list[Suggestion]:
        """Standard words near this one, best first."""
        ranked: list[Suggestion] = []
        for budget in _BUDGETS if len(word) <= _LONGEST_WORD else ():
            ranked = self.rank(self.candidates(word, budget))
            if ranked and ranked[0].weight <= _LIKELY + budget:
                break
        return [
            item for item in ranked[:_MOST_SUGGESTIONS] if item.weight <= ranked[0].weight + _WIDEST_SPREAD
        ]

    def rank(self, candidates: dict[str, int]) -> list[Suggestion]:
        best: dict[str, Suggestion] = {}
        for text, edit_weight in candidates.items():
            parts = text.split(" ")
            rarities = [self._morphology.frequency_weight(part) for part in parts]
            weight = edit_weight + sum(rarities)
            if weight > _HEAVIEST or (len(parts) > 1 and min(rarities) > _FUNCTION_WORD):
                continue
            standard = " ".join(map(self._standard, parts))
            suggestion = Suggestion(weight, edit_weight, standard)
            best[standard] = min(suggestion, best.get(standard, suggestion))
        return sorted(best.values())

    def candidates(self, word: str, budget: int) -> dict[str, int]:
        """The composition word ∘ error model ∘ lexicon, cut off at the budget."""
        lexicon = self._morphology.analyser
        find, first_arc, targets = lexicon.labels.find, lexicon.first_arc, lexicon.targets
        first_output = lexicon.first_output
        length = len(word)
        edits_at = [
            sorted(
                (weight, meant, at + size)
                for size in range(min(self._longest_edit, length - at) + 1)
                for weight, meant in self._edits.get(word[at : at + size], ())
                if weight <= budget
            )
            for at in range(length + 1)
        ]
        found: dict[str, int] = {}
        pending = [(0, 0, 0, "")]
        while pending:
            at, state, spent, text = pending.pop()
            while True:  # follow the word as typed, and branch off with each affordable edit
                start, end = first_arc[state], first_arc[state + 1]
                ends_word = first_output[state] != first_output[state + 1]
                for weight, meant, resume in edits_at[at]:
                    if spent + weight > budget:
                        break
                    if meant == " ":
                        target = 0 if ends_word and " " not in text else NOWHERE
                    elif meant and find(meant[0], start, end) < 0:
                        continue
                    else:
                        target = lexicon.walk(meant, state)
                    if target != NOWHERE:
                        pending.append((resume, target, spent + weight, text + meant))
                if at == length:
                    if ends_word and spent < found.get(text, budget + 1):
                        found[text] = spent
                    break
                arc = find(word[at], start, end)
                if arc < 0:
                    break
                text += word[at]
                state = targets[arc]
                at += 1
        return found

    def _standard(self, form: str) -> str:
        readings = self._morphology.listed(form)
        if any(reading.standard for reading in readings):
            return form
        likeliest = min(readings, key=lambda reading: reading.weight)
        return next(iter(self._morphology.standard_forms(likeliest)), form)
