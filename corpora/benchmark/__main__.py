import json
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from czcheck.corpora.benchmark import command_line, services
from czcheck.corpora.benchmark.processes import Bench

_PARTS = {
    "hunspell": command_line.against_hunspell,
    "scale": command_line.scale,
    "limits": command_line.limits,
    "editor": services.editor,
    "server": services.server,
}


@click.command()
@click.argument("text", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("parts", nargs=-1, type=click.Choice(list(_PARTS)))
@click.option("--runs", type=click.IntRange(1), default=5, show_default=True, help="Runs behind a median.")
def main(text: Path, parts: tuple[str, ...], runs: int) -> None:
    """Benchmark czcheck on TEXT: some 80,000 words of Czech in UTF-8, a sentence a line."""
    try:
        lines = [line for line in text.read_text("utf-8-sig").splitlines() if line.strip()]
    except UnicodeDecodeError:
        raise click.ClickException(f"{text}: not UTF-8") from None
    if not lines:
        raise click.ClickException(f"{text}: no text")
    with TemporaryDirectory() as folder:
        for part in parts or _PARTS:
            figures = _PARTS[part](Bench(lines, Path(folder), runs))
            click.echo(f"{part}: {json.dumps(figures, indent=2)}")


if __name__ == "__main__":
    main()
