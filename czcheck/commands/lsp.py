from typing import Any

import click

from czcheck.commands import common
from czcheck.system.extras import needs_extra


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # some clients always pass it
@common.settings_options
@common.archives_option
def lsp(**options: Any) -> None:
    """Run a language server on standard input and output."""
    with needs_extra("lsp", "the language server"):
        from czcheck.lsp.server import create_server
    create_server(common.project(**options)).start_io()
