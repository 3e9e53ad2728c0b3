import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from czcheck.documents.office.looks import is_code_font

WRONG = "To je vyjímka."
PROSE = "Tahle dlouhá věta patří do textu a někdo ji má přečíst."
ODF = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in [*((name, name) for name in ("office", "text", "style")), ("fo", "xsl-fo-compatible")]
)


def r(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def p(*runs, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{''.join(x if x[0] == '<' else r(x) for x in runs)}</w:p>"


def step(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field(instruction):
    return f"{step('begin')}<w:r><w:instrText> {instruction} </w:instrText></w:r>{step('separate')}"


def style(name, parent, properties=""):
    inside = f'<w:name w:val="{name}"/><w:basedOn w:val="{parent}"/><w:rPr>{properties}</w:rPr>'
    return f'<w:style w:type="paragraph" w:styleId="{name}">{inside}</w:style>'


def language(tag):
    return f'<w:lang w:val="{tag}"/>'


@pytest.fixture
def word(tmp_path):
    def write(body, styles=""):
        """python-docx's template says that all text is in English."""
        document = docx.Document()
        document.element.body[:0] = list(parse_xml(f"<w:body {nsdecls('w')}>{body}</w:body>"))
        document.styles.element.extend(list(parse_xml(f"<w:styles {nsdecls('w')}>{styles}</w:styles>")))
        document.save(tmp_path / "a.docx")
        return tmp_path / "a.docx"

    return write


@pytest.fixture
def writer(tmp_path):
    def write(body, styles="", pages=""):
        with zipfile.ZipFile(tmp_path / "a.odt", "w") as archive:
            text = f"<office:body><office:text>{body}</office:text></office:body>"
            archive.writestr(
                "content.xml", f"<office:document-content {ODF}>{text}</office:document-content>"
            )
            parts = (
                f"<office:styles>{styles}</office:styles><office:master-styles>{pages}</office:master-styles>"
            )
            archive.writestr("styles.xml", f"<office:document-styles {ODF}>{parts}</office:document-styles>")
        return tmp_path / "a.odt"

    return write


@pytest.fixture
def rules(found):
    return lambda path: [item["rule"] for item in found(path)]


def test_code_fonts_are_told_by_whole_words():
    code = [
        "Courier New",
        "Source Code Pro",
        "JetBrainsMono-Regular",
        "Lucida Console",
        "Consolas1",
        "Symbol",
    ]
    prose = ["Source Sans Pro", "Arial Unicode MS", "Monotype Corsiva", "SKODA Next", "Segoe UI Symbol"]
    assert list(filter(is_code_font, code + prose)) == code


@pytest.mark.parametrize(
    "body",
    [
        p("V knize stojí ", r("vim ze spi ", "<w:noProof/>"), "a nic víc tam není."),
        p("Je to opravdu ", r("vim ze", "<w:vanish/>"), " dobré."),
        p(r("tady leží olomouc.", "<w:caps/>")),
        p("Píše to Novák", r("3,4", '<w:vertAlign w:val="superscript"/>'), " i jiní."),
        p("Vzorec je x", r("ij", '<w:vertAlign w:val="subscript"/>'), " a nic víc."),
        p("Řekl mi ", r("dobrý deň, poďte ďalej", language("sk-SK")), " a hned zase odešel."),
        p("Říká se tomu ", r("lean managment", language("en-US")), " už dlouho."),
        p("Je to v ", field("REF _Ref1"), "Tabulka 1", step("end"), "."),
        p(field("ADDIN ZOTERO_BIBL"), "Prace s daty") + p("Praha : Grada") + p("vim ze", step("end")),
        p(field("TOC"), field("HYPERLINK"), "Uvod", step("end")) + p("Zaver", step("end")),
        p("Píše to ", f'<w:fldSimple w:instr="CITATION a">{r("(vim ze)")}</w:fldSimple>', "."),
        '<w:sdt><w:sdtPr><w:tag w:val="MENDELEY_BIBLIOGRAPHY"/></w:sdtPr>'
        f"<w:sdtContent>{p('vim ze')}</w:sdtContent></w:sdt>",
        p("Strana je", "<w:r><w:ptab/></w:r>", "poslední."),
        p("Včera jsme šli do ", properties="<w:rPr><w:del/></w:rPr>") + p("kina."),
        p("Pro obsah platí", "<w:r/>") + p("<w:r><w:object/></w:r>") + p("kde nic nechybí."),
    ],
)
def test_word_formatting_raises_no_alarm(word, rules, body):
    assert rules(word(body + p(WRONG))) == ["spelling"]


@pytest.mark.parametrize(
    "body",
    [
        p(r(WRONG, language("en-GB"))),
        p(r("Myslím, že to je vyjímka.", language("sk-SK"))),
        p(r("To je vyj", language("cs-CZ")), r("ímka", language("de-DE")), "."),
        p(r(WRONG, '<w:noProof w:val="0"/>')),
        p(r(WRONG, "<w:caps/>")),
        p(field("HYPERLINK a"), WRONG, step("end")),
        p(r(WRONG, '<w:rFonts w:ascii="Arial"/>'), properties='<w:pStyle w:val="HTMLPreformatted"/>'),
    ],
)
def test_czech_is_checked_however_it_is_marked(word, found, body):
    assert [item["replacements"][0] for item in found(word(body))] == ["výjimka"]


def test_styles_inherit_even_in_a_loop(word, rules):
    styles = style("A", "B") + style("B", "A", '<w:rFonts w:ascii="Consolas"/>') + style("C", "A")
    assert rules(word(p("vim ze", properties='<w:pStyle w:val="C"/>') + p(WRONG), styles)) == ["spelling"]


@pytest.mark.parametrize(
    ("body", "notice"),
    [
        (p(r(PROSE, "<w:noProof/>")), "mostly-code"),
        (p(r(PROSE, "<w:vanish/>")) + p("Konec."), "mostly-code"),
        (p(PROSE) * 3 + p(r(PROSE, '<w:rFonts w:ascii="Courier New"/>')) * 2, "unread-prose"),
        (p(PROSE) + "<w:altChunk/>", "unread-prose"),
        (p(field("ADDIN EN.CITE"), "(Novák)") + p(PROSE), "unclosed-markup"),
    ],
)
def test_what_word_hides_gets_a_notice(run, word, rules, tmp_path, body, notice):
    assert rules(word(body)) == [notice]
    assert run(word(body), "--annotate", tmp_path / "b.docx").exit_code == 0


def test_annotation_keeps_its_place_after_what_is_left_out(run, word, tmp_path):
    body = p("Včera ", r("tajně ", "<w:vanish/>"), properties="<w:rPr><w:del/></w:rPr>")
    body += p("přišel", '<w:r><w:footnoteReference w:id="1"/></w:r>', "<w:r><w:ptab/></w:r>", WRONG)
    run(word(body), "--annotate", tmp_path / "b.docx")
    runs = docx.Document(tmp_path / "b.docx").paragraphs[1].runs
    assert [item.text for item in runs if item.font.color.rgb] == ["vyjímka"]


@pytest.mark.parametrize(
    "properties",
    [
        'style:font-name="Liberation Mono"',
        'text:display="none"',
        'style:text-position="super 58%"',
        'fo:language="zxx"',
    ],
)
def test_odt_styles_spare_text_through_their_parents(writer, rules, properties):
    styles = (
        f'<style:style style:name="A" style:family="text"><style:text-properties {properties}/></style:style>'
        '<style:style style:name="B" style:family="text" style:parent-style-name="A"/>'
    )
    body = f'<text:p>Stojí tam <text:span text:style-name="B">wim zee</text:span> a nic víc. {WRONG}</text:p>'
    assert rules(writer(body, styles)) == ["spelling"]


@pytest.mark.parametrize(
    "body",
    [
        '<text:p>Píše to <text:reference-mark-start text:name="ZOTERO_ITEM a"/>(vim ze)'
        '<text:reference-mark-end text:name="ZOTERO_ITEM a"/>.</text:p>',
        '<text:p xmlns:f="f">Píše to <f:fieldmark-start text:name="a"><f:param f:value="ADDIN EN.CITE"/>'
        "</f:fieldmark-start>(vim ze)<f:fieldmark-end/>.</text:p>",
        '<text:section text:name="ZOTERO_BIBL a"><text:p>Prace s daty</text:p></text:section>',
        "<text:p>Je to v <text:sequence-ref>Tabulka 1</text:sequence-ref>.</text:p>",
        "<text:illustration-index><text:p>vim ze</text:p></text:illustration-index>",
        "<text:p>Je to <text:span> dobré</text:span>.</text:p>",
    ],
)
def test_odt_fields_raise_no_alarm(writer, rules, body):
    assert rules(writer(f"{body}<text:p>{WRONG}</text:p>")) == ["spelling"]


def test_odt_headers_are_checked_under_a_wrong_default_language(writer, rules):
    styles = (
        '<style:default-style style:family="paragraph"><style:text-properties fo:language="en"/>'
        "</style:default-style>"
    )
    pages = f"<style:master-page><style:footer><text:p>{WRONG}</text:p></style:footer></style:master-page>"
    assert rules(writer("<text:h>Vyjimka</text:h>", styles, pages)) == ["missing-diacritics", "spelling"]


def test_code_in_the_body_font_is_left_out(word, rules):
    code = ["sirka: 80%;", "td {", "}", "# vypise menu", 'print("Vyber - ano")', "&lt;h1>cd - Změna&lt;/h1>"]
    assert rules(word(p(PROSE) * 3 + "".join(map(p, code)) + p(WRONG))) == rules(word(p(WRONG)))


def test_a_typed_reference_gets_only_a_notice(word, rules):
    entry = "NOVÁK, Jan. Hory - průvodce [online]. [cit. 1.2.2020]. Dostupné z: https://example.org/hory"
    assert rules(word(p(PROSE) * 3 + p(entry))) == ["unread-prose"]
