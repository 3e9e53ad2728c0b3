"""Brings a folder of archives up to date, safely beside readers and other builds."""

import gc
import hashlib
import os
import re
import shutil
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import pynini
from filelock import FileLock, Timeout

from czcheck.fst.archives import (
    FREQUENCIES,
    MORPHOLOGY,
    RULES,
    SOURCES,
    SPELLING,
    TWINS,
    UNITS,
    WEIGHTS,
    Unit,
    cache_folder,
)
from czcheck.fst.compiler.frequencies import compile_frequencies
from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.morphology import compile_morphology
from czcheck.fst.compiler.morphology.hunspell import default_dictionary, dictionary_files
from czcheck.fst.compiler.rules import compile_rules
from czcheck.fst.compiler.spelling import compile_spelling
from czcheck.fst.compiler.twins import compile_twins
from czcheck.fst.compiler.weights import compile_weights
from czcheck.fst.errors import ArchiveError, CzcheckError
from czcheck.fst.learned import SUFFIX
from czcheck.fst.tables import Tables, serialise

_VERSIONS_KEPT = 3  # several checkouts may share one cache


class Outcome(NamedTuple):
    unit: str
    rebuilt: bool
    statistics: list[dict[str, Any]]


def build(
    folder: Path,
    progress: Progress,
    dictionary: Path | None = None,
    sources: Path = SOURCES,
    units: tuple[Unit, ...] = UNITS,
    weights: Path | None = None,
) -> list[Outcome]:
    """Compile each unit whose archive is missing, stale or damaged. The models in the folder
    `weights` stand in for those of the sources."""
    try:
        files = dictionary_files(dictionary or default_dictionary())
        own = tuple(sorted(weights.glob(f"*{SUFFIX}"))) if weights else ()
        if weights and not own:
            raise CzcheckError(f"{weights}: no weights here; `czcheck train --out {weights}` writes them")
        learned = {path.name: path for path in (*sorted(sources.glob(WEIGHTS.sources[0])), *own)}
        compilers: dict[Unit, tuple[Callable[[Progress], Compiled], tuple[Path, ...]]] = {
            RULES: (partial(compile_rules, sources), ()),
            SPELLING: (partial(compile_spelling, sources), ()),
            MORPHOLOGY: (partial(compile_morphology, sources, files[0]), files),
            FREQUENCIES: (compile_frequencies, ()),
            TWINS: (partial(compile_twins, sources), ()),
            WEIGHTS: (partial(compile_weights, learned.values()), own),
        }
        folder.mkdir(parents=True, exist_ok=True)
        lock = FileLock(folder / ".lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            progress(f"waiting for another build in {folder}")
            lock.acquire()
        try:
            return [_update(unit, folder / unit.stem(sources), *compilers[unit], progress) for unit in units]
        finally:
            lock.release()
    except OSError as error:
        raise CzcheckError(f"{error.filename or folder}: {error.strerror or error}") from None


def _update(
    unit: Unit,
    stem: Path,
    compile_unit: Callable[[Progress], Compiled],
    inputs: tuple[Path, ...],
    progress: Progress,
) -> Outcome:
    far, tables = stem.with_suffix(".far"), stem.with_suffix(".tables")
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in inputs)).hexdigest()
    if meta := _if_sound(stem, digest):
        tables.touch()  # the newest is the last one asked for
        return Outcome(unit.name, False, meta["statistics"])
    unfinished = stem.with_name(f".{unit.name}.part")
    if meta := _if_sound(cached := cache_folder() / stem.name, digest):
        try:
            for path in (far, tables):
                shutil.copyfile(cached.with_suffix(path.suffix), unfinished)
                _publish(unfinished, path)
        finally:
            unfinished.unlink(missing_ok=True)
        remove_old_versions(unit.name, stem.parent)
        return Outcome(unit.name, True, meta["statistics"])

    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)  # collecting among millions of lasting objects would double the time
    try:
        compiled = compile_unit(lambda step: progress(f"{unit.name}: {step}"))
    finally:
        gc.set_threshold(*thresholds)
    try:
        archive = pynini.Far(str(unfinished), mode="w")
        for name in sorted(compiled.machines):
            archive[name] = compiled.machines[name]
        archive.close()
        checksum = zlib.crc32(unfinished.read_bytes())
        _publish(unfinished, far)
        meta = compiled.meta | {"inputs": digest, "far": checksum, "statistics": compiled.statistics}
        unfinished.write_bytes(serialise(meta, compiled.sections))
        _publish(unfinished, tables)
    finally:
        unfinished.unlink(missing_ok=True)
    remove_old_versions(unit.name, stem.parent)
    return Outcome(unit.name, True, compiled.statistics)


def _if_sound(stem: Path, digest: str) -> dict[str, Any] | None:
    """The header of an archive that is whole, and was built from these inputs."""
    with suppress(ArchiveError, FileNotFoundError):
        meta = Tables(stem.with_suffix(".tables")).meta
        if meta["inputs"] == digest and meta["far"] == zlib.crc32(stem.with_suffix(".far").read_bytes()):
            return meta
    return None


def _publish(unfinished: Path, path: Path) -> None:
    with unfinished.open("rb+") as file:
        os.fsync(file.fileno())
    unfinished.replace(path)


def remove_old_versions(name: str, folder: Path) -> None:
    for suffix in ("far", "tables"):
        ours = re.compile(rf"{name}-[0-9a-f]{{16}}\.{suffix}")
        paths = [path for path in folder.iterdir() if ours.fullmatch(path.name)]
        for path in sorted(paths, key=lambda path: path.stat().st_mtime)[:-_VERSIONS_KEPT]:
            path.unlink()
