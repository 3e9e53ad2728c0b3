import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import click

from czcheck import reports
from czcheck.commands import common
from czcheck.documents import FORMATS, PACKAGES, Document, Part
from czcheck.fst.errors import CzcheckError
from czcheck.jobs import Job, Project, folder_of
from czcheck.progress import Progress
from czcheck.reports.text import printable
from czcheck.runner import Checked, check_documents


@click.command()
@common.files_argument
@click.option(
    "--format", "output", type=click.Choice(list(reports.MODULES)), default="text", show_default=True
)
@click.option("--fix", is_flag=True, help="Apply the certain corrections, and report what remains.")
@click.option("--diff", is_flag=True, help="Show the corrections that --fix would apply.")
@click.option("--interactive", is_flag=True, help="Go through the findings one by one.")
@click.option(
    "--annotate",
    type=click.Path(path_type=Path),
    metavar="OUT.docx",
    help="Write a commented copy of a DOCX.",
)
@common.settings_options
@click.option("--exclude", multiple=True, metavar="PATTERN", help="Skip these paths, as in .gitignore.")
@click.option("--warn-unparsed", is_flag=True, help="Name the flagged sentences that got no tree.")
@click.option("--input-format", type=click.Choice(list(FORMATS)), help="Otherwise told by the file's suffix.")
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
    interactive: bool,
    annotate: Path | None,
    warn_unparsed: bool,
    input_format: str | None,
    encoding: str | None,
    jobs: int,
    **options: Any,
) -> None:
    """Report the mistakes in files and folders; - is standard input.

    The exit status is 0 for no error or warning, 1 for some, and 2 for trouble.
    """
    if fix + diff + interactive + bool(annotate) > 1:
        raise click.UsageError("--fix, --diff, --interactive and --annotate exclude one another")
    if interactive and "-" in files:
        raise click.UsageError("--interactive needs standard input for the answers")
    options["enable"] += ("unparsed", "over-budget") * warn_unparsed
    project = common.project(**options)
    run = _Run(project)
    documents = common.documents(files, project, run.fail, input_format, encoding)
    if diff or (fix and files == ("-",)):
        run.print_corrections(documents, diff)
    else:
        if fix or interactive:
            parts = run.correct(documents, interactive)
        elif annotate:
            parts = run.annotate(list(documents), annotate)
        else:
            parts = check_documents(
                documents, min(jobs, 4 * (os.cpu_count() or 1)), run.fail, run.progress.show
            )
        run.report(parts, None if interactive else reports.report_named(output))
    sys.exit(common.TROUBLE if run.failed else int(run.found))


class _Run:
    def __init__(self, project: Project) -> None:
        self._project = project
        self.progress = Progress()
        self.failed = self.found = False

    def fail(self, message: str) -> None:
        self.failed = True
        self.progress.clear()
        common.complain(message)

    def report(self, parts: Iterable[Checked], report: reports.Report | None) -> None:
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
        from czcheck import corrections

        for document, job, source in self._sources(documents):
            try:
                mended, _, left = corrections.corrected(document, job, source)
            except CzcheckError as error:
                self.fail(str(error))
                continue
            self.found |= (as_diff and mended != source) or any(
                finding.severity != "hint" for finding in left
            )
            shown = corrections.diff(document.name, source, mended) if as_diff else mended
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
        from czcheck import corrections
        from czcheck.interactive import review

        for document, job, source in self._sources(documents):
            stop = False
            try:
                if interactive:
                    path = self._project.own_dictionary(folder_of(document.name))
                    mended, left, stop = review(document, job, source, path)
                    self._project.forget()
                else:
                    mended, count, left = corrections.corrected(document, job, source)
                if mended != source:
                    corrections.save(document, source, mended)
                    common.complain(f"{document.name}: " + ("saved" if interactive else f"{count} corrected"))
                yield Checked(document, job, Part(mended), left)
            except CzcheckError as error:
                self.fail(str(error))
            if stop:
                return

    def annotate(self, documents: list[tuple[Document, Job]], target: Path) -> Iterator[Checked]:
        from czcheck.documents.annotation import annotate

        if [document.format for document, _ in documents] != ["docx"]:
            raise click.UsageError("--annotate takes one DOCX file")
        source = Path(documents[0][0].name)
        if target.exists() and source.exists() and target.samefile(source):
            raise click.UsageError("--annotate writes a copy, and needs another name for it")
        for checked in check_documents(documents, 1, self.fail, self.progress.show):
            annotate(source, target, checked.findings, checked.job.options.language)
            yield checked

    def _sources(self, documents: Iterable[tuple[Document, Job]]) -> Iterator[tuple[Document, Job, str]]:
        for document, job in documents:
            try:
                if document.format in PACKAGES:
                    raise CzcheckError(
                        f"{document.name}: only the text formats can be corrected; for DOCX, try --annotate"
                    )
                yield document, job, document.source()
            except CzcheckError as error:
                self.fail(str(error))
