"""Cuts text into paragraphs and sentences."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from czcheck.pipeline.step02_sentences.code import is_code
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER, Token, Tokeniser

LONGEST_SENTENCE = 400  # tokens; a longer one is checked in pieces
_LONGEST_RUN = 80  # and so is one with this many words in a row, which the rules would try to pair up
CHUNK = 2**16  # characters that are checked, or sent to a process, at once
_LONGEST_CHUNK = 2**19
_LINE = re.compile(r"[^\n\r\f\u2028\u2029]*(?:\r\n|[\n\r\f\u2028\u2029]|\Z)")
LABEL = r"(?:\(?(?:[a-zA-Z]|[ivx]{2,4}|\d{1,3})\)|[a-f]\.(?=[ ][^\W\d_]{2}))"  # of an item: b), (iv), c.
_ITEM = re.compile(
    rf"\s*(?:[-–—•*·▪◦]|#{{1,6}}|{LABEL}|\d{{1,3}}(?:\.\d{{1,3}})+\.?)(?:[ \t]+{LABEL})?[ \t\u00a0]+(?=\S)"
)
_NUMBERED = re.compile(r"\s*\d{1,3}\.[ \t\u00a0]+(?=\S)")
_RUNS_ON = re.compile(r"(?<![.!?…“”\"])\s*+[a-zà-ÿčďěňřšťůž]")  # an unfinished paragraph, then a small letter
_COLUMN_GAP = re.compile(r"(?<=[^\s.,!?])(?: *\t| {4})[ \t]*+(?=\S)")  # between the cells of a table
_RULER = re.compile(r"\s*(?:[-=_*~]\s*){3,}")
_CLOSERS = frozenset(("“", "”", '"', "‘", "’", "'", "''", ")", "]", "«", "»"))
_OPENERS = frozenset(("„", "‚", '"', "“", "'", ",,", "(", "[", "»", "«", "–", "-", "—"))
_STOPS = (".", "!", "?")
OPEN_ENDS = (",", ";", ":")  # the next paragraph goes on from one that ends so
_DEFINITION = 4  # a line indented by this much more than a short one explains it
_PATIENCE = 8  # stretches, before a cut falls inside a paragraph or next to a fragment
_LONGEST_SEARCH = 1500
_SHORTEST_WRAPPED_LINE = 45
_LONGEST_WRAPPED_LINE = 130


class Sentence(NamedTuple):
    tokens: list[Token]
    whole: bool  # false of headings, list items and pieces, which need no capital and no end mark
    resumed: bool  # it follows a paragraph that ends in a comma or the like, as after a salutation
    cut: bool = False  # it goes on in the next piece
    opens: bool = False  # it is the first of its paragraph


class _Paragraph(NamedTuple):
    start: int
    end: int
    is_item: bool


class Splitter:
    def __init__(
        self, tokeniser: Tokeniser, is_opener: Callable[[str], bool], is_leading: Callable[[str], bool]
    ):
        """`is_opener` knows words whose capital means a new sentence; `is_leading` knows titles."""
        self._tokeniser = tokeniser
        self._is_opener = is_opener
        self._is_leading = is_leading

    def sentences(
        self, text: str, line_is_sentence: bool = False, resumed: bool = False
    ) -> Iterator[Sentence]:
        """With `resumed`, the text may go on from a salutation that is not part of it."""
        for start, end, is_item in _paragraphs(text, line_is_sentence):
            tokens: list[Token] = []
            whole, ending, ended, count = not is_item, "", False, 0
            runs_on = not (line_is_sentence or is_item) and _RUNS_ON.match(text, end) is not None
            for token in self._tokeniser.tokens(text, start, end):
                if ending and token.start == tokens[-1].end and token.form in _CLOSERS:
                    tokens.append(token)
                    continue
                ended = bool(ending) and self._starts_sentence(ending, token, text, tokens[-1].end)
                if ended or (len(tokens) >= _LONGEST_RUN and _is_too_long(tokens)):
                    yield Sentence(tokens, whole and ended, resumed and not count, not ended, not count)
                    tokens, whole, count = [], ended and not is_item, count + 1
                tokens.append(token)
                ending = token.form if token.form[-1] in ".?!…" else ""
            if tokens:
                is_heading = not (ending or count or line_is_sentence) and end - start < _LONGEST_WRAPPED_LINE
                whole = whole and not (is_heading or runs_on)
                yield Sentence(tokens, whole, resumed and not count, opens=not count)
            resumed = runs_on or start == end or text[end - 1 : end] in OPEN_ENDS

    def turns(self, text: str, size: int) -> Iterator[tuple[int, int]]:
        """The text in stretches of about this size, cut between paragraphs, or else between sentences."""
        start, was_whole = 0, False
        for sentence in self.sentences(text):
            first = sentence.tokens[0].start
            is_whole = sentence.whole and not sentence.resumed and sentence.tokens[-1].form in _STOPS
            is_free = was_whole and is_whole and sentence.opens
            if first - start >= size * (1 if is_free else _PATIENCE):
                yield start, first
                start = first
            was_whole = sentence.whole
        yield start, len(text)

    def span_at(self, text: str, position: int) -> tuple[int, int]:
        """Where the sentence around a position starts and ends."""
        start = text.rfind("\n\n", max(position - _LONGEST_SEARCH, 0), position) + 1 or max(
            position - _LONGEST_SEARCH, 0
        )
        for sentence in self.sentences(text[start : position + _LONGEST_SEARCH]):
            if start + sentence.tokens[-1].end >= position + (
                position < len(text) and not text[position].isspace()
            ):
                return start + sentence.tokens[0].start, start + sentence.tokens[-1].end
        return position, position

    def _starts_sentence(self, ending: str, token: Token, text: str, after: int) -> bool:
        if token.form in _OPENERS:
            letter = text[token.end : token.end + 3].lstrip()[:1]
            return letter.isupper() and not ending[0].isalnum()
        if ending[0].isalnum():  # an abbreviation, an initial or an ordinal
            return token.form[0].isupper() and not self._is_leading(ending) and self._is_opener(token.form)
        return token.start > after and (
            token.form[0].isupper() or token.form[0].isdigit() or token.form in ("§", PLACEHOLDER)
        )


def _is_too_long(tokens: list[Token]) -> bool:
    return len(tokens) >= LONGEST_SENTENCE or all(token.form[0].isalnum() for token in tokens[-_LONGEST_RUN:])


def chunks(blocks: Iterable[str], line_is_sentence: bool = False) -> Iterator[str]:
    """The same text, cut anew where the pieces have the same sentences as the whole. Only a
    paragraph of more than half a million characters is cut elsewhere."""
    text = ""
    for block in blocks:
        if cut := _last_break(text, line_is_sentence):
            yield text[:cut]
        text = text[cut:] + block
    yield text


def chunks_of(text: str, size: int = CHUNK) -> Iterator[str]:
    return chunks(text[start : start + size] for start in range(0, len(text), size))


def independent_starts(text: str, line_is_sentence: bool = False, start: int = 0) -> Iterator[int]:
    """Where those paragraphs begin that are split the same way whatever stands before them."""
    previous, end, is_apart, in_code = "", 0, False, False
    for match in _LINE.finditer(text, start):
        if not (line := match[0].rstrip()):
            is_apart = True
            continue
        is_free = previous and previous[-1] not in OPEN_ENDS and not line.lstrip()[0].isdigit()
        is_free = is_free and not in_code and (line_is_sentence or not _RUNS_ON.match(text, end))
        if is_free and (is_apart or line_is_sentence or not _continues(previous, line)):
            yield match.start()
        previous, end, is_apart, in_code = line, match.start() + len(line), False, is_code(line, in_code)


def paragraphs_of(text: str) -> Iterator[str]:
    """Each on one line."""
    return (" ".join(text[start:end].split()) for start, end, _ in _paragraphs(text, False) if start < end)


def _last_break(text: str, line_is_sentence: bool) -> int:
    cut = max(independent_starts(text, line_is_sentence, max(len(text) - 2 * CHUNK, 0)), default=0)
    if not cut and len(text) > _LONGEST_CHUNK:
        return text.rfind(". ") + 1 or text.rfind(" ") + 1 or len(text) - text.endswith("\r")
    return cut


def _paragraphs(text: str, line_is_sentence: bool) -> Iterator[_Paragraph]:
    """Lines joined where they were hard-wrapped. List markers are left out, and a line of code is empty."""
    current: _Paragraph | None = None
    previous, in_code = "", False
    for match in _LINE.finditer(text):
        line = match[0].rstrip()
        start, end = match.start(), match.start() + len(line)
        if line and (in_code := is_code(line, in_code)):
            yield from filter(None, (current, _Paragraph(end, end, True)))
            current = None
            continue
        is_blank = not line or _RULER.fullmatch(line[:200]) is not None
        marker = _ITEM.match(line)
        # "5. května" can open a wrapped line, so a plain number marks an item only at a clear break.
        if not marker and (numbered := _NUMBERED.match(line)):
            in_list = current is not None and (current.is_item or previous.endswith(":"))
            marker = numbered if in_list or line[numbered.end()].isupper() else None
        if current and (is_blank or marker or line_is_sentence or not _continues(previous, line)):
            yield current
            current = None
        if current:
            current = current._replace(end=end)
        elif not is_blank:
            current = _Paragraph(start + (marker.end() if marker else 0), end, marker is not None)
        if current and ("\t" in line or "   " in line):
            for gap in _COLUMN_GAP.finditer(text, max(start, current.start), end):
                yield _Paragraph(current.start, gap.start(), True)
                current = _Paragraph(gap.end(), end, True)
        previous = line
    if current:
        yield current


def _continues(previous: str, line: str) -> bool:
    if previous.lstrip().startswith("#"):
        return False
    if len(previous.lstrip()) < _SHORTEST_WRAPPED_LINE and _indent(line) >= _indent(previous) + _DEFINITION:
        return False
    if line.lstrip()[:1].islower() or previous[-1] == "," or previous.rpartition(" ")[2] in "aikosuvz":
        return True
    return _SHORTEST_WRAPPED_LINE <= len(previous) <= _LONGEST_WRAPPED_LINE


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())
