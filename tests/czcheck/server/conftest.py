import os
import subprocess
import sys

import pytest


class Server:
    def __init__(self, process, folder):
        self.folder, self._output = folder, process.stdout
        self.url = self._output.readline().decode().split()[-1]
        os.set_blocking(self._output.fileno(), False)

    def said(self):
        """The lines on its terminal since the last call."""
        return (self._output.read() or b"").decode().splitlines()


@pytest.fixture(scope="session")
def server(resources, tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    flags = ["--port", "0", "--allow-origin", "https://editor.example/"]
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "czcheck", "serve", *flags],
        cwd=folder,
        env=os.environ | {"CZCHECK_DICTIONARY": str(folder / "words.txt")},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        try:
            yield Server(process, folder)
        finally:
            process.terminate()


@pytest.fixture
def url(server):
    yield server.url
    assert server.said() == [], "the server must log no text and no traceback"
