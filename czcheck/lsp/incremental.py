"""Checks an open document again and again, redoing only the paragraphs that have changed."""

from collections.abc import Iterator

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions, Declarations
from czcheck.documents.document import part_of
from czcheck.pipeline.findings import Finding
from czcheck.pipeline.step02_sentences.sentences import independent_starts
from czcheck.running.jobs import Job
from czcheck.running.runner import Passages, locate, shifted


class OpenDocument:
    def __init__(self, name: str, kind: str) -> None:
        self.name, self._kind = name, kind
        self.source = ""
        self.findings: list[Finding] = []
        self._job: Job | None = None
        self._blocks = Blocks()
        self._known: dict[str, list[Finding]] = {}

    def check(self, source: str, job: Job, declared: Declarations | None = None) -> Iterator[None]:
        """Yields after each paragraph that it had to check, so that the caller can give way to others."""
        if job != self._job:
            self._job, self._known = job, {}
        conventions = Conventions(job.engine.resources.vocabulary.is_known, declared or Declarations())
        part = part_of(source, self._kind, self.name, self._blocks, conventions)
        starts = [0, *independent_starts(part.text)]
        paragraphs = [part.text[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]
        for paragraph in paragraphs:
            if paragraph not in self._known:
                self._known[paragraph] = job.findings(paragraph)
                yield
        self._known = {paragraph: self._known[paragraph] for paragraph in paragraphs}
        passages = Passages()
        found = (passages.once(paragraph, self._known[paragraph]) for paragraph in paragraphs)
        findings = (
            shifted(finding, start) for start, own in zip(starts, found, strict=True) for finding in own
        )
        self.source, self.findings = source, locate(self.name, job, part, findings)
