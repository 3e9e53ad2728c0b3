import os
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

from czcheck.commands import common
from czcheck.documents import Document, Documents
from czcheck.fst.rules import LANGUAGES
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.findings import Finding
from czcheck.pipeline.options import Options, ParserMode
from czcheck.reports import as_json, as_text


class _Job(NamedTuple):
    archives: Path | None
    enable: tuple[str, ...]
    lang: str
    parser: ParserMode
    sentence_per_line: bool

    def findings(self, document: Document) -> Iterator[Finding]:
        resources = common.load_resources(self.archives)
        engine = Engine(resources, Options(self.lang, self.parser, enable=self.enable))
        return engine.findings(document.text, self.sentence_per_line)


def _all_findings(job: _Job, document: Document) -> tuple[Document, list[Finding]]:
    return document, list(job.findings(document))


def _results(job: _Job, documents: Documents, processes: int) -> Iterator[tuple[Document, Finding]]:
    if processes == 1:
        yield from ((document, finding) for document in documents for finding in job.findings(document))
        return
    import signal
    from multiprocessing import Pool

    with Pool(processes, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        for document, findings in pool.imap(partial(_all_findings, job), documents):
            yield from ((document, finding) for finding in findings)


@click.command()
@common.files_argument
@click.option("--format", "output", type=click.Choice(["text", "jsonl"]), default="text", show_default=True)
@click.option(
    "--lang", type=click.Choice(LANGUAGES), default="cs", show_default=True, help="Language of messages."
)
@click.option("--enable", multiple=True, metavar="RULE", help="Turn on a rule that is off by default.")
@click.option("--jobs", type=click.IntRange(1), default=1, help="Check this many files at once.")
@common.sentence_option
@common.no_parser_option
@common.parse_all_option
@common.archives_option
def check(
    files: tuple[str, ...],
    output: str,
    lang: str,
    enable: tuple[str, ...],
    jobs: int,
    sentence_per_line: bool,
    no_parser: bool,
    parse_all: bool,
    archives: Path | None,
) -> None:
    """Report the mistakes in text files; - is standard input.

    The exit status is 0 for no error or warning, 1 for some, and 2 for trouble.
    """
    job = _Job(archives, enable, lang, common.parser_mode(no_parser, parse_all), sentence_per_line)
    common.load_resources(archives).rules.in_use(enable)  # trouble shows once, before any worker starts
    documents = Documents(files, common.complain)
    colour = False if os.environ.get("NO_COLOR") else None
    found = False
    for document, finding in _results(job, documents, min(jobs, len(files))):
        found |= finding.severity != "hint"
        click.echo(
            as_json(document, finding) if output == "jsonl" else as_text(document, finding, lang),
            color=colour,
        )
    sys.exit(common.TROUBLE if documents.failed else int(found))
