"""Ranks the words that a misspelling may stand for by their fit with its neighbours."""

from functools import cached_property, lru_cache

from czcheck.fst.rules import Context, RuleSet
from czcheck.fst.speller import Speller, Suggestion
from czcheck.fst.token_classes import Shape
from czcheck.pipeline.matching import Stage
from czcheck.pipeline.words import Vocabulary, Word, in_case_of

_REACH = 5  # neighbours on each side that a context may see
_CARELESS_DOUBT = 4  # a writer who types some diacritics may have meant a word without them
_RAREST_RIVAL = 13  # no rarer word takes the place of one that exists
_OUT_OF_REACH = 9  # no context makes up for a greater difference in weight


class Suggester:
    def __init__(self, speller: Speller, vocabulary: Vocabulary, rules: RuleSet) -> None:
        self._speller = speller
        self._vocabulary = vocabulary
        self._rules = rules
        self._likeliest = lru_cache(2000)(self._find_likeliest)

    @cached_property
    def _contexts(self) -> Stage[Context]:
        return Stage(self._rules, "contexts", self._rules.contexts)

    def suggest(self, kind: str, words: list[Word], index: int) -> list[str]:
        """Words to stand in place of `words[index]`, best first; none if it is the best itself."""
        word = words[index]
        options = self._options(kind, word)
        if len(options) > 1:
            start = max(index - _REACH, 0)
            window = [self._likeliest(other) for other in words[start : index + _REACH + 1]]
            options = sorted(
                (
                    option._replace(weight=option.weight + self._misfit(window, index - start, option.text))
                    for option in options
                    if option.weight <= options[0].weight + _OUT_OF_REACH
                ),
            )
        texts = [option.text for option in options]
        return texts[: texts.index(word.form.lower())] if word.form.lower() in texts else texts

    def _options(self, kind: str, word: Word) -> list[Suggestion]:
        form = word.form.lower()
        if kind == "name":
            return self._speller.names(form)
        if kind == "respell":
            return self._speller.respell(form)
        if kind == "suggest":
            return self._speller.suggest(form)
        options = self._speller.accented(form)
        if options and word.known:
            options = [option for option in options if option.weight <= _RAREST_RIVAL]
            lead = 0 if word.shape & Shape.Unaccented else _CARELESS_DOUBT
            return sorted([*options, Suggestion(self._speller.rarity(form) - lead, 0, form)])
        return options

    def _find_likeliest(self, word: Word) -> Word:
        """A neighbour may lack its diacritics too."""
        if word.shape & Shape.Word and (word.shape & Shape.Unaccented or not word.known):
            for option in self._options("accents", word)[:1]:
                return self._vocabulary.respelt(word, in_case_of(word.form, option.text))
        return word

    def _misfit(self, window: list[Word], at: int, text: str) -> int:
        parts = [self._vocabulary.respelt(window[at], part) for part in text.split(" ")]
        words = [*window[:at], *parts, *window[at + 1 :]]
        found = [item for item in self._contexts.candidates(words) if at <= item[1]["w"][0] < at + len(parts)]
        met = {context for context, _, excepted in self._contexts.judged(words, found) if not excepted}
        return sum(context.weight for context in met)
