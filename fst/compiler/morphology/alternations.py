"""The rewrite rules that join a stem and an ending."""

from functools import cache
from math import inf
from pathlib import Path

from pyfoma import FST

from czcheck.fst.compiler.notation import compile_notation, literal, to_pynini
from czcheck.fst.compiler.sources import read_blocks

MARKERS = "^%!~<+*-"
_DEEP_MARKERS = frozenset("<+*-")  # these change a vowel inside the stem
BOUNDARY = "="
STEM_WINDOW = 4
_SHALLOW_WINDOW = 2
_ALPHABET = [chr(code) for code in range(0x21, 0x180) if chr(code).isalpha()] + [*MARKERS, BOUNDARY, "'"]


class Alternations:
    def __init__(self, path: Path) -> None:
        defined: dict[str, FST] = {}
        cascade = None
        for block in read_blocks([path], ["letters", "rewrite"]):
            expression = " ".join(item.text for item in block.fields)
            if block.kind == "letters":
                defined[block.argument] = compile_notation(expression, defined, block.place)
                continue
            rule = compile_notation(f"$^rewrite({expression})", defined, block.place)
            machine = to_pynini(rule, ord, _ALPHABET).optimize()
            cascade = machine if cascade is None else (cascade @ machine).optimize()
        self.machine = (cascade or literal("")).arcsort()
        self._rewrite = cache(self._compose)
        self._arcs = cache(self._arcs_of)
        self._run = cache(self._paths)
        self._finish = cache(self._whole_paths)

    def join(self, stem: str, ending: str) -> str:
        window = _SHALLOW_WINDOW if _DEEP_MARKERS.isdisjoint(ending) else STEM_WINDOW
        return stem[:-window] + self._rewrite(stem[-window:], ending)

    def _compose(self, stem: str, ending: str) -> str:
        """Stems and endings are run apart, since each of them recurs in thousands of pairs."""
        letters = ending.lstrip(MARKERS)
        rest = ending.removesuffix(letters) + BOUNDARY + letters
        paths = self._run(self.machine.start(), stem)
        spellings = [front + back for state, front in paths for back in self._finish(state, rest)]
        # A dot or a digit is outside the alphabet, and such words do not alternate.
        return min(spellings, default=stem + letters)

    def _whole_paths(self, start: int, text: str) -> list[str]:
        return [output for state, output in self._run(start, text) if float(self.machine.final(state)) < inf]

    def _paths(self, start: int, text: str) -> list[tuple[int, str]]:
        """Each state that the text leads to, with what is written on the way."""
        paths = [(start, "")]
        if text:
            paths = [
                (target, output + letter)
                for state, output in self._run(start, text[:-1])
                for target, letter in self._arcs(state).get(text[-1], ())
            ]
        for state, output in paths:  # grows by the arcs that read nothing
            paths.extend((target, output + letter) for target, letter in self._arcs(state).get("", ()))
        return paths

    def _arcs_of(self, state: int) -> dict[str, list[tuple[int, str]]]:
        arcs: dict[str, list[tuple[int, str]]] = {}
        for arc in self.machine.arcs(state):
            read, written = (chr(label) if label else "" for label in (arc.ilabel, arc.olabel))
            arcs.setdefault(read, []).append((arc.nextstate, written))
        return arcs
