"""Compiles the automaton that knows which forms in use have a twin, and so are worth weighing."""

from collections.abc import Iterator
from itertools import permutations
from math import log
from pathlib import Path

from czcheck.fst.compiler.frequencies import word_frequencies
from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.sources import Block, read_blocks, whole_number
from czcheck.fst.compiler.spelling import edits_of, key_slips
from czcheck.fst.compiler.word_machine import WordMachine
from czcheck.fst.twins import difference

_RAREST_MEANT = 16
_MOST_LETTERS = 2
_LONGEST_ODDS = 8.5  # against the twin, by the slip and the frequencies; no context makes up for more

Slip = tuple[str, str, int]  # typed, meant, weight


def compile_twins(sources: Path, progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("real-word twins")
    rarities = {word: -log(share) for word, share in word_frequencies().items() if word.isalpha()}
    blocks = read_blocks([sources / "twins.txt"], ("letters", "words", "keys", "never"))
    pairs = (pair for block in blocks if block.kind == "never" for pair in edits_of(block))
    never = [(_anchored(old), _anchored(new)) for old, new in pairs]
    slips = [
        (typed, meant, weight)
        for typed, meant, weight in _of_letters(
            [block for block in blocks if block.kind == "letters"], rarities
        )
        if not any(f"{typed}*".replace(old, new) == f"{meant}*" for old, new in never)
    ]
    for block in blocks:
        if block.kind == "words":
            slips += _of_words(block, rarities)
        elif block.kind == "keys":
            slips += _of_keys(block, rarities, key_slips(sources))
    weights = {
        (typed, meant): weight
        for typed, meant, weight in sorted(slips, key=lambda slip: -slip[2])
        if rarities[meant] <= min(_RAREST_MEANT, rarities[typed] - weight + _LONGEST_ODDS)
    }
    _finish("meant", weights, compiled)
    _finish("typed", dict.fromkeys(weights, 0) | {pair[::-1]: one for pair, one in weights.items()}, compiled)
    return compiled


def _finish(name: str, weights: dict[tuple[str, str], int], compiled: Compiled) -> None:
    twins: dict[str, list[tuple[str, str, int]]] = {}
    for (form, twin), weight in weights.items():
        twins.setdefault(form, []).append(("", difference(form, twin), weight))
    machine = WordMachine()
    for form, endings in twins.items():
        machine.add(form, machine.link(tuple(sorted(endings))))
    machine.finish(name, compiled)


def _anchored(letters: str) -> str:
    """An ending, written *li, as it stands in a word that a star closes."""
    return f"{letters[1:]}*" if letters.startswith("*") else letters


def _weight(block: Block) -> int:
    return whole_number(block.argument, block.place)


def _of_letters(blocks: list[Block], rarities: dict[str, float]) -> Iterator[Slip]:
    weights = {pair: _weight(block) for block in blocks for pair in edits_of(block)}
    alike: dict[str, set[str]] = {}
    for pair in weights:
        if list(map(len, pair)) != [1, 1]:
            raise blocks[0].place.error(f"'{'>'.join(pair)}' is not one letter for another")
        letters = set(pair).union(*(alike.get(letter, ()) for letter in pair))
        alike |= dict.fromkeys(letters, letters)
    fold = str.maketrans({letter: min(letters) for letter, letters in alike.items()})
    groups: dict[str, list[str]] = {}
    for word in rarities:
        groups.setdefault(word.translate(fold), []).append(word)
    for group in groups.values():
        for typed, meant in permutations(group, 2):
            pairs = [pair for pair in zip(typed, meant, strict=True) if pair[0] != pair[1]]
            if len(typed) > 1 and len(pairs) <= _MOST_LETTERS and all(pair in weights for pair in pairs):
                yield typed, meant, max(weights[pair] for pair in pairs)


def _of_words(block: Block, rarities: dict[str, float]) -> Iterator[Slip]:
    for typed, meant in edits_of(block):
        stem = typed.removesuffix("*")
        endings = [word[len(stem) :] for word in rarities if word.startswith(stem)] if stem != typed else [""]
        for ending in endings:
            pair = stem + ending, meant.removesuffix("*") + ending
            if pair[0] in rarities and pair[1] in rarities:
                yield *pair, _weight(block)


def _of_keys(block: Block, rarities: dict[str, float], edits: set[tuple[str, str]]) -> Iterator[Slip]:
    block.allow("rarest")
    rarest = whole_number(block.one("rarest").value, block.place)
    frequent = {word for word, rarity in rarities.items() if rarity <= rarest and len(word) > 1}
    typed_for: dict[str, list[str]] = {}
    for typed, meant in edits:
        typed_for.setdefault(meant, []).append(typed)
    for meant in sorted(frequent):
        for start in range(len(meant) + 1):
            for end in range(start, min(start + 2, len(meant)) + 1):
                for letters in sorted(typed_for.get(meant[start:end], ())):
                    typed = meant[:start] + letters + meant[end:]
                    if len(typed) > 1 and typed in rarities:
                        yield typed, meant, _weight(block)
