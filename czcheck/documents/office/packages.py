"""Opens and rewrites the ZIP packages of XML that DOCX and ODT files are."""

import io
import zipfile
import zlib
from collections.abc import Container, Mapping
from pathlib import Path
from typing import BinaryIO, cast

from lxml import etree

from czcheck.fst.errors import CzcheckError

MOST_UNPACKED = 500 * 2**20
MOST_XML = 50 * 2**20
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)
XML = "{http://www.w3.org/XML/1998/namespace}"

Element = etree._Element


class Package:
    def __init__(self, source: Path | BinaryIO, kind: str) -> None:
        path = source if isinstance(source, Path) else getattr(source, "name", "the document")
        self._name = f"{path}: a damaged {kind} file"
        try:
            self.archive = zipfile.ZipFile(source)
        except OSError as error:
            raise CzcheckError(f"{path}: {error.strerror or error}") from None
        except _DAMAGE:
            raise CzcheckError(
                f"{path}: not a {kind} file, or one that is damaged or has a password"
            ) from None
        members = self.archive.infolist()
        # The declared sizes are safe to trust: zipfile never reads past them.
        for what, size, limit in (
            (
                "its XML unpacks",
                sum(item.file_size for item in members if item.filename.endswith((".xml", ".rels"))),
                MOST_XML,
            ),
            ("it unpacks", sum(item.file_size for item in members), MOST_UNPACKED),
        ):
            if size > limit:
                self.archive.close()
                raise CzcheckError(
                    f"{path}: too large: {what} to {size >> 20} MB, and the limit is {limit >> 20} MB"
                )

    def __enter__(self) -> "Package":
        return self

    def __exit__(self, *_: object) -> None:
        self.archive.close()

    def __contains__(self, member: str) -> bool:
        return member in self.archive.NameToInfo

    def read(self, member: str) -> bytes:
        try:
            return self.archive.read(member)
        except KeyError:
            raise CzcheckError(f"{self._name}: it lacks {member}") from None
        except (*_DAMAGE, OSError) as error:
            raise CzcheckError(f"{self._name}: {error}") from None

    def xml(self, member: str) -> Element:
        if member in self and self.archive.getinfo(member).file_size > MOST_XML:
            raise CzcheckError(f"{self._name}: {member} is larger than {MOST_XML >> 20} MB")
        try:
            return etree.fromstring(
                self.read(member), etree.XMLParser(resolve_entities=False, no_network=True)
            )
        except etree.XMLSyntaxError as error:
            raise CzcheckError(f"{self._name}: {member}: {error.msg}") from None

    def repacked(self, rewritten: Mapping[str, Element], dropped: Container[str] = ()) -> bytes:
        """ODF wants its `mimetype` first and not compressed."""
        names = dict.fromkeys([*self.archive.namelist(), *rewritten])
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for name in sorted(names, key=lambda name: name != "mimetype"):
                if name in rewritten:
                    tree = rewritten[name].getroottree()
                    data = etree.tostring(tree, xml_declaration=True, encoding="UTF-8", standalone=True)
                    archive.writestr(name, data)
                elif name and name not in dropped:
                    is_stored = name == "mimetype" or name.endswith("/")
                    archive.writestr(name, self.read(name), zipfile.ZIP_STORED if is_stored else None)
        return buffer.getvalue()


def parent_of(element: Element) -> Element:
    """For an element that is known to have one."""
    return cast(Element, element.getparent())


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attribute(element: Element, name: str) -> str:
    """Its value in whichever namespace, as the versions of a format differ in those."""
    return next((str(value) for key, value in element.items() if str(key).endswith(f"}}{name}")), "")
