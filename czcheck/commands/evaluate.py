import json
import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from czcheck.commands import common
from czcheck.corpora.evaluation.edited_text import score_clean, score_planted
from czcheck.corpora.evaluation.geccc import read_geccc
from czcheck.corpora.evaluation.parsing import score_trees
from czcheck.corpora.evaluation.readings import score_disambiguation, score_words
from czcheck.corpora.evaluation.real_errors import score_real
from czcheck.corpora.evaluation.treebanks import read_treebank
from czcheck.documents.document import Document
from czcheck.fst.errors import CzcheckError
from czcheck.output.reports.text import printable
from czcheck.pipeline.options import DOUBTS, Options, Strictness
from czcheck.running.jobs import Job

_TREEBANK_TESTS = {
    "clean": score_clean,
    "planted": score_planted,
    "words": score_words,
    "disambiguation": score_disambiguation,
    "trees": score_trees,
}


@click.command()
@click.argument("test", type=click.Choice(["real", *_TREEBANK_TESTS]))
@click.argument("corpora", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="CORPUS...")
@click.option("--domain", multiple=True, metavar="NAME", help="Only GECCC's domains with this in their name.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option(
    "--show", type=click.IntRange(0), default=0, metavar="N", help="List N misses on standard error."
)
@click.option("--strictness", type=click.Choice(list(DOUBTS)), default="normal", show_default=True)
@common.no_parser_option
@common.parse_all_option
@common.archives_option
def evaluate(
    test: str,
    corpora: tuple[Path, ...],
    domain: tuple[str, ...],
    as_json: bool,
    show: int,
    strictness: Strictness,
    no_parser: bool,
    parse_all: bool,
    archives: Path | None,
) -> None:
    """Score the checker on corpora, with no settings or personal dictionary.

    `real` takes a split of GECCC, such as data/dev. The other tests take CoNLL-U files or folders.
    """
    vocabulary = common.load_resources(archives).vocabulary
    engine = Job(Options("en", common.parser_mode(no_parser, parse_all), strictness), archives).engine
    misses: list[str] = []

    def read(path: Path) -> str:
        return Document(str(path), "text", vocabulary.is_known).source()

    if test == "real":
        figures = score_real(
            engine, [item for path in corpora for item in read_geccc(path, domain, read)], misses
        )
    else:
        files = [
            file for path in corpora for file in (sorted(path.glob("*.conllu")) if path.is_dir() else [path])
        ]
        if not (treebank := [item for file in files for item in read_treebank(str(file), read(file))]):
            raise CzcheckError(f"{corpora[0]}: no CoNLL-U sentence to evaluate")
        figures = _TREEBANK_TESTS[test](engine, treebank, misses)
    for miss in sorted(random.Random(0).sample(misses, min(show, len(misses)))):
        click.echo("\t".join(map(printable, miss.split("\t"))), err=True)
    click.echo(json.dumps(figures, ensure_ascii=False) if as_json else "\n".join(_lines(figures)))


def _lines(figures: dict[str, Any], indent: str = "") -> Iterator[str]:
    for name, value in figures.items():
        if not isinstance(value, dict):
            yield f"{indent + name:<42}{value:>10}"
        elif indent:
            yield f"{indent + name:<42}" + "".join(f"{cell:>10}" for cell in value.values())
        else:
            first = next(iter(value.values()), None)
            yield f"\n{name:<42}" + "".join(
                f"{title:>10}" for title in (first if isinstance(first, dict) else ())
            )
            yield from _lines(value, "  ")
