import pytest

from czcheck.documents.formats import FORMATS, LANGUAGE_IDS, PACKAGES
from czcheck.lsp.incremental import OpenDocument
from czcheck.running.jobs import Job


@pytest.mark.parametrize(
    ("kind", "block"), [("typst", "{}"), ("rst", "{}"), ("po", 'msgid "a"\nmsgstr "{}"')]
)
def test_an_edit_has_only_its_block_checked_again(resources, kind, block):
    def check(document):
        return len(list(document.check("\n\n".join(map(block.format, paragraphs)), Job())))

    document, fresh = OpenDocument("a", kind), OpenDocument("a", kind)
    paragraphs = [f"Vím že mám {count} korun." for count in range(5, 25)]
    assert check(document) == len(paragraphs)
    paragraphs[10] = "To je vyjímka."
    assert check(document) == 1
    check(fresh)
    assert len(fresh.findings) == len(paragraphs)
    assert document.findings == fresh.findings


def test_editors_can_name_every_markup():
    assert set(LANGUAGE_IDS.values()) == FORMATS.keys() - {"text", *PACKAGES}
