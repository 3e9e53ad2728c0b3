import sys
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from czcheck.commands import common
from czcheck.corpora.authoring.comparison import Change, changes
from czcheck.fst.errors import CzcheckError
from czcheck.output.reports.text import printable
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.resources import Resources
from czcheck.running.jobs import Job


@click.command()
@click.argument("before", type=click.Path(exists=True, file_okay=False, path_type=Path))
@common.files_argument
@click.option(
    "--show",
    default=10,
    type=click.IntRange(0),
    show_default=True,
    metavar="N",
    help="Of each rule and sign.",
)
@common.encoding_option
@common.sentence_option
@common.archives_option
def compare(before: Path, files: tuple[str, ...], show: int, encoding: str | None, **options: Any) -> None:
    """List the findings gained and lost, rule by rule, since `czcheck build --out BEFORE`."""
    texts = common.Texts(files, common.project(**options), encoding)
    engines: dict[Job, Engine] = {}
    found: list[Change] = []
    for text, job in texts:
        if job not in engines:
            engines[job] = _engine_of(before, job)
        found += changes(engines[job], job.engine, text, job.sentence_per_line)
    for rule, group in groupby(sorted(found, key=lambda change: change.rule), lambda change: change.rule):
        own = list(group)
        gained, lost = ([one.excerpt for one in own if one.is_gained == side] for side in (True, False))
        click.secho(f"{rule}: {len(gained)} gained, {len(lost)} lost", bold=True)
        for sign, excerpts in (("+", gained), ("-", lost)):
            for excerpt in excerpts[:show]:
                click.echo(f"  {sign} {printable(excerpt)}")
    total = sum(change.is_gained for change in found)
    click.echo(f"{total} gained, {len(found) - total} lost")
    sys.exit(common.TROUBLE if texts.failed else int(bool(found)))


def _engine_of(folder: Path, job: Job) -> Engine:
    try:
        return Engine(Resources(folder, job.entries, of_any_sources=True), job.options)
    except (KeyError, TypeError):
        raise CzcheckError(f"{folder} was built by another version of czcheck; build it again") from None
