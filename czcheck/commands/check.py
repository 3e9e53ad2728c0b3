import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import click

from czcheck.commands import common
from czcheck.documents.document import Document
from czcheck.documents.formats import PACKAGES, format_of
from czcheck.fst.errors import CzcheckError
from czcheck.fst.personal import Entry
from czcheck.output import fixing
from czcheck.output.reports.choice import MODULES, Report, report_named
from czcheck.output.reports.summary import UNKNOWN_WORDS
from czcheck.output.reports.text import printable
from czcheck.project.dictionary import add_entries
from czcheck.project.project import Project, folder_of
from czcheck.running.jobs import Job
from czcheck.running.runner import Checked, check_documents
from czcheck.system.files import write_atomically
from czcheck.terminal.progress import Progress


@click.command()
@common.files_argument
@click.option("--format", "output", type=click.Choice(list(MODULES)), default="text", show_default=True)
@click.option("--fix", is_flag=True, help="Apply the safe corrections, and report what remains.")
@click.option("--diff", is_flag=True, help="Show the corrections that --fix would apply.")
@click.option("--unsafe-fixes", is_flag=True, help="Give --fix and --diff the likely corrections too.")
@click.option("--interactive", is_flag=True, help="Go through the findings one by one.")
@click.option(
    "--annotate",
    type=click.Path(path_type=Path),
    metavar="OUT.docx",
    help="Write a commented copy of a DOCX.",
)
@click.option(
    "--track-changes",
    type=click.Path(path_type=Path),
    metavar="OUT",
    help="Write a copy of a DOCX or ODT with the corrections as tracked changes.",
)
@click.option("--add-unknown", is_flag=True, help="Add the listed unknown words to the project's dictionary.")
@common.settings_options
@click.option("--exclude", multiple=True, metavar="PATTERN", help="Skip these paths, as in .gitignore.")
@click.option("--warn-unparsed", is_flag=True, help="Name the flagged sentences that got no tree.")
@common.input_format_option
@common.encoding_option
@click.option("--jobs", type=click.IntRange(1), default=1, help="Check in this many processes.")
@common.sentence_option
@common.no_parser_option
@common.parse_all_option
@common.archives_option
def check(
    files: tuple[str, ...],
    output: str,
    fix: bool,
    diff: bool,
    unsafe_fixes: bool,
    interactive: bool,
    annotate: Path | None,
    track_changes: Path | None,
    add_unknown: bool,
    warn_unparsed: bool,
    input_format: str | None,
    encoding: str | None,
    jobs: int,
    **options: Any,
) -> None:
    """Report the mistakes in files and folders; - is standard input.

    The exit status is 0 for no error or warning, 1 for some, and 2 for trouble.
    """
    if fix + diff + interactive + bool(annotate) + bool(track_changes) > 1:
        raise click.UsageError(
            "--fix, --diff, --interactive, --annotate and --track-changes exclude one another"
        )
    if unsafe_fixes and not (fix or diff):
        raise click.UsageError("--unsafe-fixes goes with --fix or --diff")
    if add_unknown and (diff or (fix and files == ("-",))):
        raise click.UsageError("--add-unknown goes with a report, not with printed corrections")
    if interactive and "-" in files:
        raise click.UsageError("--interactive needs standard input for the answers")
    options["enable"] += ("unparsed", "over-budget") * warn_unparsed
    project = common.project(**options)
    run = _Run(project, files, unsafe_fixes)
    documents = common.documents(files, project, run.fail, input_format, encoding)
    if diff or (fix and files == ("-",)):
        run.print_corrections(documents, diff)
    else:
        if fix or interactive:
            parts = run.correct(documents, interactive)
        elif target := annotate or track_changes:
            parts = run.write_copy(list(documents), target, tracked=bool(track_changes))
        else:
            parts = check_documents(
                documents, min(jobs, 4 * (os.cpu_count() or 1)), run.fail, run.progress.show
            )
        if add_unknown:
            parts = run.add_unknown(parts)
        run.report(parts, None if interactive else report_named(output))
    sys.exit(common.TROUBLE if run.failed else int(run.found))


def _source_of_copy(documents: list[Document], target: Path, tracked: bool) -> Path:
    flag, kinds = ("--track-changes", PACKAGES) if tracked else ("--annotate", ("docx",))
    if len(documents) != 1 or documents[0].format not in kinds or documents[0].name == "-":
        raise click.UsageError(f"{flag} takes one {' or '.join(map(str.upper, kinds))} file")
    source, kind = Path(documents[0].name), documents[0].format
    with suppress(OSError):
        if target.samefile(source):
            raise click.UsageError(f"{flag} writes a copy, and needs another name for it")
    if format_of(target.name) not in (None, kind):
        raise click.UsageError(f"{flag} keeps the format, so the copy's name should end in .{kind}")
    return source


def _version(path: Path) -> tuple[int, int] | None:
    with suppress(OSError):
        return path.stat().st_mtime_ns, path.stat().st_size
    return None


class _Run:
    def __init__(self, project: Project, names: tuple[str, ...], unsafe: bool) -> None:
        self._project, self._names, self._unsafe = project, names, unsafe
        self.progress = Progress()
        self.failed = self.found = False

    def fail(self, message: str) -> None:
        self.failed = True
        self.progress.clear()
        common.complain(message)

    def report(self, parts: Iterable[Checked], report: Report | None) -> None:
        def noted() -> Iterator[Checked]:
            for checked in parts:
                self.found |= any(finding.severity != "hint" for finding in checked.findings)
                yield checked

        colour = False if os.environ.get("NO_COLOR") else None
        try:
            for piece in report(noted()) if report else ("" for _ in noted()):
                if piece:
                    self.progress.clear()
                    click.echo(piece, color=colour)
        finally:
            self.progress.clear()

    def print_corrections(self, documents: Iterable[tuple[Document, Job]], as_diff: bool) -> None:

        for document, job in documents:
            try:
                if not self._may_change(document):
                    self.report(self._checked([(document, job)]), None)
                    continue
                source = document.source()
                mended, _, left = fixing.corrected(document, job, source, self._unsafe)
            except CzcheckError as error:
                self.fail(str(error))
                continue
            self.found |= (as_diff and mended != source) or any(
                finding.severity != "hint" for finding in left
            )
            shown = fixing.diff(document.name, source, mended) if as_diff else mended
            if sys.stdout.isatty():
                click.echo("\n".join(map(printable, shown.splitlines())))
            else:  # in the file's own encoding, so that patch can apply it
                data = (
                    shown.encode(document.encoding.codec, "replace")
                    if as_diff
                    else document.encoding.encode(shown)
                )
                sys.stdout.buffer.write(shown.encode() if as_diff and b"\0" in data else data)

    def correct(self, documents: Iterable[tuple[Document, Job]], interactive: bool) -> Iterator[Checked]:
        from czcheck.terminal.interactive import review

        for document, job in documents:
            stop = False
            try:
                if not self._may_change(document):
                    yield from self._checked([(document, job)])
                    continue
                source = document.source()
                if interactive:
                    path = self._project.own_dictionary(folder_of(document.name))
                    mended, left, stop = review(document, job, source, path)
                    self._project.forget()
                else:
                    mended, count, left = fixing.corrected(document, job, source, self._unsafe)
                if mended != source:
                    fixing.save(document, source, mended)
                    common.complain(f"{document.name}: " + ("saved" if interactive else f"{count} corrected"))
                yield Checked(document, job, document.part(mended), left)
            except CzcheckError as error:
                self.fail(str(error))
            if stop:
                return

    def write_copy(
        self, documents: list[tuple[Document, Job]], target: Path, tracked: bool
    ) -> Iterator[Checked]:
        from czcheck.output.annotation import annotate
        from czcheck.output.tracking import track_changes

        if self.failed and not documents:
            return
        source = _source_of_copy([document for document, _ in documents], target, tracked)
        version = _version(source)
        for checked in self._checked(documents):
            if _version(source) != version:
                raise CzcheckError(f"{source}: it changed while it was being checked, so no copy was written")
            findings, language = checked.findings, checked.job.options.language
            if tracked:
                kind: Literal["docx", "odt"] = "odt" if checked.document.format == "odt" else "docx"
                write_atomically(target, track_changes(source, kind, findings, language, target.suffix))
            else:
                annotate(source, target, findings, language)
            yield checked

    def add_unknown(self, parts: Iterable[Checked]) -> Iterator[Checked]:
        """The parts without their unknown words, which go to the dictionary once all are read."""
        words: dict[Path, set[str]] = {}
        for checked in parts:
            unknown = [finding for finding in checked.findings if finding.rule in UNKNOWN_WORDS]
            if unknown:
                folder = folder_of(checked.document.name)
                own = words.setdefault(self._project.shared_dictionary(folder, self._top), set())
                own.update(checked.part.word_at(finding.start, finding.end) for finding in unknown)
            yield checked._replace(
                findings=[one for one in checked.findings if one.rule not in UNKNOWN_WORDS]
            )
        for path, own in words.items():
            count = add_entries(path, map(Entry, sorted(own)), checked.job.engine.resources.morphology)
            common.complain(f"{path}: {count} added")

    @cached_property
    def _top(self) -> Path:
        """The lowest folder that holds all that was named."""
        folders = (Path(name).resolve() if Path(name).is_dir() else folder_of(name) for name in self._names)
        try:
            return Path(os.path.commonpath(list(folders)))
        except ValueError:  # they are on different drives
            return Path.cwd()

    def _checked(self, documents: Iterable[tuple[Document, Job]]) -> Iterator[Checked]:
        return check_documents(documents, 1, self.fail, self.progress.show)

    def _may_change(self, document: Document) -> bool:
        if document.format in PACKAGES:
            reason = f"{document.name}: only the text formats can be corrected; try --track-changes"
            if document.name in self._names:
                raise CzcheckError(reason)
            common.complain(reason)
        elif not document.is_named:
            common.complain(f"{document.name}: only checked; to correct it, name it or its folder")
        return document.is_named and document.format not in PACKAGES
