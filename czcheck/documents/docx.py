"""The paragraphs of a Word document: its body with the tables, then its notes, headers and footers."""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path

from czcheck.documents.conventions import Conventions
from czcheck.documents.packages import Element, Package, Paragraph, Piece, text_and_prose
from czcheck.documents.prose import Prose
from czcheck.pipeline.tokens import PLACEHOLDER

_STORIES = ("footnotes", "endnotes", "header", "footer")
_CHARACTERS = {"tab": "\t", "br": "\u2028", "cr": "\u2028", "noBreakHyphen": "‑", "softHyphen": "\u00ad"}
_OBJECTS = ("oMath", "oMathPara", "object", "sym")
_LEFT_OUT = ("del", "moveFrom", "Fallback", "pPr", "rPr", "p")
_CODE_STYLE = re.compile(
    r"code|verbatim|source|preformatted|html|k[óo]d|courier|consolas|mono(?!type)", re.IGNORECASE
)
_FRAGMENT_STYLE = re.compile(
    r"heading|nadpis|title|n[áa]?zev|list|seznam|caption|titulek|toc|obsah|compact", re.IGNORECASE
)


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def related(package: Package, part: str, kind: str) -> list[str]:
    """The members that a part refers to as being of some kind."""
    relations = package.xml(relations_part(part)) if relations_part(part) in package else []
    return [
        posixpath.normpath(posixpath.join("/", posixpath.dirname(part), item.get("Target", ""))).lstrip("/")
        for item in relations
        if item.get("Type", "").endswith(f"/{kind}")
    ]


def stories(package: Package) -> dict[str, Element]:
    """The parts that hold text, the main one first."""
    main = next(iter(related(package, "", "officeDocument")), "word/document.xml")
    others = (part for kind in _STORIES for part in related(package, main, kind))
    return {part: package.xml(part) for part in (main, *others)}


def paragraphs(story: Element) -> Iterator[Paragraph]:
    for paragraph in story.iter("{*}p"):
        around = {name_of(ancestor) for ancestor in paragraph.iterancestors()}
        style = _setting(paragraph, "pPr/{*}pStyle")
        if around.isdisjoint(("Fallback", "del", "moveFrom", "graphicFrame")):
            listed = paragraph.find("{*}pPr/{*}numPr") is not None
            apart = not around.isdisjoint(("tc", "hdr", "ftr", "txbxContent"))
            pieces = list(_pieces(paragraph, _CODE_STYLE.search(style) is not None))
            yield Paragraph(pieces, listed or apart or _FRAGMENT_STYLE.search(style) is not None)


def docx_prose(path: Path, conventions: Conventions) -> tuple[str, Prose]:
    with Package(path, "DOCX") as package:
        return text_and_prose(item for story in stories(package).values() for item in paragraphs(story))


def _pieces(parent: Element, opaque: bool) -> Iterator[Piece]:
    if name_of(parent) == "r":
        looks = f"{_setting(parent, 'rPr/{*}rStyle')} {_setting(parent, 'rPr/{*}rFonts', 'ascii')}"
        opaque = opaque or _CODE_STYLE.search(looks) is not None
    for element in parent:
        name = name_of(element)
        if name == "t":
            yield Piece((element.text or "").replace("\n", " "), element, opaque)
        elif name in _CHARACTERS:
            yield Piece(_CHARACTERS[name], element, opaque)
        elif name in _OBJECTS or (name == "inline" and element.find(".//{*}txbxContent") is None):
            yield Piece(PLACEHOLDER, element, True)
        elif name not in _LEFT_OUT:
            is_citation = name == "sdt" and element.find("{*}sdtPr/{*}citation") is not None
            yield from _pieces(element, opaque or is_citation)


def _setting(element: Element, path: str, attribute: str = "val") -> str:
    found = element.find(f"{{*}}{path}")
    values = found.attrib.items() if found is not None else []
    return next((str(value) for name, value in values if str(name).endswith(f"}}{attribute}")), "")
