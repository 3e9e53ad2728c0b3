"""The prose of Typst."""

import re
from collections.abc import Iterator
from itertools import pairwise

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.prose import Prose
from czcheck.documents.recognition import IsWord
from czcheck.documents.syntax import Syntax
from czcheck.documents.typst.reader import Reader
from czcheck.documents.typst.tree import Node, parse

_SYNTAX = Syntax(
    re.compile(
        r"""((?<=\w)[*_](?=\w))   # inside a word, these are text
        | ( [*_$`<>\[\]"] | \\\s? | /[/*] | ^[ \t]*(?:[-+/]|=+|\d+\.)\s
          | [\#@](?>(?:[\w-]|[.:](?=\w))*) [;(]? | (?<=[)\]])(?:[;(]|\.[^\W\d]) )""",
        re.VERBOSE | re.MULTILINE,
    )
)


def typst_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    bounds = [0, *_independent_starts(parse(source)), len(source)]
    prose = blocks.read(source, bounds, lambda block: _block_prose(block, conventions.is_word))
    prose.syntax = _SYNTAX
    return prose


def _independent_starts(root: Node) -> Iterator[int]:
    """Where those paragraphs begin that no sentence before them runs into."""
    for previous, node in pairwise(root.children):
        is_new = node.kind == "HEADING" or (node.kind == "TEXT" and node.text[0].isupper())
        if previous.kind == "PARBREAK" and is_new:
            yield node.start


def _block_prose(source: str, is_word: IsWord) -> Prose:
    return Reader(source, is_word).read(parse(source))
