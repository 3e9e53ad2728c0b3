"""Cuts the tables of reStructuredText into their cells."""

import re
from collections.abc import Iterator
from itertools import pairwise

from czcheck.documents.rst.lines import Line, blank_after
from czcheck.documents.syntax import columns

GRID_BORDER = re.compile(r"\+[-=][-=+]*+(?<=\+)")
SIMPLE_BORDER = re.compile(r"=++(?>(?: ++=++)+)")
_SIMPLE_RULE = re.compile(r"=[= ]*+|-[- ]*+")
_RULE = re.compile(r"[-=]+")
_CSV_CELL = re.compile(r'"((?>(?:[^"]|"")*))"?|([^,\s][^,\n]*+)')


def grid_cells(lines: list[Line]) -> list[list[Line]]:
    """A cell is the pieces of lines between the same two walls, down to a rule."""
    walls = {
        line.indent + at
        for line in lines
        if GRID_BORDER.fullmatch(line.text)
        for at in _found("+", line.text)
    }
    cells: list[list[Line]] = []
    growing: dict[int, list[Line]] = {}
    for line in lines:
        places = columns(line.text)
        cuts = [
            (column, at)
            for column, at in enumerate(places, line.indent)
            if column in walls and line.text[at] in "|+"
        ]
        above, growing = growing, {}
        for (column, left), (_, right) in pairwise([(-1, -1), *cuts, (-1, len(line.text))]):
            if left + 1 < right and not _RULE.fullmatch(line.text, left + 1, right):
                if column not in above:
                    cells.append(above.setdefault(column, []))
                growing[column] = above[column]
                piece = line.cut(left + 1, right)
                growing[column].append(piece._replace(indent=piece.start - line.start - left))
    return cells


def _found(character: str, text: str) -> Iterator[int]:
    return (at for at, one in enumerate(text) if one == character)


def simple_table_end(lines: list[Line], top: int) -> int:
    """It ends with a border that has no text under it."""
    for at in range(top + 1, len(lines)):
        is_last = at + 1 == len(lines) or not lines[at + 1].text
        if is_last and lines[at].text.startswith("=") and _SIMPLE_RULE.fullmatch(lines[at].text):
            return at + 1
    return blank_after(lines, top)


def simple_cells(lines: list[Line]) -> list[list[Line]]:
    """A row goes on while its first column is empty."""
    border = lines[0]
    starts = [border.indent + match.start() for match in re.finditer("=+", border.text)]
    cells: list[list[Line]] = []
    row: dict[int, list[Line]] = {}
    for line in lines:
        is_rule = _SIMPLE_RULE.fullmatch(line.text)
        if is_rule or (line.text and line.indent < starts[1]):
            row = {}
        if not line.text:
            for cell in row.values():
                cell.append(line)
        if is_rule or not line.text:
            continue
        places = dict(enumerate(columns(line.text), line.indent))
        cuts = [(max((start for start in starts if start <= line.indent), default=starts[0]), 0)]
        cuts += ((start, at) for start in starts if (at := places.get(start)) and line.text[at - 1] == " ")
        for (column, left), (_, right) in pairwise([*cuts, (0, len(line.text))]):
            if column not in row:
                cells.append(row.setdefault(column, []))
            piece = line.cut(left, right)
            row[column].append(
                piece._replace(indent=0) if left else piece._replace(indent=line.indent - column)
            )
    return cells


def csv_cells(lines: list[Line]) -> Iterator[tuple[Line, bool]]:
    """Each with whether it is quoted."""
    for line in lines:
        for cell in _CSV_CELL.finditer(line.text):
            yield line.cut(*cell.span(cell.lastindex or 0)), cell.lastindex == 1
