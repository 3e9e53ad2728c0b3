"""The models that weigh a place in a sentence: what they look at, as compiled with the rules."""

from dataclasses import dataclass
from math import exp, log
from typing import Any, NamedTuple

MISSING_COMMA, SUPERFLUOUS_COMMA, WORD, SLIP = "missing-comma", "superfluous-comma", "word", "slip"
# What the checker knows of a place apart from its words, for each model, in the words of `explain`.
FACTS = {
    MISSING_COMMA: {"rule": "the rule that asks for this comma"},
    SUPERFLUOUS_COMMA: {"rule": "the rule that rejects this comma"},
    WORD: {},
    SLIP: {
        "edit": "the weight of the edits",
        "change": "the letters changed",
        "where": "where they stand",
        "meant": "the rarity of the suggestion",
        "fit": "how well the suggestion fits",
        "english": "the word's rarity in English",
        "kin": "the number of its other forms in use",
        "length": "its length",
    },
}
# The thresholds that each model must set, and those that it may.
LEVELS = {
    MISSING_COMMA: ("gate", "error", "warning", "confirm", "place", "overrule", "choice"),
    SUPERFLUOUS_COMMA: ("error", "warning", "confirm", "overrule"),
    WORD: ("error", "warning", "blame"),
    SLIP: ("error", "warning", "hand"),
}
# The symbols that every word has.
ALPHABETS = {
    "form": "the form",
    "word": "the form, or the tag of a rare one,",
    "lemma": "the lemma",
    "ending": "the ending",
    "rarity": "the rarity",
    "pos": "the part of speech",
    "poses": "the parts of speech",
    "tag": "the tag",
    "cases": "the cases",
    "concord": "the number, gender and person",
    "cells": "the cases, numbers and genders",
}
RELATIONS = {"agree": 2, "same": 2, "distance": 1, "surplus": 2}  # with their numbers of positions
REACH = 4  # how far past a sentence's last word a position may lie
NO_SYMBOL = "-"


class Position(NamedTuple):
    """A word counted from the place: `steps` to the left or right, over the words that have a symbol
    of the `finder` alphabet if one is named, and then `offset` plain words. Step 0 is the word weighed."""

    steps: int
    finder: str
    offset: int


class Slot(NamedTuple):
    """A symbol of a word, a relation between words, or with no positions a fact."""

    name: str
    positions: tuple[Position, ...]


class Template(NamedTuple):
    """Its variants share their weights. `text` is as the source has it."""

    text: str
    variants: list[list[Slot]]


class Alphabet(NamedTuple):
    """Symbols, each with its token class. A word has the first that fits. `about` names a
    symbol for `explain`, and `finds` a word that has one."""

    about: str
    finds: str
    symbols: list[tuple[str, int]]


@dataclass(eq=False)
class Model:
    """`gate` picks the places that `features` weigh. Levels and shifts are in nats of odds.
    `fingerprint` changes whenever the learned weights would mean something else."""

    name: str
    gate: list[Template]
    features: list[Template]
    sieves: dict[str, float]  # after such a table, a place must have reached this level to go on
    levels: dict[str, float]
    careless: float
    plantings: list[tuple[int, float]]  # token classes, and the chance of an error before such a word
    fingerprint: str

    @classmethod
    def of(cls, record: dict[str, Any]) -> "Model":
        def templates(key: str) -> list[Template]:
            return [
                Template(text, [[_slot(*slot) for slot in variant] for variant in variants])
                for text, variants in record[key]
            ]

        fields: dict[str, Any] = record | {"gate": templates("gate"), "features": templates("features")}
        return cls(**fields)


def _slot(name: str, positions: list[list[Any]]) -> Slot:
    return Slot(name, tuple(Position(*position) for position in positions))


def log_odds(probability: float) -> float:
    return log(probability / (1 - probability))


def probability_of(odds: float) -> float:
    return 1 / (1 + exp(-max(odds, -700)))
