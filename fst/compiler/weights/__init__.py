"""Compiles the learned weights. A model's automaton reads a template and then its symbols, and the
weight of that path is the feature's."""

from collections.abc import Iterable
from pathlib import Path

import pynini

from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.learned import UNITS_PER_NAT, Table, read_learned
from czcheck.fst.weights import sections_of


def compile_weights(paths: Iterable[Path], progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("learned weights")
    models = {path.stem: read_learned(path) for path in paths}
    compiled.meta["models"] = {}
    for name, (fingerprint, tables) in models.items():
        tables = {template: dict(sorted(table.items())) for template, table in tables.items() if table}
        compiled.add(name, _automaton(tables))
        compiled.meta["models"][name] = {"fingerprint": fingerprint, "tables": list(tables)}
        for template, table in tables.items():
            compiled.sections |= sections_of(f"{name} {template}", table)
    return compiled


def _automaton(tables: dict[str, Table]) -> pynini.Fst:
    machine, labels = pynini.Fst(), pynini.SymbolTable()
    labels.add_symbol("<eps>")
    start, end = machine.add_state(), machine.add_state()
    machine.set_start(start).set_final(end)
    for template, table in tables.items():
        states: dict[tuple[str, ...], int] = {(): start}
        for key, weight in table.items():
            path = (f"[{template}]".replace(" ", "_"), *key)
            for length in range(1, len(path)):
                if path[:length] not in states:
                    target = states[path[:length]] = machine.add_state()
                    label = labels.add_symbol(path[length - 1])
                    machine.add_arc(states[path[: length - 1]], pynini.Arc(label, label, 0, target))
            label = labels.add_symbol(path[-1])
            # As in the other machines, a lighter path is the likelier one.
            machine.add_arc(states[path[:-1]], pynini.Arc(label, label, -weight / UNITS_PER_NAT, end))
    return machine.arcsort().set_input_symbols(labels).set_output_symbols(labels)
