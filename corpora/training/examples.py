"""Places with their symbols and their right answers, as numbers."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import NDArray

from czcheck.fst.models import Slot, Template
from czcheck.pipeline.step05_errors.weighing.places import Places


@dataclass
class Examples:
    """A column holds the number of each place's symbol. With no `labels`, the places come in pairs
    of a right word and a wrong one, and `slips` says how rarely the first is typed as the second."""

    symbols: list[str]
    columns: dict[Slot, NDArray[np.int32]]
    labels: NDArray[np.bool_] | None
    slips: NDArray[np.float32] | None = None
    passed_over: int = 0  # planted errors at places that are not weighed


def examples_of(
    places: Places,
    templates: list[Template],
    labels: list[bool] | None = None,
    slips: list[float] | None = None,
    planted: int = 0,
) -> Examples:
    slots = dict.fromkeys(slot for _, variants in templates for variant in variants for slot in variant)
    columns = {slot: places.column(slot) if places else [] for slot in slots}
    symbols = sorted(set().union(*columns.values()))
    numbers = dict(zip(symbols, count()))
    return Examples(
        symbols,
        {slot: np.fromiter(map(numbers.__getitem__, own), np.int32) for slot, own in columns.items()},
        None if labels is None else np.array(labels, np.bool_),
        None if slips is None else np.array(slips, np.float32),
        max(planted - sum(labels or ()), 0),
    )


def joined(parts: Iterable[Examples]) -> Examples:
    parts = list(parts)
    symbols = sorted(set().union(*(part.symbols for part in parts)))
    numbers = dict(zip(symbols, count()))
    anew = [np.fromiter(map(numbers.__getitem__, part.symbols), np.int32) for part in parts]
    columns = {
        slot: np.concatenate([own[part.columns[slot]] for own, part in zip(anew, parts, strict=True)])
        for slot in parts[0].columns
    }
    labels = [part.labels for part in parts if part.labels is not None]
    slips = [part.slips for part in parts if part.slips is not None]
    return Examples(
        symbols,
        columns,
        np.concatenate(labels) if labels else None,
        np.concatenate(slips) if slips else None,
        sum(part.passed_over for part in parts),
    )
