"""Reads the alphabets and the feature templates of the models."""

import hashlib
import re
from itertools import pairwise
from typing import Any

from czcheck.fst.compiler.rules.classes import Classes, pieces
from czcheck.fst.compiler.sources import Block, Field, require_known
from czcheck.fst.errors import Place
from czcheck.fst.models import (
    ALPHABETS,
    FACTS,
    LEVELS,
    NO_SYMBOL,
    REACH,
    RELATIONS,
    WORD,
    Alphabet,
    Position,
    Slot,
    log_odds,
)

_SLOT = re.compile(r"([\w-]+)(?:\((.*)\))?")
_POSITION = re.compile(r"(?:(<+|>+)([a-z]+))?([+-]\d|0)?")
_SIDES = ([(-1, 0)] * 2, [(1, 0)] * 2)
_LEXICAL = ("form", "word", "lemma")
_MOST_WORDS = 3  # in one feature, so that no sentence of the text can be read back from the weights


class ModelReader:
    def __init__(self, classes: Classes, alphabets: dict[str, Block]) -> None:
        self._classes = classes
        self.alphabets = {name: self._alphabet(block) for name, block in alphabets.items()}

    def model(self, block: Block) -> dict[str, Any]:
        name = require_known(block.argument, FACTS, "model", block.place)
        block.allow("gate", "sieve", "feature", "level", "careless", "plant")
        gate, features = (self._templates(block, key) for key in ("gate", "feature"))
        levels = {}
        for item in block.all("level"):
            level, _, percent = item.value.partition(" ")
            levels[require_known(level, LEVELS[name], "level", item.place)] = log_odds(_share(percent, item))
        if missing := [level for level in LEVELS[name] if level not in levels]:
            raise block.place.error(f"model {name} needs the line 'level {missing[0]} PERCENT'")
        if bool(gate) != ("gate" in levels) or not features:
            raise block.place.error(f"model {name} needs features, and a gate just if it has that level")
        plantings = []
        for item in block.all("plant"):
            percent, _, test = item.value.partition(" ")
            plantings.append((self._test(test, item.place), _share(percent, item)))
        slots = [slot for _, variants in gate + features for variant in variants for slot in variant]
        used = {slot.name for slot in slots} | {one.finder for slot in slots for one in slot.positions}
        meanings = [
            (key, [(symbol, self._classes.meaning(test)) for symbol, test in alphabet.symbols])
            for key, alphabet in sorted(self.alphabets.items())
            if key in used
        ]
        content = repr((sorted(text for text, _ in gate), sorted(text for text, _ in features), meanings))
        return {
            "name": name,
            "gate": gate,
            "features": features,
            "sieves": _sieves(block),
            "levels": levels,
            "careless": sum(_number(item.value, item) for item in block.all("careless")),
            "plantings": plantings,
            "fingerprint": hashlib.sha256(content.encode()).hexdigest()[:16],
        }

    def _alphabet(self, block: Block) -> Alphabet:
        if block.argument in ALPHABETS or block.argument in RELATIONS:
            raise block.place.error(f"'{block.argument}' is built in")
        rows = [item for item in block.fields if item.key not in ("about", "finds")]
        symbols = [
            (NO_SYMBOL if item.key == "none" else item.key, self._test(item.value, item.place))
            for item in rows
        ]
        return Alphabet(
            " ".join(block.words("about")) or "the kind",
            " ".join(block.words("finds")) or block.argument,
            symbols,
        )

    def _test(self, text: str, place: Place) -> int:
        rest = pieces(f"({text})")
        test = self._classes.test(rest, place)
        if rest:
            raise place.error(f"unexpected '{rest[0]}'")
        return test

    def _templates(self, block: Block, key: str) -> list[tuple[str, list[list[Slot]]]]:
        templates = {}
        for item in block.all(key):
            variants = [
                [self._slot(text, block.argument, item.place) for text in variant.split()]
                for variant in item.value.split(" | ")
            ]
            text = " ".join(item.value.split())
            if len({len(variant) for variant in variants}) > 1 or not variants[0]:
                raise item.place.error("a template needs slots, and as many in each of its variants")
            for variant in variants:
                if len({slot.positions for slot in variant if slot.name in _LEXICAL}) > _MOST_WORDS:
                    raise item.place.error(f"a feature holds at most {_MOST_WORDS} words")
                if block.argument == WORD and all(one.steps for slot in variant for one in slot.positions):
                    raise item.place.error("a feature of this model must look at the word itself, at 0")
            if text in templates:
                raise item.place.error("this template stands twice")
            templates[text] = variants
        return list(templates.items())

    def _slot(self, text: str, model: str, place: Place) -> Slot:
        if not (match := _SLOT.fullmatch(text)):
            raise place.error(f"expected a slot such as lemma(-1), found '{text}'")
        if match[2] is None:
            return Slot(require_known(text, FACTS[model], "fact", place), ())
        name = require_known(match[1], [*ALPHABETS, *self.alphabets, *RELATIONS], "alphabet", place)
        positions = tuple(self._position(item, place) for item in match[2].split(","))
        if len(positions) != RELATIONS.get(name, 1):
            raise place.error(f"{name} takes {RELATIONS.get(name, 1)} position(s)")
        if name == "distance" and not positions[0].steps:
            raise place.error("the word itself has no distance")
        if name == "surplus" and [one[::2] for one in positions if one.finder] not in _SIDES:
            raise place.error("surplus counts two alphabets on one side, as in surplus(<verb,<opener)")
        return Slot(name, positions)

    def _position(self, text: str, place: Place) -> Position:
        if not text or not (match := _POSITION.fullmatch(text)):
            raise place.error(f"expected a position such as -1, 0, +2, <verb or >>landmark+1, found '{text}'")
        arrows, offset = match[1], int(match[3] or 0)
        position = Position(offset, "", 0)
        if arrows:
            finder = require_known(match[2], self.alphabets, "alphabet", place)
            position = Position(len(arrows) * (1 if arrows[0] == ">" else -1), finder, offset)
        if abs(position.steps) + abs(position.offset) > REACH:
            raise place.error(f"'{text}' takes more than {REACH} steps")
        return position


def _sieves(block: Block) -> dict[str, float]:
    sieves = {}
    for above, item in pairwise([None, *block.fields]):
        if item and item.key == "sieve":
            if not above or above.key not in ("gate", "feature"):
                raise item.place.error("a sieve stands under a gate or a feature")
            sieves[" ".join(above.text.split())] = log_odds(_share(item.value, item))
    return sieves


def _number(text: str, item: Field) -> float:
    if not re.fullmatch(r"\d+(\.\d+)?", text):
        raise item.place.error(f"'{text}' is not a number")
    return float(text)


def _share(percent: str, item: Field) -> float:
    if not 0 < (number := _number(percent, item)) < 100:
        raise item.place.error("a percentage lies between 0 and 100")
    return number / 100
