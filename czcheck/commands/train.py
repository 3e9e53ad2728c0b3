import os
import sys
from pathlib import Path

import click

from czcheck.commands import common
from czcheck.fst.errors import CzcheckError
from czcheck.fst.learned import SUFFIX, as_text
from czcheck.fst.models import FACTS
from czcheck.pipeline.step02_sentences.sentences import paragraphs_of
from czcheck.system.extras import needs_extra
from czcheck.system.files import write_atomically


@click.command()
@click.argument(
    "texts", nargs=-1, required=True, metavar="TEXT...", type=click.Path(readable=False, allow_dash=True)
)
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    default="weights",
    show_default=True,
    metavar="DIR",
    help="Where to write.",
)
@click.option("--model", "models", multiple=True, type=click.Choice(list(FACTS)), help="Train only this one.")
@click.option(
    "--most-words",
    type=click.IntRange(1),
    default=1_100_000,
    show_default=True,
    metavar="N",
    help="Of one file, so that no register drowns the others.",
)
@click.option(
    "--seed",
    type=click.IntRange(0, 2**31),
    default=0,
    metavar="N",
    help="The same seed gives the same weights.",
)
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Processes; one a core by default.")
@common.encoding_option
@common.archives_option
def train(
    texts: tuple[str, ...],
    out: Path,
    models: tuple[str, ...],
    most_words: int,
    seed: int,
    jobs: int | None,
    encoding: str | None,
    archives: Path | None,
) -> None:
    """Learn the weights of commas, real-word twins and slips from edited text."""
    with needs_extra("train", "training"):
        from czcheck.corpora.training.trainer import Trainer, sampled

    say = common.timed_steps()

    def fail(message: str) -> None:
        raise CzcheckError(message)

    documents = common.documents(texts, common.project(archives), fail, encoding=encoding)
    paragraphs = [
        sampled([line for part in document.parts() for line in paragraphs_of(part.text)], most_words)
        for document, _ in documents
    ]
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CzcheckError(f"{out}: {error.strerror}") from None
    rules = common.load_resources(archives).rules
    trainer = Trainer(
        paragraphs, rules.models, seed, min(jobs or sys.maxsize, os.cpu_count() or 1), archives, say
    )
    for assessment in trainer.train(models or rules.models):
        click.echo("\n".join(assessment))
    for name, learned in trainer.learned.items():  # not before: they may be the sources in use
        write_atomically(out / f"{name}{SUFFIX}", as_text(learned).encode())
    click.echo(f"The weights are in {out}. To use them, run: czcheck build --weights {out}")
