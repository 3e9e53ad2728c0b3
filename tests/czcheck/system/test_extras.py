import sys

import pytest


@pytest.mark.parametrize(
    ("command", "package", "module", "extra"),
    [
        (["serve"], "uvicorn", "czcheck.server.app", "server"),
        (["lsp"], "attrs", "czcheck.lsp.server", "lsp"),
        (["measure", "--chart", "a.png", "-"], "matplotlib.figure", "czcheck.corpora.chart", "chart"),
    ],
)
def test_a_missing_extra_is_named(run, monkeypatch, command, package, module, extra):
    monkeypatch.setitem(sys.modules, package, None)
    monkeypatch.delitem(sys.modules, module, raising=False)
    result = run(*command, text="")
    assert result.exit_code == 2
    assert f"pip install '.[{extra}]'" in result.stderr
