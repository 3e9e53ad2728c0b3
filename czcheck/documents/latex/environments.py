"""What the well-known environments hold."""

import re
from enum import Enum, auto
from typing import NamedTuple

from czcheck.documents.conventions import Declarations
from czcheck.documents.latex.macros import Parameter, Role, parameters, role_of_field


class Body(Enum):
    PARAGRAPHS = auto()
    ITEMS = auto()  # paragraphs that need no capital and no end mark
    LINES = auto()  # the same of each line
    FLOAT = auto()
    FORMULA = auto()
    DRAWING = auto()  # LaTeX, but with no prose apart from captions and notes
    VERBATIM = auto()
    COMMENT = auto()
    FOREIGN = auto()

    @property
    def is_prose(self) -> bool:
        return self in (Body.PARAGRAPHS, Body.ITEMS, Body.LINES, Body.FLOAT)


class Environment(NamedTuple):
    """`parameters` is None where they are not known."""

    body: Body
    parameters: tuple[Parameter, ...] | None = None


_SIGNATURES = {
    Body.PARAGRAPHS: {
        "": "document abstract landscape sloppypar samepage appendices subequations",
        "[-]{language}": "otherlanguage",
        "{-}[label]": "multicols spacing",
        "{-}{-}": "adjustwidth",
    },
    Body.ITEMS: {
        "[-]": """itemize enumerate description compactitem compactenum compactdesc inparaenum tablenotes
            quote quotation displayquote columns threeparttable""",
        "{-}{-}": "list",
        "[-][-][-]{-}": "minipage column subfigure subtable adjustbox",
        "[-]{label}": "block alertblock exampleblock",
    },
    Body.LINES: {
        "": "center flushleft flushright verse titlepage tabbing",
        "[-]{-}": "tabular longtable supertabular tabu longtabu tblr longtblr",
        "{-}[-]{-}": "tabular* tabularx tabulary xltabular",
    },
    Body.FLOAT: {
        "[-]": "figure table sidewaysfigure sidewaystable listing SCfigure marginfigure margintable",
        "[-]{-}[-]{-}": "wrapfigure wraptable",
    },
    Body.FORMULA: {
        "": """equation align alignat flalign gather multline eqnarray displaymath math dmath IEEEeqnarray
            empheq""",
    },
    Body.DRAWING: {
        "": """algorithm algorithm2e algorithmic procedure function tikzpicture tikzcd circuitikz pgfpicture
            picture pspicture forest sequencediagram ganttchart bytefield prooftree grammar""",
    },
    Body.COMMENT: {"": "comment thebibliography filecontents"},
    Body.FOREIGN: {"": "english german french slovak latin russian"},
}
_ENVIRONMENTS = {
    name: Environment(body, parameters(signature))
    for body, signatures in _SIGNATURES.items()
    for signature, names in signatures.items()
    for name in names.split()
}
_CODE_NAME = re.compile(
    r"\w*(?:code|verbatim\w*|listing)|minted|alltt|asy|gnuplot|plantuml|mermaid|dot2tex", re.I
)


def environment(name: str, declared: Declarations) -> Environment:
    plain = name.removesuffix("*")
    known = _ENVIRONMENTS.get(name) or _ENVIRONMENTS.get(plain)
    if name in declared.code_environments or plain in declared.code_environments:
        return Environment(Body.VERBATIM)
    if name in declared.prose_environments or plain in declared.prose_environments:
        return known if known and known.body.is_prose else Environment(Body.PARAGRAPHS)
    if role_of_field(plain) is Role.FOREIGN:
        return Environment(Body.FOREIGN)
    return known or Environment(Body.VERBATIM if _CODE_NAME.fullmatch(plain) else Body.PARAGRAPHS)
