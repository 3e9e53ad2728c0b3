"""Ranks the words that a misspelling may stand for by their fit with its neighbours."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import takewhile
from operator import add, sub

from czcheck.fst.speller import Speller, Suggestion
from czcheck.fst.token_classes import Shape
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word, in_case_of
from czcheck.pipeline.step05_errors.weighing.places import Places, Sheet
from czcheck.pipeline.step05_errors.weighing.scoring import Scorer
from czcheck.pipeline.step05_errors.weighing.symbols import Symbols

_REACH = 12  # neighbours on each side that the model is shown
# The lead of a word as typed, where the writer types no diacritics, and where only some.
_UNACCENTED_DOUBT, _CARELESS_DOUBT = 3, 4
_RAREST_RIVAL = 14  # no rarer word takes the place of one that exists
_OUT_OF_REACH = 9  # no context makes up for a greater difference in weight
_TRUST = 0.5  # in the model, against the frequencies, which come from more kinds of text
# What a name that the lexicon lacks weighs: the longer it is, the less it resembles a word by chance.
_NAME_WEIGHT, _LETTER_WEIGHT, _HEAVIEST_NAME = 6, 2, 23
_NAME_PLACE = 2  # a preposition or another name before it speaks for a name
_SAME_LETTERS = 2  # two names seldom differ only in the order of their letters
_NEEDLESS_CAPITAL = 4  # inside a sentence, where of the common words only an adjective often opens a name
_DETACHED_ENDING = re.compile(r"(\w+)['’-](\w+)")

Change = tuple[list[Word], int, str]  # a sentence, and the index of a word with the text to put there


class Suggester:
    """`scorer` gives the word model."""

    def __init__(
        self, speller: Speller, vocabulary: Vocabulary, symbols: Symbols, scorer: Callable[[], Scorer]
    ) -> None:
        self._speller = speller
        self._vocabulary = vocabulary
        self._symbols = symbols
        self._scorer = scorer
        self._likeliest = lru_cache(2000)(self._find_likeliest)

    def suggest(self, kind: str, words: list[Word], index: int) -> list[str]:
        """Words to stand in place of `words[index]`, best first; none if it is the best itself."""
        word = words[index]
        is_misspelt_name = kind == "suggest" and word.shape & Shape.Capital and not word.known
        options = self._meant_names(words, index) if is_misspelt_name else self._options(kind, word)
        texts = [option.text for option in options if option.weight <= options[0].weight + _OUT_OF_REACH]
        if len(texts) > 1:
            weights = [
                edit + (1 - _TRUST) * (weight - edit) - _TRUST * fit
                for (weight, edit, _), fit in zip(
                    options, self._fits([(words, index, text) for text in texts]), strict=False
                )
            ]
            texts = [text for _, text in sorted(zip(weights, texts, strict=True))]
        if kind == "name":
            return list(takewhile(lambda text: not text.islower(), texts))
        return texts[: texts.index(word.form.lower())] if word.form.lower() in texts else texts

    def gains(self, changes: Sequence[Change]) -> list[float]:
        """How much better each text fits than the word that stands there, in nats."""
        written = [(words, index, words[index].form.lower()) for words, index, _ in changes]
        fits = self._fits([*written, *changes])
        return [other - own for own, other in zip(fits, fits[len(changes) :], strict=False)]

    def _options(self, kind: str, word: Word) -> list[Suggestion]:
        form = word.form.lower()
        if kind == "name" and word.shape & Shape.Capital:
            detached = _DETACHED_ENDING.fullmatch(word.form)
            return self._speller.joined(*detached.groups()) if detached else []
        if kind == "name":
            names = self._speller.names(form)  # they compete with the words that have more diacritics
            twins = self._speller.accented(form) if names else []
            return sorted([*names, *(twin for twin in twins if twin.text.islower())])
        if kind == "respell":
            return self._speller.respell(form)
        if kind == "suggest":
            return self._speller.suggest(form)
        options = [option._replace(edit_weight=0) for option in self._speller.accented(form)]
        if options and word.known:
            options = [option for option in options if option.weight <= _RAREST_RIVAL]
            lead = _UNACCENTED_DOUBT if word.shape & Shape.Unaccented else _CARELESS_DOUBT
            return sorted([*options, Suggestion(self._speller.rarity(form) - lead, -lead, form)])
        return options

    def _meant_names(self, words: list[Word], index: int) -> list[Suggestion]:
        """What a capitalised word may be a slip for, if that is likelier than a name of its own."""
        form, before = words[index].form, words[index - 1]
        limit = min(_NAME_WEIGHT + _LETTER_WEIGHT * len(form), _HEAVIEST_NAME)
        is_inside = bool(before.shape & (Shape.Word | Shape.Number)) or before.form == ","
        expects_name = any(reading.tags & {"ADP", "PROPN"} for reading in before.readings)

        def handicap(text: str) -> int:
            swapped = _SAME_LETTERS * (sorted(text.lower()) == sorted(form.lower()))
            if not text.islower():
                return -swapped - _NAME_PLACE * expects_name
            is_adjective = any("ADJ" in reading.tags for reading in self._vocabulary.analyse(text).readings)
            return _NEEDLESS_CAPITAL * (is_inside and not is_adjective) - swapped

        options = self._speller.familiar(form.lower())
        weighed = (option._replace(weight=option.weight + handicap(option.text)) for option in options)
        return sorted(option for option in weighed if option.weight <= limit)

    def _find_likeliest(self, word: Word) -> Word:
        """A neighbour may lack its diacritics too."""
        if word.shape & Shape.Word and (word.shape & Shape.Unaccented or not word.known):
            for option in self._options("accents", word)[:1]:
                return self._vocabulary.respelt(word, in_case_of(word.form, option.text))
        return word

    def _fits(self, changes: Sequence[Change]) -> list[float]:
        """Of two words run together, the second is weighed, after the first."""
        sentences, places, rarities = [], [], []
        for words, index, text in changes:
            before = list(map(self._likeliest, words[max(index - _REACH, 1) : index]))
            after = map(self._likeliest, words[index + 1 : -1][:_REACH])
            parts = [self._vocabulary.word(part, 0) for part in text.split(" ")]
            sentences.append([words[0], *before, *parts, *after, words[-1]])
            places.append(len(before) + len(parts))
            rarities.append(sum(self._speller.rarity(part.form) for part in parts[:-1]))
        sheet = Sheet(sentences, self._symbols)
        rows = list(map(add, sheet.starts, places))
        fits = self._scorer().odds(
            Places(sheet, [row - 1 for row in rows], [sheet.rows[row] for row in rows])
        )
        return list(map(sub, fits, rarities))
