from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import click

from czcheck.commands import common
from czcheck.fst.readings import ALL_CELLS, CASES, GENDERS, NUMBERS, Reading, rectangles
from czcheck.output import trees
from czcheck.output.reports.text import printable
from czcheck.pipeline.account import Account
from czcheck.pipeline.counters import Counters
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.options import Shortcuts
from czcheck.pipeline.step05_errors.weighing.wording import described

_OUTCOMES = {"cleared": "cleared", "decided": "decided by an automaton", "raised": "raised"}
_TREES_SHOWN = 2


@click.command()
@common.text_argument
@common.settings_options
@common.archives_option
def explain(text: str, **options: Any) -> None:
    """Show a text's way through the checker; - is standard input."""
    options["lang"] = options["lang"] or "en"
    text, job = common.text_and_job(text, common.project(**options))
    # A proof in layers may cover only a part of its clause.
    with_whole_trees = replace(job.options, shortcuts=Shortcuts(layers=False))
    engine = Engine(job.engine.resources, with_whole_trees, Counters())
    for account in engine.accounts(text):
        sentence = " ".join(text[account.tokens[0].start : account.tokens[-1].end].split())
        click.secho(printable(sentence), bold=True)
        sections: dict[str, Iterable[str]] = {
            "Readings": _readings(account),
            "Weights": (line for one in account.weighings for line in described(one, engine.resources.rules)),
            "Clauses": (_words(account, clause.indices) for clause in account.clauses),
            "Triggers": (
                f"{marker} at {account.words[index].form}: {_OUTCOMES[outcome]}"
                for (marker, index), outcome in account.triggers.items()
            ),
            "Parser": _parses(account),
            "Findings": (
                f"{draft.severity}: {engine.finding(draft, 1, 1).message} [{draft.check.id}, {draft.stage}]"
                for draft in account.drafts
            ),
        }
        for title, lines in sections.items():
            click.echo("\n  ".join([f"\n{title}", *(list(map(printable, lines)) or ["none"])]))
        click.echo()


def _words(account: Account, indices: list[int]) -> str:
    return " ".join(account.words[index].form for index in indices)


def _readings(account: Account) -> Iterator[str]:
    width = max(len(word.form) for word in account.words)
    for word in account.words[1:-1]:
        for at, reading in enumerate(word.readings):
            yield f"{'' if at else word.form:<{width}}  {_described(reading)}" + "  (guessed)" * (
                not word.known
            )


def _described(reading: Reading) -> str:
    """The reading in the notation of the rules."""
    cells = (
        " ".join("|".join(values) for values in rectangle if values not in (NUMBERS, GENDERS, CASES))
        for rectangle in rectangles(reading.cells)
    )
    tags = " ".join(sorted(reading.tags, key=lambda tag: (not tag.isupper() or tag[-1].isdigit(), tag)))
    return f"{reading.lemma}  {tags}" + (f"  {', '.join(cells)}" if reading.cells != ALL_CELLS else "")


def _parses(account: Account) -> Iterator[str]:
    for parsed in account.parsed:
        yield _words(account, parsed.clause.indices)
        yield f"  relaxed: {', '.join(parsed.clause.suspects)}"
        yield f"  {trees.summary(parsed.parse)}"
        for tree in trees.trees_of(account, parsed)[:_TREES_SHOWN]:
            yield from (f"  {line}" for line in ("", tree.caption, *trees.as_lines(tree)))
