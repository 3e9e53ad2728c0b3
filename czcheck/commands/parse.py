from pathlib import Path

import click

from czcheck import trees
from czcheck.commands import common
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.options import WHOLE_SENTENCES, Options
from czcheck.reports import printable


@click.command()
@common.text_argument
@click.option(
    "--format", "output", type=click.Choice(["text", "svg", "conllu"]), default="text", show_default=True
)
@click.option("--trees", "most", type=click.IntRange(1), default=3, show_default=True, help="Trees to draw.")
@common.archives_option
def parse(text: str, output: str, most: int, archives: Path | None) -> None:
    """Draw each sentence's best trees with their error markers; - is standard input."""
    resources = common.load_resources(archives)
    drawn: list[trees.Tree] = []
    # The error rules would mend the words before the parser saw them.
    engine = Engine(
        resources,
        Options(disable=tuple(rule.id for rule in resources.rules.rules), shortcuts=WHOLE_SENTENCES),
    )
    for number, account in enumerate(engine.accounts(text), 1):
        sentence = printable(" ".join(text[account.tokens[0].start : account.tokens[-1].end].split()))
        (parsed,) = account.parsed
        summary, best = trees.summary(parsed.parse), trees.trees_of(account, parsed)[:most]
        if output == "svg":
            captioned = (tree._replace(caption=f"{tree.caption} ({summary})") for tree in best)
            drawn += captioned if best else [trees.Tree([], f"{sentence} ({summary})")]
        elif output == "text":
            click.echo(f"{click.style(sentence, bold=True)}\n{summary}\n")
            for tree in best:
                click.echo("\n".join([tree.caption, *trees.as_lines(tree), ""]))
        elif not best:
            common.complain(f"sentence {number}: {summary}")
        for rank, tree in enumerate(best, 1) if output == "conllu" else ():
            header = f"# sent_id = {number}-{rank}\n# text = {sentence}\n# parse = {summary}; {tree.caption}"
            click.echo("\n".join([header, *trees.as_conllu(tree, resources.morphology.tag_meanings), ""]))
    if output == "svg":
        click.echo(trees.as_svg(drawn))
