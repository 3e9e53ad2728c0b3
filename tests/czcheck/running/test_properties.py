import unicodedata

from hypothesis import given, seed, settings
from hypothesis import strategies as st

from czcheck.documents.document import Part, part_of
from czcheck.pipeline.findings import Lines
from czcheck.pipeline.step02_sentences.sentences import chunks_of
from czcheck.running.jobs import Job
from czcheck.running.runner import locate

PIECES = [
    *"Vím že spí vyjímka s sestrou ženy pracovali nová stůl ktery aby jsme 12-ti 5.května 10% Praha".split(),
    *[" ", " ", " ", "\n", "\n\n", "\r\n", "\u00a0", "\u00ad", "\u0301", "\u2028", "🙂", "\0", "\ufffc"],
    *'. , ... " „ “ - ( ) ? ! : * ** ` $ [ ]( > # | <p> </p> <b> <!-- --> &amp; & { } \\ % ~'.split(),
    *[r"\uv{", r"\emph{", r"\footnote{", r"\begin{itemize}", r"\item ", r"\v", r"\cite", "<![", "<code>"],
]
texts = st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=40).map("".join)


@seed(1)
@settings(max_examples=1500, deadline=None, database=None)
@given(texts, st.sampled_from(["text", "markdown", "html", "latex"]))
def test_any_text_is_checked_and_every_span_lies_in_it(resources, source, kind):
    job, part, lines = Job(), part_of(source, kind), Lines(source)
    for finding in locate("-", job, part, job.findings(part.text)):
        assert (finding.line, finding.column) == lines.place(finding.start)
        assert all(
            0 <= start <= end <= len(source)
            for start, end in ((finding.start, finding.end), *finding.related)
        )
        assert source[finding.start : finding.end] not in finding.replacements
        if finding.rule in ("spelling", "unknown-word") and kind == "text":
            assert " ".join(source[finding.start : finding.end].split())[:80] in finding.message


@seed(2)
@settings(max_examples=500, deadline=None, database=None)
@given(texts, st.sampled_from(["markdown", "html", "latex"]))
def test_letters_of_the_prose_are_those_of_the_source(source, kind):
    prose = part_of(source, kind).prose
    for letter, start, end in zip(prose.text, prose.starts, prose.ends, strict=True):
        if letter.isalpha() and end - start == 1:
            assert unicodedata.normalize("NFC", source[start]) == unicodedata.normalize("NFC", letter)


@seed(3)
@settings(max_examples=300, deadline=None, database=None)
@given(texts, st.integers(1, 40))
def test_chunks_have_the_sentences_of_the_whole(resources, text, size):
    def sentences(part):
        return [
            ([t.form for t in s.tokens], s.whole, s.resumed) for s in resources.splitter.sentences(part.text)
        ]

    chunks = list(chunks_of(text, size))
    assert "".join(chunks) == text
    assert [item for chunk in chunks for item in sentences(Part(chunk))] == sentences(Part(text))
