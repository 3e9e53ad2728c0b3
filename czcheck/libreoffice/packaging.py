"""Packs the checker and its tables into a LibreOffice extension."""

from collections.abc import Iterator
from importlib.metadata import distribution
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from czcheck.fst.archives import SOURCES, UNITS, usual_folders
from czcheck.libreoffice.registration import registration_files
from czcheck.running.loading import ensure_built
from czcheck.system.files import write_atomically

# What checking needs of each package. Those at the root of a checkout lie apart from the rest.
_CARRIED = {
    "czcheck": (
        "__init__.py",
        "checker.py",
        "documents/*.py",
        "libreoffice/__init__.py",
        "libreoffice/paragraphs.py",
        "project/*.py",
        "running/*.py",
        "system/*.py",
    ),
    "czcheck.fst": ("*.py",),
    "czcheck.fst_sources": ("__init__.py",),
    "czcheck.parser": ("**/*.py", "**/*.txt"),
    "czcheck.pipeline": ("**/*.py",),
}
_UNIX, _READABLE_FILE = 3, 0o100644 << 16


def write_extension(target: Path) -> None:
    """Write the .oxt, and build missing archives first. The same sources and tables give the same bytes."""
    resources = ensure_built(None)
    installed = distribution("czcheck")
    files = {name: text.encode() for name, text in registration_files(installed.version).items()}
    if licence := installed.read_text("licenses/LICENSE"):
        files["LICENSE"] = licence.encode()
    files["component.py"] = Path(__file__).with_name("component.py").read_bytes()
    files |= {name: path.read_bytes() for name, path in (*_code(), *_tables(resources.prepared_name))}
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name in sorted(files):
            entry = ZipInfo(name)  # dated 1980
            entry.create_system, entry.external_attr = _UNIX, _READABLE_FILE
            archive.writestr(entry, files[name], ZIP_DEFLATED)
    write_atomically(target, packed.getvalue())


def _code() -> Iterator[tuple[str, Path]]:
    for package, patterns in _CARRIED.items():
        spec = find_spec(package)
        assert spec and spec.origin
        folder = Path(spec.origin).parent
        for pattern in patterns:
            for path in folder.glob(pattern):
                yield f"python/{package.replace('.', '/')}/{path.relative_to(folder).as_posix()}", path


def _tables(prepared: str) -> Iterator[tuple[str, Path]]:
    for name in (*(f"{unit.stem(SOURCES)}.tables" for unit in UNITS), prepared):
        if paths := [path for folder in usual_folders() if (path := folder / name).is_file()]:
            yield f"tables/{name}", paths[0]
