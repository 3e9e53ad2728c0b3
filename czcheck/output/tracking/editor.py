"""Decides where a document's comments and changes go. A subclass writes them in its format."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from operator import attrgetter
from typing import NamedTuple

from czcheck.documents.office.looks import Look
from czcheck.documents.office.packages import Element
from czcheck.documents.office.paragraphs import Paragraph, text_of
from czcheck.fst.errors import CzcheckError
from czcheck.output.reports.text import with_replacements
from czcheck.output.tracking.edits import Edit, trimmed
from czcheck.pipeline.findings import Finding, Span
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

AUTHOR = "czcheck"
_NOT_TEXT = re.compile(f"[\0-\x1f\u2028{PLACEHOLDER}]")
_LONGEST_QUOTE = 40
_PLACES = {
    "note": {"cs": "V poznámce, „{}“: ", "en": "In the note, “{}”: "},
    "hdr": {"cs": "V záhlaví, „{}“: ", "en": "In the header, “{}”: "},
    "ftr": {"cs": "V zápatí, „{}“: ", "en": "In the footer, “{}”: "},
    "box": {"cs": "V textovém poli, „{}“: ", "en": "In the text box, “{}”: "},
}
_START = attrgetter("start")


@dataclass(eq=False)
class EarlierComment:
    """One that czcheck left in the document before this run."""

    text: str
    span: Span | None = None


@dataclass
class Segment:
    """A stretch of the text that one element holds."""

    start: int
    end: int
    element: Element
    look: Look
    comments: tuple[EarlierComment, ...] = ()

    @property
    def is_set_apart(self) -> bool:
        look = self.look
        return look.linked or look.code or look.exempt or look.raised or look.lowered


class Site(NamedTuple):
    """Where a comment goes, if not on its own words: around an element, or else on the first word."""

    place: str
    element: Element | None = None


class Editor(ABC):
    def __init__(self, paragraphs: list[Paragraph]) -> None:
        self.text = text_of(paragraphs)
        self._date = datetime.now().isoformat(timespec="seconds")
        self._segments: list[Segment] = []
        self._earlier: dict[Element, tuple[EarlierComment, ...]] = {}
        self._earlier_texts: set[str] = set()
        at = 0
        for paragraph in paragraphs:
            for piece in paragraph.pieces:
                if piece.text:
                    self._segments.append(Segment(at, at + len(piece.text), piece.element, piece.look))
                at += len(piece.text)
            at += 1

    def require_within(self, findings: Iterable[Finding]) -> None:
        if not all(0 <= finding.start <= finding.end <= len(self.text) for finding in findings):
            raise CzcheckError("the findings are not those of this document; check it again")

    def comment(self, finding: Finding, language: str, explains_change: bool = False) -> None:
        """Adds none that is there already. A correction nearby may have reworded a message, so one
        on the very same words counts too, unless there is a new change to explain."""
        span, text = self._words(finding), with_replacements(finding, language)
        segments = self._within(span)
        site = self._site(segments[0]) if segments else Site("")
        earlier = [comment for segment in segments for comment in segment.comments]
        if site and site.element is not None:
            earlier += self._earlier.get(site.element, ())
        if any(one.text.endswith(text) or (one.span == span and not explains_change) for one in earlier):
            return
        if site and site.place:
            text = _PLACES[site.place][language].format(self.text[slice(*span)][:_LONGEST_QUOTE]) + text
        if not site:
            self._comment(segments[0].element, segments[-1].element, text)
        elif site.element is not None:
            self._comment(site.element, site.element, text)
        elif text not in self._earlier_texts and (opening := self._opening()):
            self._comment(opening[0].element, opening[-1].element, text)

    def can_change(self, edit: Edit) -> bool:
        if _NOT_TEXT.search(edit.text) or "\n" in self.text[edit.start : edit.end]:
            return False
        if edit.start == edit.end:
            return self._host(edit) is not None
        segments = self._within(Span(edit.start, edit.end))
        return all(map(self._is_typed, segments)) and not any(map(self._is_proposed, segments))

    def change(self, edit: Edit) -> None:
        """Changes come after all the comments, and from left to right."""
        segments = self._within(Span(edit.start, edit.end))
        old = self.text[edit.start : edit.end]
        if not segments:
            if host := self._host(edit):
                self._insert(edit.text, host, after=host.end == edit.start)
        elif len(old) == len(edit.text) and len(set(map(self._formatting, segments))) > 1:
            for start, end in [(segment.start, segment.end) for segment in segments]:
                # Each letter keeps its own formatting.
                part = trimmed(self.text[start:end], edit.text[start - edit.start : end - edit.start], start)
                if part.text:
                    self.change(part)
        else:
            self._delete(segments)
            if edit.text:
                self._insert(edit.text, segments[-1], after=True)

    def _note_comments(self, marks: Iterable[tuple[Element, str, str | None]]) -> None:
        """Takes every element in order, with the id of the comment that it opens or closes, if any,
        and the text of one of ours that it opens."""
        opened: dict[str, EarlierComment] = {}
        for element, key, text in marks:
            if text is not None:
                opened[key] = EarlierComment(text)
                self._earlier_texts.add(text)
            elif key:
                opened.pop(key, None)
            elif opened:
                self._earlier[element] = tuple(opened.values())
        for segment in self._segments:
            segment.comments = self._earlier.get(segment.element, ())
            for comment in segment.comments:
                comment.span = Span(comment.span.start if comment.span else segment.start, segment.end)

    def _words(self, finding: Finding) -> Span:
        """What a finding marks in its first paragraph. An insertion takes the word beside it."""
        start, end = finding.start, finding.end
        if start < end:
            return Span(start, start + len(self.text[start:end].partition("\n")[0]))
        while start and not self.text[start - 1].isspace():
            start -= 1
        while end < len(self.text) and not self.text[end].isspace():
            end += 1
        return Span(start, end)

    def _opening(self) -> list[Segment]:
        """The first word that can bear a comment."""
        words = (self._within(Span(*word.span())) for word in re.finditer(r"\S+", self.text))
        return next((segments for segments in words if not self._site(segments[0])), [])

    def _within(self, span: Span) -> list[Segment]:
        """Cuts the segments at its edges."""
        for edge in span:
            at = bisect_right(self._segments, edge, key=_START)
            if at and (segment := self._segments[at - 1]).start < edge < segment.end:
                self._segments.insert(at, replace(segment, start=edge, element=self._cut(segment, edge)))
                segment.end = edge
        first, last = (bisect_left(self._segments, edge, key=_START) for edge in span)
        return self._segments[first:last]

    def _host(self, edit: Edit) -> Segment | None:
        """The neighbour that lends an insertion its formatting. A comma stays out of a link or code."""
        hosts = list(filter(self._is_typed, self._beside(edit.start)))[:: -1 if edit.leads else 1]
        if not any(map(str.isalnum, edit.text)):
            hosts.sort(key=lambda host: host.is_set_apart)
        return next(iter(hosts), None)

    def _beside(self, position: int) -> Iterator[Segment]:
        self._within(Span(position, position))
        at = bisect_left(self._segments, position, key=_START)
        return (one for one in self._segments[max(at - 1, 0) : at + 1] if position in (one.start, one.end))

    def _is_typed(self, segment: Segment) -> bool:
        is_object = PLACEHOLDER in self.text[segment.start : segment.end]
        return not (is_object or segment.look.generated or segment.look.hidden) and self._is_tracked(segment)

    @abstractmethod
    def saved(self) -> bytes: ...

    @abstractmethod
    def _cut(self, segment: Segment, position: int) -> Element:
        """Moves the text from this position on to a new element."""

    @abstractmethod
    def _is_tracked(self, segment: Segment) -> bool:
        """Whether the format can track a change there."""

    @abstractmethod
    def _is_proposed(self, segment: Segment) -> bool:
        """Whether an earlier run inserted it. That is the writer's to judge, and LibreOffice could not
        reject it once the same author had deleted it."""

    @abstractmethod
    def _formatting(self, segment: Segment) -> object:
        """Equal for segments that look the same."""

    @abstractmethod
    def _site(self, segment: Segment) -> Site | None: ...

    @abstractmethod
    def _comment(self, first: Element, last: Element, text: str) -> None: ...

    @abstractmethod
    def _delete(self, segments: list[Segment]) -> None: ...

    @abstractmethod
    def _insert(self, text: str, host: Segment, after: bool) -> None: ...
