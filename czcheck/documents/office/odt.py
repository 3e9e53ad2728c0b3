"""The paragraphs of an OpenDocument text: its body, then its headers and footers. A note or a frame
follows the paragraph that holds it."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO, Literal

from czcheck.documents.conventions import Conventions
from czcheck.documents.office.looks import CITATION_MARK, Look
from czcheck.documents.office.odt_styles import Styles
from czcheck.documents.office.packages import Element, Package, attribute, name_of
from czcheck.documents.office.paragraphs import Paragraph, Piece, text_and_prose
from czcheck.documents.prose import Prose
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CHARACTERS = {"tab": "\t", "line-break": "\u2028"}
_UNCHECKED = frozenset(["annotation", "tracked-changes", "deletion", "object"])
_INDEXES = frozenset(
    """table-of-content bibliography illustration-index table-index object-index user-index
    alphabetical-index""".split()
)
_APART = frozenset("h list-item list-header table-cell text-box custom-shape master-page".split())
# The elements whose text the writer types. All the others are fields.
_TYPED = frozenset("span a meta ruby ruby-base text-input".split())
_UNSEEN = frozenset("ruby-text number script hidden-text hidden-paragraph".split())
_MOST_SPACES = 100


def stories(package: Package) -> dict[str, Element]:
    """The parts that hold text, the main one first."""
    return {part: package.xml(part) for part in ["content.xml"] + ["styles.xml"] * ("styles.xml" in package)}


def paragraphs(stories: dict[str, Element]) -> list[Paragraph]:
    content, *common = stories.values()
    found = _Story(Styles([*common, content])).paragraphs(content)
    for root in common:
        found += _Story(Styles(common)).paragraphs(root)
    return found


def odt_prose(path: Path | BinaryIO, conventions: Conventions) -> tuple[str, Prose]:
    with Package(path, "ODT") as package:
        return text_and_prose(paragraphs(stories(package)), conventions.is_word)


class _Story:
    """A citation's marks may lie in different paragraphs, so those are read in order."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._paragraphs: list[Paragraph] = []
        self._citations: dict[str, int] = {}  # the open marks, and the paragraphs that they begin in
        self._fields: list[str] = []
        self._after_space = False

    def paragraphs(self, root: Element) -> list[Paragraph]:
        self._blocks(root, self._styles.base)
        for name, place in list(self._citations.items())[:1]:
            notice = "unclosed-markup", name.partition(" ")[0][:40]
            self._paragraphs[place] = self._paragraphs[place]._replace(notices=(notice,))
        return self._paragraphs

    def _blocks(self, parent: Element, around: Look) -> None:
        for element in parent:
            name, look = name_of(element), around
            if name in _UNCHECKED or (name.startswith(("header", "footer")) and _is_off(element)):
                continue
            if name in _APART or name == "note":
                look = look._replace(fragment=name != "note")
            elif name in _INDEXES or (name == "section" and CITATION_MARK.match(attribute(element, "name"))):
                look = look._replace(generated=True)
            elif name == "index-title":
                look = look._replace(generated=False)
            elif name == "section" and _is_off(element):
                look = look._replace(hidden=True)
            if element.tag in (f"{TEXT}p", f"{TEXT}h"):
                own, self._after_space = self._styles.of(element, look), True
                own = own._replace(
                    generated=own.generated or look.generated, hidden=own.hidden or look.hidden
                )
                self._paragraphs.append(Paragraph(list(self._pieces(element, own)), own.fragment))
            self._blocks(element, look)

    def _pieces(self, parent: Element, look: Look) -> Iterator[Piece]:
        yield from self._text(parent, "text", look)
        for element in parent:
            name = name_of(element)
            if name == "s" or name in _CHARACTERS:
                count = attribute(element, "c")
                spaces = " " * min(int(count[:9]) if count.isdecimal() else 1, _MOST_SPACES)
                yield self._piece(_CHARACTERS.get(name, spaces), element, look)
            elif name == "note":
                yield Piece("", element, Look(hidden=True))
            elif name in ("reference-mark-start", "bookmark-start"):
                if CITATION_MARK.match(mark := attribute(element, "name")):
                    self._citations[mark] = len(self._paragraphs)
            elif name in ("reference-mark-end", "bookmark-end"):
                self._citations.pop(attribute(element, "name"), None)
            elif name == "fieldmark-start":  # a field of Word's that LibreOffice keeps as it found it
                codes = (attribute(parameter, "value") for parameter in element)
                self._fields.append(attribute(element, "name"))
                if any(map(CITATION_MARK.match, (self._fields[-1], *codes))):
                    self._citations[self._fields[-1]] = len(self._paragraphs)
            elif name == "fieldmark-end" and self._fields:
                self._citations.pop(self._fields.pop(), None)
            elif not str(element.tag).startswith(TEXT):
                if any(attribute(item, "anchor-type") == "as-char" for item in (element, *element)):
                    yield self._piece(PLACEHOLDER, element, look)
            elif name in _TYPED:
                own = look._replace(linked=True) if name == "a" else look
                yield from self._pieces(element, self._styles.of(element, own))
            elif name not in _UNSEEN:
                yield from self._pieces(element, look._replace(generated=True))
            yield from self._text(element, "tail", look)

    def _text(self, element: Element, slot: Literal["text", "tail"], look: Look) -> Iterator[Piece]:
        """White space collapses even across elements."""
        text = re.sub(r"[ \t\r\n]+", " ", getattr(element, slot) or "").removeprefix(" " * self._after_space)
        if text:
            yield self._piece(text, element, look)._replace(slot=slot)
            self._after_space = text.endswith(" ")

    def _piece(self, text: str, element: Element, look: Look) -> Piece:
        self._after_space = False
        return Piece(text, element, look._replace(generated=True) if self._citations else look)


def _is_off(element: Element) -> bool:
    return attribute(element, "display") in ("none", "false")
