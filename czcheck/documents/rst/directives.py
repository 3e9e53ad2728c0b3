"""Which parts of the directives of docutils and Sphinx are prose."""

import re
from enum import Enum, auto
from typing import NamedTuple

from czcheck.documents.rst.lines import Line, blank_after, indented_end

FIELD = re.compile(r":((?![: ])(?>(?:[^:\\`]|\\.|:(?![ `]|$))+)):(?: +|$)")
PROSE_OPTIONS = frozenset("alt caption description header synopsis title".split())


class Kind(Enum):
    TEXT = auto()  # its body begins right after its name
    TITLED = auto()  # a title, then a body
    VERSIONED = auto()  # a version, and the body right after it
    BODY = auto()  # a path, a condition or a signature, then a body
    CODE = auto()
    UNKNOWN = auto()


_KINDS = {
    name: kind
    for kind, names in {
        Kind.TEXT: """acks attention caution centered compound danger epigraph error footer glossary header
            highlights hint hlist important line-block meta note pull-quote replace seealso tip todo
            warning""",
        Kind.TITLED: """admonition card contents csv-table dropdown grid-item-card group-tab list-table rubric
            sidebar tab tab-item table title topic""",
        Kind.VERSIONED: "deprecated versionadded versionchanged versionremoved",
        Kind.BODY: """attribute class confval container data describe envvar exception figure function grid
            ifconfig image method module object only option rst-class tab-set tabs toctree""",
        Kind.CODE: """autosummary code code-block codeauthor currentmodule date default-role digraph doctest
            graph graphviz highlight include index literalinclude math mermaid moduleauthor parsed-literal
            productionlist raw role sectionauthor sourcecode tabularcolumns testcleanup testcode testoutput
            testsetup uml unicode""",
    }.items()
    for name in names.split()
}


class Directive(NamedTuple):
    name: str
    kind: Kind
    argument: list[Line]
    options: dict[str, list[Line]]
    body: list[Line]


def directive_of(name: str, lines: list[Line]) -> Directive:
    """`lines` begin with what follows the two colons."""
    name = name.lower()
    kind = _KINDS.get(name.rpartition(":")[2], Kind.UNKNOWN)
    head = lines[: blank_after(lines, 1)]
    at = next((at for at, line in enumerate(head) if FIELD.match(line.text)), len(head))
    argument, options = head[:at], {}
    while at < len(head) and (field := FIELD.match(head[at].text)):
        end = indented_end(head, at + 1, head[at].indent)
        options[field[1].lower()] = [head[at].cut(field.end()), *head[at + 1 : end]]
        at = end
    body = lines[at:]
    if kind is Kind.VERSIONED and argument:
        argument[0] = (
            argument[0].cut(len(argument[0].text.partition(" ")[0]))._replace(indent=lines[0].indent)
        )
    if kind in (Kind.TEXT, Kind.VERSIONED):
        argument, body = [], argument + body
    return Directive(name, kind, [line for line in argument if line.text], options, body)
