"""Applies metarules to symbols. A symbol is a number that stands for one tuple of features."""

from functools import lru_cache
from typing import NamedTuple

from czcheck.fst.readings import ALL_CELLS, CASES, CELLS, Reading
from czcheck.parser.dictionary import SyntacticDictionary
from czcheck.parser.items import InputWord
from czcheck.parser.metarules import Breach, Features, Grammar, Metarule

_MOST_PAIRS = 60_000
_WEIGHT_PER_PENALTY = 3  # nats by which a reading is rarer than the word's likeliest one


class Step(NamedTuple):
    """What a rule makes of two symbols, or of one."""

    symbol: int
    penalty: int
    breaches: tuple[Breach, ...]
    rule: Metarule
    swapped: bool  # the rule's A is the right-hand item
    borders: int


_NO_STEPS: list[Step] = []  # most pairs have none, and share this


class Terminal(NamedTuple):
    symbol: int
    penalty: int
    reading: Reading | None


class Interpreter:
    """Remembers its results: the same pairs of symbols meet in clause after clause."""

    def __init__(self, grammar: Grammar, dictionary: SyntacticDictionary) -> None:
        self.grammar = grammar
        self._dictionary = dictionary
        self._rules = {
            kind: [r for r in grammar.rules if r.kind == kind] for kind in ("WORD", "UNARY", "RULE")
        }
        self._rules_for = lru_cache(None)(self._find_rules)
        categories = [grammar.values[name] for name in grammar.domains["cat"]]
        # For each category, those that some rule joins to it from the left and from the right.
        self.partners = {
            own: (
                sum(other for other in categories if self._rules_for(other, own)),
                sum(other for other in categories if self._rules_for(own, other)),
            )
            for own in categories
        }
        self._forget()

    def _forget(self) -> None:
        self.features: list[Features] = []
        self._symbols: dict[Features, int] = {}
        # The steps known so far, by a symbol and then by the one before it or after it.
        self.before: list[dict[int, list[Step]]] = []
        self.after: list[dict[int, list[Step]]] = []
        self._pairs = 0
        self.unary = lru_cache(None)(self._unary)
        self.terminals = lru_cache(4000)(self._terminals)

    def limit_memory(self) -> None:
        """Call between parses only: it may renumber the symbols."""
        if self._pairs > _MOST_PAIRS:
            self._forget()

    def sentinel(self, name: str) -> list[Terminal]:
        return self._lexical(self._reading_features({"tag": self.grammar.values[name]}), 0, None)

    def steps(self, left: int, right: int) -> list[Step]:
        if (steps := self.after[left].get(right)) is not None:
            return steps
        steps = []
        first, second = self.features[left], self.features[right]
        for rule, swapped in self._rules_for(first[0], second[0]):
            if outcome := rule.apply(second, first, True) if swapped else rule.apply(first, second, False):
                features, penalty, breaches, borders = outcome
                if breaches or "NEGATIVE" not in rule.flags:
                    steps.append(Step(self._symbol(features), penalty, breaches, rule, swapped, borders))
        self.after[left][right] = self.before[right][left] = steps or _NO_STEPS
        self._pairs += 1
        return steps

    def _find_rules(self, left: int, right: int) -> list[tuple[Metarule, bool]]:
        found = []
        for rule in self._rules["RULE"]:
            for swapped in (False, True) if "MIRROR" in rule.flags else (False,):
                a, b = (right, left) if swapped else (left, right)
                dependent = b if rule.head == "A" else a
                if (
                    a & rule.categories["A"]
                    and b & rule.categories["B"]
                    and not dependent & self.grammar.nondeletable
                ):
                    found.append((rule, swapped))
        return found

    def _unary(self, symbol: int) -> list[Step]:
        features = self.features[symbol]
        rules = (rule for rule in self._rules["UNARY"] if features[0] & rule.categories["A"])
        outcomes = ((rule, rule.apply(features, features, False)) for rule in rules)
        return [Step(self._symbol(o[0]), o[1], o[2], rule, False, o[3]) for rule, o in outcomes if o]

    def _terminals(self, word: InputWord) -> list[Terminal]:
        values = self.grammar.values
        facts = {
            "Unknown": not word.known,
            "Capital": word.form[0].isupper(),
            "First": word.first,
            "BeforeNoun": word.before_noun,
        }
        shape = sum(values[name] for name, holds in facts.items() if holds)
        lightest = min(reading.weight for reading in word.readings)
        best: dict[int, Terminal] = {}
        for reading in word.readings:
            penalty = (reading.weight - lightest) // _WEIGHT_PER_PENALTY
            for frame in self._dictionary.frames_of(reading):
                described = {
                    "agr": reading.cells,
                    "tag": shape | sum(values[tag] for tag in reading.tags),
                    "lemma": values.get(f'"{reading.lemma}"', 0),
                    "text": values.get(f'"{word.form.lower()}"', 0),
                    "frame": frame,
                }
                for terminal in self._lexical(self._reading_features(described), penalty, reading):
                    if terminal.symbol not in best or terminal.penalty < best[terminal.symbol].penalty:
                        best[terminal.symbol] = terminal
        return list(best.values())

    def _reading_features(self, described: dict[str, int]) -> Features:
        return tuple(described.get(attribute, 0) for attribute in self.grammar.domains)

    def _lexical(self, features: Features, penalty: int, reading: Reading | None) -> list[Terminal]:
        terminals = []
        category, cells, *rest = features
        for rule in self._rules["WORD"]:
            for part in (CELLS[case] for case in CASES) if "EACH_CASE" in rule.flags else (ALL_CELLS,):
                narrowed = (category, cells & part, *rest)
                if (part == ALL_CELLS or cells & part) and (outcome := rule.apply(narrowed, narrowed, False)):
                    terminals.append(Terminal(self._symbol(outcome[0]), penalty + outcome[1], reading))
        return terminals

    def _symbol(self, features: Features) -> int:
        symbol = self._symbols.setdefault(features, len(self.features))
        if symbol == len(self.features):
            self.features.append(features)
            self.before.append({})
            self.after.append({})
        return symbol
