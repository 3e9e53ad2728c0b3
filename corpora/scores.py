"""Turns counts into the figures that the evaluations report."""


def percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 2) if whole else 0.0
