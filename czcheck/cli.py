"""The command line. `czcheck FILE...` is short for `czcheck check FILE...`."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from czcheck.commands.common import TROUBLE, complain
from czcheck.fst.errors import CzcheckError

_COMMANDS = (
    "check",
    "prose",
    "analyze",
    "parse",
    "explain",
    "inflect",
    "measure",
    "evaluate",
    "rules",
    "compare",
    "add-word",
    "lsp",
    "serve",
    "train",
    "build",
)
_INTERRUPTED = 130
_ALLOCATIONS_PER_COLLECTION = 200_000  # the caches grow fast and hold no garbage


class _Commands(click.Group):
    """Imports only the command that is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        name = cmd_name.replace("-", "_")
        command: click.Command = getattr(import_module(f"czcheck.commands.{name}"), name)
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args and args[0] not in (*_COMMANDS, "-h", "--help", "--version"):
            args = ["check", *args]
        return super().parse_args(ctx, args)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[Any]:
        """The first word may be a command, or a file or an option of `check`."""
        from click.shell_completion import CompletionItem

        if incomplete.startswith("-"):
            check = self.get_command(ctx, "check")
            return check.shell_complete(ctx, incomplete) if check else []
        return super().shell_complete(ctx, incomplete) or [CompletionItem(incomplete, type="file")]

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
        gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
        atexit.register(gc.freeze)  # or the last collection would free the caches one by one
        try:
            return super().invoke(ctx)
        except CzcheckError as error:
            complain(str(error))
            ctx.exit(TROUBLE)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="czcheck")
def main() -> None:
    """Check Czech grammar and spelling. `czcheck FILE...` is `czcheck check FILE...`."""
