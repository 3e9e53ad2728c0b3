"""Adds and removes the parts of a Word package."""

import posixpath
from itertools import count

from lxml import etree

from czcheck.documents.office import docx
from czcheck.documents.office.packages import Element, Package

_CONTENT_TYPES = "[Content_Types].xml"
_WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"
_MAIN_TYPES = {
    ".docx": _WORD_TYPE.format("document.main"),
    ".docm": "application/vnd.ms-word.document.macroEnabled.main+xml",
}
_MACRO_TYPE = "application/vnd.ms-office.vbaProject"
_MACRO_RELATIONS = ("vbaProject", "keyMapCustomizations")
_RELATIONS = "http://schemas.openxmlformats.org/package/2006/relationships"


class Parts:
    def __init__(self, package: Package) -> None:
        self._package = package
        self.stories = docx.stories(package)
        self._main = next(iter(self.stories))
        self._rewritten = dict(self.stories)
        self._dropped: set[str] = set()
        existing = docx.related(package, self._main, "comments")
        self.comments = self._edited(existing[0]) if existing else None

    def add_comments(self, namespace: str) -> Element:
        folder = posixpath.dirname(self._main)
        names = (posixpath.join(folder, f"comments{number or ''}.xml") for number in count())
        name = next(name for name in names if name not in self._package)
        self._declare(name, _WORD_TYPE.format("comments"))
        kinds = (item.get("Type", "") for item in self._package.xml(docx.relations_part("")))
        vocabulary = next((kind for kind in kinds if kind.endswith("/officeDocument")), "").rpartition("/")[0]
        if (member := docx.relations_part(self._main)) not in self._package:
            self._rewritten[member] = etree.fromstring(f'<Relationships xmlns="{_RELATIONS}"/>')
        etree.SubElement(
            self._edited(member),
            f"{{{_RELATIONS}}}Relationship",
            Id="czcheckComments",
            Type=f"{vocabulary}/comments",
            Target=posixpath.basename(name),
        )
        self.comments = etree.Element(f"{namespace}comments", nsmap={"w": namespace.strip("{}")})
        return self._rewritten.setdefault(name, self.comments)

    def saved(self, suffix: str) -> bytes:
        """Word refuses a file whose content type is not that of its suffix."""
        if (kind := _MAIN_TYPES.get(suffix.lower())) and not any(
            item.get("ContentType") == kind for item in self._package.xml(_CONTENT_TYPES)
        ):
            self._declare(self._main, kind)
            if kind == _MAIN_TYPES[".docx"]:
                self._drop_macros()
        return self._package.repacked(self._rewritten, self._dropped)

    def _edited(self, member: str) -> Element:
        if member not in self._rewritten:
            self._rewritten[member] = self._package.xml(member)
        return self._rewritten[member]

    def _declare(self, member: str, kind: str) -> None:
        self._undeclare(member)
        types = self._edited(_CONTENT_TYPES)
        tag = types.tag.removesuffix("Types") + "Override"
        etree.SubElement(types, tag, PartName=f"/{member}", ContentType=kind)

    def _undeclare(self, member: str) -> None:
        self._remove(_CONTENT_TYPES, "PartName", f"/{member}")

    def _drop_macros(self) -> None:
        for kind in _MACRO_RELATIONS:
            for part in docx.related(self._package, self._main, kind):
                for member in (part, docx.relations_part(part), *docx.related(self._package, part)):
                    self._dropped.add(member)
                    self._undeclare(member)
                self._remove(docx.relations_part(self._main), "Type", f"/{kind}")
        self._remove(_CONTENT_TYPES, "ContentType", _MACRO_TYPE)

    def _remove(self, member: str, key: str, ending: str) -> None:
        root = self._edited(member)
        root[:] = [item for item in root if not (item.get(key) or "").endswith(ending)]
