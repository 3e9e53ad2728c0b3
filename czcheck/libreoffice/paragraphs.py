"""Turns a paragraph, as Writer hands it over, into what Writer should underline."""

import re
from collections.abc import Container
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from czcheck.documents.prose import Prose, ProseBuilder
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.findings import Finding
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources
from czcheck.project.dictionary import is_about_unknown_word

# What Writer puts in place of a field, a footnote, a comment, a picture or a form control.
_ANCHOR = re.compile("[\x01-\x08\u200b\ufff9-\ufffc]")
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
        self._engine = Engine(Resources(tables, of_any_sources=True), Options(language))
        # Writer asks about a paragraph once for each of its sentences.
        self.underlines = lru_cache(_REMEMBERED_PARAGRAPHS)(self._underlines)

    def _underlines(self, text: str, fields: tuple[int, ...] = ()) -> list[Underline]:
        """In the order of the text. `fields` are the positions of the anchors that stand for some text."""
        units = [0, *accumulate(1 + (character > "\uffff") for character in text)]
        prose = _prose(text, {at for at, unit in enumerate(units) if unit in fields})
        # Writer does not show the paragraph before, which may be a salutation.
        findings = [
            _visible(prose.locate(finding, text), text)
            for finding in self._engine.findings(prose.text, resumed=True)
            if not self._is_for_speller(finding, prose.text[finding.start : finding.end])
        ]
        return sorted(
            Underline(units[one.start], units[one.end], one.rule, one.message, one.replacements)
            for one in findings
        )

    def _is_for_speller(self, finding: Finding, written: str) -> bool:
        return finding.category == "unknown-word" or is_about_unknown_word(finding, written)


def _prose(text: str, fields: Container[int]) -> Prose:
    builder, taken = ProseBuilder(text, significant=True), 0
    for anchor in _ANCHOR.finditer(text):
        builder.copy(taken, anchor.start())
        if anchor.start() in fields:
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
