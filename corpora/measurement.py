"""Measures how much of a text takes the fast path."""

from collections.abc import Sequence
from time import perf_counter
from typing import Any

from czcheck.pipeline.counters import Counters
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.options import Options, ParserMode
from czcheck.pipeline.resources import Resources


def measure_texts(
    resources: Resources, texts: Sequence[str], parser: ParserMode, sentence_per_line: bool
) -> dict[str, Any]:
    counters = Counters()
    engine = Engine(resources, Options(parser=parser), counters)
    started = perf_counter()
    for text in texts:
        for _ in engine.findings(text, sentence_per_line):
            pass
    seconds = perf_counter() - started
    return vars(counters) | {
        "seconds": round(seconds, 4),
        "words_per_second": round(counters.words / seconds),
    }
