"""One thread takes short turns from a queue, so a long text cannot hold up the others."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple, TypeVar

from starlette.requests import ClientDisconnect, Request

from czcheck.pipeline.findings import Finding, Span
from czcheck.pipeline.step02_sentences.sentences import OPEN_ENDS
from czcheck.running.jobs import Job
from czcheck.running.runner import Passages, shifted

_TURN = 1000  # characters that one request may check before the others have their turn

T = TypeVar("T")


class Found(NamedTuple):
    finding: Finding
    sentence: Span


class Worker:
    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1)

    async def in_turn(self, work: Callable[..., T], *arguments: object) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, work, *arguments)

    async def findings(self, request: Request, job: Job, text: str, resumed: bool = False) -> list[Found]:
        """With `resumed`, the text may go on from a salutation. It stops when the client leaves."""
        splitter = job.engine.resources.splitter
        turns, passages = splitter.turns(text, _TURN), Passages()
        found: list[Found] = []

        def take_turn() -> bool:
            nonlocal resumed
            start, end = next(turns, (0, 0))
            chunk = text[start:end]
            for finding in passages.once(chunk, job.engine.findings(chunk, job.sentence_per_line, resumed)):
                first, last = splitter.span_at(chunk, finding.start)
                found.append(Found(shifted(finding, start), Span(start + first, start + last)))
            resumed = chunk.rstrip().endswith(OPEN_ENDS)
            return 0 < end < len(text)

        while await self.in_turn(take_turn):
            if await request.is_disconnected():
                raise ClientDisconnect
        return found
