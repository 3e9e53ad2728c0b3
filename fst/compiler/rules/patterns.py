"""Compiles patterns over token classes, and merges them into one automaton."""

import json
from collections import deque
from collections.abc import Iterable
from typing import Any

import pynini

from czcheck.fst.compiler.machine import Compiled
from czcheck.fst.compiler.notation import compile_notation, to_pynini
from czcheck.fst.compiler.rules.anchors import Anchors
from czcheck.fst.compiler.rules.classes import Classes, pieces
from czcheck.fst.compiler.rules.names import Names
from czcheck.fst.errors import Place

_EITHER_ORDER = "~"
_FIRST_PATTERN = 1_000_000  # labels from here on say which pattern has matched


class Automaton:
    """The patterns of one stage. A symbol is a token class with the label that captures it."""

    def __init__(self, classes: Classes, names: Names) -> None:
        self._classes = classes
        self._names = names
        self._symbols: dict[tuple[int, str], int] = {}
        self._machines: list[pynini.Fst] = []

    def add(self, pattern: str, place: Place) -> tuple[int, set[str]]:
        """Returns the pattern's number and its labels."""
        labels: set[str] = set()
        expression = self._whole(pattern, "", labels, place, ())
        machine = to_pynini(compile_notation(expression, {}, place), int)
        if machine.final(machine.start()) != pynini.Weight.zero("tropical"):
            raise place.error("the pattern matches without reading a token")
        self._machines.append(machine)
        return len(self._machines) - 1, labels

    def finish(self, name: str, compiled: Compiled) -> None:
        self._merge(name, range(len(self._machines)), compiled)

    def finish_stage(self, name: str, compiled: Compiled, anchors: Anchors) -> None:
        """A pattern with rare anchors gets an automaton of its own, which keeps the merged one small."""
        classes = [0, *(token_class for token_class, _ in self._symbols)]
        found = [anchors.of(machine, classes.__getitem__) for machine in self._machines]
        anchored = [[number, list(map(sorted, own))] for number, own in enumerate(found) if own]
        compiled.sections[f"anchors of {name}"] = json.dumps(anchored, separators=(",", ":"))
        for number, own in enumerate(found):
            if own:
                self._merge(f"{name} {number}", [number], compiled)
        self._merge(name, [number for number, own in enumerate(found) if not own], compiled)
        compiled.add(name, compiled.machines[name])

    def _merge(self, name: str, numbers: Iterable[int], compiled: Compiled) -> None:
        """Its table is a text section of its own, so that it is parsed only when it first runs."""
        machines = (self._machines[number] + _acceptor(_FIRST_PATTERN + number) for number in numbers)
        merged = pynini.determinize(pynini.union(_acceptor(_FIRST_PATTERN - 1), *machines).rmepsilon())
        merged.minimize()
        compiled.sections[name] = json.dumps(self._positions(merged), separators=(",", ":"))
        compiled.machines[name] = merged

    def _translate(
        self, rest: deque[str], label: str, labels: set[str], place: Place, inside: tuple[str, ...]
    ) -> str:
        """Write a pattern in pyfoma's notation, with one symbol for each test, up to a closing bracket."""
        parts: list[str] = []
        pending = ""
        while rest and rest[0] != ")":
            piece = rest[0]
            if piece.endswith(":") and piece[0].isalpha():
                pending = rest.popleft()[:-1]
                labels.add(pending)
                continue
            current, pending = pending or label, ""
            if piece in ("|", "*", "+", "?", _EITHER_ORDER):
                parts.append(rest.popleft())
            elif piece == "(":
                rest.popleft()
                parts.append(f"({self._translate(rest, current, labels, place, inside)})")
                if not rest:
                    raise place.error("'(' is not closed")
                rest.popleft()
            elif block := self._names.get(piece, "sequence", place):
                if rest.popleft() in inside:
                    raise place.error(f"sequence '{piece}' uses itself")
                body = " ".join(item.text for item in block.fields)
                parts.append(f"({self._whole(body, current, labels, block.place, (*inside, piece))})")
            else:
                symbol = self._classes.test(rest, place), current
                parts.append(f"'{self._symbols.setdefault(symbol, len(self._symbols) + 1)}'")
        if len(turns := " ".join(parts).split(_EITHER_ORDER)) == 1:
            return turns[0]
        return " | ".join(" ".join(f"({turn})" for turn in order) for order in (turns, turns[::-1]))

    def _whole(
        self, pattern: str, label: str, labels: set[str], place: Place, inside: tuple[str, ...]
    ) -> str:
        expression = self._translate(rest := pieces(pattern), label, labels, place, inside)
        if rest:
            raise place.error("')' closes nothing")
        return expression

    def _positions(self, machine: pynini.Fst) -> dict[str, Any]:
        """The automaton in the form that `fst.scanner` runs: a position is a symbol with its target."""
        symbols = list(self._symbols)
        positions: dict[tuple[int, int], int] = {}
        leaving: dict[int, list[int]] = {}
        accepted: dict[int, list[int]] = {}
        for state in _depth_first(machine):
            leaving[state], accepted[state] = [], []
            for arc in machine.arcs(state):
                if arc.ilabel >= _FIRST_PATTERN:
                    accepted[state].append(arc.ilabel - _FIRST_PATTERN)
                elif arc.ilabel <= len(symbols):
                    leaving[state].append(positions.setdefault((arc.ilabel, arc.nextstate), len(positions)))
        return {
            "start": leaving[machine.start()],
            "positions": [
                [*symbols[symbol - 1], leaving[target], accepted[target]] for symbol, target in positions
            ],
        }


def _depth_first(machine: pynini.Fst) -> list[int]:
    """In this order the positions of one pattern lie close together."""
    order: dict[int, None] = {}
    pending = [machine.start()]
    while pending:
        if (state := pending.pop()) not in order:
            order[state] = None
            pending += (arc.nextstate for arc in machine.arcs(state))
    return list(order)


def _acceptor(label: int) -> pynini.Fst:
    machine = pynini.Fst()
    start, end = machine.add_state(), machine.add_state()
    machine.set_start(start).set_final(end).add_arc(start, pynini.Arc(label, label, 0, end))
    return machine
