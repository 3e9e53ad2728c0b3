"""Applies metarules to symbols. A symbol is a number that stands for one tuple of features."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from czcheck.fst.readings import CASES, CELLS, Reading
from czcheck.fst.token_classes import set_bits
from czcheck.parser.dictionary import SyntacticDictionary
from czcheck.parser.guards import Guard, GuardIndex
from czcheck.parser.items import InputWord
from czcheck.parser.metarules import LAYERS, Breach, Features, Grammar, Metarule

_MOST_PAIRS = 12_000
_MOST_WORDS = 500
_WEIGHT_PER_PENALTY = 3  # nats by which a reading is rarer than the word's likeliest one
_T = TypeVar("_T")


@dataclass(slots=True)
class Step:
    """What a rule makes of two symbols, or of one."""

    symbol: int
    penalty: int
    breaches: tuple[Breach, ...]
    rule: Metarule
    swapped: bool  # the rule's A is the right-hand item
    borders: int


class Terminal(NamedTuple):
    symbol: int
    penalty: int
    reading: Reading | None


class Interpreter:
    """Remembers its results: the same pairs of symbols meet in clause after clause.

    A *join* is a binary rule in one direction. Sets of joins are ints, with a bit for each.
    """

    def __init__(self, grammar: Grammar, dictionary: SyntacticDictionary) -> None:
        self.grammar = grammar
        self._dictionary = dictionary
        self._word_rules = [rule for rule in grammar.rules if rule.kind == "WORD"]
        self._unary_rules = [rule for rule in grammar.rules if rule.kind == "UNARY"]
        self._joins = [
            (rule, swapped)
            for rule in grammar.rules
            if rule.kind == "RULE"
            for swapped in ((False, True) if "MIRROR" in rule.flags else (False,))
        ]
        self._joins_in = cache(lambda bits: _chosen(self._joins, bits))
        self.joins_by_layer = {
            layer: self._joins_of([rule for rule in grammar.rules if rule.layer <= layer])
            for layer in range(1, LAYERS + 1)
        }
        self.joins_with_gaps = self._joins_of(
            [rule for rule in grammar.rules if "PROJECTIVE" not in rule.flags]
        )
        self._tag_values = cache(lambda tags: sum(grammar.values[tag] for tag in tags))
        self._forget()

    def _forget(self) -> None:
        self.features: list[Features] = []
        # For each symbol, the joins in which it may be the left item, the right one, and its unary rules.
        self.as_left: list[int] = []
        self.as_right: list[int] = []
        self.as_only: list[int] = []
        self._symbols: dict[Features, int] = {}
        self._steps: dict[int, tuple[Step, ...]] = {}
        self._roles = GuardIndex(
            [
                *(self._guards(rule, "B" if swapped else "A") for rule, swapped in self._joins),
                *(self._guards(rule, "A" if swapped else "B") for rule, swapped in self._joins),
                *(rule.guards["A"] for rule in self._unary_rules),
            ]
        )
        self._word_index = GuardIndex(rule.guards["A"] for rule in self._word_rules)
        self.unary = cache(self._unary)
        self.terminals = lru_cache(_MOST_WORDS)(self._terminals)
        self._lexical = lru_cache(_MOST_WORDS)(self._apply_word_rules)

    def limit_memory(self) -> None:
        """Call between parses only: it may renumber the symbols."""
        if len(self._steps) > _MOST_PAIRS:
            self._forget()

    def sentinel(self, name: str) -> list[Terminal]:
        made = self._lexical(0, 0, 0, self.grammar.values[name], 0)
        return [Terminal(symbol, penalty, None) for symbol, penalty in made]

    def steps(self, left: int, right: int) -> tuple[Step, ...]:
        pair = left << 32 | right
        if (known := self._steps.get(pair)) is not None:
            return known
        steps = []
        first, second = self.features[left], self.features[right]
        for rule, swapped in self._joins_in(self.as_left[left] & self.as_right[right]):
            if outcome := rule.apply(second, first, True) if swapped else rule.apply(first, second, False):
                features, penalty, breaches, borders = outcome
                if breaches or "NEGATIVE" not in rule.flags:
                    steps.append(Step(self._symbol(features), penalty, breaches, rule, swapped, borders))
        self._steps[pair] = known = tuple(steps)
        return known

    def _joins_of(self, rules: list[Metarule]) -> int:
        return sum(1 << number for number, (rule, _) in enumerate(self._joins) if rule in rules)

    def _guards(self, rule: Metarule, side: str) -> list[Guard]:
        deletable = Guard(0, self.grammar.nondeletable, meets=False)
        return rule.guards[side] if side == rule.head else [*rule.guards[side], deletable]

    def _unary(self, symbol: int) -> tuple[Step, ...]:
        features, steps = self.features[symbol], []
        for rule in _chosen(self._unary_rules, self.as_only[symbol]):
            if outcome := rule.apply(features, features, False):
                made, penalty, breaches, borders = outcome
                steps.append(Step(self._symbol(made), penalty, breaches, rule, False, borders))
        return tuple(steps)

    def _terminals(self, word: InputWord) -> list[Terminal]:
        values = self.grammar.values
        facts = {
            "Unknown": not word.known,
            "Capital": word.form[0].isupper(),
            "First": word.first,
            "BeforeNoun": word.before_noun,
        }
        shape = sum(values[name] for name, holds in facts.items() if holds)
        text = values.get(f'"{word.form.lower()}"', 0)
        lightest = min(reading.weight for reading in word.readings)
        best: dict[int, Terminal] = {}
        for reading in word.readings:
            rarity = (reading.weight - lightest) // _WEIGHT_PER_PENALTY
            lemma, tags = values.get(f'"{reading.lemma}"', 0), shape | self._tag_values(reading.tags)
            for frame in self._dictionary.frames_of(reading):
                for symbol, penalty in self._lexical(reading.cells, lemma, text, tags, frame):
                    if symbol not in best or rarity + penalty < best[symbol].penalty:
                        best[symbol] = Terminal(symbol, rarity + penalty, reading)
        return list(best.values())

    def _apply_word_rules(
        self, cells: int, lemma: int, text: int, tags: int, frame: int
    ) -> list[tuple[int, int]]:
        """The symbols that a reading gives, with their penalties."""
        described = {"agr": cells, "lemma": lemma, "text": text, "tag": tags, "frame": frame}
        features = tuple([described.get(attribute, 0) for attribute in self.grammar.domains])
        category, _, *rest = features
        made = []
        for rule in _chosen(self._word_rules, self._word_index.passed(features)):
            readings = [features]
            if "EACH_CASE" in rule.flags:
                readings = [(category, part, *rest) for case in CASES if (part := cells & CELLS[case])]
            for reading in readings:
                if outcome := rule.apply(reading, reading, False):
                    made.append((self._symbol(outcome[0]), outcome[1]))
        return made

    def _symbol(self, features: Features) -> int:
        symbol = self._symbols.setdefault(features, len(self.features))
        if symbol == len(self.features):
            roles, count = self._roles.passed(features), len(self._joins)
            self.features.append(features)
            self.as_left.append(roles & (1 << count) - 1)
            self.as_right.append(roles >> count & (1 << count) - 1)
            self.as_only.append(roles >> 2 * count)
        return symbol


def _chosen(things: Sequence[_T], bits: int) -> list[_T]:
    return [things[number] for number in reversed(set_bits(bits))]
