"""Finds the documents among the files and folders that the user names."""

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from czcheck.dictionary import PROJECT_DICTIONARY
from czcheck.documents import UNSUPPORTED, format_of, unsupported
from czcheck.jobs import Project

_NOT_PROSE = (PROJECT_DICTIONARY, "node_modules", "requirements.txt", "CMakeLists.txt")


def discover(
    names: Iterable[str], project: Project, note: Callable[[str], None], fail: Callable[[str], None]
) -> Iterator[str]:
    for name in names:
        if name != "-" and os.path.isdir(name):  # noqa: PTH112  Path.is_dir raises inside a closed folder
            found = list(_walk(name, project, note, fail))
            if not found:
                fail(f"{name}: no document to check in this folder")
            yield from found
        elif name != "-" and project.excludes(Path(name)):
            note(f"{name}: excluded by the settings")
        else:
            yield name


def _walk(
    top: str, project: Project, note: Callable[[str], None], fail: Callable[[str], None]
) -> Iterator[str]:
    def is_wanted(path: Path) -> bool:
        is_hidden = path.name.startswith((".", "~$")) or path.name in _NOT_PROSE
        return not is_hidden and not project.excludes(path)

    for folder, folders, files in os.walk(
        top, onerror=lambda error: fail(f"{error.filename}: {error.strerror}")
    ):
        folders[:] = sorted(name for name in folders if is_wanted(Path(folder, name)))
        for path in filter(is_wanted, (Path(folder, name) for name in sorted(files))):
            if format_of(path.name):
                yield str(path)
            elif kind := UNSUPPORTED.get(path.suffix.lower()):
                note(unsupported(str(path), kind))
