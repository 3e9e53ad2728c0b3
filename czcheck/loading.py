"""Loads the machines, and builds them first in a checkout that has the toolchain."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from czcheck.fst.archives import UNITS, MissingArchiveError, Unit, cache_folder, open_tables
from czcheck.fst.errors import CzcheckError
from czcheck.pipeline.resources import Resources

if TYPE_CHECKING:
    from czcheck.fst.compiler.build import Outcome


def build_archives(
    folder: Path | None,
    progress: Callable[[str], None],
    dictionary: Path | None = None,
    units: tuple[Unit, ...] = UNITS,
) -> "list[Outcome]":
    try:
        from czcheck.fst.compiler.build import build

        return build(folder or cache_folder(), progress, dictionary, units=units)
    except ModuleNotFoundError as error:
        raise CzcheckError(
            f"building the archives needs {error.name}; in the checkout, run: pip install '.[build]'"
        ) from None


def _build_missing(progress: Callable[[str], None]) -> None:
    """Build the units that neither the user's cache nor the package holds."""
    if missing := tuple(unit for unit in UNITS if _is_missing(unit)):
        progress("no archives fit the sources; building them, which takes up to a few minutes")
        build_archives(None, progress, units=missing)


@lru_cache(maxsize=2)
def load(archives: Path | None, progress: Callable[[str], None] = lambda _: None) -> Resources:
    try:
        return Resources(archives)
    except MissingArchiveError:
        if archives:
            raise
    _build_missing(progress)
    return Resources()


def _is_missing(unit: Unit) -> bool:
    try:
        open_tables(unit)
    except MissingArchiveError:
        return True
    return False
