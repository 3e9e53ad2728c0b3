"""Finds the standard words that a real word may have been typed for."""

from collections.abc import Callable
from typing import NamedTuple

from czcheck.fst.memo import Memo
from czcheck.fst.token_classes import Shape
from czcheck.fst.twins import Twins
from czcheck.pipeline.step03_morphology.words import Row, Vocabulary, Word
from czcheck.pipeline.step05_errors.weighing.symbols import Symbols

# Who types a rare word mostly means it, so its rarity counts this much less against it.
_MEANT_THOUGH_RARE = 0.7
_NOT_WEIGHED = int(Shape.Unknown | Shape.Glued | Shape.Upper)


class Rival(NamedTuple):
    form: str
    row: Row
    slip: float  # how rarely it is typed as the word that stands there


Contest = tuple[int, tuple[Rival, ...]]  # a word's index, with the word itself and then its twins


class Rivals:
    def __init__(
        self, twins: Twins, vocabulary: Vocabulary, symbols: Symbols, rarity: Callable[[str], int]
    ) -> None:
        self._rarity = rarity
        self._twins = twins
        self._vocabulary = vocabulary
        self._symbols = symbols
        self._known = Memo(self._find, 8000)

    def row(self, form: str) -> Row:
        word = self._vocabulary.word(form, 0)
        return word.row or self._symbols.row(word)

    def in_sentence(self, words: list[Word]) -> list[Contest]:
        """The words that have twins. A capital inside a sentence means a name."""
        known = self._known
        return [
            (at, rivals)
            for at, word in enumerate(words)
            if (word.twins != "" or at == 1)
            and not word.shape & _NOT_WEIGHED
            and (rivals := known[word.form.lower() if at == 1 else word.form])
        ]

    def twins_of(self, form: str) -> list[tuple[str, float]]:
        """Each with how rarely it is typed as the form."""
        twins = [twin for twin in self._twins.meant_by(form) if self._vocabulary.is_standard(twin[0])]
        if not twins or not self._vocabulary.word(form, 0).known:
            return []
        rarity = self._rarity(form)
        return [
            (text, slip + _MEANT_THOUGH_RARE * max(rarity - self._rarity(text), 0)) for text, slip in twins
        ]

    def _find(self, form: str) -> tuple[Rival, ...]:
        prepared, packed = self._vocabulary.prepared, self._vocabulary.word(form, 0).twins
        twins = prepared.twins(packed) if prepared and packed is not None else self.twins_of(form)
        return tuple(
            [Rival(text, self.row(text), slip) for text, slip in ((form, 0), *twins)] if twins else ()
        )
