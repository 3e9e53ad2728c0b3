"""Tells a text's encoding from its bytes."""

import codecs
import re
from collections.abc import Callable
from typing import BinaryIO, NamedTuple

from czcheck.fst.errors import CzcheckError

_BLOCK = 2**16
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CZECH = ("cp1250", "iso8859-2")
_HIGH_WORD = re.compile(rb"[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*")
_WORDS_TRIED = 2000
_CZECH_IN_UTF8 = re.compile("|".join("áčďéěíňóřšťúůýž").encode())


class Encoding(NamedTuple):
    codec: str
    mark: bytes = b""  # the byte-order mark, which is not a part of the text

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.codec)

    def can_encode(self, text: str) -> bool:
        return text.encode(self.codec, "ignore").decode(self.codec) == text


def codec_named(name: str) -> str:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise CzcheckError(f"no text encoding is called '{name}'") from None
    return codecs.lookup(name).name


def detect(name: str, file: BinaryIO, is_word: Callable[[str], bool], given: str | None = None) -> Encoding:
    """An encoding in which the whole file is text. `is_word` tells the Czech code pages apart."""
    file.seek(0)
    head = file.read(_BLOCK)
    encoding = next((Encoding(codec, mark) for mark, codec in _MARKS.items() if head.startswith(mark)), None)
    if given:
        codec = {"utf-8-sig": "utf-8"}.get(codec_named(given), codec_named(given))
        if not (encoding and encoding.codec.startswith(codec)):
            encoding = Encoding(f"{codec}-le" if codec in ("utf-16", "utf-32") else codec)
    elif not encoding and b"\0" in head:
        odd, even = head[1::2].count(0), head[::2].count(0)
        if max(odd, even) < len(head) / 4 or min(odd, even) > len(head) / 50:
            raise CzcheckError(f"{name}: a binary file, not text")
        encoding = Encoding("utf-16-le" if odd > even else "utf-16-be")
    if (line := _first_bad_line(file, encoding or Encoding("utf-8"))) is None:
        return encoding or Encoding("utf-8")
    if encoding:
        raise CzcheckError(f"{name}:{line}: not {encoding.codec} text; name the encoding with --encoding")
    return _code_page(name, file, is_word, line)


def _code_page(name: str, file: BinaryIO, is_word: Callable[[str], bool], bad_line: int) -> Encoding:
    file.seek(0)
    words: set[bytes] = set()
    while len(words) < _WORDS_TRIED and (block := file.read(_BLOCK)):
        words.update(_HIGH_WORD.findall(re.sub(rb"[A-Za-z]{60,}", b" ", block)))
    # Quotation marks and dashes lie among the letters of both code pages.
    spelt = {codec: re.findall(r"\w+", b" ".join(words).decode(codec, "replace")) for codec in _CZECH}
    known = {
        codec: sum(is_word(word) for word in found if not word.isascii()) for codec, found in spelt.items()
    }
    fitting = [codec for codec in _CZECH if _first_bad_line(file, Encoding(codec)) is None]
    best = max(fitting, key=known.__getitem__)
    if sum(bool(_CZECH_IN_UTF8.search(word)) for word in words) > len(words) / 10:
        raise CzcheckError(
            f"{name}:{bad_line}: UTF-8 text with bytes of another encoding in it; mend this line"
        )
    if len(words) > 3 and known[best] < sum(not word.isascii() for word in spelt[best]) * 0.6:
        raise CzcheckError(
            f"{name}:{bad_line}: not Czech text in UTF-8, Windows-1250 or ISO-8859-2; "
            "name the encoding with --encoding"
        )
    return Encoding(best)


def _first_bad_line(file: BinaryIO, encoding: Encoding) -> int | None:
    file.seek(len(encoding.mark))
    decoder = codecs.getincrementaldecoder(encoding.codec)()
    line = 1
    while True:
        block = file.read(_BLOCK)
        try:
            line += decoder.decode(block, final=not block).count("\n")
        except UnicodeDecodeError as error:
            return line + error.object.count(b"\n", 0, error.start)
        if not block:
            return None
