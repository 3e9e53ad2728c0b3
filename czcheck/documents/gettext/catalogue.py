"""Cuts a gettext catalogue into its entries, and those into their strings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from czcheck.pipeline.findings import Span

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\r\n]*+)
    | (?P<keyword>msgctxt|msgid_plural|msgid|msgstr(?:\s*+\[\s*+\d++\s*+\])?|domain)(?!\w)
    | "(?P<string>(?>(?:[^"\\\r\n]|\\[^\r\n])*))(?P<closed>")?
    | (?P<stray>[^\s"][^"\r\n]*+)""",
    re.VERBOSE,
)
_PIECE = re.compile(r"\\(?:(?P<octal>[0-7]{1,3})|x(?P<hex>[\da-fA-F]++)|(?P<letter>.))|[^\\]++")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\", "'": "'"}
UNPRINTABLE = "\0"  # stands for a byte or a control character that an escape gives


@dataclass
class Message:
    """A keyword's strings, joined and unescaped. Character i stands for source[starts[i]:ends[i]]."""

    keyword: str
    text: str = ""
    starts: list[int] = field(default_factory=list)
    ends: list[int] = field(default_factory=list)

    def extend(self, source: str, start: int, end: int) -> None:
        for piece in _PIECE.finditer(source, start, end):
            if piece.lastgroup:
                self.text += _ESCAPES.get(piece["letter"], UNPRINTABLE)
                self.starts.append(piece.start())
                self.ends.append(piece.end())
            else:
                self.text += piece[0]
                self.starts += range(*piece.span())
                self.ends += range(piece.start() + 1, piece.end() + 1)

    def span(self, start: int, end: int) -> Span:
        return Span(self.starts[start], self.ends[end - 1])


class Entry:
    """`unclosed` has the quotation marks that lack their pair; `strays`, what belongs to no message."""

    def __init__(self, source: str) -> None:
        self.comments: list[Span] = []
        self.unclosed: list[Span] = []
        self.strays: list[Span] = []
        messages: list[Message] = []
        for token in _TOKEN.finditer(source):
            if token["comment"]:
                self.comments.append(Span(*token.span()))
            elif token["keyword"]:
                messages.append(Message(token["keyword"]))
            elif token["stray"] or not messages:
                self.strays.append(Span(*token.span()))
            else:
                messages[-1].extend(source, *token.span("string"))
                if not token["closed"]:
                    self.unclosed.append(Span(token.start(), token.start() + 1))
        self.original = "\n".join(one.text for one in messages if one.keyword.startswith("msgid"))
        self.translations = [one for one in messages if one.keyword.startswith("msgstr")]
        self.is_header = not self.original and [one.keyword for one in messages] == ["msgid", "msgstr"]


def entry_bounds(source: str) -> Iterator[int]:
    """Where each entry begins, with its comments, and where the last one ends."""
    yield 0
    is_translated = False
    for token in _TOKEN.finditer(source):
        if (token["keyword"] or "").startswith("msgstr"):
            is_translated = True
        elif is_translated and (
            token["keyword"] or (token["comment"] and _opens_line(source, token.start()))
        ):
            is_translated = False
            yield token.start()
    yield len(source)


def _opens_line(source: str, at: int) -> bool:
    return source[max(at - 20, 0) : at].rstrip(" \t").endswith(("\n", "\r"))
