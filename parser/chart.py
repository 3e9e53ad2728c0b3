"""A CYK-style chart whose items may have a gap in their coverage."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from czcheck.parser.interpreter import Interpreter, Step
from czcheck.parser.items import Item, Violation
from czcheck.parser.metarules import LAYERS


class Limits(NamedTuple):
    """The bounds on one parse. Work is counted in items, not seconds, so that results repeat."""

    errors: int = 2
    gaps: int = 1
    penalty: int = 9
    items: int = 6000


class OverBudgetError(Exception):
    pass


class Chart:
    """Items are finished in order of size, so each is at its best before anything is built on it."""

    def __init__(
        self, interpreter: Interpreter, length: int, suspects: Mapping[str, int], limits: Limits
    ) -> None:
        """`suspects` maps each marker that may be relaxed to the coverage of the words it may blame."""
        self._interpreter = interpreter
        self._suspects = suspects
        self._limits = limits
        self.most_penalty = limits.penalty
        self.layer = LAYERS
        self.size = 0
        self._everything = (1 << length) - 1
        self._agenda: list[dict[object, Item]] = [{} for _ in range(length + 1)]
        self._postponed: list[Item] = []
        self._best: dict[tuple[int, int], list[Item]] = {}
        self._starting: list[list[Item]] = [[] for _ in range(length + 1)]
        self._ending: list[list[Item]] = [[] for _ in range(length + 1)]
        self._by_coverage: dict[int, list[Item]] = {}
        self._gapped: dict[int, list[Item]] = {}
        self._phase = 1

    def items(self) -> list[Item]:
        return [item for items in self._by_coverage.values() for item in items]

    def trees(self) -> list[Item]:
        features, root = self._interpreter.features, self._interpreter.grammar.root
        return [
            item for item in self._by_coverage.get(self._everything, ()) if features[item.symbol][0] & root
        ]

    def fill(self, items: Iterable[Item]) -> None:
        """Phase 1: positive projective."""
        for item in items:
            self._offer(item)
        self._close()

    def next_phase(self) -> None:
        """Phase 2 adds items with errors or with gaps, and phase 3 those with both."""
        self._phase += 1
        postponed, self._postponed = self._postponed, []
        for item in postponed:
            self._offer(item)
        if self._phase == 2 and self._limits.gaps:
            self._open_gaps()
        self._close()

    def _close(self) -> None:
        for waiting in self._agenda:
            while waiting:
                items = sorted(
                    waiting.values(), key=lambda item: (len(item.violations), item.gaps, item.penalty)
                )
                waiting.clear()
                for item in items:
                    if not self._is_outdone(
                        item.symbol, item.coverage, item.penalty, item.violations, item.gaps
                    ):
                        self._finish(item)

    def _finish(self, item: Item) -> None:
        self.size += 1
        if self.size > self._limits.items:
            raise OverBudgetError
        coverage = item.coverage
        self._best.setdefault((item.symbol, coverage), []).append(item)
        for step in self._interpreter.unary(item.symbol):
            self._apply(step, item, item, False)
        if _runs(coverage) == 1:
            start, end = (coverage & -coverage).bit_length() - 1, coverage.bit_length()
            self._combine(self._ending[start], (item,))
            self._combine((item,), self._starting[end])
            self._starting[start].append(item)
            self._ending[end].append(item)
            partners = self._gapped
        else:
            self._gapped.setdefault(coverage, []).append(item)
            partners = self._by_coverage
        for other_coverage, others in partners.items():
            if not coverage & other_coverage and _runs(coverage | other_coverage) <= 2:
                for other in others:
                    if not (item.gaps and other.gaps):
                        left, right = (item, other) if item.head < other.head else (other, item)
                        self._combine((left,), (right,))
        self._by_coverage.setdefault(coverage, []).append(item)

    def _open_gaps(self) -> None:
        """Join items that stand apart, by the rules that are not PROJECTIVE."""
        interpreter = self._interpreter
        rules = [
            rule
            for rule in interpreter.grammar.rules
            if rule.kind == "RULE" and "PROJECTIVE" not in rule.flags
        ]
        items = self.items()
        for rule in rules:
            firsts, seconds = (
                [item for item in items if interpreter.features[item.symbol][0] & rule.categories[side]]
                for side in "AB"
            )
            for lefts, rights in [
                (firsts, seconds),
                *([(seconds, firsts)] if "MIRROR" in rule.flags else []),
            ]:
                for left in lefts:
                    reach = (2 << left.coverage.bit_length()) - 1
                    for right in rights:
                        if not right.coverage & reach:
                            steps = interpreter.pairs.get((left.symbol, right.symbol))
                            for step in (
                                interpreter.combine(left.symbol, right.symbol) if steps is None else steps
                            ):
                                if step.rule is rule:
                                    self._apply(step, left, right, True)

    def _combine(self, lefts: Iterable[Item], rights: Iterable[Item]) -> None:
        known = self._interpreter.pairs.get
        for left in lefts:
            for right in rights:
                steps = known((left.symbol, right.symbol))
                if steps is None:
                    steps = self._interpreter.combine(left.symbol, right.symbol)
                for step in steps:
                    self._apply(step, left, right, False)

    def _apply(self, step: Step, left: Item, right: Item, opens_gap: bool) -> None:
        symbol, penalty, breaches, rule, swapped = step
        if left is right:
            penalty, violations, gaps = penalty + left.penalty, left.violations, left.gaps
        else:
            penalty += left.penalty + right.penalty
            violations, gaps = left.violations + right.violations, left.gaps + right.gaps + opens_gap
        if penalty > self.most_penalty or rule.layer > self.layer or gaps > self._limits.gaps:
            return
        a, b = (right, left) if swapped else (left, right)
        for marker, side, value, wanted in breaches:
            blamed, other = (a, b) if side == "A" else (b, a)
            if not self._suspects.get(marker, 0) & (blamed.coverage | 1 << other.head):
                return
            violations += (Violation(marker, blamed.head, other.head, value, wanted, blamed.coverage),)
        coverage = left.coverage | right.coverage
        if len(violations) > self._limits.errors or self._is_outdone(
            symbol, coverage, penalty, violations, gaps
        ):
            return
        parts = (a,) if a is b else (a, b) if rule.head == "A" else (b, a)
        self._offer(Item(symbol, coverage, parts[0].head, penalty, violations, gaps, rule, parts))

    def _offer(self, item: Item) -> None:
        if 1 + bool(item.violations) + bool(item.gaps) > self._phase:
            self._postponed.append(item)
            return
        waiting = self._agenda[item.coverage.bit_count()]
        key = item.symbol, item.coverage, item.gaps, _places(item.violations)
        if item.penalty <= self.most_penalty and (key not in waiting or item.penalty < waiting[key].penalty):
            waiting[key] = item

    def _is_outdone(
        self, symbol: int, coverage: int, penalty: int, violations: tuple[Violation, ...], gaps: int
    ) -> bool:
        """Whether an item with the same features and coverage is in no way worse."""
        for other in self._best.get((symbol, coverage), ()):
            if other.penalty <= penalty and other.gaps <= gaps:
                fewer = len(other.violations) < len(violations)
                if fewer or _places(other.violations) == _places(violations):
                    return True
        return False


def _runs(coverage: int) -> int:
    """The number of unbroken stretches in a coverage."""
    return (coverage & ~(coverage << 1)).bit_count()


def _places(violations: tuple[Violation, ...]) -> object:
    return violations and frozenset(violation[:2] for violation in violations)
