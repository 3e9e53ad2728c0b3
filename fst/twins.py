"""Finds the real words that a word may have been typed for."""

from functools import cached_property
from os.path import commonprefix

from czcheck.fst.lookup import Lookup
from czcheck.fst.tables import Tables


def difference(typed: str, meant: str) -> str:
    """The edit as a symbol that many words share: counted from the end, as most twins differ there."""
    front = len(commonprefix([typed, meant]))
    back = len(commonprefix([typed[front:][::-1], meant[front:][::-1]]))
    return f"{len(typed) - front} {back} {meant[front : len(meant) - back]}"


class Twins:
    """Both ways give forms in use, each with the weight of the slip. Not all of them are words."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._meant = Lookup(tables, "meant")

    def meant_by(self, form: str) -> list[tuple[str, int]]:
        return _edited(form, self._meant)

    def typed_for(self, form: str) -> list[tuple[str, int]]:
        """For training, which needs each pair both ways. A slip that is never made weighs nothing."""
        return _edited(form, self._typed)

    @cached_property
    def _typed(self) -> Lookup:
        return Lookup(self._tables, "typed")


def _edited(form: str, machine: Lookup) -> list[tuple[str, int]]:
    found = []
    for symbol, weight in machine.transduce(form):
        cut, kept, letters = symbol.split(" ")
        found.append((form[: len(form) - int(cut)] + letters + form[len(form) - int(kept) :], weight))
    return found
