"""A CYK-style chart whose items may have a gap in their coverage."""

from collections.abc import Iterable, Mapping
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from czcheck.fst.token_classes import set_bits
from czcheck.parser.interpreter import Interpreter, Step
from czcheck.parser.items import Item, Violation
from czcheck.parser.metarules import LAYERS, LEFT, RIGHT

# A step that has not been taken yet: its left and right item, and whether it opens a gap.
_Task = tuple[Step, Item, Item, bool]
# Items by the joins that they may enter on one side.
_Neighbours = dict[int, list[Item]]


class Limits(NamedTuple):
    """The bounds on one parse. Work is counted in items, not seconds, so that results repeat."""

    errors: int = 2
    gaps: int = 1
    penalty: int = 8
    items: int = 2000


class OverBudgetError(Exception):
    pass


class Chart:
    """Items are finished in order of penalty. Each is thus at its best before anything is built on it,
    and unlikely constructions are tried only when likely ones fail."""

    def __init__(
        self,
        interpreter: Interpreter,
        length: int,
        suspects: Mapping[str, int],
        limits: Limits,
        layer: int = LAYERS,
    ) -> None:
        """`suspects` maps each marker that may be relaxed to the coverage of the words it may blame."""
        self._interpreter = interpreter
        self._suspects = suspects
        self._limits = limits
        self._layer = layer
        self._joins = interpreter.joins_by_layer[layer]
        self.phase = 1
        self._length = length
        self._borders = 1 << length  # the positions of the words that can stand at a clause's edge
        self._most_penalty = limits.penalty
        self._turns = count(0, -1)
        self._given: list[list[Item]] = [[] for _ in range(limits.penalty + 1)]
        self._waiting: list[list[_Task]] = [[] for _ in self._given]  # by penalty; most are never looked at
        self._agenda: list[tuple[int, int, int, _Task]] = []  # a heap, by size, stretch and turn
        self._least_stretch: dict[tuple[int, int], int] = {}  # of the steps scheduled in phase 1
        self._postponed: list[_Task] = []  # until the next phase
        self._finished: dict[tuple[int, int], list[Item]] = {}  # by coverage and symbol
        self._starting: list[_Neighbours] = [{} for _ in range(length + 1)]
        self._ending: list[_Neighbours] = [{} for _ in range(length + 1)]
        self._gapped: dict[int, list[Item]] = {}  # by their starts, and by their ends negated
        self.items: list[Item] = []
        self.trees: list[Item] = []

    def fill(self, items: Iterable[Item]) -> None:
        """Phase 1: positive projective. It stops at the first tree, which has the least penalty."""
        features, border = self._interpreter.features, self._interpreter.grammar.border
        for item in items:
            if features[item.symbol][0] & border:
                self._borders |= item.coverage
            if item.penalty <= self._most_penalty:
                self._given[item.penalty].append(item)
        self._close()

    def next_phase(self, most_penalty: int) -> None:
        """Phase 2 allows items with errors or with gaps, and phase 3 those with both."""
        self.phase += 1
        self._most_penalty = most_penalty
        self._agenda.clear()  # phase 1 may have stopped early, at a penalty that no longer matters
        postponed, self._postponed = self._postponed, []
        for task in postponed:
            self._wait(*task)
        self._close()

    def open_gaps(self) -> None:
        """Join items that stand apart, by the rules that are not PROJECTIVE."""
        interpreter = self._interpreter
        joins = interpreter.joins_with_gaps
        items = [item for item in self.items if item.penalty <= self._most_penalty and not item.violations]
        rights = [item for item in items if interpreter.as_right[item.symbol] & joins]
        for left in (item for item in items if interpreter.as_left[item.symbol] & joins):
            reach = (2 << left.coverage.bit_length()) - 1
            for right in (right for right in rights if not right.coverage & reach):
                for step in interpreter.steps(left.symbol, right.symbol):
                    if "PROJECTIVE" not in step.rule.flags:
                        self._wait(step, left, right, True)
        self._close()

    def _close(self) -> None:
        for penalty in range(self._most_penalty + 1):
            given, self._given[penalty] = self._given[penalty], []
            for item in given:
                if (item.coverage, item.symbol) not in self._finished:
                    self._finish(item)
            waiting, agenda = self._waiting[penalty], self._agenda
            while waiting or agenda:
                if waiting:
                    self._schedule(waiting, penalty)
                    waiting.clear()
                if agenda and (made := self._make(penalty, *heappop(agenda)[-1])):
                    self._finish(made)
                    if self.trees and self.phase == 1:
                        return

    def _wait(self, step: Step, left: Item, right: Item, opens_gap: bool) -> None:
        penalty = step.penalty + left.penalty + (0 if left is right else right.penalty)
        if penalty <= self._most_penalty:
            self._waiting[penalty].append((step, left, right, opens_gap))

    def _schedule(self, tasks: list[_Task], penalty: int) -> None:
        """Put on the agenda the steps that can make something new in this phase."""
        is_first_phase, least_stretch = self.phase == 1, self._least_stretch
        # Small items come first, so that near attachments win. But what still lacks a correct tree
        # when penalties begin is mostly a step or two short of one, so there the largest come first.
        order = -1 if penalty and is_first_phase else 1
        for task in tasks:
            step, left, right, _ = task
            coverage = left.coverage | right.coverage
            if (step.borders and not self._touches(coverage, step.borders)) or step.rule.layer > self._layer:
                continue
            if step.breaches:
                if step.breaches[0][0] not in self._suspects:
                    continue
                if is_first_phase:
                    self._postponed.append(task)
                    continue
            stretch = left.stretch + right.stretch + abs(right.head - left.head)
            if is_first_phase:
                if least_stretch.get(made := (coverage, step.symbol), stretch) < stretch:
                    continue
                least_stretch[made] = stretch
            heappush(self._agenda, (order * coverage.bit_count(), stretch, next(self._turns), task))

    def _touches(self, coverage: int, sides: int) -> bool:
        if sides & RIGHT and not self._borders >> coverage.bit_length() & 1:
            return False
        return not sides & LEFT or self._borders & (coverage & -coverage) >> 1 != 0

    def _make(self, penalty: int, step: Step, left: Item, right: Item, opens_gap: bool) -> Item | None:
        symbol, rule = step.symbol, step.rule
        coverage = left.coverage | right.coverage
        rivals = self._finished.get((coverage, symbol), ())
        if rivals and self.phase == 1:
            return None
        if left is right:
            violations, gaps = left.violations, left.gaps
        else:
            violations, gaps = left.violations + right.violations, left.gaps + right.gaps + opens_gap
        a, b = (right, left) if step.swapped else (left, right)
        for marker, side, value, wanted in step.breaches:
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
        if len(self.items) == self._limits.items:
            raise OverBudgetError
        interpreter, symbol, coverage = self._interpreter, item.symbol, item.coverage
        self._finished.setdefault((coverage, symbol), []).append(item)
        if (
            coverage.bit_count() == self._length
            and interpreter.features[symbol][0] & interpreter.grammar.root
        ):
            self.trees.append(item)
        for step in interpreter.unary(symbol) if interpreter.as_only[symbol] else ():
            self._wait(step, item, item, False)
        starts, ends = coverage & ~(coverage << 1), (coverage << 1) & ~coverage
        if not starts & (starts - 1):
            start, end = starts.bit_length() - 1, ends.bit_length() - 1
            if joins := interpreter.as_right[symbol] & self._joins:
                if neighbours := self._ending[start]:
                    self._join(item, joins, neighbours, is_left=False)
                self._starting[start].setdefault(joins, []).append(item)
            if joins := interpreter.as_left[symbol] & self._joins:
                if neighbours := self._starting[end]:
                    self._join(item, joins, neighbours, is_left=True)
                self._ending[end].setdefault(joins, []).append(item)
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
        as_left, as_right = self._interpreter.as_left, self._interpreter.as_right
        room = self._most_penalty - item.penalty
        for other in neighbours:
            if (
                not item.coverage & other.coverage
                and not (item.gaps and other.gaps)
                and other.penalty <= room
            ):
                left, right = (item, other) if item.head < other.head else (other, item)
                if as_left[left.symbol] & as_right[right.symbol]:
                    for step in self._interpreter.steps(left.symbol, right.symbol):
                        self._wait(step, left, right, False)

    def _join(self, item: Item, joins: int, neighbours: _Neighbours, is_left: bool) -> None:
        """Schedule the steps that join an item to its neighbours on one side. This is the hot loop."""
        steps, waiting, most = self._interpreter.steps, self._waiting, self._most_penalty
        for their_joins, others in neighbours.items():
            for other in others if joins & their_joins else ():
                if (penalty := item.penalty + other.penalty) <= most:
                    left, right = (item, other) if is_left else (other, item)
                    for step in steps(left.symbol, right.symbol):
                        if penalty + step.penalty <= most:
                            waiting[penalty + step.penalty].append((step, left, right, False))


def _outdoes(rival: Item, penalty: int, violations: tuple[Violation, ...], gaps: int) -> bool:
    """Whether an item with the same features and coverage is in no way worse."""
    return (
        rival.penalty <= penalty
        and rival.gaps <= gaps
        and (len(rival.violations) < len(violations) or _places(rival.violations) == _places(violations))
    )


def _places(violations: tuple[Violation, ...]) -> set[tuple[str, int]]:
    return {(violation.marker, violation.blamed) for violation in violations}
