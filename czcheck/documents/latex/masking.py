"""Blots out comments and verbatim text, which follow none of LaTeX's rules. Positions stay as they are."""

import re
from bisect import bisect_left
from functools import cached_property, lru_cache

from czcheck.documents.conventions import Declarations
from czcheck.documents.latex.environments import Body, environment
from czcheck.documents.prose import Comment, Omission
from czcheck.pipeline.findings import Span

COMMENT, CODE, CODE_BLOCK = "\0", "\ufffc", "\1"
LINE_END = r"(?:\r\n|\r(?!\n)|\n)"
BLANK_LINE = re.compile(rf"{LINE_END}[ \t]*+{LINE_END}")
ENVIRONMENT_NAME = r"[ \t]*+\{(?P<name>[^{}\\\s%]{1,60}+)\}"
_LONGEST = 1000  # characters of inline code; the limit keeps unclosed code from taking quadratic time


def _braced(atom: str, depth: int = 4) -> str:
    inner = f"{atom}|{_braced(atom, depth - 1)}" if depth else atom
    return rf"\{{(?:{inner}){{0,{_LONGEST}}}+\}}"


_ESCAPED_GROUP = _braced(r"[^{}\\]|\\[\s\S]")
_RAW_GROUP = _braced(r"[^{}\r\n]|\r?\n(?![ \t]*\r?\n)")
_OPTIONS = rf"\[(?:[^]{{}}]|{_ESCAPED_GROUP}){{0,{_LONGEST}}}+\]"
_DELIMITED = rf"(?P<mark>[^\s{{}}a-zA-Z])[^\r\n]{{0,{_LONGEST}}}?(?P=mark)"
_CODE = rf"(?:{_RAW_GROUP}|\{{[^}}\r\n]{{0,{_LONGEST}}}+\}}|{_DELIMITED})"
_INLINE = {
    "verb": re.compile(rf"\*?+(?P<mark>[^\sa-zA-Z])[^\r\n]{{0,{_LONGEST}}}?(?P=mark)"),
    **dict.fromkeys(["Verb", "lstinline", "spverb"], re.compile(rf"\*?+(?>(?:{_OPTIONS})?) ?{_CODE}")),
    **dict.fromkeys(
        ["mintinline", "mint"], re.compile(rf"(?>(?:{_OPTIONS})?)\{{[^{{}}]{{1,40}}\}} ?{_CODE}")
    ),
    **dict.fromkeys(["url", "nolinkurl", "path", "doi"], re.compile(rf" ?{_RAW_GROUP}|\|[^|\s]{{1,200}}\|")),
}
_ALWAYS_VERBATIM = ("verb", "lstinline", "mintinline")
_DECLARED = re.compile(
    rf"""\*?+(?>(?:{_OPTIONS})?)
    (?: [ ]?(?>(?:{_ESCAPED_GROUP}|{_RAW_GROUP})+) | (?=[|!+@"]){_DELIMITED} )""",
    re.VERBOSE,
)
_ADDRESS = re.compile(rf"(?>(?:{_OPTIONS})?)(?P<address>{_RAW_GROUP})")
_HEAD = re.compile(
    rf"(?>(?:[ \t]*+(?:{_ESCAPED_GROUP}|(?:%?{LINE_END}[ \t]*+(?=\[\s*\w+\s*=))?{_OPTIONS}))*)"
)
_SWALLOWED = re.compile(rf"{LINE_END}[ \t]*+(?![\r\n])")
_REST_OF_WORD = re.compile(r"\S*")
_CONDITION = re.compile(r"%[^\r\n]*|\\(?:newif\s*\\\w+|(if(?!f\b)[a-zA-Z@]*+(?!\{)|else\b|fi\b)|.)")
_DEFINER = re.compile(r"\\(?:[gex]?def|let(?:\\[a-zA-Z@]+ ?=?)?|(?:re)?newcommand\*?\{?) ?\Z")
_LANDMARK = re.compile(rf"\\end{ENVIRONMENT_NAME}|\\(?:endtt|caption)")


@lru_cache(maxsize=16)
def _openers(code_macros: frozenset[str]) -> re.Pattern[str]:
    """A code macro whose name is one mark is a delimiter, as after \\MakeShortVerb."""
    marks = re.escape("".join(name for name in code_macros if len(name) == 1 and not name.isalpha()))
    names = "|".join(re.escape(name) for name in (*_INLINE, *code_macros) if name[:1].isalpha())
    short = rf"| (?P<short>(?P<mark>[{marks}])[^\r\n]{{0,{_LONGEST}}}?(?P=mark))" if marks else ""
    return re.compile(
        rf"""%(?P<comment>[^\r\n]*) | \\begin{ENVIRONMENT_NAME} | \\[\\%{marks}]
        | \\(?P<macro>{names}|href|begtt|iffalse)(?![a-zA-Z@]) {short}""",
        re.VERBOSE,
    )


class Masking:
    """`text` is the masked source. `code` are the spans of the verbatim text."""

    def __init__(self, source: str, declared: Declarations) -> None:
        self._source, self._declared = source, declared
        self.comments: list[Comment] = []
        self.code: list[Span] = []
        self.unclosed: list[Omission] = []
        self._pieces: list[str] = []
        self._done = 0
        openers, at = _openers(declared.code_macros), 0
        while opener := openers.search(source, at):
            self._open(opener)
            at = max(opener.end(), self._done)
        self.text = "".join(self._pieces) + source[self._done :]

    def _open(self, opener: re.Match[str]) -> None:
        start, end = opener.span()
        if opener["comment"] is not None:
            self.comments.append(Comment(opener["comment"], Span(start, end)))
            swallowed = _SWALLOWED.match(self._source, end)
            self._mask(start, swallowed.end() if swallowed else end, COMMENT)
        elif opener["name"]:
            self._environment(opener["name"], start, end)
        elif opener["macro"]:
            self._macro(opener["macro"], start, end)
        elif opener.lastgroup == "short":
            self._mask(start, end, CODE)

    def _macro(self, name: str, start: int, end: int) -> None:
        if name in self._declared.prose_macros or _DEFINER.search(self._source, max(start - 40, 0), start):
            return
        if name == "iffalse":
            self._mask(start, self._ends_of_branches.get(start, start), COMMENT)
        elif name == "begtt":
            closer = self._next("\\endtt", end)
            self._mask(start, closer.end if closer else self._recover(r"\begtt", start, end), CODE_BLOCK)
        elif name == "href" and name not in self._declared.code_macros:
            if address := _ADDRESS.match(self._source, end):
                self._mask(address.start("address") + 1, address.end() - 1, CODE)
        elif code := _INLINE.get(name, _DECLARED).match(self._source, end):
            self._mask(start, code.end(), CODE_BLOCK if name == "mint" else CODE)
        elif name in _ALWAYS_VERBATIM and not self._source.startswith(("}", "\\"), end):
            self.unclosed.append(Omission("unclosed-markup", Span(start, end), f"\\{name}"))
            self._mask(start, end_of(_REST_OF_WORD, self._source, end), CODE)

    def _environment(self, name: str, start: int, end: int) -> None:
        body = environment(name, self._declared).body
        if body not in (Body.VERBATIM, Body.COMMENT):
            return
        closer = self._next(name, end)
        if not closer:
            if self._source[max(start - 1, 0) : start] != "{":  # a definition may open what another closes
                self._mask(start, self._recover(rf"\begin{{{name}}}", start, end), CODE_BLOCK)
        elif body is Body.COMMENT:
            self._mask(start, closer.end, COMMENT)
        elif not self._wraps_a_listing(name, end, closer.start):
            self._mask(end_of(_HEAD, self._source, end, closer.start), closer.start, CODE_BLOCK)

    def _wraps_a_listing(self, name: str, start: int, end: int) -> bool:
        """An environment such as `code` is often a float of the writer's own, with a caption."""
        caption = self._next("\\caption", start)
        is_guessed = name in ("code", "sourcecode", "longlisting", "codelisting", "pseudocode")
        return is_guessed and caption is not None and caption.start < end

    def _recover(self, name: str, start: int, end: int) -> int:
        self.unclosed.append(Omission("unclosed-markup", Span(start, end), name))
        blank = BLANK_LINE.search(self._source, end)
        return blank.start() if blank else len(self._source)

    def _mask(self, start: int, end: int, filler: str) -> None:
        self._pieces += self._source[self._done : start], filler * (end - start)
        self._done = end
        if filler != COMMENT:
            self.code.append(Span(start, end))

    def _next(self, landmark: str, at: int) -> Span | None:
        spans = self._landmarks.get(landmark, [])
        index = bisect_left(spans, (at, at))
        return spans[index] if index < len(spans) else None

    @cached_property
    def _landmarks(self) -> dict[str, list[Span]]:
        landmarks: dict[str, list[Span]] = {}
        for match in _LANDMARK.finditer(self._source):
            landmarks.setdefault(match["name"] or match[0], []).append(Span(*match.span()))
        return landmarks

    @cached_property
    def _ends_of_branches(self) -> dict[int, int]:
        """Where the first branch of each conditional ends."""
        ends: dict[int, int] = {}
        opened: list[int] = []
        for match in _CONDITION.finditer(self._source):
            if match[1] and match[1].startswith("if"):
                opened.append(match.start())
            elif match[1] and opened:
                ends.setdefault(opened.pop() if match[1] == "fi" else opened[-1], match.end())
        return ends


def end_of(pattern: re.Pattern[str], text: str, start: int, end: int | None = None) -> int:
    """Where the pattern ends that may stand at `start`."""
    match = pattern.match(text, start, len(text) if end is None else end)
    return match.end() if match else start
