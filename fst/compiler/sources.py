"""Reads the block syntax that all sources share.

kind argument          a block starts in the first column
  key value            its fields are indented
    more of the value  and a deeper line continues a field
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from czcheck.fst.errors import Place, SourceError, source_lines


class Field(NamedTuple):
    place: Place
    text: str

    @property
    def key(self) -> str:
        return self.text.split()[0]

    @property
    def value(self) -> str:
        return self.text[len(self.key) :].strip()


@dataclass
class Block:
    place: Place
    kind: str
    argument: str
    fields: list[Field] = field(default_factory=list)

    def all(self, key: str) -> list[Field]:
        return [item for item in self.fields if item.key == key]

    def words(self, key: str) -> list[str]:
        return [word for item in self.all(key) for word in item.value.split()]

    def one(self, key: str) -> Field:
        found = self.all(key)
        if len(found) != 1:
            place = found[1].place if found else self.place
            raise place.error(f"{self.kind} {self.argument} needs exactly one '{key}' line")
        return found[0]

    def allow(self, *keys: str) -> None:
        for item in self.fields:
            require_known(item.key, keys, "key", item.place)

    def body(self) -> list[tuple[Place, str]]:
        """All the words under the block's first line."""
        return [(item.place, word) for item in self.fields for word in item.text.split()]


def require_known(name: str, known: Collection[str], what: str, place: Place) -> str:
    if name not in known:
        near = get_close_matches(name, list(known), 1)
        raise place.error(f"unknown {what} '{name}'" + (f"; did you mean '{near[0]}'?" if near else ""))
    return name


def whole_number(text: str, place: Place) -> int:
    if not text.isdecimal():
        raise place.error(f"'{text}' is not a whole number")
    return int(text)


def read_blocks(paths: Iterable[Path], kinds: Collection[str]) -> list[Block]:
    blocks: list[Block] = []
    for path in sorted(paths, key=Path.as_posix):
        block, field_indent = None, 0
        for place, line in source_lines(path):
            text = line.lstrip()
            indent = len(line) - len(text)
            if not indent:
                header = Field(place, text)
                block = Block(place, require_known(header.key, kinds, "block", place), header.value)
                blocks.append(block)
            elif block is None:
                raise place.error("an indented line stands before the first block")
            elif block.fields and indent > field_indent:
                block.fields[-1] = block.fields[-1]._replace(text=f"{block.fields[-1].text} {text}")
            else:
                block.fields.append(Field(place, text))
                field_indent = indent
    if not blocks:
        raise SourceError(f"no source has a block of the kind {', '.join(kinds)}")
    return blocks
