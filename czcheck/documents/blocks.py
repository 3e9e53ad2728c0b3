"""Reads a marked-up document block by block, so that an edit has only its own block read again."""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import accumulate, pairwise

from czcheck.documents.prose import Positions, Prose, moved


class Blocks:
    """Remembers the blocks of the last version that it read."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, Hashable], Prose] = {}

    def read(
        self, source: str, bounds: Iterable[int], reader: Callable[[str], Prose], context: Hashable = None
    ) -> Prose:
        """The prose between the first and the last of the `bounds`. It must end a paragraph at each.
        `context` is whatever else decides how a block is read."""
        old, self._known = self._known, {}
        blocks, offsets = [], []
        for start, end in pairwise(bounds):
            key = source[start:end], context
            block = self._known[key] = self._known.get(key) or old.get(key) or reader(key[0])
            blocks.append(block)
            offsets.append(start)
        placed = list(zip(blocks, offsets, strict=True))
        return Prose(
            "".join(block.text for block in blocks),
            _Joined([block.starts for block in blocks], offsets),
            _Joined([block.ends for block in blocks], offsets),
            [item._replace(span=moved(item.span, at)) for block, at in placed for item in block.comments],
            [item._replace(span=moved(item.span, at)) for block, at in placed for item in block.omissions],
            [item._replace(span=moved(item.span, at)) for block, at in placed for item in block.inputs],
            [moved(span, at) for block, at in placed for span in block.doubtful],
            frozen=[moved(span, at) for block, at in placed for span in block.frozen],
            aligned=[moved(span, at) for block, at in placed for span in block.aligned],
        )


class _Joined:
    """The blocks' positions as one row, each moved by its block's offset only when it is asked for."""

    def __init__(self, rows: list[Positions], offsets: list[int]) -> None:
        self._rows, self._offsets = rows, offsets
        self._firsts = [0, *accumulate(map(len, rows))]

    def __len__(self) -> int:
        return self._firsts[-1]

    def __getitem__(self, index: int) -> int:
        row = bisect_right(self._firsts, index) - 1
        return self._offsets[row] + self._rows[row][index - self._firsts[row]]

    def __iter__(self) -> Iterator[int]:
        return (offset + at for row, offset in zip(self._rows, self._offsets, strict=True) for at in row)
