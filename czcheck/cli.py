"""The command line. `czcheck FILE...` is short for `czcheck check FILE...`."""

import atexit
import errno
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
_YOUNG_COLLECTIONS = 50  # before the older objects are searched again


def _prepare_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    if sys.platform == "win32":  # its classic console prints colour codes as text until told otherwise
        from colorama import just_fix_windows_console

        just_fix_windows_console()


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    is_unnamed_invalid = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and is_unnamed_invalid)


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
        _prepare_streams()
        gc.set_threshold(_ALLOCATIONS_PER_COLLECTION, _YOUNG_COLLECTIONS)
        atexit.register(gc.freeze)  # or the last collection would free the caches one by one
        try:
            return super().invoke(ctx)
        except CzcheckError as error:
            complain(str(error))
            ctx.exit(TROUBLE)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except OSError as error:
            if not _is_closed_pipe(error):
                raise
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="czcheck")
def main() -> None:
    """Check Czech grammar and spelling. `czcheck FILE...` is `czcheck check FILE...`."""
