"""Draws the figures of a measurement."""

import io
from typing import Any

from matplotlib.figure import Figure


def draw(figures: dict[str, Any], image_format: str) -> bytes:
    panels = {
        "Sentences": figures["sentences_skipped"] | {"parsed": figures["sentences_parsed"]},
        "Parsed clauses": dict(sorted(figures["parser_outcomes"].items())),
        "Seconds": figures["stage_seconds"],
    }
    if "contributions" in figures:
        factors = {name.replace("_", " "): own["speed_up"] for name, own in figures["contributions"].items()}
        panels["Speed-up"] = {"all, against --parse-all": figures["speed_up"]} | factors
    figure = Figure(figsize=(7, 2.2 * len(panels)), layout="constrained")
    for axes, (title, values) in zip(figure.subplots(len(panels)), panels.items(), strict=True):
        axes.bar_label(axes.barh(list(values), list(values.values()), color="#1a5fb4"), fmt="%.4g", padding=3)
        axes.set_title(title, loc="left")
        axes.invert_yaxis()
        axes.margins(x=0.12)
    image = io.BytesIO()
    figure.savefig(image, format=image_format)
    return image.getvalue()
