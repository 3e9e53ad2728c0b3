"""The rewrite rules that join a stem and an ending."""

from functools import cache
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

    def join(self, stem: str, ending: str) -> str:
        window = _SHALLOW_WINDOW if _DEEP_MARKERS.isdisjoint(ending) else STEM_WINDOW
        return stem[:-window] + self._rewrite(stem[-window:], ending)

    def _compose(self, stem: str, ending: str) -> str:
        letters = ending.lstrip(MARKERS)
        text = stem + ending.removesuffix(letters) + BOUNDARY + letters
        paths = (literal(text) @ self.machine).paths(output_token_type="utf8")
        # A dot or a digit is outside the alphabet, and such words do not alternate.
        return str(min(paths.ostrings(), default=stem + letters))
