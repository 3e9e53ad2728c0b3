"""The items of the chart, and the dependency trees that they stand for."""

from collections.abc import Iterator
from typing import NamedTuple

from czcheck.fst.readings import Reading
from czcheck.parser.metarules import Metarule


class InputWord(NamedTuple):
    form: str
    readings: tuple[Reading, ...]
    known: bool = True
    first: bool = False  # its capital may be only that of the sentence
    before_noun: bool = False  # the next word is surely a noun or an adjective


class Violation(NamedTuple):
    """A negative symbol: a soft constraint that did not hold between two items.

    Positions count from the left sentinel, so the first word is 1; a coverage has one bit for each.
    """

    marker: str
    blamed: int
    other: int
    blamed_value: int
    wanted_value: int
    blamed_coverage: int


class Item:
    """A terminal has a reading; any other item has the rule that made it of its `parts`, head first."""

    __slots__ = ("coverage", "gaps", "head", "parts", "penalty", "reading", "rule", "symbol", "violations")

    def __init__(
        self,
        symbol: int,
        coverage: int,
        head: int,
        penalty: int,
        violations: tuple[Violation, ...] = (),
        gaps: int = 0,
        rule: Metarule | None = None,
        parts: "tuple[Item, ...]" = (),
        reading: Reading | None = None,
    ) -> None:
        self.symbol = symbol
        self.coverage = coverage
        self.head = head
        self.penalty = penalty
        self.violations = violations
        self.gaps = gaps  # the measure of non-projectivity: how many steps opened a gap
        self.rule = rule
        self.parts = parts
        self.reading = reading

    def subitems(self) -> "Iterator[Item]":
        pending = [self]
        while pending:
            item = pending.pop()
            yield item
            pending += item.parts


class Node(NamedTuple):
    """A word in a tree. `head` is a position, and 0 for the root."""

    position: int
    head: int
    relation: str
    reading: Reading


def nodes(tree: Item) -> list[Node]:
    """The words of a whole tree in their order, without the sentinels."""
    edges = {}
    readings = {}
    for item in tree.subitems():
        if item.reading:
            readings[item.head] = item.reading
        elif item.rule and len(item.parts) == 2:
            edges[item.parts[1].head] = item.head, item.rule.relation
    return [
        Node(position, *edges.get(position, (0, "root")), readings[position]) for position in sorted(readings)
    ]
