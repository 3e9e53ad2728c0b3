"""What the commands share."""

from pathlib import Path

import click

from czcheck.documents import read_document
from czcheck.loading import load
from czcheck.pipeline.options import DOUBTS, ParserMode
from czcheck.pipeline.resources import Resources
from czcheck.reports import printable

TROUBLE = 2

files_argument = click.argument("files", nargs=-1, required=True, metavar="FILE...")
text_argument = click.argument(
    "text", callback=lambda _, __, text: read_document(text).text if text == "-" else text
)
strictness_option = click.option(
    "--strictness",
    type=click.Choice(list(DOUBTS)),
    help="How readily an unlikely correct reading is doubted.",
)
archives_option = click.option(
    "--archives",
    type=click.Path(path_type=Path),
    envvar="CZCHECK_ARCHIVES",
    metavar="DIR",
    help="Use the machines that `czcheck build --out DIR` wrote.",
)
sentence_option = click.option("--sentence-per-line", is_flag=True, help="Every line ends a sentence.")
no_parser_option = click.option("--no-parser", is_flag=True, help="Use the automata alone.")
parse_all_option = click.option("--parse-all", is_flag=True, help="Parse every sentence whole; slow.")


def complain(message: str) -> None:
    click.echo(f"czcheck: {printable(message)}", err=True)


def load_resources(archives: Path | None) -> Resources:
    return load(archives, complain)


def parser_mode(no_parser: bool, parse_all: bool) -> ParserMode:
    if no_parser and parse_all:
        raise click.UsageError("--no-parser and --parse-all exclude each other")
    return "never" if no_parser else "always" if parse_all else "flagged"
