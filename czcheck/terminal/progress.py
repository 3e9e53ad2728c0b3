"""A line on the terminal that shows how far a long check has come."""

import shutil
import sys
from time import monotonic

from czcheck.documents.document import Document
from czcheck.output.reports.text import printable

_PATIENCE = 1.0  # seconds
_ERASE = "\r\x1b[K"


class Progress:
    def __init__(self) -> None:
        self._due = monotonic() + _PATIENCE if sys.stderr.isatty() else float("inf")
        self._is_shown = False

    def show(self, document: Document, share: float) -> None:
        if monotonic() > self._due:
            room = shutil.get_terminal_size().columns - 7
            print(
                f"{_ERASE}{min(share, 1):4.0%} {printable(document.name)[-room:]}",
                end="",
                file=sys.stderr,
                flush=True,
            )
            self._is_shown = True

    def clear(self) -> None:
        if self._is_shown:
            print(_ERASE, end="", file=sys.stderr, flush=True)
            self._is_shown = False
