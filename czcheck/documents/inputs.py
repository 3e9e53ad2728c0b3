"""Finds the files that a LaTeX, Typst or reStructuredText file reads."""

import os
from pathlib import Path
from typing import NamedTuple

from czcheck.documents.conventions import Declarations
from czcheck.documents.formats import format_of
from czcheck.documents.prose import Omission, Prose

_DEEPEST_CHAPTER = 3  # folders between a chapter and its main file


class Included(NamedTuple):
    path: Path
    main_folder: Path
    declared: Declarations


def resolve(prose: Prose, name: str, main_folder: Path | None) -> tuple[list[Included], list[Omission]]:
    """The inputs to follow, and a notice for each one that cannot be. Without a `main_folder`, the file
    is taken for the main one; but it may be a chapter, whose inputs count from a folder above it."""
    own = Path(name).parent
    main = main_folder or own
    above = [] if main_folder else [own.joinpath(*[".."] * (up + 1)) for up in range(_DEEPEST_CHAPTER)]
    included, missed = [], []
    for wanted, span, kind in prose.inputs:
        if kind == "latex":
            places = [folder / (wanted + suffix) for folder in (main, own, *above) for suffix in (".tex", "")]
        elif wanted.startswith("/"):  # from the project's root
            places = [folder / wanted.lstrip("/") for folder in (main, *above)]
        else:
            places = [own / wanted, main / wanted]
        path = next((Path(os.path.normpath(place)) for place in places if os.path.isfile(place)), None)  # noqa: PTH113
        if path is None:
            missed.append(Omission("missing-input", span, wanted))
        elif kind == "latex" and path.suffix and format_of(path.name) != "latex":
            continue  # a drawing or a style
        elif format_of(path.name) not in (kind, "text", None):
            missed.append(Omission("unread-prose", span, wanted))
        elif path.resolve().is_relative_to(main.resolve()):
            included.append(Included(path, main, prose.declared))
        else:
            missed.append(Omission("outside-input", span, wanted))
    return included, missed
