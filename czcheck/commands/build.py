from pathlib import Path
from time import perf_counter

import click

from czcheck.fst.archives import cache_folder
from czcheck.loading import build_archives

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
def build(out: Path | None, hunspell: Path | None) -> None:
    """Compile the linguistic sources. Only what has changed is built again."""
    started = perf_counter()
    outcomes = build_archives(
        out, lambda step: click.echo(f"[{perf_counter() - started:4.0f} s] {step}", err=True), hunspell
    )
    click.echo(f"{'machine':<16}{'states':>10}{'arcs':>10}{'bytes':>12}{'seconds':>9}")
    for outcome in outcomes:
        for row in outcome.statistics:
            figures = _ROW.format(**row)
            click.echo(figures + ("" if outcome.rebuilt else "  up to date"))
    click.echo(f"Archives are in {out or cache_folder()}")
