"""Loads the machines, and builds them first in a checkout that has the toolchain."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from czcheck.fst.archives import MORPHOLOGY, UNITS, MissingArchiveError, Unit, cache_folder, open_tables
from czcheck.fst.personal import Entry
from czcheck.pipeline.resources import Resources
from czcheck.system.extras import needs_extra

if TYPE_CHECKING:
    from czcheck.fst.compiler.build import Outcome

_common = lru_cache(maxsize=2)(Resources)
_personal = lru_cache(maxsize=2)(Resources)


def build_archives(
    folder: Path | None,
    progress: Callable[[str], None],
    dictionary: Path | None = None,
    units: tuple[Unit, ...] = UNITS,
    weights: Path | None = None,
) -> "list[Outcome]":
    """After a change to the rules alone, the frequent forms wait for a full build: they take longer."""
    with needs_extra("build", "building the archives"):
        from czcheck.fst.compiler.build import build
        from czcheck.running.preparation import prepare_forms

        outcomes = build(folder or cache_folder(), progress, dictionary, units=units, weights=weights)
        if MORPHOLOGY in units:
            prepare_forms(folder, progress)
        return outcomes


def _build_missing(progress: Callable[[str], None]) -> None:
    """Build the units that neither the user's cache nor the package holds."""
    if missing := tuple(unit for unit in UNITS if _is_missing(unit)):
        progress("no archives fit the sources; building them, which takes up to a few minutes")
        build_archives(None, progress, units=missing)


def load(archives: Path | None, entries: tuple[Entry, ...] = ()) -> Resources:
    """One set for all who ask, so that they share its caches."""
    return _personal(archives, entries) if entries else _common(archives)


def ensure_built(archives: Path | None, progress: Callable[[str], None] = lambda _: None) -> Resources:
    try:
        return load(archives)
    except MissingArchiveError:
        if archives:
            raise
    _build_missing(progress)
    return load(None)


def _is_missing(unit: Unit) -> bool:
    try:
        open_tables(unit)
    except MissingArchiveError:
        return True
    return False
