import json

import pytest
from click.testing import CliRunner

from czcheck import Checker
from czcheck.cli import main
from czcheck.running.loading import build_archives, load


@pytest.fixture(scope="session")
def resources():
    build_archives(None, print)
    return load(None)


@pytest.fixture(scope="session")
def checker(resources):
    return Checker()


@pytest.fixture(scope="session")
def mend(checker):
    """The text after the first replacement of every finding."""

    def mended(text):
        for finding in reversed(checker.check(text)):
            if finding.replacements:
                text = text[: finding.start] + finding.replacements[0] + text[finding.end :]
        return text

    return mended


@pytest.fixture
def run(resources):
    return lambda *args, text=None: CliRunner().invoke(
        main, list(map(str, args)), input=text, catch_exceptions=False
    )


@pytest.fixture(autouse=True)
def own_dictionary(tmp_path, monkeypatch):
    """No test reads or writes the dictionary of whoever runs it."""
    monkeypatch.setenv("CZCHECK_DICTIONARY", str(tmp_path / "user" / "words.txt"))


@pytest.fixture
def found(run):
    """The findings of a check as JSON objects."""
    return lambda *args, text=None: list(
        map(json.loads, run("--format", "jsonl", *args, text=text).stdout.splitlines())
    )
