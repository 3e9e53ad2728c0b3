from pathlib import Path

import click

from czcheck.commands import common
from czcheck.fst.archives import RULES, WEIGHTS, cache_folder, open_tables
from czcheck.fst.rules import RuleSet
from czcheck.fst.weights import Weights
from czcheck.running.loading import build_archives

_ROW = "{machine:<16}{states:>10}{arcs:>10}{bytes:>12}{seconds:>9}"


@click.command()
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Where to write; the user's cache by default.",
)
@click.option(
    "--hunspell", type=click.Path(path_type=Path), metavar="FILE", help="Another Czech Hunspell .dic file."
)
@click.option(
    "--weights", type=click.Path(path_type=Path), metavar="DIR", help="Weights that `czcheck train` wrote."
)
def build(out: Path | None, hunspell: Path | None, weights: Path | None) -> None:
    """Compile the linguistic sources. Only what has changed is built again."""
    outcomes = build_archives(out, common.timed_steps(), hunspell, weights=weights)
    click.echo(f"{'machine':<16}{'states':>10}{'arcs':>10}{'bytes':>12}{'seconds':>9}")
    for outcome in outcomes:
        for row in outcome.statistics:
            figures = _ROW.format(**row)
            click.echo(figures + ("" if outcome.rebuilt else "  up to date"))
    compiled = Weights(open_tables(WEIGHTS, out))
    for model in RuleSet(open_tables(RULES, out)).models.values():
        compiled.require_fit(model)
    click.echo(f"Archives are in {out or cache_folder()}")
