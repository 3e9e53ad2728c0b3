"""A web page must not use the server unasked, not even by pointing its own name at loopback."""

import shlex
from collections.abc import Callable, Collection

from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
}
_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_LONGEST_NAME = 200
_MOST_COMPLAINTS = 100


class Gate:
    """It stands before the routes, so that a browser's preflight request is refused in the same words."""

    def __init__(
        self, app: ASGIApp, origins: Collection[str], local_only: bool, complain: Callable[[str], None]
    ) -> None:
        self._app, self._origins, self._local_only, self._complain = app, origins, local_only, complain
        self._said: set[str] = set()  # a client asks again at every key

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope["type"] == "http" and (refusal := self._refusal(Request(scope))):
            if refusal not in self._said and len(self._said) < _MOST_COMPLAINTS:
                self._said.add(refusal)
                self._complain(refusal)
            app = PlainTextResponse(f"Error: {refusal}", 403, HEADERS)
        await app(scope, receive, send)

    def _refusal(self, request: Request) -> str | None:
        name = request.url.hostname or ""
        if self._local_only and name not in (*_LOOPBACK_NAMES, request.scope["server"][0]):
            return (
                f"refused the name {_quoted(name)}: this server answers only as localhost; "
                "start it with --host to change that"
            )
        origin = request.headers.get("origin")
        if origin is None or origin.partition("://")[2] == request.headers.get("host"):
            return None
        if origin in self._origins or "*" in self._origins:
            return None
        return (
            f"refused the origin {_quoted(origin)}; "
            f"if you trust it, start the server with --allow-origin {_quoted(origin)}"
        )


def _quoted(name: str) -> str:
    """The client chose it, and the user may paste it into a shell."""
    return shlex.quote(name[:_LONGEST_NAME])
