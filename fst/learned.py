"""The text form of a model's learned weights.

    fingerprint 0123456789abcdef
    [feature form(-1) form(+1)]
    tom<TAB>aby 31 že 48

A line holds the symbols that its weights share, and then each last symbol with its weight.
"""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from czcheck.fst.errors import Place, SourceError

SUFFIX = ".tsv"
UNITS_PER_NAT = 16
HEAVIEST = 2**15 - 1

Table = dict[tuple[str, ...], int]


class Learned(NamedTuple):
    """`tables` are named by their stage and template, as in `gate pos(-1)`."""

    fingerprint: str
    tables: dict[str, Table]


def as_text(learned: Learned) -> str:
    def lines() -> Iterator[str]:
        yield f"fingerprint {learned.fingerprint}"
        for name, table in sorted(learned.tables.items()):
            yield f"[{name}]"
            for shared, keys in groupby(sorted(table), lambda key: key[:-1]):
                yield " ".join(shared) + "\t" + " ".join(f"{key[-1]} {table[key]}" for key in keys)

    return "\n".join(lines()) + "\n"


def read_learned(path: Path) -> Learned:
    try:
        first, *lines = path.read_text("utf-8-sig").rstrip("\n").split("\n")
    except OSError as error:
        raise SourceError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise SourceError(f"{path}: not UTF-8") from None
    if not first.startswith("fingerprint "):
        raise Place(path, 1).error("not weights that `czcheck train` wrote")
    tables: dict[str, Table] = {}
    table: Table | None = None
    for number, line in enumerate(lines, 2):
        shared, tab, rest = line.partition("\t")
        if not tab and line.startswith("[") and line.endswith("]"):
            table = tables[line[1:-1]] = {}
            continue
        try:
            items, start = rest.split(" "), tuple(filter(None, shared.split(" ")))
            row = {(*start, last): int(weight) for last, weight in zip(items[::2], items[1::2], strict=True)}
            if table is None or max(map(abs, row.values())) > HEAVIEST:
                raise ValueError
            if table and len(next(iter(table))) != len(start) + 1:
                raise ValueError
        except ValueError:
            raise Place(path, number).error("a damaged line of weights; run `czcheck train` again") from None
        table |= row
    return Learned(first.split()[-1], tables)
