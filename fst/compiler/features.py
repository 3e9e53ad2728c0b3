"""The declared tags: their meaning in Universal Dependencies and their weights."""

from collections.abc import Iterable
from functools import cache
from math import exp, log
from pathlib import Path

from czcheck.fst.compiler.sources import read_blocks, require_known, whole_number
from czcheck.fst.errors import Place
from czcheck.fst.readings import CASES, CELLS, NUMBERS, cells_of, values_in


class Features:
    def __init__(self, sources: Path) -> None:
        self.meanings: dict[str, dict[str, str]] = {}
        self._weights: dict[str, int] = {}
        for block in read_blocks([sources / "features.txt"], ["tags"]):
            for item in block.fields:
                weight, *features = item.value.split() or [""]
                self._weights[item.key] = whole_number(weight, item.place)
                if not all("=" in feature for feature in features):
                    raise item.place.error("a feature is written Name=Value")
                if item.key not in CELLS:
                    self.meanings[item.key] = dict(feature.split("=", 1) for feature in features)
        self.parts_of_speech = frozenset(tag for tag, ud in self.meanings.items() if "upos" in ud)
        self.weight = cache(self._weight)

    def check(self, name: str, place: Place) -> str:
        return require_known(name, self.meanings.keys() | CELLS.keys(), "tag", place)

    def parse(self, names: Iterable[str], place: Place) -> tuple[frozenset[str], int]:
        """Split names into tags and cells."""
        checked = {self.check(name, place) for name in names}
        return frozenset(checked - CELLS.keys()), cells_of(checked)

    def combine(self, general: frozenset[str], special: frozenset[str]) -> frozenset[str]:
        """Both sets of tags; where both have a part of speech, the special one holds."""
        return special | (general - self.parts_of_speech if special & self.parts_of_speech else general)

    def _weight(self, tags: frozenset[str], cells: int) -> float:
        """How unlikely this place in a paradigm is, in nats."""
        share = sum(
            exp(-self._weights.get(number, 0) - self._weights.get(case, 0))
            for number in NUMBERS
            for case in values_in(cells & CELLS[number], CASES)
        )
        return sum(self._weights[tag] for tag in tags) - log(min(share, 1))
