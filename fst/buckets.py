"""A hash table of texts that is searched where it lies in an archive, so that it takes no time to load."""

from array import array
from collections.abc import Mapping, Sequence
from itertools import accumulate
from zlib import crc32

from czcheck.fst.tables import Sections, Tables

_KEYS_PER_BUCKET = 3


def list_sections(name: str, texts: Sequence[str]) -> Sections:
    encoded = [text.encode() for text in texts]
    starts = array("I", accumulate(map(len, encoded), initial=0))
    return {name: array("B", b"".join(encoded)), f"{name}.starts": starts}


def bucket_sections(name: str, table: Mapping[str, str]) -> Sections:
    """No text may have a line break, nor a key a tab."""
    buckets = [""] * (len(table) // _KEYS_PER_BUCKET + 1)
    for key, text in table.items():
        buckets[crc32(key.encode()) % len(buckets)] += f"\n{key}\t{text}"
    return list_sections(name, buckets)


class TextList:
    def __init__(self, tables: Tables, name: str) -> None:
        self._bytes, self._starts = tables.numbers(name), tables.numbers(f"{name}.starts")

    def at(self, index: int) -> str:
        return str(self._bytes[self._starts[index] : self._starts[index + 1]], "utf-8")


class Buckets(TextList):
    def __init__(self, tables: Tables, name: str) -> None:
        super().__init__(tables, name)
        self._count = len(self._starts) - 1

    def get(self, key: str) -> str:
        """Empty if it lacks the key."""
        at, starts = crc32(key.encode("utf-8", "replace")) % self._count, self._starts
        bucket = str(self._bytes[starts[at] : starts[at + 1]], "utf-8")
        return bucket.partition(f"\n{key}\t")[2].partition("\n")[0]
