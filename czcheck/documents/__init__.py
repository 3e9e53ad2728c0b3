"""Reads the files that the user names, in any of the formats."""

import io
import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import BinaryIO, NamedTuple, cast

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions, Declarations
from czcheck.documents.encodings import Encoding, detect
from czcheck.documents.prose import Prose
from czcheck.fst.errors import CzcheckError
from czcheck.pipeline.findings import Lines
from czcheck.pipeline.sentences import CHUNK, Splitter, chunks

FORMATS = {
    "text": (".txt",),
    "markdown": (".md", ".markdown", ".qmd", ".rmd"),
    "html": (".html", ".htm", ".xhtml"),
    "latex": (".tex", ".ltx"),
    "docx": (".docx", ".docm"),
    "odt": (".odt",),
}
PACKAGES = ("docx", "odt")
UNSUPPORTED = {
    ".doc": "old Word (.doc)",
    ".pdf": "PDF",
    ".rtf": "RTF",
    ".epub": "EPUB",
    ".pages": "Pages",
    **{
        suffix: f"spreadsheet or presentation ({suffix})"
        for suffix in (".xls", ".xlsx", ".ods", ".ppt", ".pptx", ".odp")
    },
}
_SIGNATURES = {
    b"%PDF-": "PDF",
    b"\xd0\xcf\x11\xe0": "old Word (.doc)",
    b"{\\rtf": "RTF",
    b"PK\x03\x04": "ZIP",
}
LARGEST_MARKUP = 20 * 2**20


class Part(NamedTuple):
    """A stretch of a document. Plain text comes in many, and has no `prose` apart from its source."""

    source: str
    prose: Prose | None = None
    start: int = 0
    line: int = 1
    column: int = 1

    @property
    def text(self) -> str:
        return self.prose.text if self.prose else self.source

    def place(self, lines: Lines, position: int) -> tuple[int, int]:
        """The line and column in the file. `lines` are those of this part's source."""
        line, column = lines.place(position)
        return self.line + line - 1, column + (self.column - 1) * (line == 1)

    def sentence_at(self, splitter: Splitter, position: int) -> str:
        """The prose of the sentence around a position in the source."""
        if self.prose:
            position = self.prose.position_of(position)
        return self.text[slice(*splitter.span_at(self.text, position))]


def format_of(name: str) -> str | None:
    suffix = Path(name).suffix.lower()
    return next((kind for kind, suffixes in FORMATS.items() if suffix in suffixes), None)


def unsupported(name: str, kind: str) -> str:
    return f"{name}: {kind} files are not supported; save the text as DOCX, ODT or plain text"


def part_of(
    source: str,
    kind: str,
    name: str = "-",
    blocks: Blocks | None = None,
    conventions: Conventions | None = None,
) -> Part:
    """A whole document in one of the text formats. `blocks` has read an earlier version of it."""
    if kind == "text":
        return Part(source)
    try:
        read = getattr(import_module(f"czcheck.documents.{kind}"), f"{kind}_prose")
        return Part(source, read(source, blocks or Blocks(), conventions or Conventions()))
    except RecursionError:
        raise CzcheckError(f"{name}: its markup is nested too deeply") from None


@dataclass
class Document:
    """`-` is standard input. Line ends stay as they are, so that positions count the whole file."""

    name: str
    format: str
    is_word: Callable[[str], bool]
    given_encoding: str | None = None
    declared: Declarations = field(default_factory=Declarations)
    encoding: Encoding = Encoding("utf-8")  # noqa: RUF009  known once the reading has begun
    size: int = 0

    @property
    def conventions(self) -> Conventions:
        return Conventions(self.is_word, self.declared)

    def parts(self, sentence_per_line: bool = False) -> Iterator[Part]:
        if kind := UNSUPPORTED.get(Path(self.name).suffix.lower()):
            raise CzcheckError(unsupported(self.name, kind))
        try:
            if self.format in PACKAGES:
                read = getattr(import_module(f"czcheck.documents.{self.format}"), f"{self.format}_prose")
                yield Part(*read(Path(self.name), self.conventions))
            elif self.format == "text":
                yield from self._plain_parts(sentence_per_line)
            else:
                yield part_of(self.source(), self.format, self.name, conventions=self.conventions)
        except OSError as error:
            raise CzcheckError(f"{self.name}: {error.strerror or error}") from None

    def source(self) -> str:
        """The whole text of a file in one of the text formats."""
        with self._open() as file:
            if self.format != "text" and self.size > LARGEST_MARKUP:
                raise CzcheckError(
                    f"{self.name}: too large: the limit for {self.format} is {LARGEST_MARKUP >> 20} MB"
                )
            return file.read()

    def _plain_parts(self, sentence_per_line: bool) -> Iterator[Part]:
        start, place = 0, (1, 1)
        with self._open() as file:
            for chunk in chunks(iter(lambda: file.read(CHUNK), ""), sentence_per_line):
                yield (part := Part(chunk, None, start, *place))
                start, place = start + len(chunk), part.place(Lines(chunk), len(chunk))

    @contextmanager
    def _open(self) -> Iterator[io.TextIOWrapper]:
        try:
            with self._seekable() as file:
                self.size = file.seek(0, os.SEEK_END)
                file.seek(0)
                head = file.read(8)
                if kind := next((kind for mark, kind in _SIGNATURES.items() if head.startswith(mark)), None):
                    raise CzcheckError(unsupported(self.name, kind))
                self.encoding = detect(self.name, file, self.is_word, self.given_encoding)
                file.seek(len(self.encoding.mark))
                yield io.TextIOWrapper(file, self.encoding.codec, newline="")
        except OSError as error:
            raise CzcheckError(f"{self.name}: {error.strerror or error}") from None

    def _seekable(self) -> BinaryIO:
        """The encoding is known only at the end of the input, so a pipe goes to a temporary file."""
        if self.name != "-" and not stat.S_ISFIFO(Path(self.name).stat().st_mode):
            return Path(self.name).open("rb")
        from tempfile import SpooledTemporaryFile

        copy = cast(BinaryIO, SpooledTemporaryFile(2**22))  # noqa: SIM115  the caller closes it
        if self.name == "-":
            shutil.copyfileobj(sys.stdin.buffer, copy)
        else:
            with Path(self.name).open("rb") as pipe:
                shutil.copyfileobj(pipe, copy)
        return copy
