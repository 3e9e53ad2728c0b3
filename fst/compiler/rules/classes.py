"""Compiles token classes: Boolean expressions over a token's readings, spelling and shape."""

import hashlib
import re
from collections import deque
from collections.abc import Iterator
from itertools import chain, count
from typing import Any

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.rules.names import Names
from czcheck.fst.compiler.sources import Block
from czcheck.fst.errors import Place
from czcheck.fst.readings import CELLS, cells_of
from czcheck.fst.token_classes import FIRST_LISTED, Shape

_FIRST_COMBINATION = 1_000_000  # no word carries these, so they need not lengthen its bits
_PIECE = re.compile(r'\s*(\[\[.*?\]\]|\[.*?\]|"(?:\\.|[^"\\])*"|[a-z]\w*:|\w+|\S)')


def pieces(text: str) -> deque[str]:
    """Cut an expression or a pattern into tests, names, labels and operators."""
    return deque(_PIECE.findall(text))


class Classes:
    """Gives each distinct test a bit, and each distinct combination of tests a number."""

    def __init__(self, features: Features, names: Names) -> None:
        self._features = features
        self._names = names
        self._named: dict[Place, int | None] = {}
        self._bits: dict[tuple[Any, ...], int] = {}
        self._definitions: dict[int, tuple[Any, ...]] = dict.fromkeys(range(len(Shape)), ("shape",))
        self._listed, self._combined = count(FIRST_LISTED), count(_FIRST_COMBINATION)
        # Those that find no room below the lists are kept with them.
        self._grammatical = chain(range(len(Shape), FIRST_LISTED), self._listed)
        for block in names.of_kind("class"):
            if block.argument in Shape.__members__:
                raise block.place.error(f"class '{block.argument}' is built in")
            self._defined(block, block.place)

    def _named_class(self, name: str, place: Place) -> int:
        if name in Shape.__members__:
            return Shape[name].bit_length() - 1
        return self._defined(self._names.find(name, "class", place, Shape.__members__), place)

    def _defined(self, block: Block, user: Place) -> int:
        if block.place not in self._named:
            self._named[block.place] = None
            rest = pieces(" ".join(item.text for item in block.fields))
            place = block.fields[0].place if block.fields else block.place
            self._named[block.place] = self._expression(rest, place)
            if rest:
                raise place.error(f"unexpected '{rest[0]}'")
        if (bit := self._named[block.place]) is None:
            raise user.error(f"class '{block.argument}' uses itself")
        return bit

    def test(self, rest: deque[str], place: Place) -> int:
        """Take one test off the front: a name, [..], [[..]], "..", {expression}, or ! before one."""
        piece = rest.popleft() if rest else "the end"
        if piece == "!":
            return self._bit("all", (), (self.test(rest, place),))
        if piece in ("{", "("):
            bit = self._expression(rest, place)
            if not rest or rest.popleft() != {"{": "}", "(": ")"}[piece]:
                raise place.error(f"'{piece}' is not closed")
            return bit
        if piece.startswith("[["):
            return self.reading_test(piece[2:-2], place, "safe")
        if piece.startswith("[") and len(piece) > 1:
            return self.reading_test(piece[1:-1], place)
        if piece.startswith('"') and len(piece) > 1:
            return self._bit("forms", self._words(piece[1:-1].replace('\\"', '"').split(), place))
        if piece.isidentifier():
            return self._named_class(piece, place)
        raise place.error(f"expected a token class, found '{piece}'")

    def reading_test(self, text: str, place: Place, kind: str = "possible") -> int:
        """`NOUN|PROPN Nom Plur !Abbr lemma=být|@list`: all of these must hold of one reading.
        Returns the bit of the class that some reading passes it, or for the kind `safe` that all do."""
        groups, banned, cell_names, banned_cells = [], [], [], 0
        lemmas: dict[bool, tuple[str, ...]] = {False: (), True: ()}
        for part in text.split():
            negated, name = part.startswith("!"), part.removeprefix("!")
            if name.startswith("lemma="):
                lemmas[negated] += self._words(name.removeprefix("lemma=").split("|"), place)
                continue
            names = [self._features.check(item, place) for item in name.split("|")]
            if len({item in CELLS for item in names}) > 1:
                raise place.error(f"'{part}' mixes tags with cases, numbers or genders")
            if names[0] not in CELLS:
                if negated:
                    banned += names
                else:
                    groups.append(tuple(sorted(names)))
            elif negated:
                banned_cells |= cells_of(names)
            else:
                cell_names += names
        cells = cells_of(cell_names) & ~banned_cells
        key = (tuple(sorted(groups)), tuple(sorted(banned)), cells, lemmas[False], lemmas[True])
        return self._bit(kind, key)

    def meaning(self, bit: int) -> str:
        """What a class tests, whatever its name and its bit."""
        if bit < len(Shape):
            return str(Shape(1 << bit).name)
        kind, *parts = self._definitions[bit]
        if kind in ("all", "any"):
            parts = [sorted(map(self.meaning, operands)) for operands in parts]
        return hashlib.sha256(repr((kind, parts)).encode()).hexdigest()

    def export(self) -> dict[str, Any]:
        """A lemma is listed with the tests in which it fares otherwise than an unlisted one."""
        forms: dict[str, list[int]] = {}
        lemmas: dict[str, list[int]] = {}
        tests, nodes = [], []
        for (kind, *parts), bit in self._bits.items():
            if kind == "forms":
                for form in parts[0]:
                    forms.setdefault(form, []).append(bit)
            elif kind in ("possible", "safe"):
                *grammar, wanted, banned = parts[0]
                tests.append([bit, *grammar, bool(wanted)])
                for lemma in sorted({*wanted} - {*banned} if wanted else {*banned}):
                    lemmas.setdefault(lemma, []).append(bit)
            else:
                nodes.append([bit, kind == "all", *parts])
        sets: dict[tuple[int, ...], int] = {(): 0}

        def numbered(bits_of: dict[str, list[int]]) -> dict[str, int]:
            return {word: sets.setdefault(tuple(bits), len(sets)) for word, bits in bits_of.items()}

        starts = {form[:-1]: forms.pop(form) for form in list(forms) if len(form) > 1 and form[-1] == "*"}
        ends = {form[:0:-1]: forms.pop(form) for form in list(forms) if len(form) > 1 and form[0] == "*"}
        return {
            "forms": numbered(forms),
            "starts": numbered(_with_beginnings(starts)),
            "ends": numbered(_with_beginnings(ends)),
            "lemmas": numbered(lemmas),
            "sets": list(sets),
            "tests": tests,
            "nodes": nodes,
            "safe": [bit for (kind, *_), bit in self._bits.items() if kind == "safe"],
            "count": max(FIRST_LISTED, *(bit + 1 for bit in self._definitions if bit < _FIRST_COMBINATION)),
        }

    def _expression(self, rest: deque[str], place: Place, operator: str = "|") -> int:
        plain, negated = set(), set()
        while True:
            if operator == "|":
                plain.add(self._expression(rest, place, "&"))
            elif rest and rest[0] == "!":
                rest.popleft()
                negated.add(self.test(rest, place))
            else:
                plain.add(self.test(rest, place))
            if not rest or rest[0] != operator:
                break
            rest.popleft()
        if len(plain) == 1 and not negated:
            return plain.pop()
        return self._bit("any" if operator == "|" else "all", tuple(sorted(plain)), tuple(sorted(negated)))

    def _bit(self, *key: Any) -> int:
        if key not in self._bits:
            match key:
                case ("all" | "any", *_):
                    numbers: Iterator[int] = self._combined
                case "possible" | "safe", (*_, (), _):
                    numbers = self._grammatical
                case _:
                    numbers = self._listed
            self._bits[key] = bit = next(numbers)
            self._definitions[bit] = key
        return self._bits[key]

    def _words(self, items: list[str], place: Place) -> tuple[str, ...]:
        words: set[str] = set()
        for item in items:
            if item.startswith("@") and len(item) > 1:
                words.update(word for _, word in self._names.find(item[1:], "list", place).body())
            else:
                words.add(item)
        return tuple(sorted(words))


def _with_beginnings(bits_of: dict[str, list[int]]) -> dict[str, list[int]]:
    """So that a search may stop at the first beginning of a word that is not there."""
    return {text[:end]: bits_of.get(text[:end], []) for text in bits_of for end in range(1, len(text) + 1)}
