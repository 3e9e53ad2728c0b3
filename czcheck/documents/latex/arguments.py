"""Finds the arguments of macros and environments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from czcheck.documents.latex.macros import Parameter, Role
from czcheck.documents.latex.masking import BLANK_LINE, COMMENT, LINE_END, end_of
from czcheck.documents.latex.pairs import Pairs
from czcheck.pipeline.findings import Span

MACRO = re.compile(r"\\(?:[a-zA-Z]++(?:@[a-zA-Z@]*+)?|@[a-zA-Z@]{2,}+|[\s\S]|\Z)")
BLANKS = re.compile(rf"[ \t{COMMENT}]*+(?:{LINE_END}[ \t]*+(?![\r\n])[ \t{COMMENT}]*+)?")
_KEY = re.compile(rf"[\s{COMMENT}]*+([a-zA-Z][\w./ -]{{0,40}}?)\s*+=[\s{COMMENT}]*+")
_SEPARATOR = re.compile(r"\\.|[,{\[]")
_STYLED = re.compile(r"\{\\[a-zA-Z]++(?!\{)")
_WORD = re.compile(r"\S*")
_PROSE = (Role.TEXT, Role.QUOTATION, Role.LABEL, Role.NOTE, Role.BODY, Role.UNKNOWN)


class Argument(NamedTuple):
    """`start` and `end` are those of the content; `after` is past the closer, if there is one."""

    opener: str
    role: Role
    start: int
    end: int
    after: int


class Arguments:
    def __init__(self, masked: str, pairs: Pairs) -> None:
        self._masked, self._pairs = masked, pairs

    def closer(self, at: int, end: int) -> Span | None:
        closer = self._pairs.get(at)
        return closer if closer and closer.end <= end else None

    def paragraph_end(self, at: int, end: int) -> int:
        blank = BLANK_LINE.search(self._masked, at, end)
        return blank.start() if blank else end

    def group(self, role: Role, at: int, end: int) -> Argument:
        """An unclosed one ends with its paragraph if it is read, and with its first word if not."""
        if closer := self.closer(at, end):
            return Argument(self._masked[at], role, at + 1, *closer)
        last = self.paragraph_end(at, end) if role in _PROSE else end_of(_WORD, self._masked, at, end)
        return Argument("{", role, at + 1, last, last)

    def known(self, parameters: tuple[Parameter, ...], at: int, end: int) -> list[Argument]:
        found: list[Argument] = []
        for opener, role in parameters:
            start = end_of(BLANKS, self._masked, at, end)
            if self._masked.startswith(opener, start, end) and (opener == "{" or self.closer(start, end)):
                found.append(self.group(role, start, end))
            elif role is Role.NAME and (name := MACRO.match(self._masked, start, end)):
                found.append(Argument("", role, start, name.end(), name.end()))
            elif opener == "{":
                break
            at = found[-1].after if found else at
        return found

    def unknown(self, role: Role, at: int, end: int) -> list[Argument]:
        """The groups that follow. After a space, one that begins with a switch is rather running text."""
        found: list[Argument] = []
        while True:
            start = end_of(BLANKS, self._masked, at, end)
            if self._masked.startswith("{", start, end):
                if start > at and len(found) < 2 and _STYLED.match(self._masked, start):
                    return found
                found.append(self.group(role, start, end))
            elif self._masked.startswith("[", at, end) and self.closer(at, end):
                found.append(self.group(Role.UNKNOWN, at, end))
            else:
                return found
            at = found[-1].after

    def has_keys(self, start: int, end: int) -> bool:
        return any(key for key, _ in self.values(start, end))

    def values(self, start: int, end: int) -> Iterator[tuple[str, Span]]:
        """The items of a list such as `key=value, key={value}, flag`. A flag has no key."""
        while start < end:
            key = _KEY.match(self._masked, start, end)
            at = first = key.end() if key else start
            while (mark := _SEPARATOR.search(self._masked, at, end)) and mark[0] != ",":
                at = (self.closer(mark.start(), end) or Span(*mark.span())).end
            last = mark.start() if mark else end
            yield key[1] if key else "", Span(first, last)
            start = last + 1
