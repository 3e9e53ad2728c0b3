"""The frequent forms with all that a check would work out for each: readings, classes, symbols and twins.

They derive from the other archives. Without them a check is slower, and finds the same.
"""

from array import array
from collections.abc import Iterable
from functools import partial
from sys import intern
from typing import NamedTuple

from czcheck.fst.buckets import Buckets, TextList, bucket_sections, list_sections
from czcheck.fst.memo import Memo
from czcheck.fst.readings import Reading
from czcheck.fst.tables import Sections, Tables
from czcheck.fst.token_classes import GRAMMAR_BYTES, Kind, TokenClasses, set_bits

_new = tuple.__new__  # twice as fast as a named tuple's own constructor


class Sort(NamedTuple):
    """What many forms share. `symbols` are those that do not depend on the spelling."""

    shape: int
    kind: Kind
    symbols: tuple[str, ...]


class Form(NamedTuple):
    text: str
    sort: Sort
    rarity: int
    readings: tuple[Reading, ...]
    twins: list[tuple[str, float]]  # each with how rarely it is typed as this form


def sections_of(forms: Iterable[Form]) -> Sections:
    """A line has a form, its sort, rarity, first lemma, readings and twins. What lines share is numbered."""
    grammars: dict[bytes, int] = {}
    shared: dict[str, int] = {}

    def number(parts: Iterable[object]) -> str:
        return f"{shared.setdefault(' '.join(map(str, parts)), len(shared)):x}"

    lines = {}
    for text, (shape, kind, symbols), rarity, readings, twins in forms:
        grammar, first = grammars.setdefault(kind.grammar, len(grammars)), readings[0].lemma
        packed = (
            f"{number([cells, *sorted(tags)])},{weight},{lemma * (lemma != first)}"
            for lemma, tags, cells, weight in readings
        )
        fields = (
            number([shape, grammar, number(set_bits(int.from_bytes(kind.lists, "little"))), number(symbols)]),
            str(rarity),
            first * (first != text),
            " ".join(packed),
            " ".join(f"{twin},{number([slip])}" for twin, slip in twins),
        )
        lines[text] = "\t".join(fields)
    return {
        **bucket_sections("forms", lines),
        **list_sections("shared", list(shared)),
        "grammars": array("B", b"".join(grammars)),
    }


class PreparedForms:
    """`own` are the forms of the user's words, which the table knows nothing of."""

    def __init__(self, tables: Tables, classes: TokenClasses, own: Iterable[str]) -> None:
        self._own = {form.lower() for form in own}
        self._forms, self._shared = Buckets(tables, "forms"), TextList(tables, "shared")
        grammars = tables.numbers("grammars")
        self.sorts: Memo[str, Sort] = Memo(self._sort, 7000)
        self._grammars: Memo[int, bytes] = Memo(
            lambda at: grammars[at * GRAMMAR_BYTES : (at + 1) * GRAMMAR_BYTES].tobytes(), 6000
        )
        self._lists: Memo[str, bytes] = Memo(partial(self._read_lists, len(classes.blank.lists)), 5000)
        self._symbols: Memo[str, tuple[str, ...]] = Memo(lambda key: (*map(intern, self._parts(key)),), 6000)
        self._slips: Memo[str, float] = Memo(lambda key: float(*self._parts(key)))
        self._tags_and_cells: Memo[str, tuple[frozenset[str], int]] = Memo(self._read_tags_and_cells)

    def fields(self, form: str) -> list[str] | None:
        """Its sort, its rarity, its first lemma unless that is the form, its readings and its twins."""
        if self._own and form.lower() in self._own:
            return None
        return line.split("\t") if (line := self._forms.get(form)) else None

    def readings(self, first_lemma: str, packed: str) -> tuple[Reading, ...]:
        found = []
        for reading in packed.split(" "):
            key, weight, lemma = reading.split(",")
            tags, cells = self._tags_and_cells[key]
            found.append(_new(Reading, (lemma or first_lemma, tags, cells, int(weight))))
        return tuple(found)

    def twins(self, packed: str) -> list[tuple[str, float]]:
        pairs = (twin.partition(",") for twin in packed.split())
        return [(text, self._slips[key]) for text, _, key in pairs]

    def _parts(self, key: str) -> list[str]:
        return self._shared.at(int(key, 16)).split()

    def _sort(self, key: str) -> Sort:
        shape, grammar, lists, symbols = self._parts(key)
        kind = _new(Kind, (self._grammars[int(grammar)], self._lists[lists]))
        return _new(Sort, (int(shape), kind, self._symbols[symbols]))

    def _read_lists(self, size: int, key: str) -> bytes:
        lists = bytearray(size)
        for bit in map(int, self._parts(key)):
            lists[bit >> 3] |= 1 << (bit & 7)
        return bytes(lists)

    def _read_tags_and_cells(self, key: str) -> tuple[frozenset[str], int]:
        cells, *tags = self._parts(key)
        return frozenset(map(intern, tags)), int(cells)
