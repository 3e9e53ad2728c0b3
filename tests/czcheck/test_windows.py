"""The command line's branches for Windows, run under its name."""

import errno
import io
import os
import sys
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from czcheck import cli
from czcheck.commands import common


@pytest.fixture
def console(monkeypatch):
    colorama = Mock()
    monkeypatch.setitem(sys.modules, "colorama", colorama)
    with open(os.devnull, "w") as sink:  # noqa: PTH123
        monkeypatch.setattr(cli, "sys", SimpleNamespace(platform="win32", stdout=sink, stderr=io.StringIO()))
        yield colorama


def test_the_console_is_told_to_show_colours(run, console):
    assert run("-", text="Prší.").exit_code == 0
    console.just_fix_windows_console.assert_called_once()


def test_a_closed_pipe_ends_quietly_but_a_bad_file_name_does_not(run, console, monkeypatch):
    monkeypatch.setattr(common, "project", Mock(side_effect=OSError(errno.EINVAL, "Invalid argument")))
    result = run("-", text="")
    assert (result.exit_code, result.output) == (1, "")
    monkeypatch.setattr(common, "project", Mock(side_effect=OSError(errno.EINVAL, "Invalid argument", "a?")))
    with pytest.raises(OSError, match="Invalid argument"):
        run("-", text="")
