import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from czcheck.commands import common
from czcheck.corpora.measurement import measure_texts
from czcheck.documents import Documents


@click.command()
@common.files_argument
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("--compare", is_flag=True, help="Also run --parse-all, and report the speed-up against it.")
@common.sentence_option
@common.archives_option
def measure(
    files: tuple[str, ...], as_json: bool, compare: bool, sentence_per_line: bool, archives: Path | None
) -> None:
    """Count how many sentences and clauses reach the parser."""
    resources = common.load_resources(archives)
    documents = Documents(files, common.complain)
    texts = [document.text for document in documents]
    figures = measure_texts(resources, texts, "flagged", sentence_per_line)
    if compare:
        # Fresh resources, so that neither run profits from the other's caches.
        baseline = measure_texts(type(resources)(archives), texts, "always", sentence_per_line)
        figures["speed_up"] = round(baseline["seconds"] / max(figures["seconds"], 1e-4), 2)
    click.echo(json.dumps(figures) if as_json else "\n".join(_table(figures)))
    sys.exit(common.TROUBLE if documents.failed else 0)


def _table(figures: dict[str, Any]) -> Iterator[str]:
    wholes = {
        "sentences_parsed": "sentences",
        "clauses_parsed": "clauses",
        "clauses_with_tree": "clauses_parsed",
        "clauses_over_budget": "clauses_parsed",
    }
    for name, value in figures.items():
        if not isinstance(value, dict):
            whole = figures.get(wholes.get(name, ""))
            yield f"{name.replace('_', ' '):<26}{value:>10}" + (f"{value / whole:>9.1%}" if whole else "")
    yield f"\n{'trigger':<26}{'fired':>10}{'cleared':>9}{'findings':>10}"
    for marker, fired in figures["triggers_fired"].most_common():
        cleared, found = figures["triggers_cleared"][marker], figures["findings"][marker]
        yield f"{marker:<26}{fired:>10}{cleared:>9}{found:>10}"
