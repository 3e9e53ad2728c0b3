"""Names, finds and opens the archives that belong to the present sources."""

import hashlib
import os
from pathlib import Path
from typing import NamedTuple

from czcheck import fst_sources
from czcheck.fst.errors import ArchiveError
from czcheck.fst.tables import Tables

SOURCES = Path(fst_sources.__file__).parent
_CODE = Path(__file__).parent
PACKAGED = _CODE / "compiled"
_COMMON_CODE = ("tables.py", "readings.py", "symbols.py", "compiler/*.py")


class Unit(NamedTuple):
    """Machines that are built, stored and replaced together."""

    name: str
    sources: tuple[str, ...]
    code: tuple[str, ...] = ()

    def stem(self, sources: Path) -> str:
        """The file name without its suffix. It changes with the sources and with the compiler."""
        digest = hashlib.sha256()
        code = (*_COMMON_CODE, *self.code, f"compiler/{self.name}/*.py")
        for root, patterns in ((sources, self.sources), (_CODE, code)):
            paths = {path.relative_to(root).as_posix() for glob in patterns for path in root.glob(glob)}
            for path in sorted(paths):
                digest.update(path.encode() + b"\0" + (root / path).read_bytes().replace(b"\r\n", b"\n"))
        return f"{self.name}-{digest.hexdigest()[:16]}"


MORPHOLOGY = Unit("morphology", ("features.txt", "morphology/**/*.txt"))
SPELLING = Unit("spelling", ("spelling/*.txt",))
RULES = Unit(
    "rules",
    ("features.txt", "rules/**/*.txt", "weights/*.txt"),
    ("token_classes.py", "models.py", "examples.py"),
)
FREQUENCIES = Unit("frequencies", ())
TWINS = Unit("twins", ("twins.txt", "spelling/*.txt"), ("twins.py", "compiler/spelling/*.py"))
WEIGHTS = Unit("weights", ("weights/learned/*.tsv",), ("learned.py",))
UNITS = (RULES, SPELLING, MORPHOLOGY, FREQUENCIES, TWINS, WEIGHTS)


class MissingArchiveError(ArchiveError):
    """No archive was built from the present sources."""


def cache_folder() -> Path:
    if folder := os.environ.get("CZCHECK_CACHE"):
        return Path(folder)
    from platformdirs import user_cache_path

    return user_cache_path("czcheck", appauthor=False)


def usual_folders() -> list[Path]:
    """Where tables are looked for, in order."""
    try:
        return [cache_folder(), PACKAGED]
    except ModuleNotFoundError:  # checking needs only the standard library
        return [PACKAGED]


def open_tables(unit: Unit, folder: Path | None = None, sources: Path = SOURCES) -> Tables:
    """Open a unit's tables in `folder`, or else the user's own build, or else the packaged one."""
    name = f"{unit.stem(sources)}.tables"
    command = f"`czcheck build --out {folder}`" if folder else "`czcheck build`"
    for candidate in [folder] if folder else usual_folders():
        if os.path.isfile(candidate / name):  # noqa: PTH113  Path.is_file raises on a closed folder
            try:
                return Tables(candidate / name)
            except ArchiveError as error:
                remedy = "reinstall czcheck" if candidate == PACKAGED else f"run {command} to rebuild it"
                raise ArchiveError(f"{error}; {remedy}") from None
    where = f" in {folder}" if folder else ""
    raise MissingArchiveError(f"no {unit.name} archive{where} fits the present sources; run {command}")


def open_newest(unit: Unit, folder: Path) -> Tables:
    """Open a unit's tables in `folder`, whatever sources they were built from."""
    if not (paths := list(folder.glob(f"{unit.name}-*.tables"))):
        raise MissingArchiveError(f"no {unit.name} archive in {folder}; run `czcheck build --out {folder}`")
    return Tables(max(paths, key=lambda path: path.stat().st_mtime))
