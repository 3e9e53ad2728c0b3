"""Applies findings' replacements to a document in one of the text formats."""

from collections.abc import Iterable
from difflib import unified_diff
from pathlib import Path

from czcheck.documents import Document, part_of
from czcheck.files import write_atomically
from czcheck.fst.errors import CzcheckError
from czcheck.jobs import Job
from czcheck.pipeline.findings import Finding, Lines
from czcheck.runner import locate

_MOST_ROUNDS = 10

Edit = tuple[Finding, str]


def findings_in(document: Document, job: Job, source: str) -> list[Finding]:
    part = part_of(source, document.format, document.name, conventions=document.conventions)
    return locate(document.name, job, part, job.findings(part.text))


def apply(source: str, edits: Iterable[Edit]) -> str:
    """Of two edits that overlap, the second is left out."""
    pieces: list[str] = []
    at = 0
    for finding, replacement in sorted(edits, key=lambda edit: (edit[0].start, edit[0].end)):
        if finding.start >= at:
            pieces += source[at : finding.start], replacement
            at = finding.end
    return "".join(pieces) + source[at:]


def corrected(document: Document, job: Job, source: str) -> tuple[str, int, list[Finding]]:
    """The text with its certain corrections, their number, and the findings that remain. One
    correction may uncover another, so it goes on until a further run would change nothing."""
    seen, count = {source}, 0
    while True:
        findings = findings_in(document, job, source)
        edits = [
            (finding, finding.replacements[0])
            for finding in findings
            if finding.certain and document.encoding.can_encode(finding.replacements[0])
        ]
        if (mended := apply(source, edits)) in seen or len(seen) > _MOST_ROUNDS:
            return source, count, findings
        source, count = mended, count + len(edits)
        seen.add(source)


def save(document: Document, old: str, new: str) -> None:
    path = Path(document.name)
    try:
        is_unchanged = path.read_bytes() == document.encoding.encode(old)
    except OSError as error:
        raise CzcheckError(f"{path}: {error.strerror}") from None
    if not is_unchanged:
        raise CzcheckError(f"{path}: it changed while it was being checked, and was left alone")
    write_atomically(path, document.encoding.encode(new))


def diff(name: str, old: str, new: str) -> str:
    lines = unified_diff(_lines(old), _lines(new), name, name)
    return "".join(
        line if line.endswith(("\n", "\r")) else f"{line}\n\\ No newline at end of file\n" for line in lines
    )


def _lines(text: str) -> list[str]:
    starts = Lines(text).starts
    return [line for start, end in zip(starts, [*starts[1:], None], strict=True) if (line := text[start:end])]
