"""How a text is checked."""

from dataclasses import dataclass, replace
from typing import Literal

ParserMode = Literal["flagged", "never", "always"]
Strictness = Literal["lenient", "normal", "strict"]

# How much worse than a faulty tree the best correct one must be for a warning.
DOUBTS: dict[Strictness, int | None] = {"lenient": None, "normal": 3, "strict": 1}
# What is added to the odds that a model gives a mistake, in nats.
SHIFTS: dict[Strictness, float] = {"lenient": -2, "normal": 0, "strict": 1.5}


@dataclass(frozen=True)
class Shortcuts:
    """The parts of the fast path. Each can be left out, to measure what it saves."""

    triggers: bool = True
    selective_relaxation: bool = True
    clause_splitting: bool = True
    layers: bool = True


NO_SHORTCUTS = Shortcuts(triggers=False, selective_relaxation=False, clause_splitting=False, layers=False)
WHOLE_SENTENCES = replace(NO_SHORTCUTS, layers=True)


@dataclass(frozen=True)
class Options:
    language: str = "cs"
    parser: ParserMode = "flagged"
    strictness: Strictness = "normal"
    enable: tuple[str, ...] = ()
    disable: tuple[str, ...] = ()
    shortcuts: Shortcuts = Shortcuts()

    @property
    def shortcuts_in_use(self) -> Shortcuts:
        return NO_SHORTCUTS if self.parser == "always" else self.shortcuts
