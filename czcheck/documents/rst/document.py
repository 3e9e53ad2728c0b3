"""The prose of reStructuredText, with what Sphinx adds to it."""

import re
from collections.abc import Iterator

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.prose import Prose
from czcheck.documents.recognition import IsWord
from czcheck.documents.rst.inline import normalised
from czcheck.documents.rst.lines import lines_of
from czcheck.documents.rst.reader import Reader
from czcheck.documents.rst.tables import SIMPLE_BORDER, simple_table_end
from czcheck.documents.syntax import Syntax

_SYNTAX = Syntax(
    re.compile(
        r"""((?<=\w)[*`|_]++(?=\w))   # inside a word, these are text
        | ( [*`|_\\<>] | :: | \w:(?=[\w:-]++`) | ^[ \t]*(?:[-+•]|\.\.|\w[.)])\s )""",
        re.VERBOSE | re.MULTILINE,
    )
)
_REFERENCE = re.compile(
    r"`([^`<>]++)`_|:ref:`(?:[^`<>:]*+:)?([^`<>]++)`|<([^`<>]+?)_?>`|(?<![\w.-])([\w.-]*[^\W_])_(?!\w)"
)


def rst_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    referenced = frozenset(normalised("".join(names)) for names in _REFERENCE.findall(source))
    prose = blocks.read(
        source,
        [0, *_independent_starts(source), len(source)],
        lambda block: _block_prose(block, referenced, conventions.is_word),
        referenced,
    )
    prose.syntax = _SYNTAX
    return prose


def _independent_starts(source: str) -> Iterator[int]:
    """Where those paragraphs begin that no sentence, table or comment before them runs into."""
    lines, at, follows_comment = lines_of(source), 0, False
    while at < len(lines):
        line = lines[at]
        if line.text and not line.indent:
            if at and line.text[0].isupper() and not lines[at - 1].text and not follows_comment:
                yield line.start
            follows_comment = line.text.startswith("..")
        at = simple_table_end(lines, at) if SIMPLE_BORDER.fullmatch(line.text) else at + 1


def _block_prose(source: str, referenced: frozenset[str], is_word: IsWord) -> Prose:
    return Reader(source, referenced, is_word).read()
