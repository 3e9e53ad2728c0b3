"""The errors that czcheck reports in one line, without a traceback."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple


class CzcheckError(Exception):
    """Trouble that the user can mend; the message names the cause."""


class ArchiveError(CzcheckError):
    """The compiled machines are missing, stale or damaged."""


class SourceError(CzcheckError):
    """A mistake in a linguistic source; the message starts with its file and line."""


class Place(NamedTuple):
    """A line of a source file."""

    path: Path
    line: int

    def error(self, message: str) -> SourceError:
        return SourceError(f"{self.path}:{self.line}: {message}")


def source_lines(path: Path) -> list[tuple[Place, str]]:
    """The lines of a source that hold something, without comments and trailing space."""
    try:
        data = path.read_bytes()
        text = data.decode("utf-8-sig")
    except OSError as error:
        raise SourceError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        raise Place(path, data.count(b"\n", 0, error.start) + 1).error("not UTF-8") from None
    lines = (f" {line} ".partition(" # ")[0][1:].rstrip() for line in text.split("\n"))
    return [(Place(path, number), line) for number, line in enumerate(lines, 1) if line]


def nearest(name: str, known: Iterable[str]) -> str:
    """The end of an error message, which offers the known name that was probably meant."""
    from difflib import get_close_matches

    return "".join(f"; did you mean '{near}'?" for near in get_close_matches(name, list(known), 1))
