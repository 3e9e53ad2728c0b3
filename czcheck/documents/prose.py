"""The prose of a marked-up document, with the way back to its source."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from os.path import commonprefix
from typing import NamedTuple, Protocol

from czcheck.documents.conventions import Declarations
from czcheck.documents.syntax import Syntax, columns
from czcheck.pipeline.findings import Finding, Span, changed
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

_COLLAPSED = " \t\r\n\f"
_WORDS_OR_SPACE = re.compile(rf"[^{_COLLAPSED}]+(?>(?: [^{_COLLAPSED}]+)*)|.", re.DOTALL)
_DELIMITER = re.compile(r"""["':#\\]""")  # may end a quoted value, an attribute or a line of YAML
_LINK_END = re.compile(r"[*_]*\]|(?:</\w+>)*?</a>|(?:\s*<[^<>]*>)?`", re.IGNORECASE)
_ITEM_MARK = "• "  # tells the sentence splitter that a paragraph need not be a whole sentence


class Comment(NamedTuple):
    text: str
    span: Span


class LeadingComment(Comment):
    """Its span goes on over what it speaks of, since no comment can stand inside that."""


class Omission(NamedTuple):
    """Something that was left unchecked. `notice` is its id in notices.txt; `name` goes into the message."""

    notice: str
    span: Span
    name: str = ""


class Input(NamedTuple):
    """Another file that belongs at this place, under the name that the source gives it."""

    name: str
    span: Span
    format: str = "latex"


def moved(span: Span, offset: int) -> Span:
    return Span(span.start + offset, span.end + offset)


class Positions(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> int: ...
    def __iter__(self) -> Iterator[int]: ...


class _Stretches:
    def __init__(self, spans: list[Span]) -> None:
        spans = sorted(spans)
        self._starts = [start for start, _ in spans]
        self._reaches = list(accumulate((end for _, end in spans), max))

    def touch(self, start: int, end: int) -> bool:
        count = bisect_right(self._starts, end)
        return count > 0 and start <= self._reaches[count - 1]


@dataclass
class Prose:
    """Character i of `text` stands for source[starts[i]:ends[i]]. All spans are those of the source.
    `doubtful` stretches only seem to be prose, so no fix in them is safe. `frozen` ones are names that
    something refers to, and `aligned` ones must keep their width. `declared` holds in the inputs."""

    text: str
    starts: Positions
    ends: Positions
    comments: list[Comment] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    doubtful: list[Span] = field(default_factory=list)
    declared: Declarations = field(default_factory=Declarations)
    frozen: list[Span] = field(default_factory=list)
    aligned: list[Span] = field(default_factory=list)
    syntax: Syntax | None = None

    def in_source(self, span: Span) -> Span:
        if span.start == span.end:
            return Span(*[self.ends[span.start - 1] if span.start else self.starts[0]] * 2)
        start = self.starts[span.start]
        return Span(start, max(start, self.ends[span.end - 1]))

    def position_of(self, in_source: int) -> int:
        """The character that stands for this place in the source, or for the nearest one before it."""
        for start in range(in_source, -1, -1):
            if (at := self._positions.get(start)) is not None:
                return at
        return 0

    @cached_property
    def _positions(self) -> dict[int, int]:
        spans = enumerate(zip(self.starts, self.ends, strict=True))
        return {start: at for at, (start, end) in spans if start < end}

    def locate(self, finding: Finding, source: str) -> Finding:
        """The finding in the source's positions. A replacement never swallows markup: it shrinks to
        what it really changes, and is dropped if markup lies even there."""
        span, fixes = Span(finding.start, finding.end), finding.replacements
        written = self.text[slice(*span)]
        if fixes and source[slice(*self.in_source(span))] != written:
            front = len(commonprefix([written, *fixes]))
            back = len(commonprefix([text[front:][::-1] for text in (written, *fixes)]))
            core = Span(span.start + front, span.end - back)
            if self._is_unbroken(core, source) and not any(
                PLACEHOLDER in fix[front : len(fix) - back] for fix in fixes
            ):
                span, fixes = core, tuple(fix[front : len(fix) - back] for fix in fixes)
            else:
                fixes = ()
        start, end = self.in_source(span)
        if finding.replacements == (f"{written},",) and (after := self._past_link(finding.end, source)):
            start, end, fixes = after, after, (",",)
        related = tuple(map(self.in_source, finding.related))
        is_doubtful = self._doubtful.touch(start, end)
        spelt = [self._spelt(fix, source, start, end) for fix in fixes]
        kept = tuple(fix for fix in spelt if fix is not None)
        keeps_best = bool(kept) and spelt[0] is not None
        return changed(
            finding,
            start=start,
            end=end,
            replacements=kept,
            related=related,
            certain=finding.certain and keeps_best and not is_doubtful,
            likely=finding.likely and keeps_best,
        )

    def _past_link(self, at: int, source: str) -> int | None:
        """Where the link ends that closes before this character: a comma does not belong in its text."""
        is_last = 0 < at < len(self.text) and _LINK_END.match(source, self.ends[at - 1], self.starts[at])
        return self.starts[at] if is_last else None

    def _spelt(self, fix: str, source: str, start: int, end: int) -> str | None:
        """The replacement as this place in the source must have it, unless it cannot stand there."""
        if (
            self._frozen.touch(start, end)
            or (self._aligned.touch(start, end) and len(columns(fix)) != len(columns(source[start:end])))
            or (self._doubtful.touch(start, end) and _DELIMITER.search(fix))
        ):
            return None
        return self.syntax.spelt(fix, source, start, end) if self.syntax else fix

    @cached_property
    def _doubtful(self) -> _Stretches:
        return _Stretches(self.doubtful)

    @cached_property
    def _frozen(self) -> _Stretches:
        return _Stretches(self.frozen)

    @cached_property
    def _aligned(self) -> _Stretches:
        return _Stretches(self.aligned)

    def _is_unbroken(self, span: Span, source: str) -> bool:
        inside, seam = range(*span), self.syntax and self.syntax.seam
        gaps = ((self.ends[at - 1], self.starts[at]) for at in inside[1:])
        return all(self.text[at] != PLACEHOLDER and self.starts[at] < self.ends[at] for at in inside) and all(
            start == end or (seam and seam.fullmatch(source, start, end)) for start, end in gaps
        )


class ProseBuilder:
    """Collects the prose piece by piece. White space collapses, as the formats have it, unless it
    is `significant`."""

    def __init__(self, source: str, significant: bool = False) -> None:
        self.source = source
        self._significant = significant
        self._characters: list[str] = []
        self._starts, self._ends = array("l"), array("l")
        self._comments: list[Comment] = []
        self.omissions: list[Omission] = []
        self.inputs: list[Input] = []
        self.doubtful: list[Span] = []
        self.frozen: list[Span] = []
        self.aligned: list[Span] = []
        self._opening = ""  # what the next paragraph starts with, once it has any text
        self._in_paragraph = False

    def copy(self, start: int, end: int) -> None:
        for match in _WORDS_OR_SPACE.finditer(self.source, start, end):
            first, last = match.span()
            self.put(self.source[first], first, first + 1)
            self._characters += self.source[first + 1 : last]
            self._starts.extend(range(first + 1, last))
            self._ends.extend(range(first + 2, last + 1))

    def put(self, text: str, start: int, end: int) -> None:
        """Text that the source spells differently, such as an entity or a macro."""
        for character in text:
            if character in _COLLAPSED:
                if not self._in_paragraph:
                    continue
                if not self._significant and self._characters[-1] == " ":
                    if self._ends[-1] == start:
                        self._ends[-1] = end
                    continue
                character = character if self._significant else " "
            elif not self._in_paragraph:
                self._append(self._opening, start, start)
                self._in_paragraph = True
            self._append(character, start, end)

    def placeholder(self, start: int, end: int) -> None:
        if self._characters[-1:] == [PLACEHOLDER]:
            self._ends[-1] = end
        else:
            self.put(PLACEHOLDER, start, end)

    def paragraph(self, fragment: bool = False) -> None:
        """End the paragraph. The next one is a fragment if it is a heading, a list item or a cell."""
        if self._in_paragraph:
            self._append("\n\n", self._ends[-1], self._ends[-1])
        self._in_paragraph, self._opening = False, _ITEM_MARK * fragment

    def ending(self, length: int) -> str:
        """The last characters of the paragraph that is being built."""
        return "".join(self._characters[-length:]) if self._in_paragraph else ""

    def imply(self, text: str) -> None:
        """Text that has no place in the source, so that no replacement can touch it."""
        if self._in_paragraph:
            self.put(text, self._ends[-1], self._ends[-1])

    def drop_space(self) -> None:
        if self.ending(1) == " ":
            del self._characters[-1], self._starts[-1], self._ends[-1]

    def include(self, prose: Prose, offset: int) -> None:
        """Add the paragraphs of a stretch of the source that was read on its own."""
        self.paragraph()
        self._characters += prose.text
        self._starts.extend(offset + at for at in prose.starts)
        self._ends.extend(offset + at for at in prose.ends)
        self.omissions += (item._replace(span=moved(item.span, offset)) for item in prose.omissions)

    def comment(self, text: str, start: int, end: int, is_leading: bool = False) -> None:
        self._comments.append((LeadingComment if is_leading else Comment)(text, Span(start, end)))

    def prose(self) -> Prose:
        text = "".join(self._characters)
        return Prose(
            text,
            self._starts,
            self._ends,
            self._comments,
            self.omissions,
            self.inputs,
            self.doubtful,
            frozen=self.frozen,
            aligned=self.aligned,
        )

    def _append(self, text: str, start: int, end: int) -> None:
        for character in text:
            self._characters.append(character)
            self._starts.append(start)
            self._ends.append(end)
