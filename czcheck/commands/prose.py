import sys
from pathlib import Path

import click

from czcheck.commands import common
from czcheck.fst.errors import CzcheckError
from czcheck.output.reports.text import printable
from czcheck.running.runner import locate


@click.command()
@common.files_argument
@common.config_option
@common.input_format_option
@common.encoding_option
@common.archives_option
def prose(
    files: tuple[str, ...],
    config: Path | None,
    input_format: str | None,
    encoding: str | None,
    archives: Path | None,
) -> None:
    """Show exactly the prose that a check reads from each file.

    ￼ stands for code, a formula or a citation. • opens a heading, an item or a cell.
    """
    failures = []

    def fail(message: str) -> None:
        failures.append(message)
        common.complain(message)

    project = common.project(archives, lang="en", config=config)
    for document, job in common.documents(files, project, fail, input_format, encoding):
        if files != (document.name,):
            click.secho(f"==> {printable(document.name)} <==", bold=True)
        try:
            for part in document.parts():
                click.echo("\n".join(map(printable, part.text.splitlines())))
                for notice in locate(document.name, job, part, []):
                    common.complain(f"{document.name}:{notice.line}: {notice.message}")
        except CzcheckError as error:
            fail(str(error))
    sys.exit(common.TROUBLE if failures else 0)
