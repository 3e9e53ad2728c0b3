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
    """Hard inputs against a quarter of their length. The short ones are repeated to outweigh start-up."""
    words = [word for line in bench.lines for word in line.split() if word.isalpha()]
    inputs: dict[str, Callable[[int], str]] = {
        "100 legal sentences of 400 words": lambda quarters: (
            f"Obě {_LEGAL_CLAUSE * 5 * quarters}je to.\n" * 100
        ),
        "a megabyte with no full stop": lambda quarters: " ".join(islice(cycle(words), 38_000 * quarters)),
        "20 words of 100,000 letters": lambda quarters: f"{'nepřečtená' * 2500 * quarters}\n\n" * 20,
        "20 pages of commas": lambda quarters: f"{',' * 450 * quarters}\n\n" * 20,
    }
    figures = {}
    for name, make in inputs.items():
        quarter, whole = bench.costs(*((*_CHECK, bench.file(f"{n}.txt", make(n))) for n in (1, 4)))
        figures[name] = {
            "seconds": round(whole.seconds, 2),
            "time against a quarter of the length": round(whole.seconds / quarter.seconds, 2),
        }
    return figures
