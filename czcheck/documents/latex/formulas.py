"""The mark with which a formula ends its sentence or clause."""

import re

from czcheck.documents.latex.masking import COMMENT

_TAIL = 400  # characters
_TOKEN = re.compile(
    rf"""(?P<silent> [\s{{}}&~{COMMENT}] | \\\\(?:\[[^]]*\])? | \\[\s,;:!]
        | \\(?:label|tag\*?|end|[hv]space\*?)\s*\{{[^{{}}]*\}} | \\right\s*\.
        | \\(?:nonumber|notag|q?quad|qed(?:here)?|text(?:rm|normal)?|mbox|mathrm|eqmark|cr)(?![a-zA-Z]) )
    | (?P<mark>(?<!\.)[.,;]) | [\^_](?:\{{[^{{}}]*\}}|,) | \\[a-zA-Z]+ | \\?.""",
    re.VERBOSE,
)


def final_mark(masked: str, start: int, end: int) -> int | None:
    """Where it stands, if the formula has one."""
    mark = None
    for token in _TOKEN.finditer(masked, max(start, end - _TAIL), end):
        if not token["silent"]:
            mark = token.start() if token["mark"] else None
    return mark
