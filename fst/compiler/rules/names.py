"""Finds what a name stands for. A name belongs to its file, unless that lies in the folder `shared`."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from czcheck.fst.compiler.sources import Block, Field, require_known
from czcheck.fst.errors import Place

KINDS = ("class", "sequence", "list", "table", "lines")
_SHARED = "shared"


class Names:
    def __init__(self, blocks: Iterable[Block]) -> None:
        self._blocks: dict[tuple[Path | None, str], Block] = {}
        self._used: set[Place] = set()
        for block in sorted(blocks, key=lambda block: block.place.path.parent.name != _SHARED):
            path, name = block.place.path, block.argument
            if other := self._visible(path).get(name):
                raise block.place.error(f"'{name}' is already defined in {other.place.path.name}")
            if path.parent.name == _SHARED:
                about = block.one("about")
                block = replace(block, fields=[item for item in block.fields if item is not about])
            self._blocks[None if path.parent.name == _SHARED else path, name] = block

    def get(self, name: str, kind: str, place: Place) -> Block | None:
        block = self._blocks.get((place.path, name)) or self._blocks.get((None, name))
        if block is None or block.kind != kind:
            return None
        self._used.add(block.place)
        return block

    def find(self, name: str, kind: str, place: Place, built_in: Iterable[str] = ()) -> Block:
        if block := self.get(name, kind, place):
            return block
        visible = self._visible(place.path)
        if name in visible:
            raise place.error(f"'{name}' is a {visible[name].kind}, not a {kind}")
        if owner := next((path for path, own in self._blocks if own == name), None):
            raise place.error(f"'{name}' is private to {owner.name}; move it to the folder {_SHARED}")
        return visible[require_known(name, [*visible, *built_in], kind, place)]

    def of_kind(self, kind: str) -> list[Block]:
        return [block for block in self._blocks.values() if block.kind == kind]

    def unused(self) -> list[Block]:
        return [block for block in self._blocks.values() if block.place not in self._used]

    def expanded(self, block: Block) -> Block:
        """The block with the lines that its `use` lines name."""
        fields: list[Field] = []
        for item in block.fields:
            fields += self.find(item.value, "lines", item.place).fields if item.key == "use" else [item]
        return replace(block, fields=fields)

    def _visible(self, path: Path) -> dict[str, Block]:
        return {name: block for (owner, name), block in self._blocks.items() if owner in (None, path)}
