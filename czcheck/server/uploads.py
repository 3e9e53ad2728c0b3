"""What the page sends: a typed text or a file, with the user's choices. All of it stays in memory."""

import json
from dataclasses import dataclass, replace
from typing import Any, Literal, cast

from starlette.exceptions import HTTPException

from czcheck.documents.conventions import Declarations
from czcheck.documents.document import LARGEST_MARKUP, Document, Part
from czcheck.documents.formats import PACKAGES, format_of, not_prose, unread
from czcheck.fst.errors import CzcheckError
from czcheck.output import fixing
from czcheck.output.reports.summary import UNKNOWN_WORDS
from czcheck.pipeline.findings import Finding, utf16_offsets
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER
from czcheck.pipeline.step10_merging.doubts import in_pairs
from czcheck.running.jobs import Job
from czcheck.running.runner import locate
from czcheck.server import protocol
from czcheck.server.turns import Found

LARGEST_FILE = LARGEST_MARKUP
_CONTEXT = 60  # characters on each side of a finding


@dataclass
class Upload:
    """A typed text has no `name`. The choices name findings by the ids that `Review` lists."""

    name: str | None
    content: bytes
    ignored: set[str]
    chosen: dict[str, Any]  # the replacements


def upload_from(body: bytes) -> Upload:
    """A line of JSON, and then the bytes. A multipart form would be spooled to a temporary file."""
    line, _, content = body.partition(b"\n")
    try:
        match {"name": None, "ignored": [], "chosen": {}} | json.loads(line):
            case {"name": str() | None as name, "ignored": list(ignored), "chosen": dict(chosen)}:
                return Upload(name and name.encode(errors="replace").decode(), content, set(ignored), chosen)
    except (ValueError, TypeError, RecursionError):
        pass
    raise CzcheckError("the first line must be a JSON object with 'name', 'ignored' and 'chosen'")


class Review:
    """Reads an upload, and makes of the findings in its prose a list or a corrected copy."""

    def __init__(self, upload: Upload, job: Job, declared: Declarations) -> None:
        self._upload, self._job, self._resources = upload, job, job.engine.resources
        name = upload.name or "text"
        if unread(name) or not_prose(name):
            raise HTTPException(415, f"{name}: files of this kind are not read")
        self._document = document = Document(
            name, format_of(name) or "text", self._is_word, declared=declared, content=upload.content
        )
        self._is_package = document.format in PACKAGES
        if not upload.name:
            self.part = Part(upload.content.decode(errors="replace"))
        elif self._is_package:
            (self.part,) = document.parts()
        else:
            self.part = document.part(document.source())
        self._units = utf16_offsets(self.part.source)

    def listing(self, found: list[Found]) -> dict[str, Any]:
        in_prose = {self._id(self._in_source(one.finding)): one for one in found}
        entries = [self._entry(one, in_prose.get(self._id(one))) for one in self._findings(found)]
        return {"tracked": self._is_package, "findings": entries}

    def copy(self, found: list[Found]) -> bytes:
        """A package gets tracked changes. Other files get the safe and the chosen corrections."""
        document, source = self._document, self.part.source
        findings = [self._as_chosen(finding) for finding in self._findings(found)]
        if self._is_package:
            from czcheck.output.tracking import track_changes

            kind = cast(Literal["docx", "odt"], document.format)
            return track_changes(document.package(), kind, findings, self._job.options.language)
        mended = fixing.apply(source, ((one, one.replacements[0]) for one in findings if one.certain))
        fixing.require_same_markup(document, source, mended)
        return document.encoding.encode(mended)

    def _findings(self, found: list[Found]) -> list[Finding]:
        """In the source, less the ignored ones. A quotation mark is not changed without its partner."""
        ignored = self._upload.ignored
        kept = [finding for finding, _ in found if self._id(self._in_source(finding)) not in ignored]
        located = locate(self._document.name, self._job, self.part, in_pairs(self.part.text, kept))
        return [self._writable(finding) for finding in located if self._id(finding) not in ignored]

    def _writable(self, finding: Finding) -> Finding:
        """With only those replacements that the copy can hold."""
        fixes = tuple(filter(self._document.encoding.can_encode, finding.replacements))
        if self._is_package and finding.rule in UNKNOWN_WORDS:
            fixes = ()
        if fixes[:1] != finding.replacements[:1]:
            finding = replace(finding, certain=False, likely=False)
        return replace(finding, replacements=fixes)

    def _as_chosen(self, finding: Finding) -> Finding:
        offered = protocol.visible(self.part.source, finding)[2]
        if (chosen := self._upload.chosen.get(self._id(finding))) not in offered:
            return finding
        best = finding.replacements[offered.index(chosen)]
        fixes = tuple(dict.fromkeys([best, *finding.replacements]))
        return replace(finding, replacements=fixes, certain=True, likely=True)

    def _entry(self, finding: Finding, in_prose: Found | None) -> dict[str, Any]:
        """A reader's notice has no place in the prose."""
        start, end, fixes = protocol.visible(self.part.source, finding)
        category, _, title = protocol.category_of(self._job, finding)
        before, written, after = "", self.part.source[start:end], ""
        labels = fixes
        if in_prose:
            text, (first, last) = self.part.text, in_prose.sentence
            begin, finish, whole = protocol.visible(text, in_prose.finding)
            if len(whole) == len(fixes):  # among markup, a replacement may have shrunk to a letter
                labels = whole
            before, written, after = text[first:begin], text[begin:finish], text[finish:last]
        shown = (
            "…" * (len(before) > _CONTEXT) + before[-_CONTEXT:],
            written[:_CONTEXT] + "…" * (len(written) > _CONTEXT),
            after[:_CONTEXT] + "…" * (len(after) > _CONTEXT),
        )
        return {
            "id": self._id(finding),
            "rule": finding.rule,
            "offset": self._units(start),
            "length": self._units(end) - self._units(start),
            "line": None if self._is_package else finding.line,
            "category": category,
            "title": title,
            "message": finding.message,
            "context": [piece.replace(PLACEHOLDER, "…") for piece in shown],
            "sentence": before + written + after if in_prose else "",
            "replacements": fixes,
            "labels": [label.replace(PLACEHOLDER, "…") for label in labels],
            "automatic": finding.likely if self._is_package else finding.certain,
        }

    def _id(self, finding: Finding) -> str:
        """The page makes the same of a finding that typing has moved."""
        start, end, _ = protocol.visible(self.part.source, finding)
        return f"{finding.rule}:{self._units(start)}:{self._units(end) - self._units(start)}"

    def _in_source(self, finding: Finding) -> Finding:
        return self.part.prose.locate(finding, self.part.source) if self.part.prose else finding

    def _is_word(self, word: str) -> bool:
        with self._resources.lock:  # files are read beside the thread that checks
            return self._resources.vocabulary.is_known(word)
