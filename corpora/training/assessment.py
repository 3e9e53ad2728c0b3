"""How a model does on the errors planted in the text that was kept back."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from czcheck.corpora.training.examples import Examples
from czcheck.fst.models import Model, log_odds, probability_of

_BANDS = (0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99)


def assessment(model: Model, examples: Examples, odds: NDArray[np.float64]) -> Iterator[str]:
    labels, levels = examples.labels, model.levels
    if labels is None:  # each word against its twin, and the twin planted in its place
        assert examples.slips is not None
        are_twins = examples.slips > 0
        leads = (odds[::2] - odds[1::2])[are_twins]
        odds, labels = np.concatenate([leads, -leads]), np.repeat([True, False], len(leads))
        alarming = odds - np.tile(examples.slips[are_twins], 2)
    else:
        alarming = odds
    planted = int(labels.sum()) + examples.passed_over
    yield f"{model.name}: {planted} errors planted in the text kept back, {len(odds)} places weighed"
    for level in ("error", "warning"):
        raised = alarming >= levels[level]
        right = int((raised & labels).sum())
        yield (
            f"  {level:<8} from {probability_of(levels[level]):6.1%}: "
            f"precision {right / max(raised.sum(), 1):6.1%}, recall {right / max(planted, 1):6.1%}"
        )
    yield "  calibration, as the probability given and the share of errors:"
    for low, high in pairwise([-np.inf, *map(log_odds, _BANDS), np.inf]):
        if (band := (low <= odds) & (odds < high)).any():
            given = np.mean(1 / (1 + np.exp(-odds[band])))
            yield f"    {given:6.1%} {labels[band].mean():6.1%}  of {band.sum()}"
