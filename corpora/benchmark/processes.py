"""Runs commands as a user would, and times them. Needs a Unix."""

import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple

import click

CZCHECK = sys.executable, "-P", "-m", "czcheck"
_KILOBYTES = 1024 if sys.platform == "darwin" else 1  # in a unit of ru_maxrss


class Cost(NamedTuple):
    seconds: float
    megabytes: float


@dataclass
class Bench:
    lines: list[str]
    folder: Path
    runs: int

    def file(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, "utf-8")
        return name

    @contextmanager
    def process(self, command: Sequence[str], **streams: Any) -> Iterator["subprocess.Popen[bytes]"]:
        """In the scratch folder, away from the user's settings and dictionary."""
        environment = os.environ | {"LC_ALL": "C.UTF-8", "CZCHECK_DICTIONARY": str(self.folder / "no-words")}
        try:
            process = subprocess.Popen(command, cwd=self.folder, env=environment, **streams)
        except FileNotFoundError:
            raise click.ClickException(f"{command[0]} is not installed") from None
        with process:
            try:
                yield process
            finally:
                process.terminate()

    def costs(self, *commands: Sequence[str]) -> list[Cost]:
        """The medians. The commands take turns, so that a busy spell slows them alike."""
        rounds = [[self._cost(command) for command in commands] for _ in range(self.runs)]
        return [Cost(*map(median, zip(*own, strict=True))) for own in zip(*rounds, strict=True)]

    def _cost(self, command: Sequence[str]) -> Cost:
        started = perf_counter()
        with self.process(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
            complaint = process.stderr and process.stderr.read().decode(errors="replace")
            _, status, usage = os.wait4(process.pid, 0)
            seconds, process.returncode = perf_counter() - started, os.waitstatus_to_exitcode(status)
        if process.returncode and (complaint or process.returncode != 1):
            raise click.ClickException(f"{' '.join(command)} failed: {complaint}")
        return Cost(seconds, usage.ru_maxrss / _KILOBYTES / 1024)
