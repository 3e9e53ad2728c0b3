"""Finds a file's body, and cuts it into blocks that are read the same way on their own."""

import re

from czcheck.documents.latex.masking import BLANK_LINE, CODE_BLOCK, COMMENT
from czcheck.documents.latex.pairs import pairs
from czcheck.pipeline.findings import Span

_MARK = re.compile(
    rf"""(?=[\\{{\r\n]) (?: (?P<first>\\begin[ ]?\{{document\}})
    | (?P<last>\\end[ ]?\{{document\}} | (?<![^\r\n])\\(?:endinput|bye)\b)
    | (?P<blank>{BLANK_LINE.pattern}[\s{COMMENT}]*+) | \\begin | \\. | \{{ )""",
    re.VERBOSE,
)


class Outline:
    """`preamble` is the span of \\begin{document}, and `ending` that of what ends the file early."""

    def __init__(self, masked: str) -> None:
        self.preamble = Span(0, 0)
        self.ending: Span | None = None
        self.bounds = [0]
        closers, at = pairs(masked, only_long=True), 0
        while mark := _MARK.search(masked, at):
            start, at = mark.span()
            if mark["last"]:
                self.ending = Span(start, at)
                break
            if mark["first"]:
                if not self.preamble.end:
                    self.preamble, self.bounds = Span(start, at), [0, at]
            elif mark["blank"]:
                self.bounds += [start] * _parts_sentences(masked, start, at)
            elif start in closers:
                at = closers[start].end
        self.bounds.append(self.ending.start if self.ending else len(masked))


def _parts_sentences(masked: str, start: int, end: int) -> bool:
    """A sentence may run across the blank lines around a display."""
    following = masked[end : end + 1]
    has_ended = masked[max(start - 200, 0) : start].rstrip(f" \t{COMMENT}").endswith((".", "!", "?"))
    return not following.islower() and (has_ended or following not in ("\\", "$", ",", CODE_BLOCK))
