"""Reads the files that the user names, in any of the formats."""

import io
import os
import shutil
import stat
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, cast

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions, Declarations
from czcheck.documents.encodings import Encoding, detect
from czcheck.documents.formats import PACKAGES, READERS, SIGNATURES, unsupported
from czcheck.documents.inputs import Included, resolve
from czcheck.documents.prose import Omission, Prose
from czcheck.fst.errors import CzcheckError
from czcheck.pipeline.findings import Lines
from czcheck.pipeline.step02_sentences.sentences import CHUNK, Splitter, chunks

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

    def word_at(self, start: int, end: int) -> str:
        """The word in this stretch of the source, as a dictionary would hold it."""
        if self.prose:
            start, end = self.prose.position_of(start), self.prose.position_of(end - 1) + 1
        return unicodedata.normalize("NFC", self.text[start:end].replace("\u00ad", ""))

    def sentence_at(self, splitter: Splitter, position: int) -> str:
        """The prose of the sentence around a position in the source."""
        if self.prose:
            position = self.prose.position_of(position)
        return self.text[slice(*splitter.span_at(self.text, position))]


def _reader(kind: str) -> Any:
    return getattr(import_module(f"czcheck.documents.{READERS[kind]}"), f"{kind}_prose")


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
        return Part(source, _reader(kind)(source, blocks or Blocks(), conventions or Conventions()))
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
    main_folder: Path | None = None  # of the file whose input led to this one
    is_named: bool = True  # by the user, alone or with its folder; no other file may be changed
    content: bytes | None = None  # of a file that is held in memory; then no disk is touched
    # These are known once the reading has begun.
    encoding: Encoding = Encoding("utf-8")  # noqa: RUF009
    size: int = 0
    inputs: list[Included] = field(default_factory=list)

    @property
    def conventions(self) -> Conventions:
        return Conventions(self.is_word, self.declared)

    def parts(self, sentence_per_line: bool = False) -> Iterator[Part]:
        try:
            if self.format in PACKAGES:
                yield Part(*_reader(self.format)(self.package(), self.conventions))
            elif self.format == "text":
                yield from self._plain_parts(sentence_per_line)
            else:
                yield self.part(self.source())
        except OSError as error:
            raise CzcheckError(f"{self.name}: {error.strerror or error}") from None

    def package(self) -> Path | BinaryIO:
        """What the readers and writers of DOCX and ODT take."""
        if self.content is None:
            return Path(self.name)
        stream = io.BytesIO(self.content)
        stream.name = self.name  # for the messages
        return stream

    def part(self, source: str) -> Part:
        """The whole document, in one of the text formats, as it would be with this source."""
        part = part_of(source, self.format, self.name, conventions=self.conventions)
        if part.prose and self.content is not None:
            part.prose.omissions += (
                Omission("missing-input", one.span, one.name) for one in part.prose.inputs
            )
        elif part.prose and part.prose.inputs:
            self.inputs, missed = resolve(part.prose, self.name, self.main_folder)
            part.prose.omissions += missed
        return part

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
                if kind := next((kind for mark, kind in SIGNATURES.items() if head.startswith(mark)), None):
                    raise CzcheckError(unsupported(self.name, kind))
                self.encoding = detect(self.name, file, self.is_word, self.given_encoding)
                file.seek(len(self.encoding.mark))
                yield io.TextIOWrapper(file, self.encoding.codec, newline="")
        except OSError as error:
            raise CzcheckError(f"{self.name}: {error.strerror or error}") from None

    def _seekable(self) -> BinaryIO:
        """The encoding is known only at the end of the input, so a pipe goes to a temporary file."""
        if self.content is not None:
            return io.BytesIO(self.content)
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
