"""Documents with mistakes in awkward places. Brackets hold a mistake and its correction."""

import re
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

MISTAKE = re.compile(r"\[([^\[>]*)>(.*?)\]")
ADDRESS = "https://example.org/"
WRONG = "To je [vyjímka>výjimka]."
DOUBTFUL = "Koupil jsem nový auto od Qwxzyho."
EDITOR = 'w:author="Editor" w:date="2024-01-01T00:00:00Z"'


def r(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def field(instruction, result):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>' for step in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate}{r(result)}{end}"


WORD_PARAGRAPHS = [
    r("Byla to [vy>vý]", "<w:b/>") + r("[jímka>jimka], a tak šel [do do>do] zahrady."),
    r("Strýc chtěl, [aby >aby]") + r("[jsme>chom] zůstali. Přijel s [dvěmi>dvěma] psy."),
    f'<w:hyperlink w:anchor="a">{r("Myslím")}</w:hyperlink>{r("[>,] že spí. ")}'
    f'<w:hyperlink w:anchor="a">{r(WRONG)}</w:hyperlink>',
    field(f'HYPERLINK "{ADDRESS}"', "Víme") + r("[>,] že spí. ") + field("AUTHOR", "vyjímka") + r(" nespí."),
    '<w:r><w:t>Myslím[>,] že spí.</w:t><w:footnoteReference w:id="2"/><w:tab/>'
    "<w:t>Jeli do [olomouce>Olomouce].</w:t></w:r>",
    r("Prší. ")
    + f'<w:ins w:id="1" {EDITOR}>{r("Myslím[>,] že to je [vyjímka>výjimka]", "<w:b/>")}</w:ins>'
    + f'<w:del w:id="3" {EDITOR}><w:r><w:delText>chyba</w:delText></w:r></w:del>'
    + r("."),
    r(WRONG, f'<w:b/><w:rPrChange w:id="4" {EDITOR}><w:rPr><w:b/></w:rPr></w:rPrChange>'),
    r(DOUBTFUL),
]

ODF = " ".join(
    [
        *(f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"' for x in ("office", "text", "style")),
        'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"',
        'xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"',
        'xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"',
        'xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"',
        'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xlink="http://www.w3.org/1999/xlink"',
        'office:version="1.3"',
    ]
)
SIGNED = "<dc:creator>Editor</dc:creator><dc:date>2024-01-01T00:00:00</dc:date>"
BOLD, LINK = '<text:span text:style-name="B">', f'<text:a xlink:type="simple" xlink:href="{ADDRESS}">'
BOX = 'text:anchor-type="paragraph" svg:width="5cm" svg:height="1cm"'
WRITER_PARAGRAPHS = [
    f"\n  {BOLD}Byla   to [vy>vý]</text:span>[jímka>jimka], a tak\n  šel [do do>do] zahrady.",
    'Strýc chtěl, [aby jsme>abychom] zůstali. Přijel s [dvěmi>dvěma] psy. <text:s text:c="4"/>Prší.',
    f"{LINK}Myslím</text:a>[>,] že spí. {LINK}{BOLD}{WRONG}</text:span></text:a>",
    'Myslím[>,] že spí.<text:note text:id="n" text:note-class="footnote">'
    f"<text:note-citation>1</text:note-citation><text:note-body><text:p>{WRONG}</text:p></text:note-body>"
    "</text:note><text:tab/>Jeli do [olomouce>Olomouce].",
    'Prší. <text:change-start text:change-id="a"/>Myslím[>,] že to je [vyjímka>výjimka]'
    '<text:change-end text:change-id="a"/><text:change text:change-id="b"/>.',
    f'<office:annotation office:name="c">{SIGNED}<text:p>Poznámka</text:p></office:annotation>{WRONG}'
    '<office:annotation-end office:name="c"/>',
    f'<draw:frame draw:style-name="F" {BOX}><draw:text-box><text:p>{WRONG}</text:p></draw:text-box>'
    "</draw:frame>Prší.",
    f"<draw:rect {BOX}><text:p>To je vyjímka.</text:p></draw:rect>Sněží.",
    DOUBTFUL,
]


def write_docx(path, chosen):
    document = docx.Document()
    # The template's many styles are slow to load and to validate.
    for key, relation in list(document.part.rels.items()):
        if relation.reltype.endswith(("/stylesWithEffects", "/numbering")):
            del document.part.rels[key]
    document.styles.element[:] = document.styles.element.xpath("w:docDefaults | w:style[@w:default]")
    for name in ("Header", "CommentText"):
        document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).style_id = name
    document.styles.add_style("CommentReference", WD_STYLE_TYPE.CHARACTER)
    for runs in WORD_PARAGRAPHS:
        document.element.body.insert(-1, parse_xml(f"<w:p {nsdecls('w')}>{chosen(runs)}</w:p>"))
    document.add_comment(document.add_paragraph(chosen(WRONG)).runs, "Poznámka", "Editor")
    document.add_table(1, 1).cell(0, 0).text = chosen(WRONG)
    document.sections[0].header.paragraphs[0].text = chosen(WRONG)
    separators = "".join(
        f'<w:footnote w:type="{kind}" w:id="{key}"><w:p><w:r><w:{kind}/></w:r></w:p></w:footnote>'
        for key, kind in enumerate(("separator", "continuationSeparator"))
    )
    note = f'<w:footnote w:id="2"><w:p>{r(chosen(WRONG))}</w:p></w:footnote>'
    notes = f"<w:footnotes {nsdecls('w')}>{separators}{note}</w:footnotes>".encode()
    part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes)
    document.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    document.save(path)


def write_odt(path, chosen):
    info = f"<office:change-info>{SIGNED}</office:change-info>"
    content = f"""<office:document-content {ODF}><office:automatic-styles>
    <style:style style:name="B" style:family="text"><style:text-properties fo:font-weight="bold"/>
    </style:style><style:style style:name="F" style:family="graphic" style:parent-style-name="Frame"/>
    </office:automatic-styles><office:body><office:text><text:tracked-changes text:track-changes="false">
    <text:changed-region xml:id="a" text:id="a"><text:insertion>{info}</text:insertion></text:changed-region>
    <text:changed-region xml:id="b" text:id="b"><text:deletion>{info}<text:p>chyba</text:p></text:deletion>
    </text:changed-region></text:tracked-changes>
    {"".join(f"<text:p>{text}</text:p>" for text in WRITER_PARAGRAPHS)}
    <table:table table:name="T"><table:table-column/><table:table-row><table:table-cell>
    <text:p>{WRONG}</text:p></table:table-cell></table:table-row></table:table><text:p/>
    </office:text></office:body></office:document-content>"""
    styles = f"""<office:document-styles {ODF}>
    <office:styles><style:style style:name="Frame" style:family="graphic"/></office:styles>
    <office:automatic-styles><style:page-layout style:name="L"/></office:automatic-styles>
    <office:master-styles><style:master-page style:name="Standard" style:page-layout-name="L">
    <style:header><text:p>{WRONG}</text:p></style:header>
    </style:master-page></office:master-styles></office:document-styles>"""
    kind = "application/vnd.oasis.opendocument.text"
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" manifest:media-type="{media}"/>'
        for name, media in (("/", kind), ("content.xml", "text/xml"), ("styles.xml", "text/xml"))
    )
    manifest = f"""<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0"
    manifest:version="1.3">{entries}</manifest:manifest>"""
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", kind)
        archive.writestr("content.xml", chosen(content))
        archive.writestr("styles.xml", chosen(styles))
        archive.writestr("META-INF/manifest.xml", manifest)


@pytest.fixture(scope="session")
def awkward():
    def write(path, mended=False):
        writer = write_odt if path.suffix == ".odt" else write_docx
        writer(path, lambda text: MISTAKE.sub(lambda match: match[1 + mended], text))
        return path

    return write
