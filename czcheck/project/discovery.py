"""Finds the documents among the files and folders that the user names, and those that they read."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from czcheck.documents.document import Document
from czcheck.documents.formats import format_of, not_prose, unread
from czcheck.project.dictionary import PROJECT_DICTIONARY
from czcheck.project.project import Project

_SKIPPED = (PROJECT_DICTIONARY, "node_modules")
_LONGEST_PREAMBLE = 2**16

Say = Callable[[str], None]


def discover(names: Iterable[str], project: Project, note: Say, fail: Say, forced: bool) -> Iterator[str]:
    """`forced` says that the user has named the format."""
    for name in names:
        if name == "-":
            yield name
        elif os.path.isdir(name):  # noqa: PTH112  Path.is_dir raises inside a closed folder
            found = list(_walk(name, project, note, fail))
            if not found:
                fail(f"{name}: no document to check in this folder")
            yield from found
        elif project.excludes(Path(name)):
            note(f"{name}: excluded by the settings")
        elif refusal := unread(name, forced) or (None if forced else not_prose(name)):
            fail(refusal)
        else:
            yield name


def with_inputs(named: list[Document], project: Project, note: Say) -> Iterator[Document]:
    """Each file once, with its inputs after it. The caller reads a document before it
    asks for the next. Main files go before the other LaTeX, as they decide how it is read."""
    asked = {os.path.realpath(document.name) for document in named}
    latex = iter(sorted((one for one in named if one.format == "latex"), key=_is_chapter))
    pending = [next(latex) if document.format == "latex" else document for document in named][::-1]
    seen = set()
    while pending:
        document = pending.pop()
        if (real := os.path.realpath(document.name)) in seen:
            continue
        seen.add(real)
        if real not in asked and project.excludes(Path(document.name)):
            note(f"{document.name}: excluded by the settings")
            continue
        yield document
        pending += (
            replace(
                document,
                name=str(path),
                declared=declared,
                main_folder=folder,
                is_named=os.path.realpath(path) in asked,
                inputs=[],
            )
            for path, folder, declared in reversed(document.inputs)
        )


def _is_chapter(document: Document) -> bool:
    if not os.path.isfile(document.name):  # noqa: PTH113  a pipe can be read only once
        return False
    try:
        with Path(document.name).open("rb") as file:
            head = file.read(_LONGEST_PREAMBLE)
    except OSError:
        return False
    return b"\\documentclass" not in head or b"]{subfiles}" in head


def _walk(top: str, project: Project, note: Say, fail: Say) -> Iterator[str]:
    def is_wanted(path: Path) -> bool:
        is_hidden = path.name.startswith((".", "~$")) or path.name in _SKIPPED
        return not is_hidden and not project.excludes(path)

    for folder, folders, files in os.walk(
        top, onerror=lambda error: fail(f"{error.filename}: {error.strerror}")
    ):
        folders[:] = sorted(name for name in folders if is_wanted(Path(folder, name)))
        for link in filter(os.path.islink, (Path(folder, name) for name in folders)):
            if not link.resolve().is_relative_to(Path(top).resolve()):
                note(f"{link}: a link to a folder elsewhere, which is not searched; name it to check it")
        for path in filter(is_wanted, (Path(folder, name) for name in sorted(files))):
            if format_of(path.name) and not not_prose(path.name):
                yield str(path)
            elif reason := unread(str(path)):
                note(reason)
