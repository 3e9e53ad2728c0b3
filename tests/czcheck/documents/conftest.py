import pytest

from czcheck.documents.conventions import Conventions
from czcheck.documents.document import Document, part_of
from czcheck.output.fixing import corrected, findings_in
from czcheck.running.jobs import Job


class Reading:
    """Checks and corrects sources in one format."""

    def __init__(self, kind, is_word):
        self._document = Document("-", kind, is_word)

    def prose(self, source):
        conventions = Conventions(self._document.is_word)
        text = part_of(source, self._document.format, conventions=conventions).text
        return [paragraph.removeprefix("• ").strip() for paragraph in text.split("\n\n") if paragraph]

    def findings(self, source):
        return findings_in(self._document, Job(), source)

    def marked(self, source):
        return [source[finding.start : finding.end] for finding in self.findings(source)]

    def rules(self, source):
        return [finding.rule for finding in self.findings(source)]

    def fixed(self, source, unsafe=True):
        return corrected(self._document, Job(), source, unsafe)[0]


@pytest.fixture
def reading(resources):
    return lambda kind: Reading(kind, resources.vocabulary.is_known)
