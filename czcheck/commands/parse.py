from pathlib import Path

import click

from czcheck.commands import common
from czcheck.output import trees


@click.command()
@common.text_argument
@click.option(
    "--format", "output", type=click.Choice(["text", "svg", "conllu"]), default="text", show_default=True
)
@click.option("--trees", "most", type=click.IntRange(1), default=3, show_default=True, help="Trees to draw.")
@common.dictionary_option
@common.archives_option
def parse(text: str, output: str, most: int, dictionary: tuple[str, ...], archives: Path | None) -> None:
    """Draw each sentence's best trees with their error markers; - is standard input."""
    text, job = common.text_and_job(text, common.project(archives, dictionary=dictionary))
    meanings = job.engine.resources.morphology.tag_meanings
    drawn: list[trees.Tree] = []
    for number, (sentence, parsed, found) in enumerate(trees.parsed_sentences(job, text), 1):
        summary, best = trees.summary(parsed), found[:most]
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
            click.echo("\n".join([header, *trees.as_conllu(tree, meanings), ""]))
    if output == "svg":
        click.echo(trees.as_svg(drawn))
