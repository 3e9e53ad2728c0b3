"""Measures how much of a text takes the fast path, and what each part of that path saves."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from time import process_time
from typing import Any, NamedTuple

from czcheck.pipeline.counters import Counters
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.options import Options, Shortcuts
from czcheck.pipeline.resources import Resources

_INSTANT = 1e-4


class _Run(NamedTuple):
    seconds: float
    items: int  # of all the charts, with those that prove replacements
    findings: set[tuple[int, int, str, str]]  # the text's number, the start, the rule and the marked words


class Measurement:
    """Every run gets `fresh` resources, so that none profits from the caches of another."""

    def __init__(
        self, fresh: Callable[[], Resources], options: Options, texts: Sequence[str], sentence_per_line: bool
    ) -> None:
        self._fresh, self._options = fresh, options
        self._texts, self._sentence_per_line = texts, sentence_per_line

    def figures(self) -> dict[str, Any]:
        counters = Counters()
        seconds = self._run(self._options, counters).seconds
        figures = {name: value for name, value in vars(counters).items() if not name.startswith("_")}
        figures["stage_seconds"] = {stage: round(spent, 4) for stage, spent in counters.stage_seconds.items()}
        return figures | {"seconds": round(seconds, 4), "words_per_second": round(counters.words / seconds)}

    def comparison(self, progress: Callable[[str], None]) -> dict[str, Any]:
        """Against the same parser with no shortcut, and with each shortcut left out in turn."""
        fast = self._run(self._options)

        def against(name: str, options: Options) -> dict[str, Any]:
            progress(name)
            slow = self._run(options)
            return {
                "speed_up": round(slow.seconds / fast.seconds, 2),
                # A run that parses nothing counts as one item, so that the ratio stays a number.
                "parser_work_saved": round(max(slow.items, 1) / max(fast.items, 1), 2),
                "findings_lost": Counter(rule for _, _, rule, _ in slow.findings - fast.findings),
                "findings_gained": Counter(rule for _, _, rule, _ in fast.findings - slow.findings),
            }

        names = [field.name for field in fields(Shortcuts)]
        return against("--parse-all", replace(self._options, parser="always")) | {
            "contributions": {
                name: against(
                    f"without {name.replace('_', ' ')}",
                    replace(self._options, shortcuts=Shortcuts(**{name: False})),
                )
                for name in names
            }
        }

    def _run(self, options: Options, counters: Counters | None = None) -> _Run:
        engine = Engine(self._fresh(), options, counters)
        if counters:
            counters.lap("loading")
        started = process_time()
        findings = {
            (number, finding.start, finding.rule, text[finding.start : finding.end])
            for number, text in enumerate(self._texts)
            for finding in engine.findings(text, self._sentence_per_line)
        }
        seconds = max(process_time() - started, _INSTANT)
        return _Run(seconds, engine.resources.parser.items_made, findings)
