"""Finds the words that the error model can make of a misspelling."""

import re
import unicodedata
from functools import lru_cache, reduce
from math import inf
from operator import or_
from typing import NamedTuple

from czcheck.fst.lookup import NOWHERE
from czcheck.fst.memo import Memo
from czcheck.fst.morphology import UNSEEN_WEIGHT, Morphology
from czcheck.fst.readings import CELLS
from czcheck.fst.tables import Tables

_BUDGETS = (6, 9, 12)  # the search widens only while it finds nothing likely
_LIKELY = 13  # a suggestion ends the search when it weighs no more than this plus the budget
_LONG_WORD = 7  # the widest search is for longer words only
_RAREST_MEANT = 18  # a rarer word is suggested only for a long one that sounds like it
HAND_SLIP = 7  # edits this heavy are slips of the hand; lighter ones are spelling
_ADDED_WEIGHT = 5  # of the edits that lead to the nearest of the user's words
_ENDINGS = ("", "a", "e", "i", "o", "u", "y", "í", "ý", "á", "é", "ů", "em", "ou", "ch", "ých", "ého")
_MOST_KIN = 4
_QUOTED_ENGLISH = 2  # how much rarer an English word is in Czech text than in English
_RAREST_SHORT_TWIN = 11  # a few letters without diacritics are otherwise a symbol or an abbreviation
_RAREST_NAME = 15
_SHORTEST_NAME = 3
_LONG_NAME, _RAREST_PLACE = 6, 17  # a rare surname is often a common word that the lexicon lacks
_RAREST_FAMILIAR, _RAREST_FAMOUS = 15, 13  # a rarer word or name is no likelier than a name of its own
_IN_USE = 16  # a capitalised word that people write this often is a name
_SLIP_LEAD = 6  # how much commoner a word is than its misspelling
_FUNCTION_WORD = 8  # only words this common get run together with a neighbour
_RAREST_PART = 12
_LONG_PART, _RAREST_LONG_PART = 5, 13
_NEIGHBOURS = 2  # two words go together more often than by chance
_PREFIXES = ("ne", "ně", "pod", "nad")  # they form new words freely
_NEARNESS = 0.8
_LONGEST_WORD = 40
_DRAWLED = re.compile(r"([aáeéěiíoóuúůyý])\1\1|(.)\2{3}")  # on purpose, as in jééé
_MOST_SUGGESTIONS = 8
_WIDEST_SPREAD = 7
_CACHED = 5000

# By the first letter meant: the edit's weight, the other letters meant, and the number of letters typed.
_Edits = dict[str, tuple[tuple[int, str, int], ...]]


def unaccented(text: str) -> str:
    return unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()


def _are_common(parts: list[str], rarities: list[int]) -> bool:
    """Whether two words are likelier than a term that they happen to spell. Long ones seldom do."""
    if min(map(len, parts)) >= _LONG_PART:
        return max(rarities) <= _RAREST_PART
    rarest = _RAREST_LONG_PART if max(map(len, parts)) >= _LONG_PART else _RAREST_PART
    return min(rarities) <= _FUNCTION_WORD and max(rarities) <= rarest


class Suggestion(NamedTuple):
    weight: int  # of the edits and the word's rarity together
    edit_weight: int
    text: str


class Speller:
    def __init__(self, tables: Tables, morphology: Morphology) -> None:
        self._edits: dict[str, list[tuple[int, str]]] = tables.meta["edits"]
        self._longest_edit = max(map(len, self._edits))
        self._morphology = morphology
        self._accents: Memo[str, list[str]] = Memo(self._accents_of)
        self._affordable: Memo[str, list[_Edits]] = Memo(self._edits_by_budget, 2000)
        self.rarity, self.english_rarity = morphology.frequency_weight, morphology.english_weight
        self.suggest = lru_cache(_CACHED)(self._suggest)
        self.accented = lru_cache(_CACHED)(self._accented)

    def respell(self, word: str) -> list[Suggestion]:
        """Common words that sound like this one. A name is seldom that close to one."""
        return [
            item for item in self._ranked(word, _BUDGETS[0]) if item.text.islower() and " " not in item.text
        ]

    def familiar(self, word: str) -> list[Suggestion]:
        """Frequent words and names that are one slip away from a capitalised word."""
        own = self.rarity(word)
        if own <= _IN_USE or len(word) > _LONGEST_WORD or not word.isalpha() or self.english_rarity(word):
            return []
        found = []
        for text, weight in (self._one_edit_away(word.capitalize()) | self._one_edit_away(word)).items():
            rarity = self.rarity(text)
            if rarity > _RAREST_FAMILIAR or (own < UNSEEN_WEIGHT and rarity > own - _SLIP_LEAD):
                continue
            # Another last letter is likelier an ending that the lexicon lacks.
            if weight >= HAND_SLIP and word[:-1] in (text.lower(), text[:-1].lower()):
                continue
            lemmas = [item.lemma for item in self._morphology.listed(text) if item.standard]
            if lemmas and (text.islower() or min(rarity, *map(self.rarity, lemmas)) <= _RAREST_FAMOUS):
                found.append(Suggestion(weight + rarity, weight, text))
        return sorted(found)

    def joined(self, stem: str, ending: str) -> list[Suggestion]:
        """A name with its ending written on. A silent e drops out, as in Shakespeara."""
        whole = stem + ending
        listed = [text for text in (stem.removesuffix("e") + ending, whole) if self._morphology.listed(text)]
        return [Suggestion(self.rarity(text), 0, text) for text in listed[:1] or [whole]]

    def kin(self, word: str) -> int:
        """How many other forms of the word people write that the lexicon lacks too, as they do of a term."""
        stems = {word[: len(word) - len(ending)] for ending in _ENDINGS if word.endswith(ending)}
        forms = {stem + ending for stem in stems for ending in _ENDINGS} - {word}
        in_use = (form for form in forms if self.rarity(form) < UNSEEN_WEIGHT)
        return min(sum(not self._morphology.listed(form) for form in in_use), _MOST_KIN)

    def slips_of(self, word: str) -> dict[int, list[str]]:
        """By the edit's weight, what one edit of the error model makes of a word."""
        slips: dict[int, list[str]] = {}
        for typed, edits in self._edits.items():
            for weight, meant in edits:
                places = (
                    (at for at in range(len(word) + 1) if word.startswith(meant, at)) if meant in word else ()
                )
                for at in places:
                    slips.setdefault(weight, []).append(word[:at] + typed + word[at + len(meant) :])
        return slips

    def names(self, word: str) -> list[Suggestion]:
        """The word with the capitals that make it a frequent name or acronym."""
        weight = self.rarity(word)
        readings = self._morphology.listed(word.capitalize())
        if readings and weight < UNSEEN_WEIGHT and all("Poss" in item.tags for item in readings):
            return [Suggestion(weight, 0, word.capitalize())]
        is_place = len(word) >= _LONG_NAME and not any(item.cells & CELLS["Anim"] for item in readings)
        if weight > (_RAREST_PLACE if is_place else _RAREST_NAME):
            return []
        if len(word) < _SHORTEST_NAME and weight > _RAREST_SHORT_TWIN - 1:
            return []
        if (english := self._morphology.english_weight(word)) and english < weight - 1:
            return []
        spellings = [word.upper(), word.capitalize()] if len(word) > _SHORTEST_NAME else [word.upper()]
        return [Suggestion(weight, 0, text) for text in spellings if self._is_only_a_name(text)][:1]

    def _is_only_a_name(self, text: str) -> bool:
        """A name that is spelt like a common word may hide another one that the lexicon lacks."""
        readings = self._morphology.listed(text)
        return bool(readings) and not all(self._morphology.listed(item.lemma.lower()) for item in readings)

    def _suggest(self, word: str) -> list[Suggestion]:
        """Standard words near this one, best first."""
        ranked: list[Suggestion] = []
        if _DRAWLED.search(word):
            return ranked
        for budget in _BUDGETS[: 1 + (len(word) > _SHORTEST_NAME) + (len(word) > _LONG_WORD)]:
            ranked = self._ranked(word, budget)
            if ranked and ranked[0].weight <= _LIKELY + budget:
                break
        return [
            item for item in ranked[:_MOST_SUGGESTIONS] if item.weight <= ranked[0].weight + _WIDEST_SPREAD
        ]

    def _accented(self, word: str) -> list[Suggestion]:
        """The words that differ from this one only in having more diacritics, commonest first."""
        if len(word) > _LONGEST_WORD:
            return []
        lexicon = self._morphology.analyser
        paths = [
            (0, ""),
            *((lexicon.walk(letter.upper()), letter.upper()) for letter in self._spelt(word[0])),
        ]
        for at, typed in enumerate(word):
            paths = [
                (target, text + letter)
                for state, text in paths
                if len(text) == at and state != NOWHERE
                for letter in self._spelt(typed)
                if (target := lexicon.walk(letter, state)) != NOWHERE
            ] + [path for path in paths if len(path[1]) > at]
        texts = {text for state, text in paths if lexicon.outputs(state)}
        twins = [
            Suggestion(self.rarity(text), 1, self._standard(text))
            for text in texts
            if text.lower() != word and (text.islower() or text.lower() not in texts)
        ]
        return sorted(twin for twin in twins if twin.weight <= self._weight_as_term(word))

    def _weight_as_term(self, word: str) -> float:
        """A suggestion heavier than this is less likely than an English word or a symbol."""
        if not word.isascii() or self._morphology.listed(word):
            return inf
        english = self._morphology.english_weight(word)
        as_symbol = _RAREST_SHORT_TWIN if len(word) <= _SHORTEST_NAME else inf
        return min(english + _QUOTED_ENGLISH, as_symbol) if english else as_symbol

    def _may_run_together(self, first: str, second: str) -> bool:
        """Not a prefix, an ending or a stray letter that happens to be a word."""
        readings = [self._morphology.listed(part) for part in (first, second)]
        classes = [{tag for item in own for tag in item.tags} for own in readings]
        governed = reduce(or_, (item.cells for item in readings[1] if "VERB" not in item.tags), 0)
        if all("ADP" in item.tags and not item.cells & governed for item in readings[0]):
            return False
        if "ADP" not in classes[0] and all("Prep" in item.tags for item in readings[1]):
            return False
        if any(own & {"Foreign", "Abbr"} and own <= {"Foreign", "Abbr", "X", "NOUN"} for own in classes):
            return False
        lone = any(
            len(part) == 1 and own.isdisjoint(("ADP", "CCONJ"))
            for part, own in zip((first, second), classes, strict=True)
        )
        is_ending = len(second) == 1 and (second not in "vk" or len(first) <= _SHORTEST_NAME)
        return not lone and first not in _PREFIXES and not is_ending

    def _near_added(self, word: str) -> dict[str, int]:
        """The user's words are not in the lexicon's machine, so they are compared one by one."""
        if not self._morphology.added:
            return {}
        from difflib import get_close_matches

        forms = {form.lower(): form for form in self._morphology.added if abs(len(form) - len(word)) < 2}
        near = get_close_matches(word, forms, cutoff=_NEARNESS)
        return {forms[form]: _ADDED_WEIGHT + rank for rank, form in enumerate(near)}

    def _accents_of(self, typed: str) -> list[str]:
        return [meant for _, meant in self._edits.get(typed, ()) if typed == unaccented(meant) != meant]

    def _spelt(self, letter: str) -> list[str]:
        return [letter, *self._accents[letter]]

    def _ranked(self, word: str, budget: int) -> list[Suggestion]:
        best: dict[str, Suggestion] = {}
        found = self._near_added(word) | self.candidates(word, budget) if len(word) <= _LONGEST_WORD else {}
        as_term = self._weight_as_term(word)
        for text, edit_weight in found.items():
            parts = text.split(" ")
            rarities = [self.rarity(part) for part in parts]
            weight = edit_weight + sum(rarities)
            if len(parts) > 1:
                if (
                    not _are_common(parts, rarities)
                    or "".join(parts) != word
                    or not self._may_run_together(*parts)
                ):
                    continue
                weight -= _NEIGHBOURS
            if (rarities[0] if unaccented(text) == word else weight) > as_term:
                continue
            is_chance = len(word) <= _LONG_WORD or edit_weight >= HAND_SLIP
            if rarities[0] > _RAREST_MEANT and is_chance and text not in self._morphology.added:
                continue
            if text[0].isupper() and (rarities[0] > _RAREST_NAME or len(text) <= _SHORTEST_NAME):
                continue
            if text[0].isupper() and not self._is_only_a_name(parts[0]):
                continue
            standard = " ".join(map(self._standard, parts))
            suggestion = Suggestion(weight, edit_weight, standard)
            best[standard] = min(suggestion, best.get(standard, suggestion))
        return sorted(best.values())

    def candidates(self, word: str, budget: int) -> dict[str, int]:
        """The composition word ∘ error model ∘ lexicon, cut off at the budget."""
        lexicon = self._morphology.analyser
        labels, first_arc, targets = lexicon.labels, lexicon.first_arc, lexicon.targets
        find, first_output, length = labels.find, lexicon.first_output, len(word)
        ways = self._ways_on(word, budget)
        found: dict[str, int] = {}
        pending = [(0, 0, budget, "")]
        while pending:
            at, state, left, text = pending.pop()
            while True:  # follow the word as typed, and branch off with each affordable edit
                start, end = first_arc[state], first_arc[state + 1]
                if edits := ways[left][at]:
                    letters = labels[start:end]
                    for letter in edits.keys() & letters:
                        following = targets[start + letters.index(letter)]
                        for weight, rest, size in edits[letter]:
                            if (target := lexicon.walk(rest, following) if rest else following) == NOWHERE:
                                continue
                            # Most edits lead nowhere, and the next letter shows it.
                            if (
                                (after := at + size) == length
                                or ways[left - weight][after]
                                or find(word[after], first_arc[target], first_arc[target + 1]) >= 0
                            ):
                                pending.append((after, target, left - weight, text + letter + rest))
                    for weight, _, size in edits.get("", ()):
                        pending.append((at + size, state, left - weight, text))
                    if " " in edits and first_output[state] != first_output[state + 1] and " " not in text:
                        pending += (
                            (at + size, 0, left - weight, text + " ") for weight, _, size in edits[" "]
                        )
                if at == length:
                    if first_output[state] != first_output[state + 1] and budget - left < found.get(
                        text, inf
                    ):
                        found[text] = budget - left
                    break
                if (arc := find(word[at], start, end)) < 0:
                    break
                text += word[at]
                state = targets[arc]
                at += 1
        return found

    def _ways_on(self, word: str, budget: int) -> list[list[_Edits]]:
        """By what is left of the budget, the edits that each place in the word can afford."""
        typed = [word[at : at + self._longest_edit] for at in range(len(word) + 1)]
        return list(
            map(list, zip(*(self._affordable[letters][: budget + 1] for letters in typed), strict=True))
        )

    def _one_edit_away(self, word: str) -> dict[str, int]:
        """Far cheaper than `candidates`, as the rest of the word is followed as typed."""
        lexicon = self._morphology.analyser
        labels, first_arc, targets = lexicon.labels, lexicon.first_arc, lexicon.targets
        found: dict[str, int] = {}
        state = 0
        for at in range(len(word) + 1):
            letters = labels[(start := first_arc[state]) : first_arc[state + 1]]
            edits = self._affordable[word[at : at + self._longest_edit]][_BUDGETS[1]]
            for letter in edits.keys() & {"", *letters}:
                following = targets[start + letters.index(letter)] if letter else state
                next_letters = labels[first_arc[following] : first_arc[following + 1]]
                for weight, rest, size in edits[letter]:
                    end = rest + word[at + size :]
                    if end[:1] in next_letters and lexicon.outputs(lexicon.walk(end, following)):
                        text = word[:at] + letter + end
                        found[text] = min(weight, found.get(text, weight))
            if (state := lexicon.walk(word[at : at + 1], state)) == NOWHERE:
                break
        return found

    def _edits_by_budget(self, typed: str) -> list[_Edits]:
        """The edits of the beginnings of some typed letters that weigh no more than each budget."""
        tiers = self._affordable[typed[:-1]] if typed else [_Edits()] * (_BUDGETS[-1] + 1)
        if typed not in self._edits:
            return tiers
        changes: dict[int, _Edits] = {}
        for weight, meant in self._edits[typed]:
            own = changes.setdefault(weight, {})
            own[meant[:1]] = (*own.get(meant[:1], ()), (weight, meant[1:], len(typed)))
        added: _Edits = {}
        joined: list[_Edits] = []
        for budget, shorter in enumerate(tiers):
            added |= {letter: added.get(letter, ()) + own for letter, own in changes.get(budget, {}).items()}
            if budget and budget not in changes and shorter is tiers[budget - 1]:
                joined.append(joined[-1])
            else:
                joined.append(
                    shorter | {letter: shorter.get(letter, ()) + own for letter, own in added.items()}
                )
        return joined

    def _standard(self, form: str) -> str:
        readings = self._morphology.listed(form)
        if any(reading.standard for reading in readings):
            return form
        likeliest = min(readings, key=lambda reading: reading.weight)
        return next(iter(self._morphology.standard_forms(likeliest)), form)
