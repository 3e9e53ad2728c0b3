"""Checks documents chunk by chunk, in one process or in several, always in the same order."""

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple

from czcheck.documents.document import Document, Part
from czcheck.documents.prose import Prose
from czcheck.documents.switches import Switches
from czcheck.fst.errors import CzcheckError
from czcheck.pipeline.engine import FOREIGN_PASSAGE
from czcheck.pipeline.findings import Finding, Lines, Span, changed
from czcheck.pipeline.step02_sentences.sentences import chunks_of
from czcheck.pipeline.step10_merging.doubts import in_pairs
from czcheck.running.jobs import Job

_MOST_ON_WINDOWS = 61  # processes; it cannot wait for more
_WAITING_PER_PROCESS = 4  # chunks; this bounds the memory


class Checked(NamedTuple):
    """The findings' `start` and `end` count within the part; their lines and columns, within the file."""

    document: Document
    job: Job
    part: Part
    findings: list[Finding]

    def in_file(self) -> Iterator[Finding]:
        return (shifted(finding, self.part.start) for finding in self.findings)


class _Task(NamedTuple):
    document: Document
    job: Job
    part: Part
    offset: int  # of the chunk within the part's prose
    chunk: str
    passages: "Passages"


class Passages:
    """A foreign passage that runs on from one chunk of a text into the next is still one passage."""

    def __init__(self) -> None:
        self._ended_abroad = False

    def once(self, chunk: str, findings: list[Finding]) -> list[Finding]:
        notices = [finding for finding in findings if finding.rule == FOREIGN_PASSAGE]
        if notices and self._ended_abroad and not any(map(str.isalpha, chunk[: notices[0].start])):
            findings = [finding for finding in findings if finding is not notices[0]]
        ends = [end for last in notices[-1:] for _, end in ((0, last.end), *last.related)]
        self._ended_abroad = bool(ends) and not chunk[max(ends) :].strip()
        return findings


def shifted(finding: Finding, offset: int) -> Finding:
    if not offset:
        return finding
    related = tuple(Span(start + offset, end + offset) for start, end in finding.related)
    return changed(finding, start=finding.start + offset, end=finding.end + offset, related=related)


def locate(name: str, job: Job, part: Part, findings: Iterable[Finding]) -> list[Finding]:
    """Findings in a part's prose as findings in its source, less those that its comments switch off."""
    if part.prose:
        switches = Switches(name, part.source, part.prose.comments, job.engine.resources.rules)
        located = _in_source(part.prose, part.source, list(findings), switches)
        located += (notice for omission in part.prose.omissions for notice in job.engine.notices(*omission))
        findings = sorted(filter(switches.allow, located), key=lambda finding: finding.start)
    lines, placed = Lines(part.source), []
    for finding in findings:
        line, column = part.place(lines, finding.start)
        placed.append(changed(finding, line=line, column=column))
    return placed


def _in_source(prose: Prose, source: str, findings: list[Finding], switches: Switches) -> list[Finding]:
    """Markup or a switch may take away the fix of one quotation mark, so they are paired again."""
    located = [prose.locate(finding, source) for finding in findings]
    usable = [bool(own.replacements) and switches.allow(own) for own in located]
    left = [
        _trusted(finding, own.certain and is_usable, own.likely and is_usable)
        for finding, own, is_usable in zip(findings, located, usable, strict=True)
    ]
    return [
        _trusted(own, finding.certain, finding.likely)
        for own, finding in zip(located, in_pairs(prose.text, left), strict=True)
    ]


def _trusted(finding: Finding, certain: bool, likely: bool) -> Finding:
    is_same = (finding.certain, finding.likely) == (certain, likely)
    return finding if is_same else changed(finding, certain=certain, likely=likely)


def check_documents(
    documents: Iterable[tuple[Document, Job]],
    processes: int,
    fail: Callable[[str], None],
    progress: Callable[[Document, float], None],
) -> Iterator[Checked]:
    """A document that cannot be read is reported, and the others are still checked."""
    tasks = (task for document, job in documents for task in _tasks(document, job, fail))
    results = (
        _in_parallel(tasks, processes)
        if processes > 1
        else ((task, task.job.findings(task.chunk)) for task in tasks)
    )
    for _, group in groupby(results, lambda result: id(result[0].part)):
        findings: list[Finding] = []
        for task, found in group:
            findings += (shifted(finding, task.offset) for finding in task.passages.once(task.chunk, found))
            done = task.part.start + task.offset + len(task.chunk)
            progress(
                task.document, done / max(len(task.part.text) if task.part.prose else task.document.size, 1)
            )
        try:
            yield Checked(
                task.document, task.job, task.part, locate(task.document.name, task.job, task.part, findings)
            )
        except CzcheckError as error:
            fail(str(error))


def _tasks(document: Document, job: Job, fail: Callable[[str], None]) -> Iterator[_Task]:
    passages = Passages()
    try:
        for part in document.parts(job.sentence_per_line):
            offset = 0
            for chunk in chunks_of(part.text) if part.prose else [part.source]:
                yield _Task(document, job, part, offset, chunk, passages)
                offset += len(chunk)
    except CzcheckError as error:
        fail(str(error))


def _in_parallel(tasks: Iterator[_Task], processes: int) -> Iterator[tuple[_Task, list[Finding]]]:
    import signal
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    waiting: deque[tuple[_Task, Future[list[Finding]]]] = deque()
    if sys.platform == "win32":
        processes = min(processes, _MOST_ON_WINDOWS)
    pool = ProcessPoolExecutor(processes, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
    try:
        for task in chain(tasks, [None]):
            if task:
                waiting.append((task, pool.submit(task.job.findings, task.chunk)))
            while len(waiting) > (processes * _WAITING_PER_PROCESS if task else 0):
                finished, future = waiting.popleft()
                yield finished, future.result()
    except BrokenExecutor:
        raise CzcheckError("a worker process was killed; try fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)
