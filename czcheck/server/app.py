"""The web application. It keeps no text or file beyond the request that brought it."""

import asyncio
import json
from collections.abc import Awaitable, Callable, Collection
from importlib.resources import files
from typing import Any
from urllib.parse import parse_qsl

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from czcheck.documents.formats import FORMATS
from czcheck.fst.errors import CzcheckError
from czcheck.output.trees import as_svg, best_trees
from czcheck.running.jobs import Job
from czcheck.server import protocol
from czcheck.server.configuration import Configuration
from czcheck.server.detection import Detection, detect_language
from czcheck.server.trust import HEADERS, Gate
from czcheck.server.turns import Found, Worker
from czcheck.server.uploads import LARGEST_FILE, Review, upload_from

LARGEST_BODY = 2**20
_LONGEST_TREE_TEXT = 2000
# Some clients append /v2/check to the address and some /check, and the address may end in a slash.
_API_PREFIXES = ("/v2", "", "//v2", "/v2/", "/")
_PAGE = {
    "/": ("index.html", "text/html"),
    "/page.css": ("page.css", "text/css"),
    **{
        f"/{name}.js": (f"{name}.js", "text/javascript")
        for name in ("page", "common", "findings", "editor", "file")
    },
}

Handler = Callable[[Request], Awaitable[Response]]


class _Service:
    def __init__(self, configuration: Configuration) -> None:
        self._configuration, self._worker = configuration, Worker()

    async def check(self, request: Request) -> Response:
        form = await _form(request)
        part = await asyncio.to_thread(protocol.part_from, form)

        def prepare() -> tuple[Job, Detection]:
            job = protocol.job_for(self._configuration.job(), form)
            return job, detect_language(job.engine.resources, part.text)

        job, detection = await self._worker.in_turn(prepare)
        found = []
        if protocol.wants_findings(form):
            # Clients send a paragraph without the one before it, which may be a salutation.
            found = await self._worker.findings(request, job, part.text, resumed=True)
        matches = await asyncio.to_thread(protocol.matches, job, part, found)
        return _json(protocol.answer(form, matches, detection))

    async def tree(self, request: Request) -> Response:
        text = (await _form(request)).get("text", "")
        if len(text) > _LONGEST_TREE_TEXT:
            raise HTTPException(413, f"a tree is drawn of at most {_LONGEST_TREE_TEXT} characters")
        trees = await self._worker.in_turn(lambda: best_trees(self._configuration.job(), text))
        return Response(as_svg(trees), media_type="image/svg+xml") if trees else Response(status_code=204)

    async def findings(self, request: Request) -> Response:
        review, found = await self._review(request)
        return _json(await asyncio.to_thread(review.listing, found))

    async def copy(self, request: Request) -> Response:
        review, found = await self._review(request)
        return Response(await asyncio.to_thread(review.copy, found), media_type="application/octet-stream")

    async def _review(self, request: Request) -> tuple[Review, list[Found]]:
        upload = upload_from(await _body(request, LARGEST_FILE + LARGEST_BODY))
        what, limit = ("file", LARGEST_FILE) if upload.name else ("text", LARGEST_BODY)
        if len(upload.content) > limit:
            raise HTTPException(413, f"the {what} is larger than {limit >> 20} MB")
        job = await self._worker.in_turn(self._configuration.job)
        review = await asyncio.to_thread(Review, upload, job, self._configuration.declared)
        return review, await self._worker.findings(request, job, review.part.text)


def create_app(
    configuration: Configuration, origins: Collection[str], local_only: bool, complain: Callable[[str], None]
) -> Starlette:
    service = _Service(configuration)
    routes = [
        *(_route(f"{prefix}/languages", _languages, "GET") for prefix in _API_PREFIXES),
        *(_route(f"{prefix}/check", service.check, "GET", "POST") for prefix in _API_PREFIXES),
        *(_route(path, _page, "GET") for path in _PAGE),
        _route("/formats", _formats, "GET"),
        _route("/findings", service.findings, "POST"),
        _route("/copy", service.copy, "POST"),
        _route("/tree", service.tree, "POST"),
    ]
    origins = [origin.rstrip("/") for origin in origins]  # as copied from an address bar
    middleware = [
        Middleware(Gate, origins, local_only, complain),
        Middleware(CORSMiddleware, allow_origins=origins, allow_methods=["GET", "POST"], allow_headers=["*"]),
    ]
    return Starlette(routes=routes, middleware=middleware)


def _route(path: str, handler: Handler, *methods: str) -> Route:
    async def respond(request: Request) -> Response:
        try:
            response = await handler(request)
        except CzcheckError as error:
            response = PlainTextResponse(f"Error: {error}", 400)
        except HTTPException as error:
            response = PlainTextResponse(f"Error: {error.detail}", error.status_code)
        except ClientDisconnect:
            response = Response(status_code=400)
        response.headers.update(HEADERS)
        return response

    return Route(path, respond, methods=list(methods))


async def _languages(_: Request) -> Response:
    return _json([protocol.LANGUAGE])


async def _formats(_: Request) -> Response:
    return _json(
        {"suffixes": [suffix for own in FORMATS.values() for suffix in own], "largest": LARGEST_FILE}
    )


async def _page(request: Request) -> Response:
    name, media_type = _PAGE[request.url.path]
    return Response((files("czcheck.server") / "page" / name).read_bytes(), media_type=media_type)


async def _body(request: Request, limit: int) -> bytes:
    body = bytearray()
    async for block in request.stream():
        body += block
        if len(body) > limit:
            raise HTTPException(413, f"the request is larger than {limit} bytes")
    return bytes(body)


async def _form(request: Request) -> dict[str, str]:
    body = await _body(request, LARGEST_BODY)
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
