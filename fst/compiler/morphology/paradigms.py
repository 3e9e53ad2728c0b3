"""Reads paradigms: ending sets, with the conditions under which a dictionary entry takes them."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.morphology.alternations import MARKERS
from czcheck.fst.compiler.sources import Block, Field, require_known
from czcheck.fst.errors import Place
from czcheck.fst.readings import ALL_CELLS, GENDERS, project

HEADWORD = "@"
_KEYS = ("tags", "cut", "shape", "flags", "needs", "shares", "use", "words")
PREFIX_FLAGS = frozenset("NEWFw?")  # Hunspell flags that add no suffix


class Form(NamedTuple):
    """An ending, or a whole word, with its place in a paradigm."""

    text: str
    tags: frozenset[str]
    cells: int


class Evidence(Enum):
    """What an option needs; the value is how the sources write it."""

    ONE_AT_LEAST = ""
    DICTIONARY = "?"
    USAGE = "??"


class Choice(NamedTuple):
    """Rival groups of endings. A group is taken when its first form is attested."""

    options: tuple[tuple[Form, ...], ...]
    evidence: Evidence


@dataclass(frozen=True, eq=False)
class Paradigm:
    name: str
    tags: frozenset[str]
    group: tuple[frozenset[str], int]  # part of speech and gender: a word has one paradigm in each
    choices: tuple[Choice, ...]
    cuts: tuple[str, ...]
    shapes: tuple[str, ...]
    flags: tuple[str, ...]
    needs: tuple[str, ...]
    shares: bool

    def stem(self, headword: str) -> str | None:
        for cut in self.cuts:
            if headword.endswith(cut):
                return headword.removesuffix(cut)
        return None

    def takes_flags(self, flags: str) -> bool:
        present = set(flags) - PREFIX_FLAGS or {"-"}
        return any(wanted == "*" or set(wanted) <= present | set(flags) for wanted in self.flags)


class Paradigms:
    """All paradigms by name, in the order of the sources."""

    def __init__(self, blocks: list[Block], features: Features) -> None:
        self._features = features
        self._blocks: dict[str, Block] = {}
        for block in blocks:
            if self._blocks.setdefault(block.argument, block) is not block:
                raise block.place.error(f"paradigm '{block.argument}' is defined twice")
        self._read: dict[str, Paradigm | None] = {}
        self.all = [self.get(name, block.place) for name, block in self._blocks.items()]

    def get(self, name: str, place: Place) -> Paradigm:
        if name not in self._read:
            block = self._blocks[require_known(name, self._blocks, "paradigm", place)]
            self._read[name] = None
            self._read[name] = self._paradigm(block)
        if (paradigm := self._read[name]) is None:
            raise place.error(f"paradigm '{name}' uses itself")
        return paradigm

    def _paradigm(self, block: Block) -> Paradigm:
        tags: frozenset[str] = frozenset()
        cells = ALL_CELLS
        for item in block.all("tags"):
            tags, cells = self._features.parse(item.value.split(), item.place)
        rows = [choice for item in block.fields if item.key not in _KEYS for choice in self._row(item)]
        overridden: dict[frozenset[str], int] = {}
        for choice in rows:
            form = choice.options[0][0]
            overridden[form.tags] = overridden.get(form.tags, 0) | form.cells
        inherited = [choice for item in block.all("use") for choice in self._use(item)]
        choices = [*_restricted(inherited, cells, overridden), *_restricted(rows, cells, {})]
        if not choices:
            raise block.place.error(f"paradigm '{block.argument}' has no endings")
        cuts = sorted((cut.strip("0") for cut in block.words("cut") or ["0"]), key=len, reverse=True)
        return Paradigm(
            name=block.argument,
            tags=tags,
            group=(tags & self._features.parts_of_speech, project(cells, GENDERS)),
            choices=tuple(choices),
            cuts=tuple(cuts),
            shapes=tuple(block.words("shape") or cuts),
            flags=tuple(block.words("flags")),
            needs=tuple(block.words("needs")),
            shares=bool(block.all("shares")),
        )

    def _row(self, item: Field) -> list[Choice]:
        """`Sing Dat Loc = ovi u? ách/Coll`"""
        names, equals, endings = item.text.partition("=")
        if not equals or not endings.split():
            require_known(item.key, [*_KEYS, *self._features.meanings], "key", item.place)
            raise item.place.error("a row is written 'tags = endings'")
        choices = []
        for ending in endings.split():
            rivals, *extra = ending.split("/")
            tags, cells = self._features.parse([*names.split(), *extra], item.place)
            texts, evidence = _rivals(rivals, item.place)
            choices.append(Choice(tuple((Form(text, tags, cells),) for text in texts), evidence))
        return choices

    def _use(self, item: Field) -> list[Choice]:
        """`use NAME [INFIX [TAGS]]` takes another paradigm's endings, each behind the infix."""
        name, *rest = item.value.split() or [""]
        choices = self.get(name, item.place).choices
        infixes, evidence = _rivals(rest[0] if rest else "0", item.place)
        tags, cells = self._features.parse(rest[1:], item.place)

        def behind(infix: str, forms: tuple[Form, ...]) -> tuple[Form, ...]:
            return tuple(
                Form(text if text == HEADWORD else infix + text, self._features.combine(own, tags), place)
                for text, own, place in forms
            )

        if len(infixes) == 1 and evidence is Evidence.ONE_AT_LEAST:
            moved = [Choice(tuple(behind(infixes[0], o) for o in c.options), c.evidence) for c in choices]
        else:
            forms = tuple(f for c in choices if c.evidence is Evidence.ONE_AT_LEAST for f in c.options[0])
            moved = [Choice(tuple(behind(infix, forms) for infix in infixes), evidence)]
        return _restricted(moved, cells, {})


def _rivals(text: str, place: Place) -> tuple[list[str], Evidence]:
    bare = text.rstrip("?")
    texts = ["" if part == "0" else part for part in bare.split("|")]
    letters = all(char.isalpha() or char in MARKERS + HEADWORD for part in texts for char in part)
    if not letters or text.endswith("???"):
        raise place.error(f"'{text}' is not an ending")
    return texts, Evidence(text[len(bare) :])


def _restricted(choices: list[Choice], cells: int, taken: dict[frozenset[str], int]) -> list[Choice]:
    """The choices within `cells`, less the cells that are `taken` for the same tags."""
    result = []
    for options, evidence in choices:
        kept = tuple(
            tuple(
                form._replace(cells=rest)
                for form in option
                if (rest := form.cells & cells & ~taken.get(form.tags, 0))
            )
            for option in options
        )
        if all(kept):
            result.append(Choice(kept, evidence))
    return result
