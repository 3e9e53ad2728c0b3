"""Writes comments and tracked changes into an OpenDocument text."""

import re
from collections.abc import Iterator
from copy import deepcopy
from itertools import count, takewhile

from lxml import etree

from czcheck.documents.office import odt
from czcheck.documents.office.packages import Element, Package, attribute, name_of, parent_of
from czcheck.documents.office.paragraphs import Piece
from czcheck.output.tracking.editor import AUTHOR, Editor, Segment, Site
from czcheck.output.tracking.odt_regions import DC, OFFICE, Regions, put_after, signature
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

# Text lies loose between the elements, so each segment gets one of these until the file is saved.
_HOLDER = "czcheck-segment"
_CHARACTER = re.compile(r"[ \t\r\n]+|.", re.DOTALL)
_DRAWING = "{urn:oasis:names:tc:opendocument:xmlns:drawing:1.0}"
_PARAGRAPHS = (f"{odt.TEXT}p", f"{odt.TEXT}h")
_STYLED = (f"{odt.TEXT}span", f"{odt.TEXT}a")
_TAKE_MARKS = (*_PARAGRAPHS, *_STYLED, f"{odt.TEXT}meta")


class OdtEditor(Editor):
    def __init__(self, package: Package) -> None:
        self._package, self._stories = package, odt.stories(package)
        paragraphs = odt.paragraphs(self._stories)
        for paragraph in paragraphs:
            # Backwards, so that an element's tail has left it before the element moves.
            paragraph.pieces[:] = [_held(piece) for piece in reversed(paragraph.pieces)][::-1]
        super().__init__(paragraphs)
        roots = list(self._stories.values())
        taken = {value for root in roots for item in root.iter("{*}*") for value in item.values()}
        self._ids = (key for number in count(1) if (key := f"czcheck{number}") not in taken)
        self._regions = Regions(roots, _HOLDER, self._ids, self._date)
        self._shape_styles = {
            attribute(style, "name")
            for root in roots
            for style in root.iterfind("{*}automatic-styles/{*}style")
            if attribute(style, "family") == "graphic" and not attribute(style, "parent-style-name")
        }
        self._note_comments(self._comment_marks())

    def saved(self) -> bytes:
        for root in self._stories.values():
            etree.strip_tags(root, _HOLDER)
        self._regions.drop_empty()
        return self._package.repacked(self._stories)

    def _comment_marks(self) -> Iterator[tuple[Element, str, str | None]]:
        for element in (element for root in self._stories.values() for element in root.iter()):
            key = attribute(element, "name") if name_of(element).startswith("annotation") else ""
            is_own = key and element.findtext(f"{DC}creator") == AUTHOR
            texts = (str(text) for line in element.iterfind("{*}p") for text in line.itertext())
            yield element, key, "".join(texts) if is_own else None

    def _cut(self, segment: Segment, position: int) -> Element:
        first, at = segment.element, position - segment.start
        put_after(first, second := deepcopy(first))
        if len(first):
            spaces = int(attribute(first[0], "c"))
            first[0].set(f"{odt.TEXT}c", str(at))
            second[0].set(f"{odt.TEXT}c", str(spaces - at))
        else:
            characters = _CHARACTER.findall(first.text or "")
            first.text, second.text = "".join(characters[:at]), "".join(characters[at:])
        self._regions.share(first, second)
        return second

    def _is_tracked(self, segment: Segment) -> bool:
        holder = segment.element
        return _anchor(holder) is holder and not self._site(segment) and not self._regions.is_deleted(holder)

    def _is_proposed(self, segment: Segment) -> bool:
        return AUTHOR in self._regions.inserters(segment.element)

    def _formatting(self, segment: Segment) -> object:
        return tuple(tuple(outer.items()) for outer in _styled(segment.element))

    def _site(self, segment: Segment) -> Site | None:
        """LibreOffice keeps neither comments nor changes in the text of a shape, and takes a frame
        for one if its style has no parent."""
        for outer in reversed(list(segment.element.iterancestors(f"{_DRAWING}*"))):
            if (
                name_of(outer) not in ("frame", "text-box", "a")
                or attribute(outer, "style-name") in self._shape_styles
            ):
                return Site("box", None if next(outer.iterancestors(*_PARAGRAPHS), None) is None else outer)
        return None

    def _comment(self, first: Element, last: Element, text: str) -> None:
        name = next(self._ids)
        comment = signature(f"{OFFICE}annotation", self._date)
        comment.set(f"{OFFICE}name", name)
        etree.SubElement(comment, f"{odt.TEXT}p").text = text
        _anchor(first).addprevious(comment)
        put_after(_anchor(last), etree.Element(f"{OFFICE}annotation-end", {f"{OFFICE}name": name}))

    def _delete(self, segments: list[Segment]) -> None:
        if self.text[end := segments[-1].end] == " ":
            # It could collapse into a space before the deleted text.
            (space,) = self._within(Span(end, end + 1))
            if not len(space.element) and self._is_tracked(space):
                _fill(space.element, " ")
        for segment in segments:
            holder = segment.element
            paragraph = next(holder.iterancestors(*_PARAGRAPHS))
            inner = content = etree.Element(f"{odt.TEXT}p")
            if style := attribute(paragraph, "style-name"):
                content.set(f"{odt.TEXT}style-name", style)
            for outer in reversed(_styled(holder)):
                inner = etree.SubElement(inner, outer.tag)
                inner.attrib.update(outer.attrib)
            if len(holder):
                inner.append(holder[0])
            else:
                _fill(inner, self.text[segment.start : segment.end])
            holder.text = None
            holder.extend(self._regions.deletion(holder, content))

    def _insert(self, text: str, host: Segment, after: bool) -> None:
        content, marked = etree.Element(_HOLDER), etree.Element(_HOLDER)
        _fill(content, text)
        marked.extend(self._regions.insertion(host.element, content))
        if after:
            put_after(host.element, marked)
        else:
            host.element.addprevious(marked)


def _held(piece: Piece) -> Piece:
    element, holder = piece.element, etree.Element(_HOLDER)
    if piece.slot:
        # White space that collapsed into an earlier piece stays where it is.
        characters = _CHARACTER.findall(getattr(element, piece.slot))
        collapsed = len(characters) - len(piece.text)
        setattr(element, piece.slot, "".join(characters[:collapsed]) or None)
        holder.text = "".join(characters[collapsed:])
        if piece.slot == "text":
            element.insert(0, holder)
        else:
            put_after(element, holder)
    elif piece.text in ("", PLACEHOLDER):
        return piece
    else:
        element.addprevious(holder)
        holder.append(element)
    return piece._replace(element=holder)


def _fill(element: Element, text: str) -> None:
    """Spaces are written as elements, which never collapse."""
    element.text, *words = text.split(" ")
    for word in words:
        etree.SubElement(element, f"{odt.TEXT}s").tail = word


def _styled(holder: Element) -> list[Element]:
    """The spans and links around it in its paragraph, from the inside out."""
    ancestors = takewhile(lambda outer: outer.tag not in _PARAGRAPHS, holder.iterancestors())
    return [outer for outer in ancestors if outer.tag in _STYLED]


def _anchor(element: Element) -> Element:
    """The element, or the field around it, since a field holds nothing but text."""
    while parent_of(element).tag not in _TAKE_MARKS:
        element = parent_of(element)
    return element
