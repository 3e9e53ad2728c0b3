"""Finds a report by its name. A report turns checked parts into pieces of text."""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from czcheck.running.runner import Checked

Report = Callable[[Iterable["Checked"]], Iterator[str]]
MODULES = {"text": "text", "line": "text", "jsonl": "text", "sarif": "sarif", "html": "page"}


def report_named(name: str) -> Report:
    report: Report = getattr(import_module(f"czcheck.output.reports.{MODULES[name]}"), f"{name}_report")
    return report
