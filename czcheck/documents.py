"""Reads the files that the user names."""

import codecs
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from czcheck.fst.errors import CzcheckError


class Document(NamedTuple):
    name: str
    text: str


def read_document(name: str) -> Document:
    """`-` is standard input. Line ends stay as they are, so that offsets count the whole file."""
    try:
        data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except OSError as error:
        raise CzcheckError(f"{name}: {error.strerror}") from None
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    if (b"\0" in data and not utf16) or data.startswith(b"%PDF-"):
        raise CzcheckError(f"{name}: a binary file, not plain text")
    try:
        return Document(name, data.decode("utf-16" if utf16 else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise CzcheckError(
            f"{name}:{line}: not {'UTF-16' if utf16 else 'UTF-8'} text; save it as UTF-8"
        ) from None


class Documents:
    """The readable ones among some files. The others are reported, and `failed` becomes true."""

    def __init__(self, names: Iterable[str], report: Callable[[str], None]) -> None:
        self._names = names
        self._report = report
        self.failed = False

    def __iter__(self) -> Iterator[Document]:
        for name in self._names:
            try:
                yield read_document(name)
            except CzcheckError as error:
                self.failed = True
                self._report(str(error))
