"""Writes findings into a copy of a DOCX or ODT file, as tracked changes with comments."""

from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO, Literal

from czcheck.documents.office.packages import Package
from czcheck.output.reports.summary import UNKNOWN_WORDS
from czcheck.output.tracking.docx_editor import DocxEditor
from czcheck.output.tracking.editor import Editor
from czcheck.output.tracking.edits import Edit, joined, smallest_edits
from czcheck.output.tracking.odt_editor import OdtEditor
from czcheck.pipeline.findings import Finding


def track_changes(
    source: Path | BinaryIO,
    kind: Literal["docx", "odt"],
    findings: Sequence[Finding],
    language: str,
    suffix: str = "",
) -> bytes:
    """The findings' positions are those of the format's prose reader. `suffix` is that of the copy's
    name, where it may differ from the source's: a .docx must hold no macros."""
    with Package(source, kind.upper()) as package:
        editor = DocxEditor(package, suffix) if kind == "docx" else OdtEditor(package)
        editor.require_within(findings)
        edits: list[Edit] = []
        for finding in sorted(findings, key=lambda finding: (finding.start, finding.end)):
            if finding.rule not in UNKNOWN_WORDS:
                own = _edits(editor, finding, edits[-1] if edits else None)
                editor.comment(finding, language, explains_change=bool(own))
                edits += own
        for edit in joined(edits):
            editor.change(edit)
        return editor.saved()


def _edits(editor: Editor, finding: Finding, previous: Edit | None) -> list[Edit]:
    """A correction is made whole or not at all, and of two that collide only the first is."""
    if not (finding.replacements and (finding.likely or finding.certain)):
        return []
    edits = smallest_edits(editor.text[finding.start : finding.end], finding.replacements[0], finding.start)
    collides = edits and previous and (edits[0].start < previous.end or edits[0].start == previous.start)
    return edits if not collides and all(map(editor.can_change, edits)) else []
