"""The examples in the rule sources, and the patterns that they stand under."""

from typing import Any, NamedTuple

_OF_FINDINGS = ("wrong", "right", "spares", "passes")
EXAMPLE_KEYS = {
    "rule": _OF_FINDINGS,
    "trigger": _OF_FINDINGS,
    "weighed": _OF_FINDINGS,
    "disambiguate": ("example", "keeps"),
    "split": ("example",),
}


class Example(NamedTuple):
    """`result` follows the arrow. For disambiguation, `tests` holds its words with their reading tests."""

    place: str
    key: str
    text: str
    result: str
    tests: list[tuple[str, int]]


class Line(NamedTuple):
    """A pattern, by its number among its block's matches or exceptions, with those of its examples."""

    place: str
    key: str
    number: int
    examples: list[int]


class Examples(NamedTuple):
    examples: list[Example]
    lines: list[Line]
    norm: str

    @classmethod
    def of(cls, record: dict[str, Any]) -> "Examples":
        return cls(
            [Example(*one) for one in record["examples"]],
            [Line(*one) for one in record["lines"]],
            record["norm"],
        )
