import os
import subprocess
import sys
from contextlib import contextmanager

import pytest


@contextmanager
def _serving(folder, *flags):
    command = [sys.executable, "-P", "-m", "czcheck", "serve", "--port", "0", *flags]
    environment = os.environ | {"CZCHECK_DICTIONARY": str(folder / "words.txt")}
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        try:
            yield process.stdout.readline().split()[-1]
        finally:
            process.terminate()
        assert process.stdout.read() == "", "the server must log nothing"


@pytest.fixture(scope="session")
def url(resources, tmp_path_factory):
    with _serving(tmp_path_factory.mktemp("server"), "--allow-origin", "https://editor.example") as address:
        yield address
