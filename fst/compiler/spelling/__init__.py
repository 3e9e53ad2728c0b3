"""Compiles the error model: a weighted transducer from what was typed to what was meant."""

from collections.abc import Iterator
from itertools import pairwise, permutations
from pathlib import Path

import pynini

from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.notation import literal
from czcheck.fst.compiler.sources import Block, read_blocks, whole_number

_KINDS = ("alphabet", "edits", "keyboard", "insert", "delete", "substitute", "swap", "double", "capital")


def compile_spelling(sources: Path, progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("error model")
    blocks, alphabet = _read(sources)
    rows = []
    for block in blocks:
        if block.kind != "alphabet":
            weight = whole_number(block.argument, block.place)
            if not weight:
                raise block.place.error("an edit must weigh at least 1")
            rows += [(*map(pynini.escape, pair), str(weight)) for pair in edits_of(block, alphabet)]
    edit = pynini.string_map(rows, input_token_type="utf8", output_token_type="utf8")
    copy = pynini.union(*map(literal, alphabet + alphabet.upper()))
    compiled.add("errors", pynini.union(edit, copy).closure().rmepsilon().arcsort())

    weights: dict[tuple[str, str], int] = {}
    for typed, meant, weight in edit.paths(input_token_type="utf8", output_token_type="utf8").items():
        weights[typed, meant] = min(round(float(weight)), weights.get((typed, meant), 999))
    table: dict[str, list[tuple[int, str]]] = {}
    for (typed, meant), weight in sorted(weights.items(), key=lambda item: (item[1], item[0])):
        table.setdefault(typed, []).append((weight, meant))
    compiled.meta["edits"] = table
    return compiled


def key_slips(sources: Path) -> set[tuple[str, str]]:
    """(typed, meant) for the slips of a finger."""
    blocks, alphabet = _read(sources)
    slips = (block for block in blocks if block.kind in ("keyboard", "swap", "insert"))
    return {pair for block in slips for pair in edits_of(block, alphabet)}


def _read(sources: Path) -> tuple[list[Block], str]:
    blocks = read_blocks((sources / "spelling").glob("*.txt"), _KINDS)
    return blocks, "".join(word for block in blocks if block.kind == "alphabet" for _, word in block.body())


def edits_of(block: Block, alphabet: str = "") -> Iterator[tuple[str, str]]:
    """(typed, meant) for each edit that the block allows."""
    match block.kind:
        case "insert":
            yield from (("", letter) for letter in alphabet)
        case "delete":
            yield from ((letter, "") for letter in alphabet)
        case "substitute":
            yield from ((typed, meant) for typed, meant in permutations(alphabet, 2))
        case "swap":
            yield from ((first + second, second + first) for first, second in permutations(alphabet, 2))
        case "double":
            yield from ((letter * 2, letter) for letter in alphabet)
        case "capital":
            yield from ((letter, letter.upper()) for letter in alphabet)
        case "keyboard":
            rows = [item.text.split() for item in block.fields]
            neighbours = [pair for row in rows for pair in pairwise(row)]
            for upper, lower in pairwise(rows):
                neighbours += [*zip(upper, lower, strict=False), *zip(upper[1:], lower, strict=False)]
            for first, second in neighbours:
                if first in alphabet and second in alphabet:
                    yield from ((first, second), (second, first))
        case _:
            for place, word in block.body():
                both_ways = "=" in word
                sides = [side.strip("0").replace("_", " ") for side in word.split("=" if both_ways else ">")]
                if len(sides) != 2 or sides[0] == sides[1]:
                    raise place.error(f"'{word}' is neither typed>meant nor one=other")
                yield sides[0], sides[1]
                if both_ways:
                    yield sides[1], sides[0]
