import io
import json
import shutil
import subprocess
import zipfile
from pathlib import Path

import docx
import pytest
from click.testing import CliRunner
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from lxml import etree
from openxml_audit import OdfValidator, OpenXmlValidator

from czcheck.cli import main
from czcheck.documents.conventions import Conventions
from czcheck.documents.office.docx import docx_prose
from czcheck.documents.office.odt import odt_prose
from czcheck.fst.errors import CzcheckError
from czcheck.output.tracking import track_changes
from czcheck.pipeline.findings import Finding

SYSTEM_PYTHON = "/usr/bin/python3"
KINDS = ("docx", "odt")
each_kind = pytest.mark.parametrize("kind", KINDS)


@pytest.fixture(scope="module")
def folder(resources, awkward, tmp_path_factory):
    """In each format: the source, its tracked copy, and the text as it should be."""
    folder = tmp_path_factory.mktemp("tracking")
    for kind in KINDS:
        awkward(folder / f"mended.{kind}", mended=True)
        arguments = [str(awkward(folder / f"source.{kind}")), "--track-changes", str(folder / f"copy.{kind}")]
        environment = {"CZCHECK_DICTIONARY": str(folder / "words.txt")}
        assert CliRunner().invoke(main, arguments, env=environment, catch_exceptions=False).exit_code == 1
    return folder


@pytest.fixture(scope="module")
def reviewed(folder):
    tools = shutil.which("soffice") and shutil.which(SYSTEM_PYTHON)
    if not tools or subprocess.run([SYSTEM_PYTHON, "-Ic", "import uno"], capture_output=True).returncode:
        pytest.skip("needs LibreOffice and python3-uno")
    files = [folder / f"{name}.{kind}" for name in ("source", "copy", "mended") for kind in KINDS]
    command = [SYSTEM_PYTHON, "-I", Path(__file__).with_name("review_in_writer.py"), folder / "profile"]
    return json.loads(subprocess.check_output([*command, *files], timeout=300))


def text_of(source, kind):
    return (docx_prose if kind == "docx" else odt_prose)(source, Conventions())[0]


def members(source):
    with zipfile.ZipFile(source) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def proposal(text, old, new):
    start = text.index(old)
    return Finding(1, 1, start, start + len(old), "rule", "c", "error", old, (new,), (), "fst", likely=True)


def tracked(source, kind, *pairs):
    findings = [proposal(text_of(source, kind), *pair) for pair in pairs]
    return io.BytesIO(track_changes(source, kind, findings, "cs"))


@each_kind
def test_accepting_all_gives_the_corrected_text_in_its_formatting(reviewed, kind):
    accepted = reviewed[f"copy.{kind}"]["Accept"]
    assert accepted == reviewed[f"mended.{kind}"]["Accept"] != reviewed[f"source.{kind}"]["Accept"]


@each_kind
def test_rejecting_all_gives_the_original(reviewed, kind):
    assert reviewed[f"copy.{kind}"]["Reject"] == reviewed[f"source.{kind}"]["Reject"]


@each_kind
def test_findings_are_explained_beside_what_others_wrote(reviewed, folder, found, kind):
    copy = reviewed[f"copy.{kind}"]
    assert copy["authors"] == ["Editor", "czcheck"]
    assert ["Editor", "Poznámka"] in copy["comments"]
    own = [text for author, text in copy["comments"] if author == "czcheck"]
    findings = [finding for finding in found(folder / f"source.{kind}") if "Qwx" not in finding["message"]]
    assert len(own) == len(findings)
    assert all(any(finding["message"] in text for text in own) for finding in findings)
    assert any("nové" in text for text in own)  # which is not likely enough to be a change


@pytest.mark.parametrize(("kind", "validator"), [("docx", OpenXmlValidator), ("odt", OdfValidator)])
def test_the_copy_is_valid(folder, kind, validator):
    old, new = (validator().validate(folder / f"{name}.{kind}") for name in ("source", "copy"))
    assert new.is_valid, list(map(str, new.errors))
    assert set(map(str, new.errors)) <= set(map(str, old.errors))  # the warnings


@each_kind
def test_a_second_run_adds_nothing(run, folder, tmp_path, kind):
    assert text_of(folder / f"copy.{kind}", kind) == text_of(folder / f"mended.{kind}", kind)
    run(folder / f"copy.{kind}", "--track-changes", tmp_path / f"again.{kind}")
    first, second = (
        b"".join(members(path).values()).count(b"czcheck")
        for path in (folder / f"copy.{kind}", tmp_path / f"again.{kind}")
    )
    assert first == second


def test_without_our_changes_the_others_are_as_they_were(folder):
    def characters(name):
        root = etree.fromstring(members(folder / name)["word/document.xml"])
        ids = [item.get(qn("w:id")) for item in root.iter("{*}ins", "{*}del", "{*}rPrChange")]
        assert len(ids) == len(set(ids))
        for text in root.iter("{*}t", "{*}delText"):
            around = [(item.tag, item.get(qn("w:author"))) for item in text.iterancestors()]
            if (qn("w:ins"), "czcheck") not in around:
                formatting = [item.tag for item in text.getparent().iterfind("{*}rPr/*")]
                others = [item for item in around if item[1] != "czcheck"]
                yield from ((character, formatting, others) for character in text.text)

    assert list(characters("copy.docx")) == list(characters("source.docx"))


def test_an_annotated_copy_gets_the_changes_and_no_comment_twice(run, sample, tmp_path):
    run(sample.write(tmp_path / "a.docx"), "--annotate", tmp_path / "b.docx")
    run(tmp_path / "b.docx", "--track-changes", tmp_path / "c.docx")
    assert len(docx.Document(tmp_path / "c.docx").comments) == len(sample.mistakes)
    assert "výjimka" in text_of(tmp_path / "c.docx", "docx")


@each_kind
@pytest.mark.parametrize(
    ("pairs", "expected"),
    [
        ([("zahrady", "zahrad")], "do zahrad.\n"),
        ([("tak", "")], "a  šel"),
        ([("tak", "tam"), (" šel", ", šel")], "a tam, šel"),
        ([("tak šel", "pak jel"), ("šel", "běžel")], "a pak jel do"),
        ([("zahrady.\nStrýc", "lesa, strýc")], "zahrady.\nStrýc"),
        ([("tak", "<b>&")], "a <b>& šel"),
    ],
)
def test_edits_that_touch_or_collide_in_a_stream(folder, kind, pairs, expected):
    source = io.BytesIO((folder / f"source.{kind}").read_bytes())
    assert expected in text_of(tracked(source, kind, *pairs), kind)


@each_kind
def test_a_pending_correction_is_not_corrected_again(folder, kind):
    first = tracked(folder / f"source.{kind}", kind, ("tak", "tam"))
    assert "a tam šel" in text_of(tracked(first, kind, ("tam", "tak")), kind)


def test_a_text_box_is_changed_within_and_commented_outside():
    document, source = docx.Document(), io.BytesIO()
    box = "<v:textbox><w:txbxContent><w:p><w:r><w:t>vyjímka</w:t></w:r></w:p></w:txbxContent></v:textbox>"
    picture = (
        f'<w:pict {nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml"><v:shape>{box}</v:shape></w:pict>'
    )
    document.add_paragraph().add_run("Prší.")._r.append(parse_xml(picture))
    document.save(source)
    copy = docx.Document(tracked(source, "docx", ("vyjímka", "výjimka")))
    assert copy.element.xpath("//w:txbxContent//w:ins//w:t/text()") == ["ýji"]
    assert len(copy.element.xpath("w:body/w:p/w:commentRangeStart")) == 1
    assert [comment.text[:15] for comment in copy.comments] == ["V textovém poli"]


@each_kind
def test_bad_input_is_named(folder, kind):
    with pytest.raises(CzcheckError, match=f"not a {kind.upper()} file"):
        track_changes(io.BytesIO(b"text"), kind, [], "cs")
    with pytest.raises(CzcheckError, match="not those of this document"):
        track_changes(folder / f"source.{kind}", kind, [proposal(" " * 9999 + "a", "a", "b")], "cs")


@pytest.mark.parametrize(
    ("source", "target", "complaint"),
    [
        ("a.odt", "a.odt", "another name"),
        ("a.odt", "link.odt", "another name"),
        ("a.odt", "b.docx", "should end in .odt"),
        ("a.odt", "missing/b.odt", "No such file"),
        ("a.txt", "b.docx", "one DOCX or ODT file"),
    ],
)
def test_refusals_leave_the_files_alone(run, sample, tmp_path, source, target, complaint):
    before = sample.write(tmp_path / source).read_bytes()
    (tmp_path / "link.odt").symlink_to(tmp_path / source)
    result = run(tmp_path / source, "--track-changes", tmp_path / target)
    assert (result.exit_code, complaint in result.stderr) == (2, True)
    assert {path.read_bytes() for path in tmp_path.iterdir()} == {before}
