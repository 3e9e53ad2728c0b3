"""Fits a logistic regression to examples, and keeps the weights that matter most."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression

from czcheck.corpora.training.examples import Examples
from czcheck.fst.learned import UNITS_PER_NAT, Table
from czcheck.fst.models import Slot, Template

_FEWEST_SIGHTINGS = 3
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_PASSES_TO_CHOOSE, _PASSES = 4, 8


class Settings(NamedTuple):
    most_weights: int
    freedom: float  # the inverse of the penalty on large weights


def fit(examples: Examples, templates: list[Template], settings: Settings, seed: int) -> list[Table]:
    """A table for each template."""
    matrix, owners, symbols = _features(examples, templates)
    if examples.labels is None:  # the right word less the wrong one, and in every other pair the reverse
        labels = np.arange(matrix.shape[0] // 2) % 2 == 0
        matrix = sparse.diags(np.where(labels, 1.0, -1.0)) @ (matrix[::2] - matrix[1::2])
    else:
        labels = examples.labels
    weights = _regression(matrix, labels, settings, seed, _PASSES_TO_CHOOSE)
    # What the loss would gain without a weight, if the others stayed.
    chances = 1 / (1 + np.exp(-np.clip(matrix @ weights, -30, 30)))
    worth = weights**2 * (abs(matrix).T @ (chances * (1 - chances) + 0.01))
    kept = np.sort(np.argsort(-worth, kind="stable")[: settings.most_weights])
    weights = _regression(matrix[:, kept], labels, settings, seed, _PASSES)
    tables: list[Table] = [{} for _ in templates]
    for feature, weight in zip(kept, np.rint(weights * UNITS_PER_NAT).astype(int).tolist(), strict=True):
        if weight:
            template, row = owners[feature]
            tables[template][tuple(examples.symbols[number] for number in symbols[template][row])] = weight
    return tables


def odds_of(examples: Examples, templates: list[Template], tables: list[Table]) -> NDArray[np.float64]:
    total = np.zeros(len(next(iter(examples.columns.values()))))
    for (_, variants), table in zip(templates, tables, strict=True):
        for slots in variants:
            columns = (map(examples.symbols.__getitem__, examples.columns[slot].tolist()) for slot in slots)
            total += [table.get(key, 0) for key in zip(*columns, strict=True)]
    return total / UNITS_PER_NAT


def _features(examples: Examples, templates: list[Template]) -> tuple[Any, NDArray[Any], list[NDArray[Any]]]:
    """The matrix of places and features; each feature's template and row; and those rows of symbols."""

    def stacked(variants: list[list[Slot]]) -> list[NDArray[np.int32]]:
        return [
            np.concatenate([examples.columns[slot] for slot in slots])
            for slots in zip(*variants, strict=True)
        ]

    columns, owners, symbols, count = [], [], [], 0
    for number, (_, variants) in enumerate(templates):
        slots = stacked(variants)
        keys = np.zeros(len(slots[0]), np.uint64)
        for slot in slots:
            keys = (keys + slot.astype(np.uint64)) * _MIXER
        _, inverse, sightings = np.unique(keys, return_inverse=True, return_counts=True)
        is_kept = sightings >= _FEWEST_SIGHTINGS
        features = np.where(is_kept, count + np.cumsum(is_kept) - 1, -1).astype(np.int32)
        columns += np.split(features[inverse], len(variants))
        places = np.zeros(len(sightings), np.int64)
        places[inverse] = np.arange(len(keys))
        symbols.append(np.stack([slot[places[is_kept]] for slot in slots], axis=1))
        owners.append(np.stack(np.broadcast_arrays(number, np.arange(len(symbols[-1]))), axis=1))
        count += len(symbols[-1])
    grid = np.stack(columns, axis=1)
    is_set = grid >= 0
    starts = np.concatenate([[0], np.cumsum(is_set.sum(axis=1))])
    matrix = sparse.csr_matrix((np.ones(starts[-1]), grid[is_set], starts), shape=(len(grid), count))
    return matrix, np.concatenate(owners), symbols


def _regression(
    matrix: Any, labels: NDArray[np.bool_], settings: Settings, seed: int, passes: int
) -> NDArray[np.float64]:
    model = LogisticRegression(
        C=settings.freedom,
        solver="liblinear",
        dual=True,
        fit_intercept=False,
        max_iter=passes,
        random_state=seed,
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)  # more passes change no decision
        weights: NDArray[np.float64] = model.fit(matrix, labels).coef_[0]
    return weights
