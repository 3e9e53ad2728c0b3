"""Adds up the weights of a place's features."""

from collections.abc import Callable, Iterable, Iterator
from itertools import compress
from typing import NamedTuple

from czcheck.fst.learned import UNITS_PER_NAT
from czcheck.fst.models import Model, Slot, Template
from czcheck.fst.weights import Lookup, Weights
from czcheck.pipeline.step05_errors.weighing.places import Places


class Reason(NamedTuple):
    """A feature of one place, with its weight in nats."""

    weight: float
    slots: list[Slot]
    symbols: tuple[str, ...]


class Weighing(NamedTuple):
    """What a model made of one place, for `explain`."""

    model: str
    change: str
    odds: float
    reasons: Callable[[], list[Reason]]  # costly, and `measure` never asks


class Sifted(NamedTuple):
    """The places that passed the sieves, with the numbers that they had before."""

    numbers: list[int]
    places: Places
    odds: list[float]


# Of the places' numbers, their odds so far and a sieve's level: which of them go on.
Hopeful = Callable[[list[int], list[float], float], list[bool]]


class Scorer:
    def __init__(self, model: Model, weights: Weights) -> None:
        self.model = model
        self._weights = weights

    def odds(self, places: Places) -> list[float]:
        """The logarithm of each place's odds."""
        columns = [self._column(places, *variant) for variant in self._variants(self.model.features)]
        return [total / UNITS_PER_NAT for total in map(sum, zip(*columns, strict=True))]

    def sifted(self, places: Places, hopeful: Hopeful, stage: str = "feature") -> Sifted:
        """Weighs by the model's `gate` or by each `feature`, and drops places at the sieves."""
        numbers, columns = list(range(len(places))), list[Iterable[int]]()
        for template in self.model.gate if stage == "gate" else self.model.features:
            columns += (self._column(places, *variant) for variant in self._variants([template], stage))
            if (level := self.model.sieves.get(f"{stage} {template.text}")) is not None:
                totals = list(map(sum, zip(*columns, strict=True)))
                kept = hopeful(numbers, [total / UNITS_PER_NAT for total in totals], level)
                numbers, places = list(compress(numbers, kept)), places.only(kept)
                columns = [compress(totals, kept)]
        odds = [total / UNITS_PER_NAT for total in map(sum, zip(*columns, strict=True))]
        return Sifted(numbers, places, odds)

    def reasons(self, places: Places, at: int, against: int | None = None) -> list[Reason]:
        """With `against`, a weight is how much the feature prefers this place to that one."""
        reasons = []
        for table, slots in self._variants(self.model.features):
            keys = [
                tuple(places.column(slot)[one] for slot in slots) for one in (at, against) if one is not None
            ]
            own, *other = table.weights(keys, len(keys))
            reasons.append(Reason((own - sum(other)) / UNITS_PER_NAT, slots, keys[0]))
        return sorted((reason for reason in reasons if reason.weight), key=lambda reason: -abs(reason.weight))

    def severity(self, odds: float, least: str = "warning") -> str | None:
        """What a rule supports needs only the lower level `least`, and is an error sooner."""
        levels = self.model.levels
        error = levels["error" if least == "warning" else "confirm"]
        return None if odds < levels[least] else "error" if odds >= error else "warning"

    def _variants(
        self, templates: list[Template], stage: str = "feature"
    ) -> Iterator[tuple[Lookup, list[Slot]]]:
        tables = self._weights.of(self.model)
        return ((tables[f"{stage} {text}"], slots) for text, variants in templates for slots in variants)

    def _column(self, places: Places, table: Lookup, slots: list[Slot]) -> Iterable[int]:
        return table.weights(zip(*map(places.column, slots), strict=True), len(places)) if places else ()
