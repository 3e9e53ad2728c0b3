import io
import json
import sys
import zipfile

import docx
import httpx
import pytest

from czcheck.documents.conventions import Declarations
from czcheck.running.jobs import Job
from czcheck.server.app import LARGEST_BODY
from czcheck.server.turns import Found
from czcheck.server.uploads import LARGEST_FILE, Review, Upload

TEXT = "Vím že je to vyjímka."


@pytest.fixture
def send(url):
    with httpx.Client(base_url=url, trust_env=False, timeout=60) as client:
        yield lambda path, content, **choices: client.post(
            path, content=json.dumps(choices).encode() + b"\n" + content
        )


@pytest.fixture
def listed(send):
    return lambda content, **choices: send("findings", content, **choices).json()["findings"]


def word_file(text):
    document, stream = docx.Document(), io.BytesIO()
    document.add_paragraph(text)
    document.save(stream)
    return stream.getvalue()


def writer_file(text):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "text")
    )
    body = f"<office:body><office:text><text:p>{text}</text:p></office:text></office:body>"
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as package:
        package.writestr("mimetype", "application/vnd.oasis.opendocument.text")
        package.writestr("content.xml", f"<office:document-content {names}>{body}</office:document-content>")
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "frame", "codec"),
    [
        ("README", "{}\r\n", "utf-8-sig"),
        ("a.TXT", "🙂 {}\r\n", "utf-16"),
        ("a.md", "# Příliš žluťoučký kůň\n\n{}\n", "iso8859-2"),
        ("a.html", '<p class="a">{}</p>', "cp1250"),
        ("a.tex", "\\emph{{{}}} % vyjímka\n", "utf-8"),
    ],
)
def test_the_copy_differs_only_in_the_corrections_that_are_not_ignored(send, listed, name, frame, codec):
    content = frame.format(TEXT).encode(codec)
    comma, _ = listed(content, name=name)
    assert send("copy", content, name=name).content == frame.format("Vím, že je to výjimka.").encode(codec)
    copy = send("copy", content, name=name, ignored=[comma["id"]])
    assert copy.content == frame.format("Vím že je to výjimka.").encode(codec)


def test_only_an_offered_replacement_can_be_chosen(send, listed):
    content = "Byl to <b>krásný več</b>r.".encode()
    (finding,) = listed(content, name="a.html")
    assert (finding["automatic"], finding["context"][1]) == (False, "večr")
    assert send("copy", content, name="a.html", chosen={finding["id"]: "<hr>"}).content == content


def test_a_replacement_among_markup_is_shown_whole(send, listed):
    content = "To je vyjím<b>ka</b>.".encode()
    (finding,) = listed(content, name="a.html")
    assert (finding["context"], finding["labels"]) == (["To je ", "vyjímka", "."], ["výjimka"])


def test_quotation_marks_change_in_pairs_and_only_if_the_encoding_has_them(send, listed):
    text = 'Řekl "šťastnou cestu" a šel.'
    opening, _ = listed(text.encode(), name="a.txt")
    assert send("copy", text.encode(), name="a.txt").text == "Řekl „šťastnou cestu“ a šel."
    assert send("copy", text.encode(), name="a.txt", ignored=[opening["id"]]).text == text
    assert send("copy", text.encode("iso8859-2"), name="a.txt").content == text.encode("iso8859-2")


def test_the_page_sends_a_whole_text_so_it_needs_its_capital(listed):
    assert [finding["replacements"] for finding in listed("děkuji Vám za dopis.".encode())] == [["Děkuji"]]


def test_an_uploaded_file_cannot_name_the_files_of_the_server(server, listed):
    (server.folder / "kapitola.tex").write_text(TEXT, "utf-8")
    assert [finding["rule"] for finding in listed(rb"\input{kapitola}", name="a.tex")] == ["missing-input"]


def test_an_odt_gets_tracked_changes(send, listed):
    content = writer_file(TEXT)
    _, word = listed(content, name="a.odt")
    copy = send("copy", content, name="a.odt", ignored=[word["id"]]).content
    body = zipfile.ZipFile(io.BytesIO(copy)).read("content.xml")
    assert (body.count(b"<text:insertion"), body.count(b"<text:deletion")) == (1, 0)


@pytest.mark.parametrize(
    ("name", "make"), [("a.txt", str.encode), ("a.docx", word_file), ("a.odt", writer_file)]
)
def test_no_file_is_written(resources, monkeypatch, name, make):
    upload, job, written = Upload(name, make(TEXT), set(), {}), Job(), []
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    watching = [True]
    # A hook cannot be removed, so it is switched off.
    sys.addaudithook(
        lambda event, args: watching and event == "open" and args[2] & 3 and written.append(args[0])
    )
    try:
        review = Review(upload, job, Declarations())
        copy = review.copy([Found(finding, (0, 0)) for finding in job.findings(review.part.text)])
    finally:
        watching.clear()
    assert (copy != upload.content, written) == (True, [])


@pytest.mark.parametrize(
    ("content", "choices", "status", "words"),
    [
        (b"", {"name": "a.txt"}, 200, '"findings": []'),
        (b"x = 1", {"name": "a.py"}, 415, "a.py: files of this kind"),
        (b"%PDF-1.7", {"name": "a.txt"}, 400, "PDF files are not supported"),
        (bytes(100), {"name": "a.md"}, 400, "a.md: a binary file"),
        (b"PK\x03\x04", {"name": "a.odt"}, 400, "a.odt: not a"),
        (b"", {"name": 1}, 400, "the first line"),
        (b"", {"ignored": [[]]}, 400, "the first line"),
    ],
)
def test_bad_input_is_named(send, content, choices, status, words):
    answer = send("findings", content, **choices)
    assert (answer.status_code, words in answer.text) == (status, True)


def test_limits(send):
    assert send("findings", b" " * (LARGEST_BODY + 1)).text == "Error: the text is larger than 1 MB"
    assert send("copy", b" " * (LARGEST_FILE + 1), name="a.txt").status_code == 413
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        package.writestr("content.xml", bytes(51 * 2**20))
    assert "a.odt: too large" in send("findings", stream.getvalue(), name="a.odt").text
