"""The files that a source reads."""

import posixpath
import re
from collections.abc import Iterator

from czcheck.documents.latex.masking import COMMENT
from czcheck.documents.prose import Input
from czcheck.pipeline.findings import Span

BARE_NAME = re.compile(rf"[ \t]++([^\s{{}}\\{COMMENT}]++)")
_INPUT = re.compile(
    rf"""\\(?: \\
    | (?:input|include|subfile|subfileinclude) \s*+\{{(?P<name>[^{{}}]*+)\}}
    | (?:sub)?(?:import|inputfrom|includefrom)\*?
        \s*+\{{(?P<folder>[^{{}}]*+)\}} \s*+\{{(?P<file>[^{{}}]*+)\}}
    | input{BARE_NAME.pattern} )""",
    re.VERBOSE,
)


def inputs(masked: str, end: int) -> Iterator[Input]:
    """A name that a macro or its parameter completes is left out."""
    for match in _INPUT.finditer(masked, 0, end):
        parts = [part.replace(COMMENT, "").strip().strip('"') for part in match.groups() if part is not None]
        if parts and parts[-1] and not re.search(r"[#\\]", name := posixpath.join(*parts)):
            yield Input(name, Span(*match.span()))
