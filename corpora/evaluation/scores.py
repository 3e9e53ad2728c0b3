"""Turns counts into the figures that the evaluations report."""


def percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 2) if whole else 0.0


def precision_and_recall(right: int, wrong: int, missed: int) -> dict[str, float]:
    return {
        "edits": right + missed,
        "precision": percent(right, right + wrong),
        "recall": percent(right, right + missed),
        "f0.5": percent(1.25 * right, 1.25 * right + 0.25 * missed + wrong),
    }
