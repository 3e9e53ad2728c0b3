"""What a replacement must respect, so that it stays text in its format."""

import re
import unicodedata
from typing import NamedTuple

_SURROUNDINGS = 60  # characters on each side of a replacement that its meaning may depend on


class Syntax(NamedTuple):
    """`marks` finds what has a meaning in the format. A `seam` only wraps the source, so a replacement
    may run across it. `alphabet` has all that may be written besides ASCII."""

    marks: re.Pattern[str]
    seam: re.Pattern[str] | None = None
    alphabet: frozenset[str] | None = None

    def spelt(self, fix: str, source: str, start: int, end: int) -> str | None:
        """What to write over source[start:end], unless it would make, change or remove a mark."""
        if self.alphabet is not None and not all(one.isascii() or one in self.alphabet for one in fix):
            return None
        before, after = source[max(start - _SURROUNDINGS, 0) : start], source[end : end + _SURROUNDINGS]
        if self.seam:
            fix += "".join(self.seam.findall(source, start, end))
        old, new = (self.marks.findall(before + text + after) for text in (source[start:end], fix))
        return fix if old == new else None


def columns(text: str) -> list[int]:
    """The position of the character in each column of a line of fixed pitch."""
    return [
        at
        for at, character in enumerate(text)
        if not unicodedata.combining(character)
        for _ in range(1 + (unicodedata.east_asian_width(character) in "WF"))
    ]
