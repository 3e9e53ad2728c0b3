"""The compiled weights, as a check looks them up."""

import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import accumulate, repeat
from operator import mod, rshift
from zlib import crc32

from czcheck.fst.errors import SourceError
from czcheck.fst.learned import Learned, Table
from czcheck.fst.memo import Memo
from czcheck.fst.models import Model
from czcheck.fst.tables import Sections, Tables

_WEIGHTS_PER_BUCKET = 2
_SEARCHES_PER_WEIGHT = 3  # a table that is searched more often than this is worth its memory unpacked
_ENTRY = re.compile(rb"\n([^\t\n]+)\t")  # two bytes of a weight are too few to pass for one
_SHARED_NUMBERS: Memo[int, int] = Memo(int)

Key = tuple[str, ...]


def sections_of(name: str, table: Table) -> Sections:
    """A hash table. Each weight takes two bytes, at an even place, and its key follows it as a line."""
    buckets = [b""] * (len(table) // _WEIGHTS_PER_BUCKET + 1)
    for key, weight in table.items():
        line = (_line(len(key)) % key).encode()
        buckets[crc32(line) % len(buckets)] += array("h", [weight]).tobytes() + line + b" " * (len(line) % 2)
    starts = array("I", accumulate(map(len, buckets), initial=0))
    return {name: array("B", b"".join(buckets) + bytes(2)), f"{name}.starts": starts}


def _line(symbols: int) -> str:
    return "\n" + " ".join(["%s"] * symbols) + "\t"


class Lookup:
    """The weights of one template, found by the hash of their symbols: it takes half their memory."""

    def __init__(self, table: Table) -> None:
        self._unpacked = {hash(key): weight for key, weight in table.items()}

    def weights(self, keys: Iterable[Key], count: int) -> Iterator[int]:
        """Of `count` keys; 0 for one that it lacks."""
        return map(self._unpacked.get, map(hash, keys), repeat(0))


class _PackedLookup(Lookup):
    """It searches the archive's hash table, and unpacks it once that pays."""

    def __init__(self, tables: Tables, name: str) -> None:
        packed, self._starts = tables.numbers(name), tables.numbers(f"{name}.starts")
        self._weights = packed.cast("h")  # the last is 0
        self._lines = packed[2:].tobytes()  # so that half the place of a line is the index of its weight
        self._line = _line(self._lines.partition(b"\t")[0].count(b" ") + 1)
        self._searches_left = len(self._starts) * _WEIGHTS_PER_BUCKET * _SEARCHES_PER_WEIGHT

    def weights(self, keys: Iterable[Key], count: int) -> Iterator[int]:
        self._searches_left -= count
        if self._searches_left >= 0:
            return self._search(list(map(str.encode, map(self._line.__mod__, keys))))
        if self._lines:
            self._unpacked = {
                hash(tuple(line[1].decode().split(" "))): _SHARED_NUMBERS[self._weights[line.start() // 2]]
                for line in _ENTRY.finditer(self._lines)
            }
            self._lines = b""
        return super().weights(keys, count)

    def _search(self, lines: list[bytes]) -> Iterator[int]:
        """One pass over a list costs less than a call for each of its items."""
        buckets = list(map(mod, map(crc32, lines), repeat(len(self._starts) - 1)))
        firsts, lasts = map(self._starts.__getitem__, buckets), map(self._starts[1:].__getitem__, buckets)
        places = map(self._lines.find, lines, firsts, lasts)
        return map(self._weights.__getitem__, map(rshift, places, repeat(1)))


class Weights:
    """For each model, a look-up for each of its tables."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._models = tables.meta["models"]
        self._lookups: dict[str, Memo[str, Lookup]] = {}

    def of(self, model: Model) -> Memo[str, Lookup]:
        if model.name not in self._lookups:
            self.require_fit(model)
            self._lookups[model.name] = Memo(lambda table: self._lookup(model.name, table))
        return self._lookups[model.name]

    def require_fit(self, model: Model) -> None:
        if self._models.get(model.name, {}).get("fingerprint") != model.fingerprint:
            raise SourceError(
                f"the weights of the model '{model.name}' do not fit its templates and classes; undo the "
                f"change, or run `czcheck train TEXT... --model {model.name} --out DIR` and then "
                "`czcheck build --weights DIR`"
            )

    def adopt(self, name: str, learned: Learned) -> None:
        """Use weights that are not compiled yet, as the trainer does for the models that build on them."""
        self._lookups[name] = Memo(lambda table: Lookup(learned.tables.get(table, {})))

    def _lookup(self, model: str, table: str) -> Lookup:
        is_learned = table in self._models[model]["tables"]
        return _PackedLookup(self._tables, f"{model} {table}") if is_learned else Lookup({})
