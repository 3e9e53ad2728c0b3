"""All that decides a text's findings, in a form that can go to another process."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

from czcheck.fst.personal import Entry
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.findings import Finding
from czcheck.pipeline.options import Options
from czcheck.running.loading import load


@dataclass(frozen=True)
class Job:
    options: Options = field(default_factory=Options)
    archives: Path | None = None
    entries: tuple[Entry, ...] = ()
    sentence_per_line: bool = False

    @property
    def engine(self) -> Engine:
        return _engine(self.options, self.archives, self.entries)

    def findings(self, text: str) -> list[Finding]:
        return self.engine.findings(text, self.sentence_per_line)

    def switched(self, enable: Sequence[str], disable: Sequence[str]) -> "Job":
        """The job with more rules on and off. A later word on a rule wins over an earlier one."""
        old = self.options
        new = replace(
            old,
            enable=tuple(dict.fromkeys([*old.enable, *enable])),
            disable=tuple(dict.fromkeys([*(name for name in old.disable if name not in enable), *disable])),
        )
        return replace(self, options=new)


@lru_cache(maxsize=8)
def _engine(options: Options, archives: Path | None, entries: tuple[Entry, ...]) -> Engine:
    return Engine(load(archives, entries), options)
