"""What a file's own definitions show to be code or prose."""

import re

from czcheck.documents.conventions import Declarations
from czcheck.documents.latex.macros import MACROS, Effect
from czcheck.documents.latex.masking import COMMENT

_GROUP = r"\{(?>(?:[^{}]|\{(?>(?:[^{}]|\{(?>(?:[^{}]|\{[^{}]{0,99}+\}){0,200})\}){0,200})\}){0,300})\}"
_DEFINITION = re.compile(
    rf"""\\(?:
      newmint(?P<minted>ed|inline|) (?:\[(?P<alias>\w+)\])? \{{(?P<language>[\w+-]+)\}}
    | (?:lstnewenvironment|(?:Define|Custom)VerbatimEnvironment|(?:new|renew|Declare|New)(?:tcb|TCB)[lL]isting
        |excludecomment) \s*+(?:\[[^]]{{0,200}}\])? \{{(?P<listing>[\w*-]+)\}}
    | (?:CustomVerbatimCommand|DeclareUrlCommand) \{{?\\(?P<verbatim>[a-zA-Z]+)
    | (?:MakeShortVerb|DefineShortVerb|lstMakeShortInline|activettchar|verbchar)
        \*?(?:\[[^]]{{0,200}}\])? \{{?\\?(?P<mark>[|"!+@§])
    | MakeOuterQuote \{{(?P<quote>")\}}
    | (?:re)?newenvironment\*? \s*+\{{(?P<environment>[\w*-]+)\}} (?:\[[^]]{{0,80}}\]){{0,2}}
        [\s{COMMENT}]*+ (?P<opening>{_GROUP})
    | (?:(?:re)?newcommand|providecommand|DeclareRobustCommand|NewDocumentCommand|def|let)\*? \s*+
        \{{?\\(?P<macro>[a-zA-Z]++)\}}? =?
        (?P<parameters>(?:\[[^]]{{0,80}}\]){{1,2}}|(?>(?:\#\d)+)|\{{[ mov]++\}})?
        [\s{COMMENT}]*+ (?P<body>{_GROUP}|\\[a-zA-Z]+)
    )""",
    re.VERBOSE,
)
_OPENS_CODE = re.compile(
    r"\\(?:begin\{)?(?:[vV]erbatim|alltt|minted|lstlisting|VerbatimEnvironment|ttfamily|tt)(?![a-zA-Z])"
)
_TYPEWRITER = re.compile(
    r"\\(?:texttt|ttfamily|tt|lstinline|mintinline|verb|url|path|nolinkurl|detokenize)(?![a-zA-Z])"
)
_PIECE = re.compile(r"\\(?:text)?color(?:box)?\{[^{}]*\}|\\([a-zA-Z]+)|#\d|[^\s{}\0]")


def with_definitions(masked: str, given: Declarations) -> Declarations:
    """What is `given` wins over the definitions."""
    prose_macros, code_macros, code_environments = set(), set(), set()
    for match in _DEFINITION.finditer(masked):
        if match["minted"] == "ed":
            code_environments.add(match["alias"] or f"{match['language']}code")
        elif match["language"]:
            code_macros.add(match["alias"] or match["language"] + match["minted"])
        elif match["listing"] or (match["environment"] and _OPENS_CODE.search(match["opening"])):
            code_environments.add(match["listing"] or match["environment"])
        elif match["verbatim"] or match["mark"]:
            code_macros.add(match["verbatim"] or match["mark"])
        elif match["quote"]:
            prose_macros.add(match["quote"])
        elif match["macro"] and match["macro"] not in MACROS:
            if "#" in match["body"] and not match["parameters"]:
                continue  # they are those of an outer definition
            if _sets_as_code(match["body"]):
                code_macros.add(match["macro"])
            elif _only_styles(match["body"]):
                prose_macros.add(match["macro"])
    return given._replace(
        prose_macros=given.prose_macros | (prose_macros - code_macros - given.code_macros),
        code_macros=given.code_macros | (code_macros - given.prose_macros),
        code_environments=given.code_environments | (code_environments - given.prose_environments),
    )


def _sets_as_code(body: str) -> bool:
    """Whether every argument falls under a typewriter macro, or is left for one at the body's end."""
    if not (typewriter := _TYPEWRITER.search(body)):
        return False
    rest = body[typewriter.end() :]
    if "#" not in body:
        return re.fullmatch(r"(?:\[.*\])?(?:\{\w+\})?\}?" if "inline" in body else r"\}?", rest) is not None
    return "#" not in body[: typewriter.start()] and len(set(re.findall(r"#\d", rest))) == 1


def _only_styles(body: str) -> bool:
    """Whether the body does nothing but set its one argument in another style."""
    pieces = list(_PIECE.finditer(body))
    macros = [MACROS.get(piece[1]) for piece in pieces if piece[1]]
    others = [piece[0] for piece in pieces if not piece[0].startswith("\\")]
    are_styles = all(
        macro and (macro == MACROS["emph"] or (macro.effect is Effect.HIDDEN and not macro.parameters))
        for macro in macros
    )
    return are_styles and (others == ["#1"] or (not others and macros == [MACROS["emph"]]))
