"""Parses one clause: in layers if it is long, then in three phases."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from czcheck.parser.chart import Chart, Limits, OverBudgetError
from czcheck.parser.dictionary import SyntacticDictionary
from czcheck.parser.interpreter import Interpreter
from czcheck.parser.items import InputWord, Item
from czcheck.parser.metarules import LAYERS, Grammar

GRAMMAR = Path(__file__).parent / "grammar"
DOUBT = 3  # a correct tree must be this much worse than a faulty one to be doubted
GAP_PENALTY = 3
LONGEST_CLAUSE = 60
_LAYERED_FROM = 20
_LOCAL_LAYERS = 2


class Parse(NamedTuple):
    """`trees` come best first. `phase` is the last one run, and 0 for a proof in layers."""

    trees: list[Item]
    phase: int
    items: int
    over_budget: bool = False

    @property
    def outcome(self) -> str:
        if not self.trees:
            return "over budget" if self.over_budget else "no tree"
        return f"phase {self.phase}" if self.phase else "layers"

    @property
    def correct(self) -> Item | None:
        return next((tree for tree in self.trees if not tree.violations), None)


def badness(tree: Item) -> int:
    return tree.penalty + GAP_PENALTY * tree.gaps


class Parser:
    def __init__(self, tags: Collection[str], folder: Path = GRAMMAR, limits: Limits | None = None) -> None:
        self.grammar = Grammar(sorted(folder.glob("*.txt")), tags)
        self.dictionary = SyntacticDictionary(sorted(folder.glob("dictionary/*.txt")), self.grammar)
        self._interpreter = Interpreter(self.grammar, self.dictionary)
        self._limits = limits or Limits()

    def parse(
        self,
        words: Sequence[InputWord],
        suspects: Mapping[str, int],
        layered: bool = True,
        doubt: int | None = DOUBT,
    ) -> Parse:
        """`suspects` maps the markers that may be relaxed to the positions, as bits, that they may blame.
        Faulty trees are sought if they can be better by `doubt` than the best correct one."""
        if len(words) > LONGEST_CLAUSE:
            return Parse([], 0, 0, over_budget=True)
        self._interpreter.limit_memory()
        terminals = self._terminals(words)
        length = len(words) + 2
        spent = 0
        chart = Chart(self._interpreter, length, suspects, self._limits)
        try:
            if layered and len(words) >= _LAYERED_FROM:
                proof, spent = self._in_layers(terminals, length)
                if proof:
                    return Parse(proof, 0, spent)
            chart.fill(terminals)
            while chart.phase < (3 if suspects else 2) and (most := self._most_penalty(chart, doubt)) >= 0:
                chart.next_phase(most)
        except OverBudgetError:
            correct = [tree for tree in chart.trees if not tree.violations]
            return Parse(_ranked(correct), chart.phase, spent + chart.size, over_budget=not correct)
        return Parse(_ranked(chart.trees), chart.phase, spent + chart.size)

    def is_correct(self, words: Sequence[InputWord], most_penalty: int) -> Item | None:
        """The best positive projective tree within the penalty, if there is one."""
        chart = Chart(self._interpreter, len(words) + 2, {}, self._limits._replace(penalty=most_penalty))
        try:
            chart.fill(self._terminals(words))
        except OverBudgetError:
            return None
        return min(chart.trees, key=badness, default=None)

    def _most_penalty(self, chart: Chart, doubt: int | None) -> int:
        """The most that a tree of the next phase may be penalised and still matter; negative if none can."""
        trees = chart.trees
        if not trees:
            return self._limits.penalty - DOUBT
        return -1 if chart.phase > 1 or doubt is None else min(tree.penalty for tree in trees) - doubt

    def _terminals(self, words: Sequence[InputWord]) -> list[Item]:
        interpreter = self._interpreter
        columns = [
            interpreter.sentinel("Start"),
            *map(interpreter.terminals, words),
            interpreter.sentinel("End"),
        ]
        return [
            Item(symbol, 1 << position, position, penalty, reading=reading)
            for position, column in enumerate(columns)
            for symbol, penalty, reading in column
        ]

    def _in_layers(self, items: list[Item], length: int) -> tuple[list[Item], int]:
        """Local groups swallow their words for good, so a failure here proves nothing."""
        spent = 0
        for layer in range(1, LAYERS + 1):
            if _LOCAL_LAYERS < layer < LAYERS:
                continue  # nothing is dropped after these, so they run together with the last
            chart = Chart(self._interpreter, length, {}, self._limits._replace(penalty=DOUBT - 1))
            chart.layer = layer
            chart.fill(items, exhaustive=layer < LAYERS)
            spent += chart.size
            if layer == LAYERS:
                break
            items = chart.items
            groups = {item.coverage for item in items if not item.penalty}
            widest: list[int] = []
            for group in sorted(groups, key=int.bit_count, reverse=True):
                widest += [group] * all(group & ~other for other in widest)
            kept = {c for c in {item.coverage for item in items} if not any(c & g == c != g for g in widest)}
            items = [item for item in items if item.coverage in kept]
        return _ranked(chart.trees), spent


def _ranked(trees: list[Item]) -> list[Item]:
    return sorted(trees, key=lambda tree: (len(tree.violations), badness(tree)))
