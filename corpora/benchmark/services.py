"""Benchmarks of the language server and the HTTP server, each seen from a client."""

import json
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from itertools import count, cycle
from statistics import median
from subprocess import PIPE
from time import perf_counter
from typing import IO, Any, cast
from urllib.parse import urlencode

import click

from czcheck.corpora.benchmark.processes import CZCHECK, Bench

_HUNDRED_PAGES = 180_000  # characters
_EDITS = 20
_CLIENTS = 20
_LONG_REQUEST = 400_000
# The start of a document, a heading, and what follows each paragraph.
_MARKUP = {
    "plaintext": ("", "Kapitola", ""),
    "markdown": ("---\ntitle: x\n---\n", "## Kapitola", " Viz *také* [`odkaz`](#a)."),
    "latex": ("\\begin{document}\n", "\\section{Kapitola}", " Viz \\emph{také} $x^2$~\\cite{a}."),
}


def editor(bench: Bench) -> dict[str, dict[str, float]]:
    """From a keystroke in the middle of a hundred pages to its diagnostics."""
    figures = {}
    with bench.process((*CZCHECK, "lsp"), stdin=PIPE, stdout=PIPE) as process:
        client = _Editor(cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout))
        for kind, (head, heading, tail) in _MARKUP.items():
            paragraphs = list(_paragraphs(bench.lines, heading, tail))
            document = {"uri": (bench.folder / kind).as_uri(), "languageId": kind, "version": 0}
            opening = client.wait("didOpen", textDocument=document | {"text": head + "\n\n".join(paragraphs)})
            edits = []
            for version in range(1, _EDITS + 1):
                paragraphs[len(paragraphs) // 2] += " a" if version % 2 else "no"
                changes = [{"text": head + "\n\n".join(paragraphs)}]
                edits.append(
                    client.wait(
                        "didChange", textDocument=document | {"version": version}, contentChanges=changes
                    )
                )
            figures[kind] = {
                "ms for an edit": round(1000 * median(edits)),
                "an edit against opening": round(median(edits) / opening, 3),
            }
    return figures


def _paragraphs(lines: list[str], heading: str, tail: str) -> Iterator[str]:
    sentences, length = (re.sub(r"[\\{}$%&#_^~*`<\[]", "", line) for line in cycle(lines)), 0
    for number in count():
        paragraph = " ".join(next(sentences) for _ in range(5)) + tail if number % 10 else heading
        yield paragraph
        if (length := length + len(paragraph)) >= _HUNDRED_PAGES:
            return


class _Editor:
    def __init__(self, to_server: IO[bytes], from_server: IO[bytes]) -> None:
        self._to_server, self._from_server = to_server, from_server
        self._send(id=1, method="initialize", params={"capabilities": {}})
        self._receive()

    def wait(self, event: str, **params: Any) -> float:
        started = perf_counter()
        self._send(method=f"textDocument/{event}", params=params)
        while self._receive().get("method") != "textDocument/publishDiagnostics":
            pass
        return perf_counter() - started

    def _send(self, **message: Any) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False).encode()
        self._to_server.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._to_server.flush()

    def _receive(self) -> Any:
        head = b"".join(iter(lambda: self._from_server.readline().strip(), b""))
        if not (length := re.search(rb"Length: (\d+)", head)):
            raise click.ClickException("the language server has ended")
        return json.loads(self._from_server.read(int(length[1])))


def server(bench: Bench) -> dict[str, float]:
    """Twenty clients that send a sentence each at once, alone and beside one long request."""
    with bench.process((*CZCHECK, "serve", "--port", "0"), stderr=PIPE) as process:
        greeting = cast(IO[bytes], process.stderr).readline().decode()
        if not (address := re.search(r"http://(.+)/", greeting)):
            raise click.ClickException(greeting.strip())
        sentences = cycle(bench.lines)

        def request(text: str) -> float:
            started, connection = perf_counter(), HTTPConnection(address[1])
            form = {"Content-Type": "application/x-www-form-urlencoded"}
            connection.request("POST", "/v2/check", urlencode({"language": "cs", "text": text}), form)
            answer = connection.getresponse()
            if (body := answer.read()) and answer.status != 200:
                raise click.ClickException(f"the server refused: {body.decode()}")
            return perf_counter() - started

        with ThreadPoolExecutor(_CLIENTS + 1) as threads:

            def volley() -> Iterator[float]:
                return threads.map(request, [next(sentences) for _ in range(_CLIENTS)])

            alone = [seconds for _ in range(bench.runs + 1) for seconds in volley()][_CLIENTS:]
            long = threads.submit(request, "\n".join(bench.lines)[:_LONG_REQUEST])
            beside = list(volley())
            while not long.done():
                beside += volley()
    return {
        "ms for a short request": round(1000 * median(alone)),
        "beside a long request, against alone": round(median(beside) / median(alone), 2),
        "the slowest short request against the long one": round(max(beside) / long.result(), 3),
    }
