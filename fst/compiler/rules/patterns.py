"""Compiles patterns over token classes, and merges them into one automaton."""

import json
from collections import deque

import pynini

from czcheck.fst.compiler.machine import Compiled
from czcheck.fst.compiler.notation import compile_notation, to_pynini
from czcheck.fst.compiler.rules.classes import Classes, pieces
from czcheck.fst.compiler.rules.names import Names
from czcheck.fst.errors import Place
from czcheck.fst.scanner import Arc, State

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
        """Its table is a text section of its own, so that it is parsed only when it first runs."""
        machines = (own + _acceptor(_FIRST_PATTERN + number) for number, own in enumerate(self._machines))
        merged = pynini.determinize(pynini.union(_acceptor(_FIRST_PATTERN - 1), *machines).rmepsilon())
        merged.minimize()
        compiled.sections[name] = json.dumps(self._states(merged), separators=(",", ":"))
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

    def _states(self, machine: pynini.Fst) -> list[State]:
        """The automaton in the form that `fst.scanner` runs."""
        symbols = list(self._symbols)
        numbers = {state: number for number, state in enumerate(_sources_first(machine))}
        states: list[State] = []
        for state, number in numbers.items():
            labels = [(arc.ilabel, numbers[arc.nextstate]) for arc in machine.arcs(state)]
            arcs: list[Arc] = []
            for label, target in labels:
                if label <= len(symbols):
                    token_class, capture = symbols[label - 1]
                    arcs.append((token_class, capture, target))
            loops = [token_class for token_class, _, target in arcs if target == number]
            states.append((arcs, loops, [own - _FIRST_PATTERN for own, _ in labels if own >= _FIRST_PATTERN]))
        return states


def _sources_first(machine: pynini.Fst) -> list[int]:
    """The states in reverse postorder, in which only the arcs that close a cycle lead back."""
    order: list[int] = []
    seen, pending = set(), [(machine.start(), False)]
    while pending:
        state, is_done = pending.pop()
        if is_done:
            order.append(state)
        elif state not in seen:
            seen.add(state)
            pending += [(state, True), *((arc.nextstate, False) for arc in machine.arcs(state))]
    return order[::-1]


def _acceptor(label: int) -> pynini.Fst:
    machine = pynini.Fst()
    start, end = machine.add_state(), machine.add_state()
    machine.set_start(start).set_final(end).add_arc(start, pynini.Arc(label, label, 0, end))
    return machine
