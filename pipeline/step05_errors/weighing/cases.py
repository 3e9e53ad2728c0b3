"""A sentence as the models take it."""

from bisect import bisect_left
from dataclasses import dataclass, field

from czcheck.fst.rules import Check, RuleSet
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span
from czcheck.pipeline.matching import Match, Scene, scenes_of
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import Word
from czcheck.pipeline.step05_errors.weighing.scoring import Weighing


@dataclass(slots=True)
class Case:
    """Token i is word i + 1. `drafts` are the rules' findings that the model weighs, and afterwards
    what it made of them. `weighings` is None unless they are to be explained."""

    text: str
    tokens: list[Token]
    words: list[Word]
    drafts: list[Draft] = field(default_factory=list)
    is_careless: bool = False  # it has other mistakes, which makes one more likelier
    weighings: list[Weighing] | None = None
    _scene: Scene | None = None

    def is_spared(self, rules: RuleSet, check: Check, match: Match) -> bool:
        """Whether an exception of a model's own check holds for these words."""
        self._scene = self._scene or scenes_of(rules, [self.words])[0]
        return self._scene.coincides(check, match)

    def word_ending(self, position: int) -> int:
        return bisect_left(self.tokens, position, key=lambda token: token.end) + 1

    def span(self, index: int) -> Span:
        return Span(*self.tokens[index - 1][1:])

    def written(self, index: int) -> str:
        return self.text[slice(*self.span(index))]
