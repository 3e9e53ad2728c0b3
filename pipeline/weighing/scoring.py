"""Adds up the weights of a place's features."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from czcheck.fst.learned import UNITS_PER_NAT
from czcheck.fst.models import Model, Slot
from czcheck.fst.weights import Lookup, Weights
from czcheck.pipeline.weighing.places import Places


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


class Scorer:
    def __init__(self, model: Model, weights: Weights) -> None:
        self.model = model
        self._weights = weights

    def odds(self, places: Places, stage: str = "feature") -> list[float]:
        """The logarithm of each place's odds, by the model's `gate`, its `sieve` or every `feature`."""
        if not places:
            return []
        columns = [
            table.weights(zip(*map(places.column, slots), strict=True), len(places))
            for table, slots in self._variants(stage)
        ]
        return [total / UNITS_PER_NAT for total in map(sum, zip(*columns, strict=True))]

    def reasons(self, places: Places, at: int, against: int | None = None) -> list[Reason]:
        """With `against`, a weight is how much the feature prefers this place to that one."""
        reasons = []
        for table, slots in self._variants("feature"):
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

    def _variants(self, stage: str) -> Iterator[tuple[Lookup, list[Slot]]]:
        tables, model = self._weights.of(self.model), self.model
        for text, variants in model.gate if stage == "gate" else model.features:
            if stage != "sieve" or text in model.sieve:
                table = tables[f"{'gate' if stage == 'gate' else 'feature'} {text}"]
                yield from ((table, slots) for slots in variants)
