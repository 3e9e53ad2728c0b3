"""Compiles pyfoma's notation and hands the result to pynini."""

from collections.abc import Callable, Iterable, Mapping

import pynini
from pyfoma import FST

from czcheck.fst.errors import Place

ANY = "."


def compile_notation(expression: str, defined: Mapping[str, FST], place: Place) -> FST:
    try:
        return FST.regex(expression, dict(defined))
    except Exception as error:  # pyfoma lets a bad expression fail in many ways
        reason = error.msg if isinstance(error, SyntaxError) else "its parts do not fit together"
        raise place.error(f"bad expression: {reason}") from None


def to_pynini(machine: FST, label_of: Callable[[str], int], alphabet: Iterable[str] = ()) -> pynini.Fst:
    """Copy a machine; its wildcard stands for the symbols of `alphabet` that it does not name."""
    others = [symbol for symbol in alphabet if symbol not in machine.alphabet]
    result = pynini.Fst()
    numbers = {state: result.add_state() for state in machine.states}
    result.set_start(numbers[machine.initialstate])
    for state, number in numbers.items():
        if state in machine.finalstates:
            result.set_final(number)
        for label, transitions in state.transitions.items():
            pairs = [(other, other) for other in others] if label == (ANY,) else [(label[0], label[-1])]
            for transition in transitions:
                for pair in pairs:
                    read, written = (label_of(symbol) if symbol else 0 for symbol in pair)
                    result.add_arc(number, pynini.Arc(read, written, 0, numbers[transition.targetstate]))
    return result


def literal(text: str) -> pynini.Fst:
    return pynini.accep(pynini.escape(text), token_type="utf8")
