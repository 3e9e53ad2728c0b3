"""The paragraphs of a Word document: its body with the tables, then its notes, headers and footers."""

import posixpath
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from czcheck.documents.conventions import Conventions
from czcheck.documents.office.docx_styles import Styles, setting
from czcheck.documents.office.looks import CITATION_MARK, Look
from czcheck.documents.office.packages import Element, Package, attribute, name_of
from czcheck.documents.office.paragraphs import Paragraph, Piece, text_and_prose
from czcheck.documents.prose import Omission, Prose
from czcheck.documents.recognition import is_prose
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

_STORIES = ("footnotes", "endnotes", "header", "footer")
_CHARACTERS = {
    "tab": "\t",
    "ptab": "\t",
    "br": "\u2028",
    "cr": "\u2028",
    "noBreakHyphen": "‑",
    "softHyphen": "\u00ad",
}
_OBJECTS = ("oMath", "oMathPara", "object", "sym")
_NOTE_MARKS = ("footnoteReference", "endnoteReference")
_LEFT_OUT = ("del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "rt", "txbxContent", "p")
# The fields whose result the writer types. All the others' is made by Word or by an add-in.
_TYPED_FIELDS = frozenset("HYPERLINK FORMTEXT FILLIN IF QUOTE INCLUDETEXT AUTOTEXT COMMENTS".split())
_DRAWINGS = {"diagramData": "SmartArt", "chart": "chart"}


def relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def related(package: Package, part: str, kind: str = "") -> list[str]:
    """The members that a part refers to, as being of some kind if one is given."""
    relations = package.xml(relations_part(part)) if relations_part(part) in package else []
    return [
        posixpath.normpath(posixpath.join("/", posixpath.dirname(part), item.get("Target", ""))).lstrip("/")
        for item in relations
        if not kind or item.get("Type", "").endswith(f"/{kind}")
    ]


def stories(package: Package) -> dict[str, Element]:
    """The parts that hold text, the main one first."""
    main = _main_part(package)
    others = (part for kind in _STORIES for part in related(package, main, kind))
    return {part: package.xml(part) for part in (main, *others)}


def paragraphs(package: Package, stories: Iterable[Element]) -> list[Paragraph]:
    parts = [part for part in related(package, _main_part(package), "styles") if part in package]
    styles = Styles(package.xml(parts[0]) if parts else None)
    return [paragraph for story in stories for paragraph in _Story(styles).paragraphs(story)]


def docx_prose(path: Path | BinaryIO, conventions: Conventions) -> tuple[str, Prose]:
    with Package(path, "DOCX") as package:
        source, prose = text_and_prose(paragraphs(package, stories(package).values()), conventions.is_word)
        for kind, name in _DRAWINGS.items():
            drawings = (
                package.xml(part) for part in related(package, _main_part(package), kind) if part in package
            )
            texts = (" ".join(item.text or "" for item in drawing.iter("{*}t")) for drawing in drawings)
            if any(is_prose(text, conventions.is_word) for text in texts):
                prose.omissions.append(Omission("unread-prose", Span(0, 0), name))
    return source, prose


def _main_part(package: Package) -> str:
    return next(iter(related(package, "", "officeDocument")), "word/document.xml")


@dataclass
class _Field:
    paragraph: int  # where it begins
    instruction: str = ""
    hides: bool = False  # its result has begun, and is not the writer's


class _Story:
    """A field or a bookmark may run over many paragraphs, so they are read in order."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._paragraphs: list[Paragraph] = []
        self._fields: list[_Field] = []
        self._hiding = 0  # how many of the fields
        self._citations: set[str] = set()  # the open bookmarks that hold one

    def paragraphs(self, story: Element) -> list[Paragraph]:
        self._blocks(story, apart=name_of(story) in ("hdr", "ftr"), generated=False)
        for field in [field for field in self._fields if field.hides][:1]:
            notice = "unclosed-markup", _field_name(field.instruction)
            self._paragraphs[field.paragraph] = self._paragraphs[field.paragraph]._replace(notices=(notice,))
        return self._paragraphs

    def _blocks(self, parent: Element, apart: bool, generated: bool) -> None:
        for element in parent:
            name = name_of(element)
            if name == "p":
                self._paragraph(element, apart, generated)
            if name == "altChunk":
                self._paragraphs.append(Paragraph([], False, notices=(("unread-prose", name),)))
            elif name == "bookmarkEnd" and name_of(parent) != "p":
                self._citations.discard(attribute(element, "id"))
            elif len(element) and name not in ("Fallback", "del", "moveFrom", "graphicFrame", "rPr", "pPr"):
                is_generated = generated or (name == "sdt" and _is_generated(element))
                self._blocks(element, apart or name in ("tc", "txbxContent"), is_generated)

    def _paragraph(self, paragraph: Element, apart: bool, generated: bool) -> None:
        look = self._styles.of_paragraph(paragraph)
        pieces = list(self._pieces(paragraph, look, generated))
        mark, following = (
            paragraph.find("{*}pPr/{*}rPr"),
            next(paragraph.itersiblings("{*}p", "{*}tbl"), None),
        )
        is_gone = mark is not None and any(name_of(item) in ("del", "moveFrom") for item in mark)
        runs_on = (
            (is_gone or self._styles.of_run(mark, look).hidden)
            and following is not None
            and name_of(following) == "p"
            and not look.fragment  # the hidden mark after a run-in heading
            and any(piece.text and not piece.look.hidden for piece in pieces)
        )
        notices = (("unread-prose", "subDoc"),) if paragraph.find("{*}subDoc") is not None else ()
        self._paragraphs.append(Paragraph(pieces, apart or look.fragment, runs_on, notices))

    def _pieces(self, parent: Element, look: Look, generated: bool) -> Iterator[Piece]:
        if name_of(parent) == "r":
            look = self._styles.of_run(parent.find("{*}rPr"), look)
        for element in parent:
            name = name_of(element)
            if name == "t" or name in _CHARACTERS:
                text = _CHARACTERS.get(name) or (element.text or "").replace("\n", " ")
                is_generated = generated or self._hiding or self._citations
                own = look._replace(linked=True) if self._fields else look
                yield Piece(text, element, own._replace(generated=True) if is_generated else own)
            elif name in _OBJECTS or (name in ("inline", "pict") and _stands_in_line(element)):
                yield Piece(PLACEHOLDER, element, look)
            elif name in _NOTE_MARKS:
                yield Piece("", element, Look(hidden=True))
            elif name in ("fldChar", "instrText"):
                self._field(element)
            elif name == "bookmarkStart" and CITATION_MARK.match(attribute(element, "name")):
                self._citations.add(attribute(element, "id"))
            elif name == "bookmarkEnd":
                self._citations.discard(attribute(element, "id"))
            elif name not in _LEFT_OUT:
                is_field = (
                    name == "fldSimple" and _field_name(attribute(element, "instr")) not in _TYPED_FIELDS
                )
                is_control = name == "sdt" and _is_generated(element)
                own = look._replace(linked=True) if name in ("hyperlink", "fldSimple") else look
                yield from self._pieces(element, own, generated or is_field or is_control)

    def _field(self, element: Element) -> None:
        step = attribute(element, "fldCharType")
        if step == "begin":
            self._fields.append(_Field(len(self._paragraphs)))
        elif not self._fields:
            return
        elif step == "end":
            self._hiding -= self._fields.pop().hides
        elif step == "separate" and not (field := self._fields[-1]).hides:
            field.hides = _field_name(field.instruction) not in _TYPED_FIELDS
            self._hiding += field.hides
        elif len(self._fields[-1].instruction) < 100:
            self._fields[-1].instruction += element.text or ""


def _field_name(instruction: str) -> str:
    return "".join(instruction.split()[:1]).upper()


def _stands_in_line(picture: Element) -> bool:
    floats = any("position:absolute" in shape.get("style", "") for shape in picture)
    return not floats and picture.find(".//{*}txbxContent") is None


def _is_generated(control: Element) -> bool:
    """Whether a content control holds a citation, a bibliography or a prompt to fill it in."""
    kinds = ("citation", "bibliography", "showingPlcHdr")
    return any(control.find(f"{{*}}sdtPr/{{*}}{kind}") is not None for kind in kinds) or any(
        CITATION_MARK.match(setting(control, f"{{*}}sdtPr/{{*}}{name}")) for name in ("tag", "alias")
    )
