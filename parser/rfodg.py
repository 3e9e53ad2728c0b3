"""Parses one clause: in three phases, and in layers if the first runs out of budget."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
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


def beyond_doubt(doubt: int | None) -> int:
    """The most that a correct tree may be penalised so that no faulty one can outdo it."""
    return (doubt or DOUBT) - 1


class Parser:
    def __init__(self, tags: Collection[str], folder: Path = GRAMMAR, limits: Limits | None = None) -> None:
        self.grammar = Grammar(sorted(folder.glob("*.txt")), tags)
        self.dictionary = SyntacticDictionary(sorted(folder.glob("dictionary/*.txt")), self.grammar)
        self._interpreter = Interpreter(self.grammar, self.dictionary)
        self._limits = limits or Limits()
        self.items_made = 0  # in all the charts so far

    def parse(
        self,
        words: Sequence[InputWord],
        suspects: Mapping[str, int],
        layered: bool = True,
        doubt: int | None = DOUBT,
        always_gaps: bool = False,
    ) -> Parse:
        """`suspects` maps the markers that may be relaxed to the positions, as bits, that they may blame.
        Faulty trees are sought if they can be better by `doubt` than the best correct one. Beside a
        correct tree, one with a gap matters only as the rival of a faulty one, unless `always_gaps`."""
        if len(words) > LONGEST_CLAUSE:
            return Parse([], 0, 0, over_budget=True)
        made_before = self.items_made
        terminals, length = self._terminals(words), len(words) + 2
        chart = Chart(self._interpreter, length, suspects, self._limits)
        try:
            chart.fill(terminals)
            while chart.phase < (3 if suspects else 2) and (most := self._most_penalty(chart, doubt)) >= 0:
                chart.next_phase(most)
                is_settled = chart.trees and not any(tree.violations for tree in chart.trees)
                if chart.phase == 2 and self._limits.gaps and (always_gaps or not is_settled):
                    chart.open_gaps()
            trees, over_budget = chart.trees, False
        except OverBudgetError:
            trees = [tree for tree in chart.trees if not tree.violations]
            over_budget = not trees
        self.items_made += len(chart.items)
        if (
            layered
            and over_budget
            and chart.phase == 1
            and (proof := self._in_layers(terminals, length, doubt))
        ):
            return Parse(proof, 0, self.items_made - made_before)
        return Parse(_ranked(trees), chart.phase, self.items_made - made_before, over_budget)

    def prove(self, words: Sequence[InputWord], most_penalty: int) -> Parse:
        """Only the best positive projective tree within the penalty, if there is one."""
        chart = self._filled(self._terminals(words), len(words) + 2, most_penalty)
        return Parse(chart.trees, 0, len(chart.items))

    def _most_penalty(self, chart: Chart, doubt: int | None) -> int:
        """The most that a tree of the next phase may be penalised and still matter; negative if none can."""
        trees = chart.trees
        if not trees:
            return self._limits.penalty - DOUBT
        return -1 if chart.phase > 1 or doubt is None else min(tree.penalty for tree in trees) - doubt

    def _terminals(self, words: Sequence[InputWord]) -> list[Item]:
        interpreter = self._interpreter
        interpreter.limit_memory()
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

    def _in_layers(self, terminals: list[Item], length: int, doubt: int | None) -> list[Item]:
        """Local groups swallow their words for good, so a failure here proves nothing."""
        items = self._filled(terminals, length, beyond_doubt(doubt), _LOCAL_LAYERS).items
        groups = {item.coverage for item in items if not item.penalty}
        # Of two groups that overlap, either may be the wrong one.
        sure = (group for group in groups if all(group & other in (0, other) for other in groups))
        inner_edges = sum(group & group << 1 for group in sure)
        kept = (item for item in items if not (item.coverage ^ item.coverage << 1) & inner_edges)
        return self._filled(kept, length, beyond_doubt(doubt)).trees

    def _filled(self, items: Iterable[Item], length: int, most_penalty: int, layer: int = LAYERS) -> Chart:
        chart = Chart(self._interpreter, length, {}, self._limits._replace(penalty=most_penalty), layer)
        with suppress(OverBudgetError):
            chart.fill(items)
        self.items_made += len(chart.items)
        return chart


def _ranked(trees: list[Item]) -> list[Item]:
    return sorted(trees, key=lambda tree: (len(tree.violations), badness(tree)))
