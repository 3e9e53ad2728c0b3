"""Writes a copy of a Word document with its findings coloured and commented."""

import copy
import io
import posixpath
import zipfile
from bisect import bisect_left
from collections.abc import Iterable
from pathlib import Path

from lxml import etree

from czcheck.documents.office import docx
from czcheck.documents.office.packages import Element, Package, name_of
from czcheck.documents.office.paragraphs import Paragraph, Piece
from czcheck.output.reports.text import with_replacements
from czcheck.pipeline.findings import Finding, Span
from czcheck.system.files import write_atomically

_BLUE, _RED = "0000FF", "FF0000"
_AUTHOR = "czcheck"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_CONTENT_TYPES = "[Content_Types].xml"
# Word refuses a run whose properties are out of the schema's order. These come after the colour.
_AFTER_COLOUR = frozenset(
    """spacing w kern position sz szCs highlight u effect bdr shd fitText vertAlign rtl cs em lang
    eastAsianLayout specVanish oMath rPrChange""".split()
)


def annotate(source: Path, target: Path, findings: list[Finding], language: str) -> None:
    """The findings' positions are those of `docx.docx_prose`."""
    with Package(source, "DOCX") as package:
        parts = docx.stories(package)
        main = next(iter(parts))
        marker = _Marker(parts[main], docx.paragraphs(package, parts.values()), findings)
        comments = _comments_part(package, parts, main, marker.namespace)
        taken = [
            int(value) for item in comments if (value := item.get(f"{marker.namespace}id", "")).isdecimal()
        ]
        for number, finding in enumerate(findings, max(taken, default=0) + 1):
            colour = _BLUE if finding.category in ("spelling", "unknown-word") else _RED
            marker.colour([Span(finding.start, finding.end), *finding.related], colour)
            marker.comment(finding, comments, str(number), with_replacements(finding, language))
        write_atomically(target, _repacked(package, parts))


def _comments_part(package: Package, parts: dict[str, Element], main: str, namespace: str) -> Element:
    """Add the document's comments to the parts that are rewritten, and make them if there are none."""
    if existing := docx.related(package, main, "comments"):
        return parts.setdefault(existing[0], package.xml(existing[0]))
    name = posixpath.join(posixpath.dirname(main), "comments.xml")
    types = parts[_CONTENT_TYPES] = package.xml(_CONTENT_TYPES)
    etree.SubElement(
        types, f"{{{types.nsmap[None]}}}Override", PartName=f"/{name}", ContentType=_COMMENTS_TYPE
    )
    root_relations = package.xml(docx.relations_part(""))
    kinds = (item.get("Type", "") for item in root_relations)
    vocabulary = next(kind for kind in kinds if kind.endswith("/officeDocument")).rpartition("/")[0]
    member = docx.relations_part(main)
    relations = package.xml(member) if member in package else _emptied(root_relations)
    attributes = {"Id": "czcheckComments", "Type": f"{vocabulary}/comments", "Target": "comments.xml"}
    etree.SubElement(relations, f"{{{relations.nsmap[None]}}}Relationship", attributes)
    parts[member] = relations
    return parts.setdefault(name, etree.Element(f"{namespace}comments", nsmap={"w": namespace.strip("{}")}))


def _emptied(element: Element) -> Element:
    del element[:]
    return element


def _repacked(package: Package, parts: dict[str, Element]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in dict.fromkeys([*package.archive.namelist(), *parts]):
            if name in parts:
                data = etree.tostring(parts[name], xml_declaration=True, encoding="UTF-8", standalone=True)
            else:
                data = package.read(name)
            archive.writestr(name, data)
    return buffer.getvalue()


class _Marker:
    """Cuts the runs at the findings' edges, so that each run lies wholly inside or outside one."""

    def __init__(self, main: Element, paragraphs: list[Paragraph], findings: list[Finding]) -> None:
        self._main = main
        self.namespace = main.tag.removesuffix("document")
        spans = [span for item in findings for span in ((item.start, item.end), *item.related)]
        edges = sorted({edge for span in spans for edge in span})
        self._starts: list[int] = []
        self._runs: list[Element] = []
        at = 0
        for paragraph in paragraphs:
            for piece in paragraph.pieces:
                end = at + len(piece.text)
                self._add(piece, at, edges[bisect_left(edges, at) : bisect_left(edges, end + 1)])
                at = end
            at += 1

    def colour(self, spans: Iterable[Span], colour: str) -> None:
        for run in (run for span in spans for run in self._within(span)):
            if (properties := run.find(f"{self.namespace}rPr")) is None:
                run.insert(0, properties := self._new("rPr"))
            for old in properties.findall(f"{self.namespace}color"):
                properties.remove(old)
            later = (at for at, item in enumerate(properties) if name_of(item) in _AFTER_COLOUR)
            properties.insert(next(later, len(properties)), self._new("color", val=colour))

    def comment(self, finding: Finding, comments: Element, number: str, text: str) -> None:
        if not (runs := self._anchors(self._within(Span(finding.start, finding.end)))):
            return
        runs[0].addprevious(self._new("commentRangeStart", id=number))
        runs[-1].addnext(self._new("r", self._new("commentReference", id=number)))
        runs[-1].addnext(self._new("commentRangeEnd", id=number))
        content = self._new("t")
        content.text = text
        comments.append(
            self._new("comment", self._new("p", self._new("r", content)), id=number, author=_AUTHOR)
        )

    def _anchors(self, runs: list[Element]) -> list[Element]:
        """Word allows no comment in a header or a footer. LibreOffice refuses a file with one in a
        note, so that goes to the note's mark in the text."""
        for outer in runs[0].iterancestors() if runs else ():
            if (name := name_of(outer)) in ("hdr", "ftr"):
                return []
            if name in ("footnote", "endnote"):
                key = f"{self.namespace}id"
                marks = self._main.iter(f"{self.namespace}{name}Reference")
                own = (mark.getparent() for mark in marks if mark.get(key) == outer.get(key))
                return [run for run in own if run is not None][:1]
        return runs

    def _within(self, span: Span) -> list[Element]:
        """An insertion has no text of its own, and takes the run before it."""
        first, last = bisect_left(self._starts, span.start), bisect_left(self._starts, span.end)
        return self._runs[first:last] or self._runs[max(first - 1, 0) : first]

    def _add(self, piece: Piece, start: int, edges: list[int]) -> None:
        element, run = piece.element, piece.element.getparent()
        if run is None or name_of(run) != "r" or not piece.text:
            return
        if edges:
            run = self._cut_before(run, element)
            if (following := element.getnext()) is not None:
                self._cut_before(run, following)
        cuts = [edge - start for edge in edges if start < edge < start + len(piece.text)]
        for begin, end in zip([0, *cuts], [*cuts, None], strict=True):
            if begin:
                previous, run = run, copy.deepcopy(run)
                previous.addnext(run)
            if cuts:
                run[-1].text = piece.text[begin:end]
                run[-1].set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
            self._starts.append(start + begin)
            self._runs.append(run)

    def _cut_before(self, run: Element, element: Element) -> Element:
        """The run that starts with the element: a new one, unless it is the first in its own."""
        if all(name_of(earlier) == "rPr" for earlier in element.itersiblings(preceding=True)):
            return run
        properties = map(copy.deepcopy, run.findall(f"{self.namespace}rPr"))
        second = self._new("r", *properties, element, *element.itersiblings())
        run.addnext(second)
        return second

    def _new(self, name: str, *children: Element, **attributes: str) -> Element:
        named = {f"{self.namespace}{key}": value for key, value in attributes.items()}
        element = etree.Element(f"{self.namespace}{name}", named)
        element.extend(children)
        return element
