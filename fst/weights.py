"""The compiled weights, as a check looks them up."""

import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import accumulate, repeat
from operator import add, mod, rshift, sub
from zlib import crc32

from czcheck.fst.errors import SourceError
from czcheck.fst.learned import Learned, Table
from czcheck.fst.memo import Memo
from czcheck.fst.models import Model
from czcheck.fst.tables import Sections, Tables

_WEIGHTS_PER_BUCKET = 2
_ENTRY = re.compile(rb"(..)\n([^\t\n]+)\t", re.DOTALL)
_SHARED_NUMBERS: Memo[bytes, int] = Memo(lambda weight: array("h", weight)[0])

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
    """It searches the archive's hash table, and unpacks it after as many searches as it has weights."""

    def __init__(self, tables: Tables, name: str) -> None:
        # Copies, or the pages of the unpacked tables would stay in memory too.
        self._packed, self._starts = tables.copy(name), array("I", tables.copy(f"{name}.starts"))
        self._line = _line(self._packed[2:].partition(b"\t")[0].count(b" ") + 1)
        self._searches_left = len(self._starts) * _WEIGHTS_PER_BUCKET

    def weights(self, keys: Iterable[Key], count: int) -> Iterator[int]:
        if self._packed:
            self._searches_left -= count
            if self._searches_left > 0:
                return self._search(list(map(str.encode, map(self._line.__mod__, keys))))
            weights, lines = zip(*_ENTRY.findall(self._packed), strict=True)
            hashes = map(hash, map(tuple, map(str.split, map(bytes.decode, lines), repeat(" "))))
            self._unpacked = dict(zip(hashes, map(_SHARED_NUMBERS.__getitem__, weights), strict=True))
            self._packed = b""
        return super().weights(keys, count)

    def _search(self, lines: list[bytes]) -> Iterator[int]:
        """One pass over a list costs less than a call for each of its items."""
        buckets = list(map(mod, map(crc32, lines), repeat(len(self._starts) - 1)))
        firsts, lasts = (
            map(self._starts.__getitem__, own) for own in (buckets, map(add, buckets, repeat(1)))
        )
        places = map(self._packed.find, lines, firsts, lasts)
        # A weight stands just before its line. A miss, at -1, gives the zero at the very end.
        weights = memoryview(self._packed).cast("h")
        return map(weights.__getitem__, map(rshift, map(sub, places, repeat(1)), repeat(1)))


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
