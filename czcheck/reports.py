"""Writes findings for people and for programs."""

import json
import unicodedata

from click import style

from czcheck.documents import Document
from czcheck.pipeline.findings import Finding

_CONTEXT = 50  # characters shown on each side of the marked words
_LONGEST_EXCERPT = 160
_COLOURS = {"error": "red", "warning": "yellow", "hint": "blue"}
_WORDS = {
    "cs": {"error": "chyba", "warning": "varování", "hint": "tip", "fix": "oprava", "delete": "(smazat)"},
    "en": {
        "error": "error",
        "warning": "warning",
        "hint": "hint",
        "fix": "replace with",
        "delete": "(nothing)",
    },
}


def printable(text: str) -> str:
    """Users' text must not steer the terminal."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else " " if char.isspace() else "\ufffd" for char in text)


def as_json(document: Document, finding: Finding) -> str:
    record = {"file": printable(document.name)} | {name: getattr(finding, name) for name in Finding.__slots__}
    record["related"] = [span._asdict() for span in finding.related]
    return json.dumps(record, ensure_ascii=False)


def as_text(document: Document, finding: Finding, language: str) -> str:
    words, colour = _WORDS[language], _COLOURS[finding.severity]
    place = style(f"{printable(document.name)}:{finding.line}:{finding.column}:", bold=True)
    severity = style(f"{words[finding.severity]}:", fg=colour, bold=True)
    rule = style(f"[{finding.rule}]", dim=True)
    lines = [
        f"{place} {severity} {printable(finding.message)} {rule}",
        *_excerpt(document.text, finding, colour),
    ]
    if finding.replacements:
        fixes = (style(printable(text) or words["delete"], fg="green") for text in finding.replacements)
        lines.append(f"  {words['fix']}: {' | '.join(fixes)}")
    return "\n".join(lines) + "\n"


def _excerpt(text: str, finding: Finding, colour: str) -> list[str]:
    """The finding's line, and under it ^ for the marked words and ~ for the related ones."""
    line_start = finding.start - finding.column + 1
    near = [span for span in finding.related if abs(span.start - finding.start) < _LONGEST_EXCERPT]
    start = max(line_start, min([finding.start, *(span.start for span in near)]) - _CONTEXT)
    limit = max([finding.end, *(span.end for span in near)]) + _CONTEXT
    rest = text[finding.end : limit].replace("\r", "\n").partition("\n")[0]
    end = min(finding.end + len(rest), start + 2 * _LONGEST_EXCERPT)
    shown, marks = ("…", " ") if start > line_start else ("", "")
    for at in range(start, end):
        char = printable(text[at].replace("\u00ad", ""))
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
