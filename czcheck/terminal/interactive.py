"""Goes through a document's findings with the user."""

from pathlib import Path

import click

from czcheck.documents.document import Document, Part
from czcheck.fst.personal import Entry
from czcheck.output.fixing import Edit, apply, findings_in
from czcheck.output.reports.text import as_text, printable
from czcheck.pipeline.findings import Finding
from czcheck.project.dictionary import add_entry, is_about_unknown_word
from czcheck.running.jobs import Job

_KEYS = {
    "cs": {"y": "přijmout", "n": "přeskočit", "a": "přidat do slovníku", "q": "uložit a skončit"},
    "en": {"y": "accept", "n": "skip", "a": "add to the dictionary", "q": "save and quit"},
}


def review(document: Document, job: Job, source: str, dictionary: Path) -> tuple[str, list[Finding], bool]:
    """The text as the user mended it, the findings left, and whether they want to stop."""
    language = job.options.language
    edits: list[Edit] = []
    left: list[Finding] = []
    added: set[str] = set()
    stopped = False
    for finding in findings_in(document, job, source):
        written = source[finding.start : finding.end]
        is_unknown = is_about_unknown_word(finding, written)
        fixes = [fix for fix in finding.replacements if document.encoding.can_encode(fix)]
        if is_unknown and written in added:
            continue
        answer = "n"
        if not stopped:
            click.echo(as_text(document.name, Part(source), finding, language), err=True)
            answer = _ask(fixes, is_unknown, language)
        if answer == "a":
            add_entry(dictionary, Entry(written), job.engine.resources.morphology)
            added.add(written)
        elif answer in ("n", "q"):
            left.append(finding)
            stopped |= answer == "q"
        else:
            edits.append((finding, fixes[0 if answer == "y" else int(answer) - 1]))
    return apply(source, edits), left, stopped


def _ask(fixes: list[str], is_unknown: bool, language: str) -> str:
    offered = {"y": bool(fixes), "a": is_unknown}
    choices = {key: label for key, label in _KEYS[language].items() if offered.get(key, True)}
    numbered = {str(number): printable(fix) for number, fix in enumerate(fixes, 1)}
    menu = "  ".join(
        f"[{key}] {label}" for key, label in ((numbered if len(fixes) > 1 else {}) | choices).items()
    )
    try:
        return str(
            click.prompt(menu, "n", type=click.Choice([*numbered, *choices]), show_choices=False, err=True)
        )
    except click.Abort:  # Ctrl-C must not lose the answers given so far
        return "q"
