"""Reads the inline markup of reStructuredText, with the roles of Sphinx."""

import re
from bisect import bisect_right
from itertools import accumulate

from czcheck.documents.flow import Flow
from czcheck.documents.prose import Omission
from czcheck.documents.recognition import IsWord, is_prose, may_be_czech
from czcheck.documents.rst.lines import Line, text_of
from czcheck.pipeline.findings import Span

_ROLE = r"[^\W_]++(?:[-_+:.][^\W_]++){0,8}"
_END = r"(?![^\W_]|[*`])"
_MARKUP = re.compile(
    rf"""(?P<escape>\\.?)
    | (?<![\w*`]) (?!(?<=["'(\[„])[*`|]+["')\]“]) (?:
        (?P<literal>``(?=\S).{{1,2000}}?(?<=\S)``(?![^\W_]|`))
      | (?: :(?P<role>{_ROLE}): | (?P<anchor>_) )?
        `(?P<interpreted>(?![\s`])(?>(?:[^`\\]|\\.)+))(?<=\S)`
        (?: :(?P<late_role>{_ROLE}): | (?P<link>__?) )? {_END}
      | \*\*(?P<strong>(?=\S).{{1,2000}}?(?<=[^\s\\]))\*\* {_END}
      | \*(?P<emphasis>(?![\s*]).{{1,2000}}?(?<=[^\s\\]))\* {_END}
      | (?P<substitution>\|(?![\s|])[^|]++(?<=\S)\|_{{0,2}}+) {_END}
      | (?P<footnote>\[(?:\d++|\#[\w.-]*+|\*)\]_) | (?P<citation>\[[\w.-]++\]_)
      | (?P<address>(?:https?|ftp|mailto):[^\s<>"„“]*[^\s<>"„“.,;:!?)\]])
      | (?<![-.]) (?P<name>[^\W_]++(?>(?:[-_.][^\W_]++)*))__?(?!\w) )
    | (?P<quote>["']) | (?P<shorthand>(?<!-)---?(?![-a-z])|\.\.\.(?!\.))""",
    re.VERBOSE | re.DOTALL,
)
_TARGET = re.compile(r"(?<!\s)\s*+<[^<>]*+>\Z")
_EXPLANATION = re.compile(r"\((.*)\)\Z", re.DOTALL)
_SHORTHANDS = {"--": "–", "---": "—", "...": "…"}  # as Sphinx sets them, like the quotation marks
_TIES = ("|_|", "|~|", "|nbsp|")  # the usual names of a substitution for the non-breaking space
_PROSE_ROLES = frozenset("dfn emphasis strong t title title-reference".split())
_CODE_ROLES = frozenset(
    """code command envvar file kbd literal makevar math option program raw regexp samp sub subscript sup
    superscript""".split()
)
_NAMING_ROLES = frozenset("any doc download eq numref ref".split())


def normalised(name: str) -> str:
    return " ".join(name.lower().split())


class Inline:
    """The text of one paragraph. `referenced` has the names that the document's links lead to."""

    def __init__(self, flow: Flow, lines: list[Line], referenced: frozenset[str], is_word: IsWord) -> None:
        self._flow, self._lines, self._referenced, self._is_word = flow, lines, referenced, is_word
        self._text = text_of(lines)
        self._firsts = [0, *accumulate(len(line.text) + 1 for line in lines)]
        self._asides: list[tuple[int, int]] = []

    def read(self) -> None:
        self._read(0, len(self._text))
        for aside in self._asides:
            self._flow.paragraph(True)
            self._flow.builder.doubtful.append(self._span(*aside))
            self._copy(*aside)

    def _read(self, at: int, end: int) -> None:
        flow = self._flow
        for mark in _MARKUP.finditer(self._text, at, end):
            self._copy(at, mark.start())
            at, span = mark.end(), self._span(*mark.span())
            match mark.lastgroup:
                case "escape":
                    flow.put(mark[0][1:].strip(), *span)
                case "strong" | "emphasis":
                    self._read(*mark.span(mark.lastgroup))
                case "interpreted" | "late_role" | "link":
                    self._interpreted(mark)
                case "footnote":
                    flow.omit()
                case "substitution" if mark[0] in _TIES:
                    flow.put(" ", span.start, span.start)
                case "name":
                    self._name(*mark.span("name"))
                case "quote":
                    flow.quote(span.start)
                case "shorthand":
                    flow.put(_SHORTHANDS[mark[0]], *span)
                case _:
                    flow.placeholder(*span)
                    # A literal that lacks its end is closed by that of the next one.
                    if mark["literal"] and re.search(r"\s``\w", mark[0]):
                        opening = Span(span.start, span.start + 2)
                        flow.builder.omissions.append(Omission("unclosed-markup", opening, "``"))
        self._copy(at, end)

    def _interpreted(self, mark: re.Match[str]) -> None:
        role, text = (mark["role"] or mark["late_role"] or "").lower(), mark["interpreted"]
        start, end = mark.span("interpreted")
        target = None if role in _CODE_ROLES else _TARGET.search(text)
        if (
            target
            and target.start()
            and (mark["link"] or role)
            and not _is_code(text[: target.start()], role)
        ):
            end = start + target.start()
            self._read(start, end)
            if mark["link"] and normalised(self._text[start:end]) in self._referenced:
                self._flow.builder.frozen.append(self._span(start, end))
        elif not target and (mark["link"] or mark["anchor"] or role == "term"):
            self._name(start, end)
        elif role in _PROSE_ROLES or (not role and is_prose(text, self._is_word, 2)):
            self._read(start, end)
            if not role:  # the project chooses what these mean
                self._flow.builder.doubtful.append(self._span(start, end))
        else:
            self._flow.placeholder(*self._span(*mark.span()))
            if role == "abbr" and (explanation := _EXPLANATION.search(text)):
                self._asides.append((start + explanation.start(1), start + explanation.end(1)))
            elif role not in _CODE_ROLES | _NAMING_ROLES and not target and may_be_czech(text):
                self._asides += (
                    (start + part.start(), start + part.end())
                    for part in re.finditer(r"(?:(?!-->).)+", text, re.DOTALL)
                )

    def _name(self, start: int, end: int) -> None:
        """Text that also names the target of its link."""
        self._copy(start, end)
        self._flow.builder.frozen.append(self._span(start, end))

    def _copy(self, start: int, end: int) -> None:
        flow, number = self._flow, bisect_right(self._firsts, start) - 1
        while start < end:
            line, first = self._lines[number], self._firsts[number]
            flow.copy(line.start + start - first, min(line.start + end - first, line.end))
            number += 1
            start = self._firsts[number]
            if start <= end:
                following = self._lines[number].start
                if flow.builder.source[line.end : following].isspace():
                    flow.copy(line.end, following)
                else:
                    flow.put(" ", line.end, line.end)

    def _span(self, start: int, end: int) -> Span:
        return Span(self._place(start), self._place(max(end - 1, start)) + 1)

    def _place(self, at: int) -> int:
        number = bisect_right(self._firsts, at) - 1
        return self._lines[number].start + at - self._firsts[number]


def _is_code(title: str, role: str) -> bool:
    """Whether the title of a link is the name of a function or the like."""
    return bool(role) and role not in {*_NAMING_ROLES, "term"} and not may_be_czech(title)
