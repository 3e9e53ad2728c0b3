import zipfile

import docx
import pytest
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn


def coloured(document, colour):
    runs = (run for paragraph in document.paragraphs for run in paragraph.runs)
    return "".join(run.text for run in runs if str(run.font.color.rgb) == colour)


def test_copy_has_colours_and_comments_and_keeps_the_rest(run, sample, tmp_path):
    source, target = sample.write(tmp_path / "a.docx"), tmp_path / "b.docx"
    before = source.read_bytes()
    assert run(source, "--annotate", target).exit_code == 1
    old, new = docx.Document(source), docx.Document(target)

    def styled(document):
        return [
            (char, run.italic)
            for paragraph in document.paragraphs
            for run in paragraph.runs
            for char in run.text
        ]

    assert styled(new) == styled(old)
    assert coloured(new, "0000FF") == "vyjímka"
    assert "sousedépřišly" in coloured(new, "FF0000")
    assert len(new.comments) == len(sample.mistakes)
    assert any("výjimka" in comment.text for comment in new.comments)
    assert source.read_bytes() == before
    with zipfile.ZipFile(source) as first, zipfile.ZipFile(target) as second:
        changed = {name for name in first.namelist() if first.read(name) != second.read(name)}
    assert changed == {"[Content_Types].xml", "word/document.xml", "word/_rels/document.xml.rels"}


def test_existing_comments_stay(run, tmp_path):
    document = docx.Document()
    document.add_comment(document.add_paragraph("To je\tvyjímka.").runs, "Poznámka")
    document.save(tmp_path / "a.docx")
    run(tmp_path / "a.docx", "--annotate", tmp_path / "b.docx")
    copy = docx.Document(tmp_path / "b.docx")
    assert [(comment.comment_id, comment.text[:5]) for comment in copy.comments] == [
        (0, "Pozná"),
        (1, "Slovo"),
    ]
    assert (copy.paragraphs[0].text, coloured(copy, "0000FF")) == ("To je\tvyjímka.", "vyjímka")


def test_the_original_is_never_the_target(run, sample, tmp_path):
    source = sample.write(tmp_path / "a.docx")
    assert "another name" in run(source, "--annotate", source).stderr


def test_a_footnote_is_coloured_and_commented_at_its_mark(run, tmp_path):
    document = docx.Document()
    mark = OxmlElement("w:footnoteReference", {qn("w:id"): "2"})
    document.add_paragraph("Přišel pozdě.").add_run()._r.append(mark)
    note = '<w:footnote w:id="2"><w:p><w:r><w:t>To je vyjímka.</w:t></w:r></w:p></w:footnote>'
    notes = f"<w:footnotes {nsdecls('w')}>{note}</w:footnotes>".encode()
    part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes)
    document.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    document.save(tmp_path / "a.docx")
    run(tmp_path / "a.docx", "--annotate", tmp_path / "b.docx")
    with zipfile.ZipFile(tmp_path / "b.docx") as copy:
        assert b"0000FF" in copy.read("word/footnotes.xml")
        assert b"comment" not in copy.read("word/footnotes.xml")
        assert b"commentReference" in copy.read("word/document.xml")


def test_split_runs_have_their_own_revision_ids_and_the_colour_in_order(run, tmp_path):
    document = docx.Document()
    extension = '<w14:ligatures w14:val="standard"/>'
    for properties in (extension, '<w:rPrChange w:id="1" w:author="A"><w:rPr/></w:rPrChange>'):
        text = f"<w:r {nsdecls('w', 'w14')}><w:rPr><w:b/>{properties}</w:rPr><w:t>To je vyjímka.</w:t></w:r>"
        document.add_paragraph()._p.append(parse_xml(text))
    document.save(tmp_path / "a.docx")
    run(tmp_path / "a.docx", "--annotate", tmp_path / "b.docx")
    body = docx.Document(tmp_path / "b.docx").element
    assert len(set(body.xpath("//w:rPrChange/@w:id"))) == 3
    following = [colour.getnext().tag for colour in body.xpath("//w:color")]
    assert following == [qn("w14:ligatures"), qn("w:rPrChange")]


def test_annotating_twice_adds_no_comment(run, sample, tmp_path):
    run(sample.write(tmp_path / "a.docx"), "--annotate", tmp_path / "b.docx")
    run(tmp_path / "b.docx", "--annotate", tmp_path / "c.docx", "--lang", "en")
    assert len(docx.Document(tmp_path / "c.docx").comments) == len(sample.mistakes)


@pytest.mark.parametrize("flag", ["--annotate", "--track-changes"])
@pytest.mark.parametrize("suffix", [".docx", ".docm"])
def test_macros_stay_only_in_a_docm(run, tmp_path, flag, suffix):
    document = docx.Document()
    document.add_paragraph("To je vyjímka.")
    document.part._content_type = "application/vnd.ms-word.document.macroEnabled.main+xml"
    macros = Part(PackURI("/word/vbaProject.bin"), "application/vnd.ms-office.vbaProject", b"macros")
    document.part.relate_to(macros, "http://schemas.microsoft.com/office/2006/relationships/vbaProject")
    document.save(tmp_path / "a.docm")
    run(tmp_path / "a.docm", flag, tmp_path / f"b{suffix}")
    with zipfile.ZipFile(tmp_path / f"b{suffix}") as copy:
        types = copy.read("[Content_Types].xml")
        traces = [
            b"macroEnabled" in types,
            CONTENT_TYPE.WML_DOCUMENT_MAIN.encode() not in types,
            b"vbaProject" in types,
            b"vbaProject" in copy.read("word/_rels/document.xml.rels"),
            "word/vbaProject.bin" in copy.namelist(),
        ]
    assert set(traces) == {suffix == ".docm"}
