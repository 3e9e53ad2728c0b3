from pathlib import Path

import click

from czcheck.commands import common
from czcheck.fst.rules import CATEGORIES, Check, Rule


@click.command()
@click.argument("rule_id", required=False, metavar="[ID]", shell_complete=common.complete_rule)
@common.archives_option
def rules(rule_id: str | None, archives: Path | None) -> None:
    """List the rules, or explain one with its examples. --fix applies only the fixes marked safe."""
    rule_set = common.load_resources(archives).rules
    if rule_id is None:
        for check in sorted(rule_set.all_checks(), key=lambda c: (CATEGORIES.index(c.category), c.id)):
            safety = "safe" if _is_safe(check) else "-"
            click.echo(f"{check.id:<32}{check.category:<14}{_state(check):<9}{safety:<6}{check.about}")
        return
    check = rule_set.find(rule_id)
    click.echo(f"{click.style(check.id, bold=True)} ({check.category}, {_state(check)})\n{check.about}")
    click.echo("Its fix is safe in the plain cases, and --fix applies it there.\n" if _is_safe(check) else "")
    for wrong, mended in check.wrong:
        click.echo(f"  wrong: {wrong}" + (f"\n      →  {mended}" if mended else ""))
    for right in check.right:
        click.echo(f"  right: {right}")


def _is_safe(check: Check) -> bool:
    return isinstance(check, Rule) and check.is_safe


def _state(check: Check) -> str:
    if check.matches and not isinstance(check, Rule):
        return "parser"
    return check.severity if check.enabled else "off"
