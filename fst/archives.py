"""Names, finds and opens the archives that belong to the present sources."""

import os
from collections.abc import Iterable, Iterator
from glob import escape, iglob
from itertools import chain
from pathlib import Path
from typing import NamedTuple
from zlib import adler32, crc32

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
        code = (*_COMMON_CODE, *self.code, f"compiler/{self.name}/*.py")
        return _stem(self.name, chain(_contents(sources, self.sources), _contents(_CODE, code)))


def _stem(name: str, parts: Iterable[bytes]) -> str:
    """Two checksums tell versions apart well enough, and spare each check the loading of OpenSSL."""
    first, second = 0, 1
    for part in parts:
        first, second = crc32(part, first), adler32(part, second)
    return f"{name}-{first:08x}{second:08x}"


def _contents(root: Path, patterns: Iterable[str]) -> Iterator[bytes]:
    """The files that fit the patterns, each after its name."""
    folder = str(root) + os.sep
    paths = {path for pattern in patterns for path in iglob(escape(folder) + pattern, recursive=True)}  # noqa: PTH207
    for name in sorted(path.removeprefix(folder).replace(os.sep, "/") for path in paths):
        with open(folder + name, "rb", buffering=0) as file:  # noqa: PTH123  Path would double the time
            content = file.read()
        yield name.encode() + b"\0"
        yield content.replace(b"\r\n", b"\n") if b"\r" in content else content


MORPHOLOGY = Unit("morphology", ("features.txt", "morphology/**/*.txt"))
SPELLING = Unit("spelling", ("spelling/*.txt",))
RULES = Unit(
    "rules",
    ("features.txt", "rules/**/*.txt", "weights/*.txt"),
    ("token_classes.py", "models.py", "examples.py"),
)
FREQUENCIES = Unit("frequencies", ())
TWINS = Unit("twins", ("twins.txt", "spelling/*.txt"), ("twins.py", "compiler/spelling/*.py"))
WEIGHTS = Unit("weights", ("weights/learned/*.tsv",), ("learned.py", "weights.py"))
UNITS = (RULES, SPELLING, MORPHOLOGY, FREQUENCIES, TWINS, WEIGHTS)
PREPARED = "prepared"  # the frequent forms, which derive from the archives and not from the sources
_PREPARING_CODE = (
    *(f"{name}.py" for name in ("buckets", "circuit", "lookup", "morphology", "prepared", "token_classes")),
    "../pipeline/step03_morphology/words.py",
    *(f"../pipeline/step05_errors/weighing/{name}.py" for name in ("rivals", "symbols")),
)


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
    if tables := open_if_present(f"{unit.stem(sources)}.tables", folder):
        return tables
    where = f" in {folder}" if folder else ""
    raise MissingArchiveError(f"no {unit.name} archive{where} fits the present sources; run {_build(folder)}")


def open_if_present(name: str, folder: Path | None) -> Tables | None:
    for candidate in [folder] if folder else usual_folders():
        if os.path.isfile(candidate / name):  # noqa: PTH113  Path.is_file raises on a closed folder
            try:
                return Tables(candidate / name)
            except ArchiveError as error:
                remedy = (
                    "reinstall czcheck" if candidate == PACKAGED else f"run {_build(folder)} to rebuild it"
                )
                raise ArchiveError(f"{error}; {remedy}") from None
    return None


def _build(folder: Path | None) -> str:
    return f"`czcheck build --out {folder}`" if folder else "`czcheck build`"


def prepared_name(bases: Iterable[Tables]) -> str:
    """The file of the frequent forms that fit these archives and the present code."""
    checksums = repr([tables.checksum for tables in bases]).encode()
    return _stem(PREPARED, chain([checksums], _contents(_CODE, _PREPARING_CODE))) + ".tables"


def open_newest(unit: Unit, folder: Path) -> Tables:
    """Open a unit's tables in `folder`, whatever sources they were built from."""
    if not (paths := list(folder.glob(f"{unit.name}-*.tables"))):
        raise MissingArchiveError(f"no {unit.name} archive in {folder}; run {_build(folder)}")
    return Tables(max(paths, key=lambda path: path.stat().st_mtime))
