"""Applies findings' replacements to a document in one of the text formats."""

import os
from collections.abc import Iterable
from itertools import zip_longest
from pathlib import Path

from czcheck.documents.document import Document, Part
from czcheck.fst.errors import CzcheckError
from czcheck.pipeline.findings import Finding, Lines
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER, literals
from czcheck.running.jobs import Job
from czcheck.running.runner import locate
from czcheck.system.files import write_atomically

_MOST_ROUNDS = 10

Edit = tuple[Finding, str]


def findings_in(document: Document, job: Job, source: str) -> list[Finding]:
    part = document.part(source)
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


def corrected(
    document: Document, job: Job, source: str, unsafe: bool = False
) -> tuple[str, int, list[Finding]]:
    """The text with its safe corrections, their number, and the findings that remain. One correction
    may uncover another, so it goes on until a further run would change nothing. The `unsafe` ones are
    guesses: they come last, and nothing builds on them."""
    seen, count, mended = {source}, 0, source
    findings = findings_in(document, job, source)
    for is_last in [False] * _MOST_ROUNDS + [True] * unsafe:
        edits = [
            (finding, finding.replacements[0])
            for finding in findings
            if (finding.likely if is_last else finding.certain)
            and document.encoding.can_encode(finding.replacements[0])
        ]
        if edits and (text := apply(mended, edits)) not in seen:
            mended, count, findings = text, count + len(edits), findings_in(document, job, text)
            seen.add(text)
    require_same_markup(document, source, mended)
    return mended, count, findings


def require_same_markup(document: Document, old: str, new: str) -> None:
    """Reads the corrected text again, as a correction may change how its surroundings are read."""
    if old == new:
        return
    for before, after in zip_longest(_markup(document.part(old)), _markup(document.part(new))):
        if not (before and after and before[1] == after[1]):
            line, _ = Lines(old).place(before[0] if before else len(old))
            raise CzcheckError(
                f"{document.name}:{line}: a correction at or before this line would change more than prose, "
                "so the file was left alone"
            )


def _markup(part: Part) -> list[tuple[int, str]]:
    """All that is not prose, piece by piece with its position: markup, code, addresses and paths."""
    if not (prose := part.prose):
        return list(literals(part.source))
    rest = list(part.source)
    for character, start, end in zip(prose.text, prose.starts, prose.ends, strict=True):
        if character != PLACEHOLDER:
            rest[start:end] = " " * (end - start)
    pieces = [(at, character) for at, character in enumerate(rest) if not character.isspace()]
    return sorted([*pieces, *((prose.starts[at], text) for at, text in literals(prose.text))])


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
    name = name.replace(os.sep, "/")
    from difflib import unified_diff

    lines = unified_diff(_lines(old), _lines(new), name, name)
    return "".join(
        line if line.endswith(("\n", "\r")) else f"{line}\n\\ No newline at end of file\n" for line in lines
    )


def _lines(text: str) -> list[str]:
    starts = Lines(text).starts
    return [line for start, end in zip(starts, [*starts[1:], None], strict=True) if (line := text[start:end])]
