"""Writes a copy of a Word document with its findings coloured and commented."""

from pathlib import Path

from czcheck.documents.office.packages import Package
from czcheck.output.tracking.docx_editor import DocxEditor
from czcheck.pipeline.findings import Finding
from czcheck.system.files import write_atomically

_BLUE, _RED = "0000FF", "FF0000"


def annotate(source: Path, target: Path, findings: list[Finding], language: str) -> None:
    """The findings' positions are those of `docx.docx_prose`."""
    with Package(source, "DOCX") as package:
        editor = DocxEditor(package, target.suffix)
        editor.require_within(findings)
        for finding in findings:
            editor.colour(finding, _BLUE if finding.category in ("spelling", "unknown-word") else _RED)
            if not editor.is_in_margin(finding):
                editor.comment(finding, language)
        write_atomically(target, editor.saved())
