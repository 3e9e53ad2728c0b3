"""Reduces a replacement to what it really changes."""

import re
from difflib import SequenceMatcher
from itertools import takewhile
from typing import NamedTuple

_LETTER = re.compile(r".[\u0300-\u036f]*", re.DOTALL)  # an accent stays with its letter
_WORD_OR_MARK = re.compile(r"[\w\u0300-\u036f]+|.", re.DOTALL)


class Edit(NamedTuple):
    """`text` stands in place of the stretch. An insertion that `leads` belongs to what follows it."""

    start: int
    end: int
    text: str
    leads: bool = False


def smallest_edits(old: str, new: str, start: int) -> list[Edit]:
    """A word gets at most one edit, since half of a respelling is no use to accept."""
    whole = trimmed(old, new, start)
    before = _WORD_OR_MARK.findall(old[whole.start - start : whole.end - start])
    after = _WORD_OR_MARK.findall(whole.text)
    edits, at = [], whole.start
    for step, first, last, new_first, new_last in SequenceMatcher(None, before, after, False).get_opcodes():
        removed = "".join(before[first:last])
        if step != "equal":
            edit = trimmed(removed, "".join(after[new_first:new_last]), at)
            edits.append(edit._replace(leads=bool(old) and edit.end == start))
        at += len(removed)
    return edits


def joined(edits: list[Edit]) -> list[Edit]:
    """An insertion right after an edit becomes a part of it, which keeps their texts in order."""
    result: list[Edit] = []
    for edit in edits:
        if result and result[-1].end == edit.end:
            result[-1] = result[-1]._replace(text=result[-1].text + edit.text)
        else:
            result.append(edit)
    return result


def trimmed(old: str, new: str, start: int) -> Edit:
    front = _shared(_LETTER.findall(old), _LETTER.findall(new))
    back = _shared(_LETTER.findall(old[front:])[::-1], _LETTER.findall(new[front:])[::-1])
    return Edit(start + front, start + len(old) - back, new[front : len(new) - back])


def _shared(first: list[str], second: list[str]) -> int:
    pairs = takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))
    return sum(len(letter) for letter, _ in pairs)
