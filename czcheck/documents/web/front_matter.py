"""Finds the prose in the head of a Markdown or HTML file: YAML, TOML, or the bare lines that Pelican takes.

Generators accept heads that a strict parser refuses, and a half-typed one must still be checked, so
the entries are found by their lines."""

import re
from collections.abc import Iterator

from czcheck.documents.recognition import IsWord
from czcheck.documents.web.markdown_scanning import with_line_feeds
from czcheck.documents.web.markup import Aside, MarkupReader
from czcheck.documents.web.values import is_prose_value

_FENCED = re.compile(
    r"""\s*+(?: ---++[ ]*\n (?=\s*+(?:[\w"'$@][^\n:]*+:|\#|---)) .*? ^(?:---++|\.\.\.)
              | \+\+\+[ ]*\n .*? ^\+\+\+ ) [ \t]*(?:\n|\Z)""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_BARE = re.compile(r"(?>(?:[A-Za-z][\w-]*:.*(?:\n|\Z)(?>(?: {4}.*\n)*))+)")
_BARE_SIGN = re.compile(r"^(?:title|date):", re.IGNORECASE | re.MULTILINE)
_ENTRY = re.compile(
    r"""^(?P<indent>[ \t]*+(?>(?:-[ ]++)*))
    (?: ["']?(?P<name>[\w$@.-]++(?>(?::\w++)*))["']? [ \t]*+ (?::(?=\s)|=) | (?<=-[ ]) )
    [ \t]*+ (?:[&!]\S++[ ]++)?""",
    re.VERBOSE | re.MULTILINE,
)
_QUOTED = re.compile(
    r"""(?: \"{3}(.*?)\"{3} | '{3}(.*?)'{3} | "((?>(?:[^"\\]|\\.)*))" | '((?>(?:[^']|'')*))' )
    (?=[ \t]*+(?:\#|$))""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_ESCAPING_QUOTES = ('"', "", '"', "'")
_BLOCK_SCALAR = re.compile(r"[|>][-+\d]*+[ \t]*+(?:#.*)?\n")
_NESTED = re.compile(r"""\s*+(?:-\s|#|["']?[\w$@.-]++["']?:\s)""")
_LINE = re.compile(r"\s*\n([ \t]*+)\S.*")


def head_length(text: str) -> int:
    """The lines of `text` must end in line feeds."""
    if fenced := _FENCED.match(text):
        return fenced.end()
    bare = _BARE.match(text)
    return bare.end() if bare and _BARE_SIGN.search(bare[0]) else 0


def head_reader(head: str, is_word: IsWord) -> MarkupReader:
    """A reader that has the head's values, and nothing else of it."""
    reader = MarkupReader(head, [], 0)
    reader.asides += _values(with_line_feeds(head), is_word)
    return reader


def _values(head: str, is_word: IsWord) -> Iterator[Aside]:
    at, is_bare = 0, head[:1].isalpha()
    while entry := _ENTRY.search(head, at):
        value, at = _value(head, entry, is_bare)
        if value and is_prose_value(entry["name"] or "", head[value.start : value.end].strip(), is_word):
            yield value


def _value(head: str, entry: re.Match[str], is_bare: bool) -> tuple[Aside | None, int]:
    """The entry's value if it is a string, and where the next entry may begin."""
    start = entry.end()
    line_end = head.find("\n", start) % (len(head) + 1)
    end = line_end
    indent = len(entry["indent"]) - (0 if entry["name"] else 2)
    if start == line_end and _NESTED.match(head, start):
        return None, line_end
    while (line := _LINE.match(head, end)) and len(line[1]) > indent:
        end = line.end()
    if block := _BLOCK_SCALAR.match(head, start):
        return Aside(min(block.end(), end), end), end
    start = end - len(head[start:end].lstrip())
    if start < end and (quoted := _QUOTED.match(head, start)) and quoted.lastindex:
        return Aside(*quoted.span(quoted.lastindex), _ESCAPING_QUOTES[quoted.lastindex - 1]), quoted.end()
    if is_bare:
        return Aside(start, end), end
    if head.startswith(("[", "{", "*", "#"), start):
        return None, end
    comment = head.find(" #", start, end)
    return Aside(start, end if comment < 0 else comment), end
