"""The syntax tree from Typst's own parser, with positions in characters."""

import re
from collections.abc import Iterator
from functools import cached_property

from czcheck.fst.errors import CzcheckError

try:
    import typst_syntax  # type: ignore[import-untyped]
except ImportError:
    raise CzcheckError("reading Typst needs the package typst-syntax, which is not installed") from None

_KINDS = {
    getattr(typst_syntax.SyntaxKind, name).kind_id: name
    for name in dir(typst_syntax.SyntaxKind)
    if name.isupper()
}
_SURROGATE = re.compile("[\ud800-\udfff]")
_BRACKET = re.compile(r"([(\[{])|[)\]}]")
_LINK = re.compile(r"[-+*/^_.=] ?+\w{0,12}+ ?+|\(\)|\[\]")  # of a chain, which nests as brackets do
_CHAIN = re.compile(rf"(?>(?:{_LINK.pattern}){{2,}})")
_DEEPEST = 500


class Node:
    def __init__(self, parsed: typst_syntax.SyntaxNode, start: int) -> None:
        self._parsed = parsed
        self.kind = _KINDS.get(parsed.kind().kind_id, "")
        self.text: str = parsed.full_text()
        self.start, self.end = start, start + len(self.text)

    @cached_property
    def children(self) -> list["Node"]:
        children, at = [], self.start
        for parsed in self._parsed.children():
            children.append(Node(parsed, at))
            at = children[-1].end
        return children

    def each(self, *kinds: str) -> list["Node"]:
        return [child for child in self.children if child.kind in kinds]

    def flaws(self) -> Iterator[tuple["Node", str]]:
        """The syntax errors in it, each with the parser's message."""
        pending = [self]
        while pending:
            node = pending.pop()
            if node.kind == "ERROR":
                yield node, node._parsed.errors()[0].message
            elif node._parsed.is_erroneous():
                pending += reversed(node.children)


def parse(source: str) -> Node:
    # The parser has no limit of its own, and its stack would overflow and end the process.
    if _depth(source) > _DEEPEST:
        raise RecursionError
    return Node(typst_syntax.parse(_SURROGATE.sub("\ufffd", source)), 0)


def _depth(source: str) -> int:
    depth = deepest = 0
    for bracket in _BRACKET.finditer(source):
        depth = depth + 1 if bracket[1] else max(depth - 1, 0)
        deepest = max(deepest, depth)
    return max([deepest, *(len(_LINK.findall(chain)) for chain in _CHAIN.findall(source))])
