"""The prose of LaTeX. A macro that is not named here stands for something unknown, with its arguments."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import Any

from pylatexenc import latexwalker
from pylatexenc.macrospec import EnvironmentSpec, LatexContextDb, MacroSpec, SpecialsSpec

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.prose import Comment, Prose, ProseBuilder
from czcheck.pipeline.findings import Span

# Macros by what becomes of their last argument, each with its arguments in pylatexenc's notation.
_STYLES = dict.fromkeys(
    """emph textbf textit textsl textsc textsf textrm textup textmd textnormal underline mbox hbox
    text hl""".split(),
    "{",
) | {
    "textcolor": "[{{",
    "href": "{{",
    "hyperref": "[{",
    "multicolumn": "{{{",
    "multirow": "{{{",
    "parbox": "[{{",
}
_QUOTATIONS = {"uv": "{", "enquote": "*{"}
_HEADINGS = dict.fromkeys(
    """part chapter section subsection subsubsection paragraph subparagraph caption title
    frametitle""".split(),
    "*[{",
)
_NOTES = dict.fromkeys(["footnote", "footnotetext", "marginpar", "thanks"], "[{")
_INVISIBLE = (
    dict.fromkeys(
        """label index glossary input include includegraphics usepackage documentclass vspace hspace
        bibliography bibliographystyle nocite pagestyle thispagestyle color selectlanguage cline
        todo addbibresource author date""".split(),
        "*[{",
    )
    | dict.fromkeys(["setlength", "setcounter", "addtocounter"], "{{")
    | dict.fromkeys(["newcommand", "renewcommand", "providecommand"], "*{[[{")
    | {"addcontentsline": "{{{"}
    | dict.fromkeys(
        """noindent indent centering raggedright raggedleft bf it sl sc rm sf em bfseries itshape
        normalfont tiny small scriptsize footnotesize normalsize large Large LARGE huge Huge
        maketitle tableofcontents listoffigures listoftables newpage clearpage cleardoublepage
        pagebreak nopagebreak bigskip medskip smallskip hfill vfill hline toprule midrule bottomrule
        appendix relax protect footnotemark printbibliography xspace / @ -""".split(),
        "",
    )
)
_ACCENTS = {"v": "\u030c", "'": "\u0301", "r": "\u030a", '"': "\u0308", "`": "\u0300", "^": "\u0302"}
_CHARACTERS = {name: name for name in "%&$#_{}"} | {
    **{"ldots": "…", "dots": "…", "S": "§", "i": "i", ",": "\u00a0", "textendash": "–", "textemdash": "—"},
    **dict.fromkeys([" ", "\n", "\r", ";", "quad", "qquad", "newline", "linebreak"], " "),
    **{"clqq": "„", "crqq": "“", "glqq": "„", "grqq": "“", "quotedblbase": "„", "textquotedblleft": "“"},
}
_LIGATURES = {"~": "\u00a0", "--": "–", "---": "—", ",,": "„", "``": "“", "''": "”"}
_FORMULAS = re.compile(r"(?:equation|align|alignat|gather|multline|eqnarray|displaymath|math|flalign)\*?")
_CODE = "verbatim|Verbatim|lstlisting|minted|comment|tikzpicture|algorithmic|thebibliography|otherlanguage"
# What follows no rule of LaTeX inside, and would derail its parser.
_VERBATIM = re.compile(
    rf"""(?<!\\)%.*
    | (?P<block>\\begin\{{(?P<name>(?:{_CODE})\*?)\}}(?s:.*?)\\end\{{(?P=name)\}})
    | (?P<inline>\\(?:url|path|lstinline)\{{[^{{}}\n]*\}}
        | \\(?:verb\*?|lstinline)(?P<mark>[^\w\s{{\[]).*?(?P=mark))
    | \\href\{{(?P<address>[^{{}}\n]*)\}}""",
    re.VERBOSE,
)
_FRAGMENTS = re.compile(r"itemize|enumerate|description|center|titlepage|tabular[x*]?|longtable")
_PARAGRAPH_END = re.compile(r"(?:\r\n|\r(?!\n)|\n)[ \t]*(?:\r\n|[\r\n])")
_MASK = "\ufffc"
_DOCUMENT = re.compile(r"^[^%\n]*?\\begin\{document\}", re.MULTILINE)
_STRUCTURE = re.compile(
    rf"""(?=[\\{{}}%\r\n])(?: (?P<last>\\end\{{document\}})
    | (?P<opener>\\begin\b|\{{) | (?P<closer>\\end\b|\}}) | \\. | %.*
    | (?P<blank>{_PARAGRAPH_END.pattern}\s*) )""",
    re.VERBOSE,
)


@cache
def _context() -> LatexContextDb:
    arguments = _STYLES | _QUOTATIONS | _HEADINGS | _NOTES | _INVISIBLE | dict.fromkeys(_ACCENTS, "{")
    context = LatexContextDb()
    context.add_context_category(
        "prose",
        macros=[MacroSpec(name, spec) for name, spec in (arguments | {"item": "[", "\\": "*"}).items()],
        specials=[SpecialsSpec(text) for text in (*_LIGATURES, "&")],
    )
    context.set_unknown_macro_spec(MacroSpec(""))
    context.set_unknown_environment_spec(EnvironmentSpec(""))
    return context


def latex_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    masked = _VERBATIM.sub(_masked, source)
    opening = _DOCUMENT.search(masked) if "{document}" in masked else None
    start = opening.end() if opening else 0
    prose = blocks.read(source, _bounds(masked, start), _block_prose)
    preamble = re.finditer(r"(?<!\\)%(.*)", masked[:start])
    prose.comments += (Comment(comment[1], Span(*comment.span())) for comment in preamble)
    return prose


def _bounds(masked: str, start: int) -> Iterator[int]:
    """The body's start, the paragraph ends outside all groups and environments, and the body's end."""
    yield start
    depth = 0
    for mark in _STRUCTURE.finditer(masked, start):
        if mark.lastgroup == "last":
            yield mark.start()
            return
        depth = max(depth + (mark.lastgroup == "opener") - (mark.lastgroup == "closer"), 0)
        if mark.lastgroup == "blank" and not depth:
            yield mark.start()
    yield len(masked)


def _block_prose(source: str) -> Prose:
    masked = _VERBATIM.sub(_masked, source)
    reader = _Reader(ProseBuilder(source), masked)
    reader.read(latexwalker.LatexWalker(masked, _context(), tolerant_parsing=True).get_latex_nodes()[0])
    for note in reader.notes:
        reader.builder.paragraph()
        reader.read([note])
    reader.builder.paragraph()
    return reader.builder.prose()


def _masked(match: re.Match[str]) -> str:
    if match["address"] is not None:
        return rf"\href{{{_MASK * len(match['address'])}}}"
    if match["block"]:
        return "\n" * len(match[0])
    return _MASK * len(match[0]) if match["inline"] else match[0]


class _Reader:
    def __init__(self, builder: ProseBuilder, masked: str) -> None:
        self.builder = builder
        self.notes: list[Any] = []  # read after the block, whose sentences they interrupt
        self._masked = masked
        self._fragment = False
        self._skipped_until = 0

    def read(self, nodes: list[Any]) -> None:
        for node in filter(None, nodes):
            start, end = node.pos, node.pos + node.len
            if isinstance(node, latexwalker.LatexCharsNode):
                self._characters(max(start, self._skipped_until), end)
            elif start < self._skipped_until:
                continue
            elif isinstance(node, latexwalker.LatexCommentNode):
                self.builder.comment(node.comment, start, start + 1 + len(node.comment))
                if _PARAGRAPH_END.match(self._masked, start + 1 + len(node.comment)):
                    self.builder.paragraph(self._fragment)
            elif isinstance(node, latexwalker.LatexGroupNode):
                self.read(node.nodelist)
            elif isinstance(node, latexwalker.LatexMacroNode):
                self._macro(node, start, end)
            elif isinstance(node, latexwalker.LatexEnvironmentNode):
                self._environment(node, start, end)
            elif isinstance(node, latexwalker.LatexMathNode):
                self.builder.placeholder(start, end)
            elif node.specials_chars == "&":
                self.builder.paragraph(fragment=True)
            else:
                self.builder.put(_LIGATURES[node.specials_chars], start, end)

    def _characters(self, start: int, end: int) -> None:
        for at in range(start, end):
            if (character := self._masked[at]) == _MASK:
                self.builder.placeholder(at, at + 1)
            elif character in "\r\n" and _PARAGRAPH_END.match(self._masked, at):
                self.builder.paragraph(self._fragment)
            else:
                self.builder.put(character, at, at + 1)

    def _macro(self, node: Any, start: int, end: int) -> None:
        name, builder = node.macroname, self.builder
        last = node.nodeargd.argnlist[-1:] if node.nodeargd else []
        if name in _STYLES:
            self.read(last)
        elif name in _QUOTATIONS and all(last):
            builder.put("„", start, last[0].pos + 1 if last else end)
            self.read(last)
            builder.put("“", end - 1, end)
        elif name in _HEADINGS:
            builder.paragraph(fragment=True)
            self.read(last)
            builder.paragraph(self._fragment)
        elif name in _NOTES:
            self.notes += last
        elif name in _ACCENTS and last and last[0]:
            letter = last[0].latex_verbatim().strip("{}\\ ")
            builder.put(unicodedata.normalize("NFC", letter + _ACCENTS[name]), start, end)
        elif name in _CHARACTERS:
            builder.put(_CHARACTERS[name], start, end)
        elif name == "\\":
            self._skipped_until = self._end_of_arguments(end, "[")
            builder.paragraph(fragment=True)
        elif name in ("item", "par"):
            builder.paragraph(self._fragment or name == "item")
        elif name not in _INVISIBLE:
            name_end = start + 1 + len(name)
            self._skipped_until = self._end_of_arguments(name_end + self._masked.startswith("*", name_end))
            builder.placeholder(start, self._skipped_until)
            builder.copy(self._skipped_until, end)

    def _environment(self, node: Any, start: int, end: int) -> None:
        if _FORMULAS.fullmatch(node.environmentname):
            self.builder.placeholder(start, end)
            return
        outer = self._fragment
        self._fragment |= _FRAGMENTS.fullmatch(node.environmentname) is not None
        self._skipped_until = self._end_of_arguments(self._masked.index("}", start) + 1)
        self.builder.paragraph(self._fragment)
        self.read(node.nodelist)
        self._fragment = outer
        self.builder.paragraph(outer)

    def _end_of_arguments(self, at: int, openers: str = "[{") -> int:
        """Where the bracketed groups end that follow without a space."""
        depth = 0
        for index in range(at, len(self._masked)):
            character = self._masked[index]
            if not depth and character not in openers:
                return index
            if self._masked[index - 1] != "\\":
                depth += (character in "[{") - (character in "]}")
        return at if depth else len(self._masked)
