"""Finds the markup that generators add to Markdown, and hides it from the CommonMark parser."""

import re

from czcheck.documents.recognition import IsWord
from czcheck.documents.web.directives import directive_name, holds_prose
from czcheck.documents.web.markup import Aside, Markup, Role
from czcheck.documents.web.scanning import Openings, Scanner
from czcheck.documents.web.values import quoted_prose

# Punctuation, like the brackets that they hide, so that emphasis beside them opens and closes as it did.
INLINE_MASK, BLOCK_MASK = "\u2e3d", "\u2e3e"
_FILLS_A_LINE = frozenset(
    [Role.INSERT, Role.STATEMENT, Role.BRANCH, Role.ATTRIBUTES, Role.COMMENT, Role.BLOCK, Role.DISPLAY]
)
_ATTRIBUTE = r"""(?:[.\#][\w:.-]++|[a-zA-Z][\w-]*+=(?:"[^"\n]*+"|'[^'\n]*+'|[^\s{}]++))"""
_ATTRIBUTES = rf"\{{:[^{{}}\n]*+\}}|\{{[ ]*+(?>(?:{_ATTRIBUTE}[ ,]*+){{1,50}})\}}|\{{(?:-|=\w++)\}}"
_FENCE = re.compile(r"(`{3,}+|~{3,}+)(.*)")
_MATHS = re.compile(r"\\[a-zA-Z]|[=^_]|\A\s|\A\w\Z")
# What lies between two prices or two variables: an end tag, an opening bracket, or Czech outside \text.
_NOT_MATHS = re.compile(r"</[a-z]|[(„]\$\Z|\A[^\\]*?[ěščřžýáíůú][^\\ ]*+ [^\\]*+\Z")
_LINE_START = re.compile(r"(?:\A|\n)([ \t]*)\Z")


def with_line_feeds(source: str) -> str:
    """The same text at the same positions, whatever its line ends."""
    return source.replace("\\\r\n", "  \n").replace("\r\n", " \n").replace("\r", "\n")


def masked(text: str, marks: list[Markup]) -> str:
    pieces: list[str] = []
    at = 0
    for mark in marks:
        mask = BLOCK_MASK if mark.role in _FILLS_A_LINE else INLINE_MASK
        pieces += text[at : mark.start], mask * (mark.end - mark.start)
        at = mark.end
    return "".join([*pieces, text[at:]])


class MarkdownScanner(Scanner):
    """Steps over code, in which nothing is markup. The lines of its source must end in line feeds."""

    in_markdown = True
    paragraph_end = r"\n[ \t>]*+(?:\n|\Z|(?:[-*+]|\d{1,9}[.)]|#{1,6})[ ]|```|~~~)"

    def __init__(self, source: str, is_word: IsWord, quote: str = "") -> None:
        super().__init__(source, is_word, quote)
        self._directives: list[str] = []  # the fences of those that are open

    def openings(self) -> Openings:
        return {
            r"^[ \t>]*+(?:(?:[-*+]|\d{1,9}[.)])[ ]++)?(?:`{3,}+[^`\n]*+$|~{3,}+.*)": self._fence,
            r"`++": self._code,
            r"\$\$|\\\\?[(\[]|\\begin\{[a-zA-Z]{1,20}\*?\}": self._formula,
            r"\\[!-/:-@\[-`{-~]": lambda match: match.end(),
            r"(?<!\d)\$(?!\s)[^$`]{1,1000}+(?<![\s\\])\$(?!\d)": self._short_formula,
            _ATTRIBUTES: self._attributes,
            r"\{[a-z][\w:-]*+\}(?=`)": self.taker(Role.TAG),
            r"\^\[(?>(?:[^\[\]]|\[[^\[\]]*+\])+)\]": self._note,
            r"<(?:[a-zA-Z][\w+.-]{1,31}:(?![a-z]++>)|[\w.+-]++@)[^\s<>]*+>": self.taker(Role.WORD),
            # CommonMark alone forbids a space in a link's target.
            r"""(?<=\]\()[^\s()"'{}]*+(?>(?: [^\s()"'{}]++)+)(?=\))""": self._target,
            **super().openings(),
        }

    def reach(self, start: int) -> int:
        """What opens in indented code ends in it."""
        if len(self._indent(start) or "") >= 4:
            return self.place_of(r"\n[ \t]*+\n\S", start)
        return len(self.source)

    def opens_block(self, start: int) -> bool:
        return (indent := self._indent(start)) is not None and len(indent) < 4

    def _indent(self, start: int) -> str | None:
        found = _LINE_START.search(self.source, max(start - 80, 0), start)
        return found[1].expandtabs(4) if found else None

    def _fence(self, match: re.Match[str]) -> int:
        fence, info = found.groups() if (found := _FENCE.search(match[0])) else ("", "")
        if holds_prose(directive_name(info)):
            self._directives.append(fence)
        elif self._directives and fence.startswith(self._directives[-1]) and not info.strip():
            self._directives.pop()
        elif closer := self.following(rf"^[ \t>]*+{fence[:20]}{fence[0]}*+[ \t]*+$", match.end()):
            return closer.end()
        return match.end()

    def _code(self, match: re.Match[str]) -> int:
        closer = self.following(f"(?<!`){match[0][:20]}(?!`)", match.end())
        is_closed = closer and closer.start() < self.place_of(self.paragraph_end, match.end())
        return closer.end() if closer and is_closed else match.end()

    def _formula(self, match: re.Match[str]) -> int:
        opener = match[0]
        closer = opener.replace("begin", "end").replace("(", ")").replace("[", "]")
        found = self.following(re.escape(closer), match.end())
        limit = min(self.place_of(r"\n[ \t>]*+\n|`", match.end()), match.end() + 5000)
        if not found or found.start() > limit:
            return match.end()
        # \[ is also an escaped bracket.
        if opener[-1] in "([" and not _MATHS.search(self.source[match.end() : found.start()]):
            return match.end()
        return self.add(Markup(match.start(), found.end(), Role.INSERT))

    def _short_formula(self, match: re.Match[str]) -> int:
        if match.end() > self.place_of(self.paragraph_end, match.start()) or _NOT_MATHS.search(match[0]):
            return match.start() + 1
        return self.add(Markup(*match.span(), Role.WORD))

    def _attributes(self, match: re.Match[str]) -> int:
        asides = quoted_prose(self.source, *match.span(), self.is_word)
        return self.add(Markup(*match.span(), Role.ATTRIBUTES, asides=asides))

    def _note(self, match: re.Match[str]) -> int:
        start, end = match.span()
        return self.add(Markup(start, end, Role.NOTHING, asides=(Aside(start + 2, end - 1, "", False),)))

    def _target(self, match: re.Match[str]) -> int:
        is_path = re.search(r"/|\.\w", match[0]) is not None
        return self.add(Markup(*match.span(), Role.WORD)) if is_path else match.start() + 1
