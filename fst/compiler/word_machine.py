"""Builds word machines from stems and ending sets, and flattens them for `fst.lookup`."""

from array import array
from collections.abc import Iterable
from itertools import accumulate

import pynini

from czcheck.fst.compiler.machine import Compiled

FIRST_SYMBOL = 0x110000  # labels below are Unicode code points
_FIRST_LINK = 0x20000  # stands for an ending set until the two are joined

Endings = tuple[tuple[str, str, int], ...]  # letters, output symbol, weight


class WordMachine:
    """A transducer that copies a word and then emits one weighted symbol for each analysis."""

    def __init__(self) -> None:
        self._stems: list[tuple[str, int]] = []
        self._ending_sets: dict[Endings, str] = {}
        self._symbols: dict[str, int] = {}

    def link(self, endings: Endings) -> str:
        """A handle of the ending set, for `add`."""
        return self._ending_sets.setdefault(endings, chr(_FIRST_LINK + len(self._ending_sets)))

    def add(self, stem: str, link: str, weight: int = 0) -> None:
        self._stems.append((stem + link, weight))

    def finish(self, name: str, compiled: Compiled) -> None:
        machine = self._joined()
        machine.rmepsilon()
        machine = pynini.determinize(machine).minimize().arcsort()
        sections = _flatten(machine, list(self._symbols))
        machine.relabel_pairs(ipairs=[(label, 0) for label in self._symbols.values()])
        machine.set_output_symbols(self._symbol_table(set(str(sections["labels"]))))
        compiled.add(name, machine, sections)

    def _joined(self) -> pynini.Fst:
        machine = _trie(self._stems)
        machine = pynini.determinize(machine.rmepsilon()).minimize()
        stem_states = list(machine.states())
        end = machine.add_state()
        machine.set_final(end)
        starts = {
            ord(link): self._add_endings(machine, end, item) for item, link in self._ending_sets.items()
        }
        for state in stem_states:
            arcs = machine.mutable_arcs(state)
            while not arcs.done():
                arc = arcs.value()
                if arc.ilabel in starts:
                    weight = pynini.times(arc.weight, machine.final(arc.nextstate))
                    arcs.set_value(pynini.Arc(0, 0, weight, starts[arc.ilabel]))
                arcs.next()
        return machine

    def _add_endings(self, machine: pynini.Fst, end: int, endings: Endings) -> int:
        states: dict[str, int] = {"": machine.add_state()}
        for letters, symbol, weight in endings:
            for length in range(1, len(letters) + 1):
                if letters[:length] not in states:
                    target = states[letters[:length]] = machine.add_state()
                    label = ord(letters[length - 1])
                    machine.add_arc(states[letters[: length - 1]], pynini.Arc(label, label, 0, target))
            label = self._symbols.setdefault(symbol, FIRST_SYMBOL + len(self._symbols))
            machine.add_arc(states[letters], pynini.Arc(label, label, weight, end))
        return states[""]

    def _symbol_table(self, letters: set[str]) -> pynini.SymbolTable:
        table = pynini.SymbolTable()
        table.add_symbol("<eps>", 0)
        for letter in sorted(letters):
            table.add_symbol(letter, ord(letter))
        for symbol, label in self._symbols.items():
            table.add_symbol(f"<{symbol}>", label)
        return table


def _trie(strings: Iterable[tuple[str, int]]) -> pynini.Fst:
    rows = ((escaped := pynini.escape(text), escaped, str(weight)) for text, weight in strings)
    return pynini.string_map(rows, input_token_type="utf8", output_token_type="utf8")


def _flatten(machine: pynini.Fst, symbols: list[str]) -> "dict[str, array[int] | str]":
    machine.topsort()  # makes the start state 0
    labels = []
    first_arc, targets, weights = array("I", [0]), array("I"), array("b")
    first_output, outputs, output_weights = array("I", [0]), array("I"), array("b")
    for state in machine.states():
        for arc in machine.arcs(state):
            weight = float(arc.weight)
            if arc.ilabel < FIRST_SYMBOL:
                labels.append(chr(arc.ilabel))
                targets.append(arc.nextstate)
                weights.append(round(weight))
            else:
                outputs.append(arc.ilabel - FIRST_SYMBOL)
                output_weights.append(round(weight + float(machine.final(arc.nextstate))))
        first_arc.append(len(targets))
        first_output.append(len(outputs))
    return {
        "labels": "".join(labels),
        "first_arc": first_arc,
        "targets": targets,
        "weights": weights,
        "first_output": first_output,
        "outputs": outputs,
        "output_weights": output_weights,
        "symbols": "".join(symbols),
        "first_letter": array("I", accumulate(map(len, symbols), initial=0)),
    }
