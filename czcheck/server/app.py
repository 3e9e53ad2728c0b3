"""The web application. It keeps no text beyond the request that brought it."""

import asyncio
import json
from collections.abc import Awaitable, Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from importlib.resources import files
from typing import Any, TypeVar
from urllib.parse import parse_qsl

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from czcheck.documents.document import Part
from czcheck.fst.errors import CzcheckError
from czcheck.output.trees import as_svg, best_trees
from czcheck.pipeline.findings import Finding
from czcheck.running.jobs import Job
from czcheck.running.runner import Passages, shifted
from czcheck.server import protocol

LARGEST_BODY = 2**20
_LONGEST_TREE_TEXT = 2000
_TURN = 1000  # characters that one request may check before the others have their turn
_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_PAGE = {
    "/": ("index.html", "text/html"),
    "/page.js": ("page.js", "text/javascript"),
    "/page.css": ("page.css", "text/css"),
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
}

T = TypeVar("T")
Handler = Callable[[Request], Awaitable[Response]]


class _Service:
    def __init__(self, job: Job, origins: Collection[str], local_only: bool) -> None:
        self._job, self._origins, self._local_only = job, origins, local_only
        # One thread takes short turns from a queue, so a long text cannot hold up the others.
        self._worker = ThreadPoolExecutor(1)

    def guarded(self, handler: Handler) -> Handler:
        async def respond(request: Request) -> Response:
            try:
                self._require_trust(request)
                response = await handler(request)
            except CzcheckError as error:
                response = PlainTextResponse(f"Error: {error}", 400)
            except HTTPException as error:
                response = PlainTextResponse(f"Error: {error.detail}", error.status_code)
            except ClientDisconnect:
                response = Response(status_code=400)
            response.headers.update(_HEADERS)
            return response

        return respond

    async def languages(self, _: Request) -> Response:
        return _json([protocol.LANGUAGE])

    async def page(self, request: Request) -> Response:
        name, media_type = _PAGE[request.url.path]
        return Response((files("czcheck.server") / "page" / name).read_bytes(), media_type=media_type)

    async def check(self, request: Request) -> Response:
        form = await _form(request)
        part = await asyncio.to_thread(protocol.part_from, form)
        job = await self._in_turn(protocol.job_for, self._job, form)
        findings, sentences = (
            await self._findings(request, job, part) if protocol.wants_findings(form) else ([], [])
        )
        return _json(
            protocol.answer(await asyncio.to_thread(protocol.matches, job, part, findings, sentences))
        )

    async def tree(self, request: Request) -> Response:
        text = (await _form(request)).get("text", "")
        if len(text) > _LONGEST_TREE_TEXT:
            raise HTTPException(413, f"a tree is drawn of at most {_LONGEST_TREE_TEXT} characters")
        trees = await self._in_turn(best_trees, self._job, text)
        return Response(as_svg(trees), media_type="image/svg+xml") if trees else Response(status_code=204)

    async def _findings(self, request: Request, job: Job, part: Part) -> tuple[list[Finding], list[str]]:
        """The findings, each with its sentence."""
        splitter = job.engine.resources.splitter
        turns, passages = splitter.turns(part.text, _TURN), Passages()
        findings: list[Finding] = []
        sentences: list[str] = []

        def take_turn() -> bool:
            start, end = next(turns, (0, 0))
            chunk = part.text[start:end]
            for finding in passages.once(chunk, job.findings(chunk)):
                in_prose = shifted(finding, start)
                findings.append(part.prose.locate(in_prose, part.source) if part.prose else in_prose)
                sentences.append(chunk[slice(*splitter.span_at(chunk, finding.start))])
            return 0 < end < len(part.text)

        while await self._in_turn(take_turn):
            if await request.is_disconnected():
                raise ClientDisconnect
        return findings, sentences

    async def _in_turn(self, work: Callable[..., T], *arguments: object) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._worker, work, *arguments)

    def _require_trust(self, request: Request) -> None:
        """A web page must not use the server unasked, not even by pointing its own name at loopback."""
        name = request.url.hostname or ""
        if self._local_only and name not in (*_LOOPBACK_NAMES, request.scope["server"][0]):
            raise HTTPException(
                403, "this server answers only as localhost; start it with --host to change that"
            )
        origin = request.headers.get("origin")
        is_own = origin is None or origin.partition("://")[2] == request.headers.get("host")
        if not (is_own or origin in self._origins or "*" in self._origins):
            raise HTTPException(403, "another origin; start the server with --allow-origin to let it in")


def create_app(job: Job, origins: Collection[str] = (), local_only: bool = True) -> Starlette:
    service = _Service(job, origins, local_only)
    routes = [
        Route("/v2/languages", service.guarded(service.languages)),
        Route("/v2/check", service.guarded(service.check), methods=["GET", "POST"]),
        Route("/tree", service.guarded(service.tree), methods=["POST"]),
        *(Route(path, service.guarded(service.page)) for path in _PAGE),
    ]
    sharing = Middleware(
        CORSMiddleware, allow_origins=list(origins), allow_methods=["GET", "POST"], allow_headers=["*"]
    )
    return Starlette(routes=routes, middleware=[sharing] if origins else [])


async def _form(request: Request) -> dict[str, str]:
    body = bytearray()
    async for block in request.stream():
        body += block
        if len(body) > LARGEST_BODY:
            raise HTTPException(413, f"the request is larger than {LARGEST_BODY} bytes")
    kind = request.headers.get("content-type", "")
    if body and kind.startswith(("application/json", "multipart/")):
        raise CzcheckError("the body must be form-encoded (application/x-www-form-urlencoded)")
    try:
        fields = "&".join([request.scope["query_string"].decode(), body.decode()])
        return dict(parse_qsl(fields, keep_blank_values=True, errors="strict"))
    except ValueError:
        raise CzcheckError("the request is not UTF-8") from None


def _json(content: Any) -> Response:
    """Escaped to ASCII, since a client's text may hold half of a surrogate pair."""
    return Response(json.dumps(content), media_type="application/json")
