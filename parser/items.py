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

    __slots__ = (
        "coverage",
        "gaps",
        "head",
        "parts",
        "penalty",
        "reading",
        "rule",
        "stretch",
        "symbol",
        "violations",
    )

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
        # The length of all its edges. Of two equal items the one with nearer attachments is kept.
        self.stretch: int = parts[0].stretch if parts else 0
        if len(parts) == 2:
            self.stretch += parts[1].stretch + abs(head - parts[1].head)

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
    root = tree.head
    heads = {position: edges.get(position, (0, "root")) for position in sorted(readings)}
    return [
        Node(position, head if head in readings or position == root else root, relation, readings[position])
        for position, (head, relation) in heads.items()
    ]
