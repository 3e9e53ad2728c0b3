"""The reports that go finding by finding: with an excerpt, on one line, and as JSON."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from textwrap import wrap
from typing import TYPE_CHECKING

from click import style

from czcheck.documents.document import Part
from czcheck.output.reports.summary import Summary
from czcheck.pipeline.findings import Finding

if TYPE_CHECKING:
    from czcheck.running.runner import Checked

_LEFT_BY_JSON = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069]")  # controls that it would not escape
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))  # and harmless
_LIST_WIDTH = 100
_CONTEXT = 50  # characters shown on each side of the marked words
_LONGEST_EXCERPT = 160
_COLOURS = {"error": "red", "warning": "yellow", "hint": "blue"}
WORDS = {
    "cs": {
        "error": "chyba",
        "warning": "varování",
        "hint": "tip",
        "fix": "oprava",
        "delete": "(smazat)",
        "safe": "(bezpečná)",
    },
    "en": {
        "error": "error",
        "warning": "warning",
        "hint": "hint",
        "fix": "replace with",
        "delete": "(nothing)",
        "safe": "(safe)",
    },
}


def printable(text: str) -> str:
    """Users' text must not steer the terminal."""
    if text.isprintable():
        return text
    text = text.translate(_INVISIBLE)
    return "".join(char if char.isprintable() else " " if char.isspace() else "\ufffd" for char in text)


def text_report(parts: Iterable["Checked"]) -> Iterator[str]:
    summary = Summary()
    for checked in parts:
        name, language = checked.document.name, checked.job.options.language
        yield "\n".join(as_text(name, checked.part, finding, language) for finding in summary.add(checked))
    if summary.unknown:
        # A count stays on the line of its word.
        listed = ", ".join(f"{printable(word)}\0({count})" for word, count in summary.unknown_words())
        lines = wrap(listed, _LIST_WIDTH, break_long_words=False, break_on_hyphens=False)
        yield "\n  ".join([style(f"{summary.heading}:", fg="blue", bold=True), *lines]).replace("\0", " ")
        yield f"{summary.offer}\n"
    if summary.files:
        yield style(summary.totals, bold=True)


def line_report(parts: Iterable["Checked"]) -> Iterator[str]:
    """As compilers write, so that editors can list the findings. The severity stays in English for them."""
    for document, job, _, findings in parts:
        yield "\n".join(
            printable(
                f"{document.name}:{finding.line}:{finding.column}: "
                f"{finding.severity.replace('hint', 'note')}: "
                f"{with_replacements(finding, job.options.language)} [{finding.rule}]"
            )
            for finding in findings
        )


def jsonl_report(parts: Iterable["Checked"]) -> Iterator[str]:
    for checked in parts:
        yield "\n".join(_as_json(checked.document.name, finding) for finding in checked.in_file())


def _as_json(name: str, finding: Finding) -> str:
    record = {"file": printable(name)} | {field: getattr(finding, field) for field in Finding.__slots__}
    record["related"] = [span._asdict() for span in finding.related]
    return _LEFT_BY_JSON.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(record, ensure_ascii=False))


def with_replacements(finding: Finding, language: str) -> str:
    words = WORDS[language]
    fixes = " | ".join(fix or words["delete"] for fix in finding.replacements)
    return finding.message + f" ({words['fix']}: {fixes})" * bool(fixes)


def as_text(name: str, part: Part, finding: Finding, language: str) -> str:
    words, colour = WORDS[language], _COLOURS[finding.severity]
    place = style(f"{printable(name)}:{finding.line}:{finding.column}:", bold=True)
    severity = style(f"{words[finding.severity]}:", fg=colour, bold=True)
    rule = style(f"[{finding.rule}]", dim=True)
    lines = [
        f"{place} {severity} {printable(finding.message)} {rule}",
        *_excerpt(part.source, finding, colour),
    ]
    if finding.replacements:
        fixes = (style(printable(text) or words["delete"], fg="green") for text in finding.replacements)
        safety = style(f"  {words['safe']}", dim=True) * finding.certain
        lines.append(f"  {words['fix']}: {' | '.join(fixes)}{safety}")
    return "\n".join(lines) + "\n"


def _excerpt(text: str, finding: Finding, colour: str) -> list[str]:
    """The finding's line, and under it ^ for the marked words and ~ for the related ones."""
    line_start = max(finding.start - finding.column + 1, 0)
    near = [span for span in finding.related if abs(span.start - finding.start) < _LONGEST_EXCERPT]
    start = max(line_start, min([finding.start, *(span.start for span in near)]) - _CONTEXT)
    limit = max([finding.end, *(span.end for span in near)]) + _CONTEXT
    rest = text[finding.end : limit].replace("\r", "\n").partition("\n")[0]
    end = min(finding.end + len(rest), start + 2 * _LONGEST_EXCERPT)
    shown, marks = ("…", " ") if start > line_start else ("", "")
    for at in range(start, end):
        char = printable(text[at])
        mark = "~" if any(span.start <= at < span.end for span in near) else " "
        if finding.start <= at < max(finding.end, finding.start + 1):
            mark = "^"
        shown += char if mark == " " else style(char, fg=colour, bold=mark == "^")
        marks += mark * _width(char)
    if finding.start == end:
        marks += "^"
    if end == limit < len(text):
        shown += "…"
    return [f"  {shown}", f"  {style(marks.rstrip(), fg=colour)}"]


def _width(char: str) -> int:
    if not char or unicodedata.combining(char):
        return 0
    return 2 if unicodedata.east_asian_width(char) in "WF" else 1
