"""Finds what closes each group, bracket, environment and formula, in linear time and without recursion."""

import re
from collections import defaultdict

from czcheck.documents.latex.masking import BLANK_LINE, ENVIRONMENT_NAME
from czcheck.pipeline.findings import Span

Pairs = dict[int, Span]  # from where an opener starts to its closer

_BRACE = re.compile(r"\\[\\{}]|\{|\}")
_MARK = re.compile(
    rf"(?=[\\{{}}\[\]$\r\n])(?:\\(?P<side>begin|end){ENVIRONMENT_NAME}|\\[\\$\[\]()]|\$\$?|[{{}}\[\]]"
    rf"|(?P<blank>{BLANK_LINE.pattern}))"
)
_LONG_MARK = re.compile(rf"\\(?P<side>begin|end){ENVIRONMENT_NAME}|\\\\|\{{|\}}")
_OPENER_OF = {"]": "[", r"\]": r"\[", r"\)": r"\("}
_WORDS = re.compile(r"(?<![\\\w])[^\W\d_]{2,30} [^\W\d_]{2}|\A[ .,]|[ ~]\Z")


def _braces(masked: str) -> Pairs:
    found: Pairs = {}
    opened: list[int] = []
    for mark in _BRACE.finditer(masked):
        if mark[0] == "{":
            opened.append(mark.start())
        elif mark[0] == "}" and opened:
            found[opened.pop()] = Span(*mark.span())
    return found


def pairs(masked: str, only_long: bool = False) -> Pairs:
    """No pair reaches out of a group. Groups and environments are long: they may reach out of a paragraph."""
    found = _braces(masked)
    groups = [-1]
    environments: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
    opened: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
    dollars: defaultdict[int, list[int]] = defaultdict(list)
    for mark in (_LONG_MARK if only_long else _MARK).finditer(masked):
        text, start, group = mark[0], mark.start(), groups[-1]
        if text == "{":
            groups += [start] * (start in found)
        elif text == "}":
            if group >= 0 and found[group].start == start:
                groups.pop()
        elif mark.lastgroup == "blank":
            _pair_dollars(masked, dollars, found)
            opened.clear()
        elif mark["side"]:
            stack = environments[group, mark["name"]]
            if mark["side"] == "begin":
                stack.append(start)
            elif stack:
                found[stack.pop()] = Span(*mark.span())
        elif len(dollars[group]) % 2 or text == "$":
            dollars[group] += range(*mark.span()) if text[0] == "$" else ()
        elif stack := opened[group, _OPENER_OF.get(text, "$$")] if text in (*_OPENER_OF, "$$") else []:
            found[stack.pop()] = Span(*mark.span())
        else:
            opened[group, text].append(start)
    _pair_dollars(masked, dollars, found)
    return found


def _pair_dollars(masked: str, dollars: dict[int, list[int]], found: Pairs) -> None:
    """Of an odd number, the stray one is the first that would open a formula that looks like text."""
    for row in dollars.values():
        if len(row) % 2:
            strays = (
                at for at in range(0, len(row) - 1, 2) if _WORDS.search(masked[row[at] + 1 : row[at + 1]])
            )
            del row[next(strays, -1)]
        found.update((start, Span(end, end + 1)) for start, end in zip(row[::2], row[1::2], strict=True))
    dollars.clear()
