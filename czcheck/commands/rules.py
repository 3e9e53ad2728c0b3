import sys
from pathlib import Path
from typing import NoReturn

import click

from czcheck.commands import common
from czcheck.fst.errors import CzcheckError, nearest
from czcheck.fst.rules import CATEGORIES, Check, Rule
from czcheck.pipeline.resources import Resources

_EXAMPLES_SHOWN = 4


@click.command()
@click.argument("rule_id", required=False, metavar="[ID]", shell_complete=common.complete_rule)
@click.option(
    "--check", "checks", is_flag=True, help="Run the examples, and name each pattern that none needs."
)
@common.archives_option
def rules(rule_id: str | None, checks: bool, archives: Path | None) -> None:
    """List the rules, or explain one with its examples. --fix applies only the fixes marked safe."""
    resources = common.load_resources(archives)
    rule_set = resources.rules
    if checks:
        _check(resources, rule_id)
    if rule_id is None:
        for check in sorted(rule_set.all_checks(), key=lambda c: (CATEGORIES.index(c.category), c.id)):
            safety = "safe" if _is_safe(check) else "-"
            click.echo(f"{check.id:<32}{check.category:<14}{_state(check):<9}{safety:<6}{check.about}")
        return
    check = rule_set.find(rule_id)
    click.echo(f"{click.style(check.id, bold=True)} ({check.category}, {_state(check)})\n{check.about}")
    click.echo("Its fix is safe in the plain cases, and --fix applies it there.\n" if _is_safe(check) else "")
    examples, _, norm = rule_set.examples_of(check)
    if norm:
        click.echo(click.wrap_text(norm) + "\n")
    for key in ("wrong", "right"):
        for example in [example for example in examples if example.key == key][:_EXAMPLES_SHOWN]:
            click.echo(
                f"  {key}: {example.text}" + (f"\n      →  {example.result}" if example.result else "")
            )


def _check(resources: Resources, only: str | None) -> NoReturn:
    from czcheck.corpora.authoring.examples import Examiner

    examples = resources.rules.examples
    if only is not None and only not in examples:
        raise CzcheckError(f"no block with examples is called '{only}'{nearest(only, examples)}")
    complaints = 0
    for complaint in Examiner(resources).complaints(only):
        complaints += 1
        click.echo(complaint)
    blocks = [examples[only]] if only else examples.values()
    patterns, sentences = (
        sum(map(len, own)) for own in ([b.lines for b in blocks], [b.examples for b in blocks])
    )
    click.echo(f"{patterns} patterns, {sentences} examples, {complaints or 'nothing'} to mend")
    sys.exit(int(complaints > 0))


def _is_safe(check: Check) -> bool:
    return isinstance(check, Rule) and check.is_safe


def _state(check: Check) -> str:
    if check.matches and not isinstance(check, Rule):
        return "parser"
    return check.severity if check.enabled else "off"
