"""Says in words what a model saw."""

from collections.abc import Iterator

from czcheck.fst.models import ALPHABETS, FACTS, NO_SYMBOL, Position, Slot, probability_of
from czcheck.fst.rules import RuleSet
from czcheck.pipeline.step05_errors.weighing.scoring import Weighing

_REASONS_SHOWN = 4
_ORDINALS = ("", "", "second ", "third ", "fourth ")
_SYMBOLS = {NO_SYMBOL: "none", "^": "the start", "$": "the end", "$$": "the end", "|": "past the edge"}


def described(weighing: Weighing, rules: RuleSet) -> Iterator[str]:
    yield f"{probability_of(weighing.odds):.1%} for {weighing.change} [{weighing.model}]"
    for weight, slots, symbols in weighing.reasons()[:_REASONS_SHOWN]:
        parts = (
            f"{_slot(slot, weighing.model, rules)}: {_SYMBOLS.get(symbol, f'“{symbol}”')}"
            for slot, symbol in zip(slots, symbols, strict=True)
        )
        yield f"  {weight:+.1f}  {'; '.join(parts)}"


def _slot(slot: Slot, model: str, rules: RuleSet) -> str:
    words = [_position(position, rules) for position in slot.positions]
    match slot.name:
        case "agree":
            return f"the cases in which {words[0]} agrees with {words[1]}"
        case "same":
            return f"{words[0]} repeats {words[1]}"
        case "surplus":
            first, second = slot.positions
            side = "before" if first.steps < 0 else "after"
            return f"how many more of “{first.finder}” than of “{second.finder}” stand {side}"
        case "distance":
            return f"the words up to {words[0]}"
        case name if words:
            return f"{ALPHABETS.get(name) or rules.alphabets[name].about} of {words[0]}"
    return FACTS[model][slot.name]


def _position(position: Position, rules: RuleSet) -> str:
    steps, finder, offset = position
    if not steps:
        return "the word itself"
    word = rules.alphabets[finder].finds if finder else "word"
    found = f"the {_ORDINALS[abs(steps)]}{'previous' if steps < 0 else 'next'} {word}"
    return (
        f"the {_ORDINALS[abs(offset)]}word {'before' if offset < 0 else 'after'} {found}" if offset else found
    )
