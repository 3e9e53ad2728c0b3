"""Finds the paragraphs that are code or entries of a bibliography, though they are set as body text."""

import re
from collections.abc import Sequence

from czcheck.pipeline.step02_sentences.code import is_code

# A word processor shows tags as they are, so the text between them is a part of a listing too.
_ELEMENT = re.compile(r"""\s*+<(?:[a-zA-Z][\w:-]*+[ ][\w:-]++[ ]?=["']|[a-zA-Z].*</[\w:-]++>\s*+\Z)""")
_COMMENT = re.compile(r"\s*+(?:#|//|/?\*|--[ ])")
_REFERENCE = re.compile(
    r"""(?=.{0,250}?(?:\[online\]|\[cit\.[ ]?\d|\.[ ]Online\.|\d{4}[.,].{0,40}ISBN))
    .{0,500} (?:https?://\S++|ISBN:?[ ][\dX-]++|\[cit\.[^]]{1,20}\]) [.>\s]*+\Z""",
    re.VERBOSE,
)


def listed(paragraphs: Sequence[str]) -> set[int]:
    """Their numbers. A run of code spreads both ways over what may be code, and over comments inside it."""
    filled = [at for at, text in enumerate(paragraphs) if text.strip()]
    code: set[int] = set()
    for order in (filled, filled[::-1]):
        beside_code, comments = False, list[int]()
        for at in order:
            text = paragraphs[at]
            if at in code or _is_listing(text, beside_code):
                code.update([at, *comments])
                beside_code, comments = True, []
            elif beside_code and _COMMENT.match(text):
                comments.append(at)
            else:
                beside_code, comments = False, []
        if not code:
            break
    return code | {at for at in filled if _may_cite(paragraphs[at]) and _REFERENCE.match(paragraphs[at])}


def _is_listing(text: str, beside_code: bool) -> bool:
    for line in filter(str.strip, text.splitlines()):
        if not (beside_code := bool(_ELEMENT.match(line)) or is_code(line, beside_code)):
            return False
    return True


def _may_cite(text: str) -> bool:
    return "nline" in text or "[cit" in text or "ISBN" in text
