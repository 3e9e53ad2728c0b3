"""A CYK-style chart whose items may have a gap in their coverage."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from czcheck.fst.token_classes import set_bits
from czcheck.parser.interpreter import Interpreter, Step
from czcheck.parser.items import Item, Violation
from czcheck.parser.metarules import LAYERS, LEFT, RIGHT

# A step that has not been taken yet: its left and right item, and whether it opens a gap.
_Task = tuple[Step, Item, Item, bool]


class Limits(NamedTuple):
    """The bounds on one parse. Work is counted in items, not seconds, so that results repeat."""

    errors: int = 2
    gaps: int = 1
    penalty: int = 8
    items: int = 2000


class OverBudgetError(Exception):
    pass


class Chart:
    """Items are finished in order of penalty and then of size. Each is thus at its best before
    anything is built on it, and unlikely constructions are tried only when likely ones fail."""

    def __init__(
        self, interpreter: Interpreter, length: int, suspects: Mapping[str, int], limits: Limits
    ) -> None:
        """`suspects` maps each marker that may be relaxed to the coverage of the words it may blame."""
        self._interpreter = interpreter
        self._suspects = suspects
        self._limits = limits
        self.layer = LAYERS
        self.size = 0
        self.phase = 1
        self._length = length
        self._borders = 1 << length  # the positions of the words that can stand at a clause's edge
        self._most_penalty = limits.penalty
        self._given: list[list[Item]] = [[] for _ in range(limits.penalty + 1)]
        self._agenda: list[defaultdict[int, list[_Task]]] = [defaultdict(list) for _ in self._given]
        self._postponed: list[_Task] = []
        self._by_coverage: dict[int, dict[int, list[Item]]] = {}  # and then by symbol
        self._starting: list[dict[int, list[Item]]] = [{} for _ in range(length + 1)]  # by category
        self._ending: list[dict[int, list[Item]]] = [{} for _ in range(length + 1)]
        self._gapped: dict[int, list[Item]] = {}  # by their starts, and by their ends negated
        self.items: list[Item] = []
        self.trees: list[Item] = []

    def fill(self, items: Iterable[Item], exhaustive: bool = False) -> None:
        """Phase 1: positive projective. It stops at the least penalty that gives a tree."""
        features, border = self._interpreter.features, self._interpreter.grammar.border
        for item in items:
            if features[item.symbol][0] & border:
                self._borders |= item.coverage
            if item.penalty <= self._most_penalty:
                self._given[item.penalty].append(item)
        self._close(exhaustive)

    def next_phase(self, most_penalty: int) -> None:
        """Phase 2 adds items with errors or with gaps, and phase 3 those with both."""
        self.phase += 1
        self._most_penalty = most_penalty
        postponed, self._postponed = self._postponed, []
        for task in postponed:
            self._schedule(*task)
        if self.phase == 2 and self._limits.gaps:
            self._open_gaps()
        self._close(exhaustive=True)

    def _close(self, exhaustive: bool) -> None:
        for penalty in range(self._most_penalty + 1):
            given, self._given[penalty] = self._given[penalty], []
            for item in given:
                if item.symbol not in self._by_coverage.get(item.coverage, ()):
                    self._finish(item)
            waiting = self._agenda[penalty]
            while waiting:
                tasks = waiting.pop(min(waiting))
                if len(tasks) > 1:
                    tasks.sort(key=_stretch, reverse=True)
                while tasks:
                    if made := self._make(penalty, *tasks.pop()):
                        self._finish(made)
            if self.trees and not exhaustive:
                return

    def _make(self, penalty: int, step: Step, left: Item, right: Item, opens_gap: bool) -> Item | None:
        symbol, _, breaches, rule, swapped, _ = step
        coverage = left.coverage | right.coverage
        rivals = self._by_coverage.get(coverage, _NOTHING).get(symbol, ())
        if (rivals and self.phase == 1) or rule.layer > self.layer:
            return None
        if left is right:
            violations, gaps = left.violations, left.gaps
        else:
            violations, gaps = left.violations + right.violations, left.gaps + right.gaps + opens_gap
        a, b = (right, left) if swapped else (left, right)
        for marker, side, value, wanted in breaches:
            blamed, other = (a, b) if side == "A" else (b, a)
            if not self._suspects.get(marker, 0) & (blamed.coverage | 1 << other.head):
                return None
            violations += (Violation(marker, blamed.head, other.head, value, wanted, blamed.coverage),)
        if violations or gaps:
            if len(violations) > self._limits.errors or gaps > self._limits.gaps:
                return None
            if 1 + bool(violations) + bool(gaps) > self.phase:
                self._postponed.append((step, left, right, opens_gap))
                return None
        if rivals and any(_outdoes(rival, penalty, violations, gaps) for rival in rivals):
            return None
        parts = (a,) if a is b else (a, b) if rule.head == "A" else (b, a)
        return Item(symbol, coverage, parts[0].head, penalty, violations, gaps, rule, parts)

    def _finish(self, item: Item) -> None:
        self.size += 1
        if self.size > self._limits.items:
            raise OverBudgetError
        interpreter, symbol, coverage = self._interpreter, item.symbol, item.coverage
        category = interpreter.features[symbol][0]
        self._by_coverage.setdefault(coverage, {}).setdefault(symbol, []).append(item)
        if category & interpreter.grammar.root and coverage.bit_count() == self._length:
            self.trees.append(item)
        for step in interpreter.unary(symbol):
            self._schedule(step, item, item, False)
        starts, ends = coverage & ~(coverage << 1), (coverage << 1) & ~coverage
        if not starts & (starts - 1):
            start, end = starts.bit_length() - 1, ends.bit_length() - 1
            before, after = interpreter.partners[category]
            if before and (neighbours := self._ending[start]):
                self._join(item, neighbours, interpreter.before[symbol], before, False)
            if after and (neighbours := self._starting[end]):
                self._join(item, neighbours, interpreter.after[symbol], after, True)
            self._starting[start].setdefault(category, []).append(item)
            self._ending[end].setdefault(category, []).append(item)
            if self._gapped and not item.gaps:
                self._join_across_gap(item, [*self._gapped.get(-start, ()), *self._gapped.get(end, ())])
        else:
            sides = [self._ending[at] for at in set_bits(starts)] + [
                self._starting[at] for at in set_bits(ends)
            ]
            self._join_across_gap(
                item, [other for side in sides for others in side.values() for other in others]
            )
            for edge in (*set_bits(starts), *(-at for at in set_bits(ends))):
                self._gapped.setdefault(edge, []).append(item)
        self.items.append(item)

    def _join_across_gap(self, item: Item, neighbours: Iterable[Item]) -> None:
        """With a gap, the heads say which of two items is the left one."""
        for other in neighbours:
            if not item.coverage & other.coverage and not (item.gaps and other.gaps):
                left, right = (item, other) if item.head < other.head else (other, item)
                for step in self._interpreter.steps(left.symbol, right.symbol):
                    self._schedule(step, left, right, False)

    def _join(
        self,
        item: Item,
        neighbours: dict[int, list[Item]],
        known: dict[int, list[Step]],
        wanted: int,
        is_left: bool,
    ) -> None:
        """Schedule the steps that join an item to its neighbours on one side. This is the hot loop."""
        interpreter, room = self._interpreter, self._most_penalty - item.penalty
        for category, others in neighbours.items():
            for other in others if category & wanted else ():
                if (steps := known.get(other.symbol)) is None and other.penalty <= room:
                    steps = interpreter.steps(
                        *((item.symbol, other.symbol) if is_left else (other.symbol, item.symbol))
                    )
                for step in steps or ():
                    if is_left:
                        self._schedule(step, item, other, False)
                    else:
                        self._schedule(step, other, item, False)

    def _schedule(self, step: Step, left: Item, right: Item, opens_gap: bool) -> None:
        penalty = step[1] + left.penalty + (0 if left is right else right.penalty)
        coverage, borders = left.coverage | right.coverage, step[5]
        if (
            penalty <= self._most_penalty
            and (not step[2] or step[2][0][0] in self._suspects)
            and (not borders & RIGHT or self._borders >> coverage.bit_length() & 1)
            and (not borders & LEFT or self._borders & (coverage & -coverage) >> 1)
        ):
            self._agenda[penalty][coverage.bit_count()].append((step, left, right, opens_gap))

    def _open_gaps(self) -> None:
        """Join items that stand apart, by the rules that are not PROJECTIVE."""
        interpreter = self._interpreter
        items = [item for item in self.items if item.penalty <= self._most_penalty]
        for rule in interpreter.grammar.rules:
            if rule.kind != "RULE" or "PROJECTIVE" in rule.flags:
                continue
            firsts, seconds = (
                [item for item in items if interpreter.features[item.symbol][0] & rule.categories[side]]
                for side in "AB"
            )
            for lefts, rights in ((firsts, seconds), (seconds, firsts))[: 1 + ("MIRROR" in rule.flags)]:
                for left in lefts:
                    reach = (2 << left.coverage.bit_length()) - 1
                    for right in (right for right in rights if not right.coverage & reach):
                        for step in interpreter.steps(left.symbol, right.symbol):
                            if step.rule is rule:
                                self._schedule(step, left, right, True)


_NOTHING: dict[int, list[Item]] = {}


def _stretch(task: _Task) -> int:
    _, left, right, _ = task
    return left.stretch + right.stretch + abs(right.head - left.head)


def _outdoes(rival: Item, penalty: int, violations: tuple[Violation, ...], gaps: int) -> bool:
    """Whether an item with the same features and coverage is in no way worse."""
    return (
        rival.penalty <= penalty
        and rival.gaps <= gaps
        and (len(rival.violations) < len(violations) or _places(rival.violations) == _places(violations))
    )


def _places(violations: tuple[Violation, ...]) -> set[tuple[str, int]]:
    return {(violation.marker, violation.blamed) for violation in violations}
