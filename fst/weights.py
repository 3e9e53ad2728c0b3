"""The compiled weights, as a check looks them up."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import repeat

from czcheck.fst.errors import SourceError
from czcheck.fst.learned import Learned, Table
from czcheck.fst.memo import Memo
from czcheck.fst.models import Model
from czcheck.fst.tables import Tables

_UNPACKED_PER_SEARCH = 40  # weights, in the time that one search takes
_SHARED_NUMBERS: Memo[int, int] = Memo(int)

Key = tuple[str, ...]


class Lookup:
    """The weights of one template. A short text searches the sorted paths; they are unpacked once that
    pays. A weight is then found by the hash of its symbols, which takes half the memory of the symbols."""

    def __init__(self, symbols: Sequence[str], paths: Sequence[int], weights: Sequence[int]) -> None:
        self._symbols, self._paths, self._weights = symbols, paths, weights
        self._length = len(paths) // max(len(weights), 1)
        self._searches_left = len(weights) // _UNPACKED_PER_SEARCH

    @classmethod
    def of(cls, table: Table) -> "Lookup":
        symbols = [symbol for key in sorted(table) for symbol in key]
        return cls(symbols, range(len(symbols)), [table[key] for key in sorted(table)])

    def weights(self, keys: Iterable[Key], count: int) -> Iterator[int]:
        """Of `count` keys; 0 for one that it lacks."""
        self._searches_left -= count
        if self._searches_left >= 0:
            return map(self._search, keys)
        return map(self._unpacked.get, map(hash, keys), repeat(0))

    def _search(self, key: Key) -> int:
        at = bisect_left(range(len(self._weights)), key, key=self._key)
        return self._weights[at] if self._key(at) == key else 0

    def _key(self, at: int) -> Key:
        return tuple(map(self._symbols.__getitem__, self._paths[at * self._length : (at + 1) * self._length]))

    @cached_property
    def _unpacked(self) -> dict[int, int]:
        keys = zip(*[map(self._symbols.__getitem__, self._paths)] * self._length, strict=True)
        return dict(zip(map(hash, keys), map(_SHARED_NUMBERS.__getitem__, self._weights), strict=True))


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
        self._lookups[name] = Memo(lambda table: Lookup.of(learned.tables.get(table, {})))

    @cached_property
    def _symbols(self) -> list[str]:
        return self._tables.text("symbols").split("\n")

    def _lookup(self, model: str, table: str) -> Lookup:
        if table not in self._models[model]["tables"]:
            return Lookup.of({})
        paths, weights = (self._tables.numbers(f"{model} {table}.{part}") for part in ("paths", "weights"))
        return Lookup(self._symbols, paths, weights)
