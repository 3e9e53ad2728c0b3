"""The tracked changes of an OpenDocument text: a list of regions, and marks in the text that name them."""

from collections.abc import Iterator
from copy import deepcopy

from lxml import etree

from czcheck.documents.office.odt import TEXT
from czcheck.documents.office.packages import XML, Element, attribute, name_of, parent_of
from czcheck.output.tracking.editor import AUTHOR

OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
DC = "{http://purl.org/dc/elements/1.1/}"
_START, _END, _ID = f"{TEXT}change-start", f"{TEXT}change-end", f"{TEXT}change-id"


class Regions:
    """Changes cannot overlap, so an earlier one is parted around each of ours, from left to right."""

    def __init__(self, roots: list[Element], holder: str, ids: Iterator[str], date: str) -> None:
        self._ids, self._date = ids, date
        self._regions = {
            region.get(f"{TEXT}id") or region.get(f"{XML}id", ""): region
            for root in roots
            for region in root.iter(f"{TEXT}changed-region")
        }
        self._starts: dict[str, Element] = {}
        self._around: dict[Element, tuple[str, ...]] = {}
        self._parted: list[Element] = []
        # A note or a frame is a text of its own, and no part of a change around it.
        opened: dict[Element | None, list[str]] = {}
        for element in (item for root in roots for item in root.iter(_START, _END, holder)):
            keys = opened.setdefault(next(element.iterancestors("{*}note", "{*}text-box"), None), [])
            key = element.get(_ID, "")
            if element.tag == holder:
                self._around[element] = tuple(keys)
            elif element.tag == _START and key in self._regions:
                self._starts[key] = element
                keys.append(key)
            elif key in keys:
                keys.remove(key)

    def share(self, holder: Element, its_rest: Element) -> None:
        self._around[its_rest] = self._around[holder]

    def is_deleted(self, holder: Element) -> bool:
        return bool(self._changes(holder, "deletion"))

    def inserters(self, holder: Element) -> list[str | None]:
        return [change.findtext(f"*/{DC}creator") for change in self._changes(holder, "insertion")]

    def deletion(self, holder: Element, content: Element) -> list[Element]:
        """The marks to put in the holder's place. Text that somebody inserted stays their insertion,
        in the way that LibreOffice writes it."""
        region = self._region(holder, "deletion")
        region[0].append(content)
        region.extend(map(deepcopy, self._changes(holder, "insertion")[:1]))
        return self._apart(holder, _mark(f"{TEXT}change", region))

    def insertion(self, host: Element, content: Element) -> list[Element]:
        region = self._region(host, "insertion")
        return self._apart(host, _mark(_START, region), content, _mark(_END, region))

    def drop_empty(self) -> None:
        """Parting a change at its very edge leaves a part with nothing in it."""
        for start in self._parted:
            end, key = start.getnext(), start.get(_ID, "")
            if not start.tail and end is not None and end.tag == _END and end.get(_ID) == key:
                start.tag = end.tag = "czcheck-empty"
                etree.strip_tags(parent_of(start), "czcheck-empty")
                parent_of(self._regions[key]).remove(self._regions[key])

    def _changes(self, holder: Element, kind: str) -> list[Element]:
        return [item for key in self._around[holder] for item in self._regions[key].iterfind(f"{TEXT}{kind}")]

    def _apart(self, holder: Element, *marks: Element) -> list[Element]:
        """The part before our marks gets a new id, so that the rest can be parted again."""
        for key in self._around[holder]:
            region, start = self._regions[key], self._starts[key]
            region.addprevious(earlier := self._named(deepcopy(region)))
            start.set(_ID, earlier.get(f"{XML}id", ""))
            self._starts[key] = _mark(_START, region)
            self._parted += start, self._starts[key]
            marks = (_mark(_END, earlier), *marks, self._starts[key])
        return list(marks)

    def _region(self, holder: Element, kind: str) -> Element:
        region = self._named(etree.SubElement(_list_for(holder), f"{TEXT}changed-region"))
        etree.SubElement(region, f"{TEXT}{kind}").append(signature(f"{OFFICE}change-info", self._date))
        return region

    def _named(self, region: Element) -> Element:
        key = next(self._ids)
        region.attrib.update({f"{XML}id": key, f"{TEXT}id": key})
        return self._regions.setdefault(key, region)


def signature(tag: str, date: str) -> Element:
    element = etree.Element(tag, nsmap={"dc": DC.strip("{}")})
    etree.SubElement(element, f"{DC}creator").text = AUTHOR
    etree.SubElement(element, f"{DC}date").text = date
    return element


def put_after(element: Element, new: Element) -> None:
    """After its tail too, which is where the versions of lxml's `addnext` differ."""
    if (following := element.getnext()) is None:
        parent_of(element).append(new)
    else:
        following.addprevious(new)


def _mark(tag: str, region: Element) -> Element:
    return etree.Element(tag, {_ID: attribute(region, "id")})


def _list_for(holder: Element) -> Element:
    """The body has one list of changes, and so has each header and footer."""
    ancestors = list(holder.iterancestors())
    texts = (outer for outer in ancestors[:-1] if name_of(parent_of(outer)) in ("body", "master-page"))
    text = next(texts, ancestors[-1])
    if (changes := text.find(f"{TEXT}tracked-changes")) is None:
        # Without the attribute, the writer's own typing would be recorded from now on.
        changes = etree.Element(f"{TEXT}tracked-changes", {f"{TEXT}track-changes": "false"})
        text.insert(len(text.findall(f"{OFFICE}forms")), changes)
    return changes
