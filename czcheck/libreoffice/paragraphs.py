"""Turns a paragraph, as Writer hands it over, into what Writer should underline."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from czcheck.documents.prose import Prose, ProseBuilder
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.findings import Finding, utf16_offsets
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources
from czcheck.project.dictionary import is_about_unknown_word

# What Writer puts before a field's text, and in place of a footnote or a form control.
_ANCHOR = re.compile("[\x01-\x08\u200b\ufff9-\ufffc]")
_FIELD_TEXT = re.compile(r"\u200b\S*\w")  # its first word: Writer does not say where a field ends
# Of a picture or a formula in a line, Writer hands over only the spaces around it.
_GAP = re.compile(r"\s[\s,.;:!?)\]“]|[(\[„]\s")
_OFF = ("double-space",)
_LINE_BREAK = "\u2028"  # as in the readers of documents: unlike "\n", it never ends a paragraph
_REMEMBERED_PARAGRAPHS = 64


class Underline(NamedTuple):
    """Positions count UTF-16 units."""

    start: int
    end: int
    rule: str
    message: str
    replacements: tuple[str, ...]


class ParagraphChecker:
    def __init__(self, tables: Path, language: str) -> None:
        # The extension leaves out the sources, by which tables are otherwise recognised.
        self._engine = Engine(Resources(tables, of_any_sources=True), Options(language, disable=_OFF))
        # Writer asks about a paragraph once for each of its sentences.
        self.underlines = lru_cache(_REMEMBERED_PARAGRAPHS)(self._underlines)

    def _underlines(self, text: str, fields: tuple[int, ...] = ()) -> list[Underline]:
        """In the order of the text. `fields` are the positions of fields and comments."""
        units = utf16_offsets(text)
        text = text.replace("\n", _LINE_BREAK)
        places = {at for at in range(len(text) + 1) if units(at) in fields}
        prose = _prose(text, places)
        # Writer does not show the paragraph before, which may be a salutation.
        findings = [
            _harmless(_visible(prose.locate(finding, text), text), text, places)
            for finding in self._engine.findings(prose.text, resumed=True)
            if not self._is_for_speller(finding, prose.text[finding.start : finding.end])
        ]
        return sorted(_underline(finding, units) for finding in findings)

    def _is_for_speller(self, finding: Finding, written: str) -> bool:
        if finding.rule == "missing-diacritics":
            return not self._engine.resources.vocabulary.is_known(written)
        return finding.category == "unknown-word" or is_about_unknown_word(finding, written)


def _prose(text: str, fields: set[int]) -> Prose:
    builder, taken = ProseBuilder(text, significant=True), 0
    for anchor in _ANCHOR.finditer(text):
        builder.copy(taken, anchor.start())
        if anchor.start() in fields and not _FIELD_TEXT.match(text, anchor.start()):
            builder.placeholder(*anchor.span())
        taken = anchor.end()
    builder.copy(taken, len(text))
    return builder.prose()


def _visible(finding: Finding, text: str) -> Finding:
    """Writer cannot underline nothing, so an insertion takes in a neighbour, though never an anchor."""
    at, fixes = finding.start, finding.replacements
    if at < finding.end:
        return finding
    if at and not _ANCHOR.match(text, at - 1):
        return replace(finding, start=at - 1, replacements=tuple(text[at - 1] + fix for fix in fixes))
    if at < len(text) and not _ANCHOR.match(text, at):
        return replace(finding, end=at + 1, replacements=tuple(fix + text[at] for fix in fixes))
    return replace(finding, start=max(at - 1, 0), end=max(at, 1), replacements=())


def _harmless(finding: Finding, text: str, fields: set[int]) -> Finding:
    """A replacement deletes all that is underlined, so none is offered where that may be more than text."""
    ends = {at: match.end() if (match := _FIELD_TEXT.match(text, at)) else at for at in fields}
    holds_field = any(start < finding.end and finding.start < end for start, end in ends.items())
    if holds_field or _GAP.search(text, finding.start, finding.end):
        return replace(finding, replacements=())
    return finding


def _underline(finding: Finding, units: Callable[[int], int]) -> Underline:
    fixes = tuple(fix.replace(_LINE_BREAK, "\n") for fix in finding.replacements)
    return Underline(units(finding.start), units(finding.end), finding.rule, finding.message, fixes)
