"""What the commands share."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from time import perf_counter
from typing import Any, TypeVar

import click

from czcheck.documents.document import Document
from czcheck.documents.encodings import codec_named
from czcheck.documents.formats import FORMATS, format_of
from czcheck.fst.errors import CzcheckError
from czcheck.fst.rules import CATEGORIES, LANGUAGES
from czcheck.output.reports.text import printable
from czcheck.pipeline.options import DOUBTS, ParserMode, Strictness
from czcheck.pipeline.resources import Resources
from czcheck.project.discovery import discover, with_inputs
from czcheck.project.project import Project, folder_of
from czcheck.project.settings import Settings, read_settings
from czcheck.running.jobs import Job
from czcheck.running.loading import ensure_built, load

TROUBLE = 2

C = TypeVar("C", bound=Callable[..., Any])


def complete_rule(_: click.Context, __: click.Parameter, start: str) -> list[str]:
    names = [*CATEGORIES, *(check.id for check in load(None).rules.all_checks())]
    return sorted({name for name in names if name.startswith(start)})


files_argument = click.argument(
    "files", nargs=-1, required=True, metavar="FILE...", type=click.Path(readable=False, allow_dash=True)
)
text_argument = click.argument("text")
archives_option = click.option(
    "--archives",
    type=click.Path(path_type=Path),
    envvar="CZCHECK_ARCHIVES",
    metavar="DIR",
    help="Use the machines that `czcheck build --out DIR` wrote.",
)
config_option = click.option(
    "--config", type=click.Path(path_type=Path), metavar="FILE", help="In place of the nearest settings."
)
encoding_option = click.option("--encoding", metavar="NAME", help="Otherwise told from the file's bytes.")
input_format_option = click.option(
    "--input-format", type=click.Choice(list(FORMATS)), help="Otherwise told by the file's suffix."
)
sentence_option = click.option("--sentence-per-line", is_flag=True, help="Every line ends a sentence.")
no_parser_option = click.option("--no-parser", is_flag=True, help="Use the automata alone.")
parse_all_option = click.option("--parse-all", is_flag=True, help="Parse every sentence whole; slow.")
dictionary_option = click.option(
    "--dictionary", multiple=True, type=click.Path(), metavar="FILE", help="Use this personal dictionary too."
)


def settings_options(command: C) -> C:
    rule: dict[str, Any] = {"multiple": True, "metavar": "RULE", "shell_complete": complete_rule}
    for option in (
        config_option,
        dictionary_option,
        click.option("--strictness", type=click.Choice(list(DOUBTS)), help="How readily it warns."),
        click.option("--disable", help="Turn off a rule or a category.", **rule),
        click.option("--enable", help="Turn on a rule or a category.", **rule),
        click.option("--lang", type=click.Choice(LANGUAGES), help="Language of messages; cs by default."),
    ):
        command = option(command)
    return command


def timed_steps() -> Callable[[str], None]:
    """Shows each step of a long command with the seconds since now."""
    started = perf_counter()
    return lambda step: click.echo(f"[{perf_counter() - started:4.0f} s] {step}", err=True)


def complain(message: str) -> None:
    click.echo(f"czcheck: {printable(message)}", err=True)


def load_resources(archives: Path | None) -> Resources:
    return ensure_built(archives, complain)


def parser_mode(no_parser: bool, parse_all: bool) -> ParserMode:
    if no_parser and parse_all:
        raise click.UsageError("--no-parser and --parse-all exclude each other")
    return "never" if no_parser else "always" if parse_all else "flagged"


def project(
    archives: Path | None,
    lang: str | None = None,
    strictness: Strictness | None = None,
    enable: Iterable[str] = (),
    disable: Iterable[str] = (),
    exclude: Iterable[str] = (),
    dictionary: Iterable[str] = (),
    config: Path | None = None,
    no_parser: bool = False,
    parse_all: bool = False,
    sentence_per_line: bool = False,
) -> Project:
    """From the options of the same names. Trouble with them shows once, before any work starts."""
    mode = parser_mode(no_parser, parse_all)
    on, off = ([name.strip() for item in items for name in item.split(",")] for items in (enable, disable))
    flags = Settings(Path.cwd(), None, lang, strictness, on, off, list(exclude), list(dictionary))
    load_resources(archives).rules.in_use(on, off)
    for name in flags.dictionaries:
        if not Path(name).exists():
            complain(f"{name}: no such dictionary yet")
    return Project(flags, read_settings(config) if config else None, archives, mode, sentence_per_line)


def documents(
    names: Iterable[str],
    project: Project,
    fail: Callable[[str], None],
    kind: str | None = None,
    encoding: str | None = None,
) -> Iterator[tuple[Document, Job]]:
    vocabulary, codec = load(project.archives).vocabulary, encoding and codec_named(encoding)

    def document_of(name: str) -> Document:
        declared = project.settings(folder_of(name)).declared
        return Document(name, kind or format_of(name) or "text", vocabulary.is_known, codec, declared)

    named = map(document_of, discover(names, project, complain, fail, forced=kind is not None))
    for document in with_inputs(list(named), project, complain):
        yield document, project.job(folder_of(document.name))


class Texts:
    """The prose of the readable files, part by part. The others are reported, and set `failed`."""

    def __init__(self, names: Iterable[str], project: Project, encoding: str | None = None) -> None:
        self._documents = documents(names, project, self._fail, encoding=encoding)
        self.failed = False

    def __iter__(self) -> Iterator[tuple[str, Job]]:
        for document, job in self._documents:
            try:
                yield from ((part.text, job) for part in document.parts(job.sentence_per_line))
            except CzcheckError as error:
                self._fail(str(error))

    def _fail(self, message: str) -> None:
        self.failed = True
        complain(message)


def text_and_job(text: str, project: Project) -> tuple[str, Job]:
    """For a TEXT argument, which may be - for standard input."""
    ((document, job),) = documents(["-"], project, complain)
    return document.source() if text == "-" else text, job
