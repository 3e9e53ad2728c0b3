"""Benchmarks of `czcheck check`."""

from collections.abc import Callable
from itertools import cycle, islice

from czcheck.corpora.benchmark.processes import CZCHECK, Bench

_CHECK = *CZCHECK, "check", "--format", "jsonl"
_BY_LINE = *_CHECK, "--sentence-per-line"
_HUNSPELL = "hunspell", "-d", "cs_CZ", "-l"
_SENTENCE = "Naše babička zalévala květiny.\n"
_LEGAL_CLAUSE = (
    "smluvní strany, které tuto dohodu uzavřely, se zavazují, že si bez zbytečného odkladu předají "
    "všechny doklady potřebné k plnění, a "
)  # 20 words


def against_hunspell(bench: Bench) -> dict[str, float]:
    text, short = bench.file("text.txt", "\n".join(bench.lines)), bench.file("short.txt", _SENTENCE)
    ours, theirs, our_start, their_start = bench.costs(
        *((*command, name) for name in (text, short) for command in (_BY_LINE, _HUNSPELL))
    )
    return {
        "words a second": round(sum(len(line.split()) for line in bench.lines) / ours.seconds),
        "time against hunspell -l": round(ours.seconds / theirs.seconds, 2),
        "start-up against hunspell": round(our_start.seconds / their_start.seconds, 2),
        "peak MB": round(ours.megabytes),
    }


def scale(bench: Bench) -> dict[str, float]:
    """A tenth of the text against all of it, and the text against ten copies of it."""
    tenth = bench.file("tenth.txt", "\n".join(bench.lines[::10]))
    text, large = (bench.file(f"{times}.txt", "\n".join(bench.lines * times)) for times in (1, 10))
    part, whole, copies, shared = bench.costs(
        (*_BY_LINE, tenth), (*_BY_LINE, text), (*_BY_LINE, large), (*_BY_LINE, "--jobs", "2", large)
    )
    return {
        "time of the text against a tenth": round(whole.seconds / part.seconds, 2),
        "memory of the text against a tenth": round(whole.megabytes / part.megabytes, 2),
        "time of ten copies against the text": round(copies.seconds / whole.seconds, 2),
        "memory of ten copies against the text": round(copies.megabytes / whole.megabytes, 2),
        "speed-up of two jobs on ten copies": round(copies.seconds / shared.seconds, 2),
    }


def limits(bench: Bench) -> dict[str, dict[str, float]]:
    """Hard inputs at one and at four times their size. In proportion, the time would grow fourfold."""
    words = [word for line in bench.lines for word in line.split() if word.isalpha()]
    inputs: dict[str, Callable[[int], str]] = {
        "fifty legal sentences of 400 words": lambda times: (
            f"Obě {_LEGAL_CLAUSE * 20 * times}tak dále.\n" * 50
        ),
        "a megabyte with no full stop": lambda times: " ".join(islice(cycle(words), 150_000 * times)),
        "a word of 100,000 letters": lambda times: "nepřečtená" * 10_000 * times,
        "a page of commas": lambda times: "," * 1800 * times,
    }
    figures = {}
    for name, make in inputs.items():
        plain, longer = bench.costs(*((*_CHECK, bench.file(f"{n}.txt", make(n))) for n in (1, 4)))
        figures[name] = {
            "seconds": round(plain.seconds, 2),
            "time at four times the length": round(longer.seconds / plain.seconds, 2),
        }
    return figures
