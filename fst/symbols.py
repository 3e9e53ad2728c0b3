"""The output symbols of the analyser, the generator and the guesser.

A symbol says how to edit the word just read into the other one (form to lemma, or lemma to
form) and what the form's tags and cells are. Words that inflect alike thus share their symbols,
which lets the machines be deterministic and small.
"""

from functools import lru_cache
from os.path import commonprefix
from typing import NamedTuple


class Symbol(NamedTuple):
    cut_front: int
    add_front: str
    cut_back: int
    add_back: str
    tags: frozenset[str]
    cells: int

    def edit(self, word: str) -> str:
        return self.add_front + word[self.cut_front : len(word) - self.cut_back] + self.add_back


def encode(fronts: tuple[str, str], backs: tuple[str, str], tags: frozenset[str], cells: int) -> str:
    """The symbol that turns the first of each pair into the second."""
    kept = len(commonprefix(backs))
    edit = f"{len(fronts[0])}|{fronts[1]}|{len(backs[0]) - kept}|{backs[1][kept:]}"
    return f"{edit}|{'+'.join(sorted(tags))}|{cells:x}"


@lru_cache(maxsize=20_000)
def decode(symbol: str) -> Symbol:
    cut_front, add_front, cut_back, add_back, tags, cells = symbol.split("|")
    return Symbol(
        int(cut_front), add_front, int(cut_back), add_back, frozenset(tags.split("+")), int(cells, 16)
    )


def guesser_key(word: str) -> str:
    """What the guesser reads: whether the word has a capital, then the word backwards."""
    return ("A" if word[0].isupper() else "a") + word[::-1].lower()
