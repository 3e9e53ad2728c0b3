import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from czcheck.commands import common
from czcheck.corpora.measurement import Measurement
from czcheck.pipeline.resources import Resources
from czcheck.system.extras import needs_extra
from czcheck.system.files import write_atomically

_IMAGE_FORMATS = (".png", ".svg", ".pdf")


@click.command()
@common.files_argument
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option(
    "--compare", is_flag=True, help="Also run --parse-all, and leave out each shortcut in turn; slow."
)
@click.option(
    "--chart", type=click.Path(path_type=Path), metavar="FILE", help="Also draw a PNG, SVG or PDF chart."
)
@common.encoding_option
@common.sentence_option
@common.archives_option
def measure(
    files: tuple[str, ...],
    as_json: bool,
    compare: bool,
    chart: Path | None,
    encoding: str | None,
    **options: Any,
) -> None:
    """Show how much of a text skips the parser, and where the time goes."""
    if chart:
        if chart.suffix.lower() not in _IMAGE_FORMATS:
            raise click.UsageError(f"the chart's name must end in {', '.join(_IMAGE_FORMATS)}")
        with needs_extra("chart", "--chart"):
            from czcheck.corpora.chart import draw
    project = common.project(**options)
    documents, job = common.Texts(files, project, encoding), project.job(Path.cwd())
    texts = [text for text, _ in documents]
    measurement = Measurement(
        lambda: Resources(job.archives, job.entries), job.options, texts, job.sentence_per_line
    )
    figures = measurement.figures()
    if compare:
        figures |= measurement.comparison(
            lambda run: common.complain(f"running {run}") if sys.stderr.isatty() else None
        )
    click.echo(json.dumps(figures) if as_json else "\n".join(_tables(figures)))
    if chart:
        write_atomically(chart, draw(figures, chart.suffix.lower()[1:]))
    sys.exit(common.TROUBLE if documents.failed else 0)


def _tables(figures: dict[str, Any]) -> Iterator[str]:
    yield "{words} words in {seconds:.2f} s: {words_per_second} words a second".format_map(figures)
    for unit in ("sentences", "clauses"):
        yield from _shares(unit, figures[f"{unit}_skipped"] | {"parsed": figures[f"{unit}_parsed"]})
    yield from _shares("parser's outcomes", dict(sorted(figures["parser_outcomes"].items())))
    yield from _shares(
        "seconds", {stage: round(spent, 2) for stage, spent in figures["stage_seconds"].items()}
    )
    yield "\n" + _row("trigger", "fired", "cleared", "findings")
    for marker, fired in figures["triggers_fired"].most_common():
        yield _row(f"  {marker}", fired, figures["triggers_cleared"][marker], figures["findings"][marker])
    if "contributions" in figures:
        yield "\n" + _row("findings and speed against", "speed-up", "lost", "gained")
        runs = {f"no {name.replace('_', ' ')}": own for name, own in figures["contributions"].items()}
        for name, run in ({"--parse-all": figures} | runs).items():
            yield _row(
                f"  {name}",
                f"{run['speed_up']}×",
                run["findings_lost"].total(),
                run["findings_gained"].total(),
            )
        yield "\nparser work saved: --parse-all makes {parser_work_saved}× the chart items".format_map(
            figures
        )


def _shares(title: str, values: dict[str, float]) -> Iterator[str]:
    total = sum(values.values())
    yield "\n" + _row(title, round(total, 2))
    yield from (_row(f"  {name}", value, f"{value / (total or 1):.1%}") for name, value in values.items())


def _row(name: str, *cells: object) -> str:
    return f"{name:<30}" + "".join(f"{cell!s:>10}" for cell in cells)
