"""The run-time file format: named flat arrays behind a JSON header, mapped into memory."""

import json
import mmap
import struct
import zlib
from array import array
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from czcheck.fst.errors import ArchiveError

FORMAT_VERSION = 1
_MAGIC = b"CZCK"
_PREAMBLE = struct.Struct("<4sIII")  # magic, format version, checksum of the rest, header size
_ALIGNMENT = 8

Sections = Mapping[str, "array[int] | str"]


def serialise(meta: Mapping[str, Any], sections: Sections) -> bytes:
    body = bytearray()
    index = {}
    for name, section in sections.items():
        data = section.encode("utf-16-le") if isinstance(section, str) else section.tobytes()
        index[name] = ["" if isinstance(section, str) else section.typecode, len(body), len(data)]
        body += data + bytes(-len(data) % _ALIGNMENT)
    header = json.dumps({"meta": meta, "sections": index}, ensure_ascii=False).encode()
    header += b" " * (-len(header) % _ALIGNMENT)
    rest = header + body
    return _PREAMBLE.pack(_MAGIC, FORMAT_VERSION, zlib.crc32(rest), len(header)) + rest


class Tables:
    """One verified table file."""

    def __init__(self, path: Path) -> None:
        try:
            with path.open("rb") as file:
                self._map = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            data = memoryview(self._map)
            magic, version, checksum, header_size = _PREAMBLE.unpack_from(data)
            rest = data[_PREAMBLE.size :]
            if (magic, version, checksum) != (_MAGIC, FORMAT_VERSION, zlib.crc32(rest)):
                raise ValueError
            header = json.loads(bytes(rest[:header_size]))
        except OSError as error:
            raise ArchiveError(f"{path}: {error.strerror}") from None
        except (ValueError, struct.error):
            raise ArchiveError(f"{path} is damaged") from None
        self.checksum: int = checksum
        self.meta: dict[str, Any] = header["meta"]
        self._index = header["sections"]
        self._body = rest[header_size:]
        self._release()

    def numbers(self, name: str) -> memoryview:
        numbers: memoryview = self._bytes(name).cast(self._index[name][0])
        return numbers

    def text(self, name: str) -> str:
        return self.copy(name).decode("utf-16-le")

    def copy(self, name: str) -> bytes:
        data = self._bytes(name).tobytes()
        self._release()
        return data

    def _release(self) -> None:
        """Pages that were only checked or copied need not stay in memory; the others come back when read."""
        if hasattr(mmap, "MADV_DONTNEED"):
            self._map.madvise(mmap.MADV_DONTNEED)

    def _bytes(self, name: str) -> memoryview:
        _, start, size = self._index[name]
        return self._body[start : start + size]
