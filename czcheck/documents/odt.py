"""The paragraphs of an OpenDocument text. A note or a frame follows the paragraph that holds it."""

import re
from collections.abc import Iterator
from pathlib import Path

from czcheck.documents.conventions import Conventions
from czcheck.documents.docx import name_of
from czcheck.documents.packages import Element, Package, Paragraph, Piece, text_and_prose
from czcheck.documents.prose import Prose
from czcheck.pipeline.tokens import PLACEHOLDER

_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_CHARACTERS = {"tab": "\t", "line-break": "\u2028"}
_UNCHECKED = frozenset(["annotation", "tracked-changes", "table-of-content", "bibliography"])
_CODE_STYLE = re.compile(r"Source|Preformatted|Teletype|Code|Verbatim|Courier|Consolas|Mono(?!type)")
_FRAGMENT_STYLE = re.compile(r"Heading|Title|Subtitle|Caption|List|Figure|Table")
_MOST_SPACES = 100


def odt_prose(path: Path, conventions: Conventions) -> tuple[str, Prose]:
    with Package(path, "ODT") as package:
        return text_and_prose(_paragraphs(package.xml("content.xml")))


def _paragraphs(content: Element) -> Iterator[Paragraph]:
    # An automatic style has a name such as P1, and says what it is by its parent and its font.
    looks = {
        style.get(f"{_STYLE}name"): " ".join(
            item.get(f"{_STYLE}{name}", "")
            for item in style.iter("{*}*")
            for name in ("parent-style-name", "font-name")
        )
        for style in content.iter(f"{_STYLE}style")
    }

    def style_of(element: Element) -> str:
        name = element.get(f"{_TEXT}style-name", "")
        return looks.get(name, name)

    def pieces(parent: Element, opaque: bool) -> Iterator[Piece]:
        opaque = (
            opaque or name_of(parent) == "bibliography-mark" or bool(_CODE_STYLE.search(style_of(parent)))
        )
        yield Piece(_collapsed(parent.text), parent, opaque)
        for element in parent:
            name = name_of(element)
            if name == "s":
                count = element.get(f"{_TEXT}c", "1")
                yield Piece(
                    " " * min(int(count[:9]) if count.isdecimal() else 1, _MOST_SPACES), element, opaque
                )
            elif name in _CHARACTERS:
                yield Piece(_CHARACTERS[name], element, opaque)
            elif name == "frame":
                yield from [Piece(PLACEHOLDER, element)] * (element.get(f"{_TEXT}anchor-type") == "as-char")
            elif name != "note" and str(element.tag).startswith(_TEXT):
                yield from pieces(element, opaque)
            yield Piece(_collapsed(element.tail), element, opaque)

    for paragraph in content.iter(f"{_TEXT}p", f"{_TEXT}h"):
        around = {name_of(element) for element in (paragraph, *paragraph.iterancestors())}
        if around.isdisjoint(_UNCHECKED):
            apart = not around.isdisjoint(("h", "list-item", "table-cell", "text-box"))
            own = [piece for piece in pieces(paragraph, False) if piece.text]
            yield Paragraph(own, apart or _FRAGMENT_STYLE.search(style_of(paragraph)) is not None)


def _collapsed(text: str | None) -> str:
    return re.sub(r"[ \t\r\n]+", " ", text or "")
