"""Lines of reStructuredText, as the blocks that hold them have cut them."""

import re
from typing import NamedTuple

from czcheck.pipeline.findings import Span

_LINE = re.compile(r"([^\r\n]*+)(?:\r\n?|\n|\Z)")
_SPACE = " \t\f\v"


class Line(NamedTuple):
    """`text` has no white space around it. It begins at `start` in the source, and in the column `indent`."""

    text: str
    start: int
    indent: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    def cut(self, first: int, last: int | None = None) -> "Line":
        return _stripped(self.text[first:last], self.start + first, self.indent + first)


def lines_of(source: str) -> list[Line]:
    return [_stripped(match[1], match.start(), 0) for match in _LINE.finditer(source)]


def _stripped(text: str, start: int, indent: int) -> Line:
    lead = len(text) - len(text.lstrip(_SPACE))
    return Line(text.strip(_SPACE), start + lead, indent + len(text[:lead].expandtabs()))


def margin(lines: list[Line], default: int = 0) -> int:
    return min((line.indent for line in lines if line.text), default=default)


def indented_end(lines: list[Line], at: int, indent: int) -> int:
    """Where the lines from `at` stop being indented by more than `indent`."""
    while at < len(lines) and (not lines[at].text or lines[at].indent > indent):
        at += 1
    return at


def blank_after(lines: list[Line], at: int) -> int:
    while at < len(lines) and lines[at].text:
        at += 1
    return at


def hanging(first: Line, rest: list[Line]) -> list[Line]:
    """A body that begins after a marker, whose further lines set its margin."""
    return [first._replace(indent=margin(rest, first.indent)), *rest]


def text_of(lines: list[Line]) -> str:
    return "\n".join(line.text for line in lines)
