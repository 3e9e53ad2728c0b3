"""Writes comments, tracked changes and colours into a Word document."""

from collections.abc import Iterator
from copy import deepcopy
from functools import cached_property
from itertools import count

from lxml import etree

from czcheck.documents.office import docx
from czcheck.documents.office.packages import XML, Element, Package, attribute, name_of, parent_of
from czcheck.output.tracking.docx_parts import Parts
from czcheck.output.tracking.editor import AUTHOR, Editor, Segment, Site
from czcheck.pipeline.findings import Finding

_REVISIONS = ("ins", "moveTo", "del")
# Word refuses a run whose properties are out of the schema's order. These come after the colour,
# and so do those of other namespaces.
_AFTER_COLOUR = frozenset(
    """spacing w kern position sz szCs highlight u effect bdr shd fitText vertAlign rtl cs em lang
    eastAsianLayout specVanish oMath rPrChange""".split()
)


class DocxEditor(Editor):
    def __init__(self, package: Package, suffix: str) -> None:
        self._parts, self._suffix = Parts(package), suffix
        stories = list(self._parts.stories.values())
        super().__init__(docx.paragraphs(package, stories))
        self._main = stories[0]
        self._w = self._main.tag[: self._main.tag.find("}") + 1]
        roots = stories if self._parts.comments is None else [*stories, self._parts.comments]
        taken = {item.get(f"{self._w}id") for root in roots for item in root.iter("{*}*")}
        self._ids = (key for key in map(str, count(1)) if key not in taken)
        self._note_comments(self._comment_marks())

    def saved(self) -> bytes:
        return self._parts.saved(self._suffix)

    def colour(self, finding: Finding, colour: str) -> None:
        for span in (self._words(finding), *finding.related):
            for segment in self._within(span):
                if self._is_tracked(segment):
                    self._colour(self._own_run(segment.element), colour)

    def is_in_margin(self, finding: Finding) -> bool:
        sites = map(self._site, self._within(self._words(finding)))
        return any(site and site.place in ("hdr", "ftr") for site in sites)

    def _colour(self, run: Element, colour: str) -> None:
        if (properties := run.find("{*}rPr")) is None:
            run.insert(0, properties := self._new("rPr"))
        for old in properties.findall(f"{self._w}color"):
            properties.remove(old)
        later = (
            at
            for at, item in enumerate(properties)
            if name_of(item) in _AFTER_COLOUR or not str(item.tag).startswith(self._w)
        )
        properties.insert(next(later, len(properties)), self._new("color", val=colour))

    def _comment_marks(self) -> Iterator[tuple[Element, str, str | None]]:
        own = {
            attribute(comment, "id"): "".join(item.text or "" for item in comment.iter("{*}t"))
            for comment in (() if self._parts.comments is None else self._parts.comments.iter("{*}comment"))
            if attribute(comment, "author") == AUTHOR
        }
        for element in self._main.iter() if own else ():
            name = name_of(element)
            key = attribute(element, "id") if name.startswith("commentRange") else ""
            yield element, key, own.get(key) if name == "commentRangeStart" else None

    def _cut(self, segment: Segment, position: int) -> Element:
        first, text, at = segment.element, segment.element.text or "", position - segment.start
        first.set(f"{XML}space", "preserve")
        first.addnext(second := deepcopy(first))
        first.text, second.text = text[:at], text[at:]
        return second

    def _is_tracked(self, segment: Segment) -> bool:
        return parent_of(segment.element).tag == f"{self._w}r"

    def _is_proposed(self, segment: Segment) -> bool:
        return any(attribute(outer, "author") == AUTHOR for outer in segment.element.iterancestors("{*}ins"))

    def _formatting(self, segment: Segment) -> object:
        properties = parent_of(segment.element).iterfind("{*}rPr//*")
        return tuple((item.tag, *item.items()) for item in properties)

    def _site(self, segment: Segment) -> Site | None:
        """Word allows no comment in a header, a footer or a text box, and LibreOffice refuses a file
        with one in a note."""
        for outer in reversed(list(segment.element.iterancestors())):
            name = name_of(outer)
            if name in ("hdr", "ftr"):
                return Site(name)
            if name in ("footnote", "endnote"):
                return Site("note", self._note_marks.get((f"{name}Reference", attribute(outer, "id"))))
            if name == "txbxContent":
                return Site("box", outer)
        return None

    @cached_property
    def _note_marks(self) -> dict[tuple[str, str], Element]:
        marks = self._main.iter("{*}footnoteReference", "{*}endnoteReference")
        return {(name_of(mark), attribute(mark, "id")): mark for mark in marks}

    def _comment(self, first: Element, last: Element, text: str) -> None:
        key = next(self._ids)
        self._anchor(first, after=False).addprevious(self._new("commentRangeStart", id=key))
        self._anchor(last, after=True).addnext(end := self._new("commentRangeEnd", id=key))
        end.addnext(self._new("r", self._new("commentReference", id=key)))
        if (comments := self._parts.comments) is None:
            comments = self._parts.add_comments(self._w)
        paragraph = self._new("p", self._new("r", self._text(text)))
        comments.append(self._signed("comment", paragraph, key=key))

    def _anchor(self, element: Element, after: bool) -> Element:
        """The outermost run around an element, or the revision that begins or ends with that run."""
        inside = [item for item in (element, *element.iterancestors()) if _is_in(item, "r")]
        anchor = self._own_run(inside[-1]) if inside else element
        while _is_in(anchor, *_REVISIONS) and (anchor.getnext() if after else anchor.getprevious()) is None:
            anchor = parent_of(anchor)
        return anchor

    def _delete(self, segments: list[Segment]) -> None:
        deletion = None
        for segment in segments:
            run = self._own_run(segment.element)
            if name_of(segment.element) == "t":
                segment.element.tag = f"{self._w}delText"
            if deletion is None or run.getprevious() is not deletion:
                run.addprevious(deletion := self._signed("del"))
            deletion.append(run)

    def _insert(self, text: str, host: Segment, after: bool) -> None:
        beside = self._own_run(host.element)
        run = self._new("r", *map(deepcopy, beside.findall("{*}rPr")), self._text(text))
        etree.strip_elements(run, f"{self._w}rPrChange")
        # Insertions do not nest, so somebody else's is parted around ours.
        while _is_in(beside, *_REVISIONS):
            revision = parent_of(beside)
            if after and (following := beside.getnext()) is not None:
                self._part_before(following)
            beside = revision if after else self._part_before(beside)
        (beside.addnext if after else beside.addprevious)(self._signed("ins", run))

    def _own_run(self, element: Element) -> Element:
        """The element's run, once it holds nothing else."""
        if (following := element.getnext()) is not None:
            self._part_before(following)
        return self._part_before(element)

    def _part_before(self, element: Element) -> Element:
        """The run or the revision that starts with the element: a new one, unless it is the first in
        its own."""
        first = parent_of(element)
        if all(name_of(earlier) == "rPr" for earlier in element.itersiblings(preceding=True)):
            return first
        second = etree.Element(first.tag)
        second.attrib.update(first.attrib)
        second.extend(map(deepcopy, first.findall("{*}rPr")))
        for item in second.iter("{*}*"):
            if item.get(f"{self._w}id") is not None:
                item.set(f"{self._w}id", next(self._ids))
        first.addnext(second)
        second.extend([element, *element.itersiblings()])
        return second

    def _signed(self, name: str, *children: Element, key: str = "") -> Element:
        """Word takes the date for local time, in spite of its Z."""
        return self._new(name, *children, id=key or next(self._ids), author=AUTHOR, date=f"{self._date}Z")

    def _text(self, text: str) -> Element:
        element = etree.Element(f"{self._w}t", {f"{XML}space": "preserve"})
        element.text = text
        return element

    def _new(self, name: str, *children: Element, **attributes: str) -> Element:
        named = {f"{self._w}{key}": value for key, value in attributes.items()}
        element = etree.Element(f"{self._w}{name}", named)
        element.extend(children)
        return element


def _is_in(element: Element, *names: str) -> bool:
    return (parent := element.getparent()) is not None and name_of(parent) in names
