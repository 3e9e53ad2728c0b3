"""What the well-known macros do to their sentence, and what their arguments hold."""

import re
from enum import Enum, auto
from typing import NamedTuple


class Role(Enum):
    """What an argument holds, under the name that signatures give it."""

    SETTING = "-"
    NAME = "name"  # a setting that may be a macro without braces
    CODE = "code"
    TEXT = "text"  # a part of the sentence around it
    QUOTATION = "quotation"
    LABEL = "label"  # prose apart from that sentence, which needs no capital and no end mark
    NOTE = "note"  # whole sentences apart from it
    TITLE = "title"  # a label or a setting, by its look
    LANGUAGE = "language"
    FOREIGN = "foreign"
    BODY = "body"  # of a definition
    UNKNOWN = "?"


class Effect(Enum):
    """What a macro is to the sentence around it."""

    NONE = auto()
    HIDDEN = auto()
    SPACE = auto()
    WORD = auto()
    CITATION = auto()
    OBJECT = auto()  # a word that may also stand for the sentence's end
    LINE = auto()
    ROW = auto()  # ends a table's row, or else a line
    INTERRUPTION = auto()
    PARAGRAPH = auto()
    HEADING = auto()
    ITEM = auto()
    CELL = auto()


class Parameter(NamedTuple):
    opener: str
    role: Role


class Macro(NamedTuple):
    effect: Effect
    parameters: tuple[Parameter, ...] = ()


def parameters(signature: str) -> tuple[Parameter, ...]:
    return tuple(Parameter(opener, Role(role)) for opener, role in re.findall(r"([\[{])(.+?)[]}]", signature))


_SIGNATURES = {
    Effect.NONE: {
        "{text}": """emph textbf textit textsl textsc textsf textrm textup textmd textnormal underline mbox
            text hl ul so st uline uuline uwave sout fbox shadowbox ovalbox doublebox MakeUppercase
            MakeLowercase MakeTextUppercase uppercase lowercase alert structure only uncover visible smash
            rlap llap textczech nohyphens hbox""",
        "[-]{text}": "hyperref shortstack makecell thead added",
        "[-][-]{text}": "makebox framebox",
        "[-]{-}{text}": "textcolor colorbox href hyperlink hypertarget rotatebox adjustbox",
        "{-}[-][-]{text}": "raisebox scalebox",
        "{-}{-}{text}": "resizebox fcolorbox multicolumn",
        "[-]{-}[-]{-}[-]{text}": "multirow",
        "[-][-][-]{-}{text}": "parbox",
        "{text}{-}": "texorpdfstring",
        "[?][-]{quotation}": "uv enquote textquote blockquote say",
        "[-][-]{-}[-]{quotation}": "textcquote blockcquote",
        "[-]{language}{text}": "foreignlanguage textlang",
        "{language}[-][-]{quotation}": """foreignquote foreigntextquote foreignblockquote hyphenquote
            hyphenblockquote""",
    },
    Effect.HIDDEN: {
        "": """noindent indent centering raggedright raggedleft RaggedRight justifying arraybackslash bf it sl
            sc rm sf em bfseries mdseries itshape slshape scshape upshape rmfamily sffamily normalfont
            selectfont tiny small scriptsize footnotesize normalsize large Large LARGE huge Huge boldmath
            relax protect xspace nobreak allowbreak unskip ignorespaces leavevmode strut null sloppy fussy
            phantomsection makeatletter makeatother begingroup endgroup bgroup egroup global long
            expandafter fi pause qed qedhere hline endhead endfirsthead endfoot endlastfoot FloatBarrier
            onehalfspacing singlespacing doublespacing frenchspacing / @ - !""",
        "[-]": "footnotemark nopagebreak nolinebreak toprule midrule bottomrule addlinespace",
        "[-]{-}": """label index glossary nocite pagestyle thispagestyle pagenumbering color rowcolor
            cellcolor selectlanguage cline cmidrule hhline noalign hyphenation phantom hphantom vphantom
            usepackage RequirePackage documentclass usetikzlibrary usetheme addbibresource bibliography
            bibliographystyle includeonly graphicspath geometry lstset setminted tikzset pgfplotsset
            captionsetup floatsetup setlist theoremstyle linespread stepcounter refstepcounter
            enlargethispage author date tnote""",
        "{name}{name}": "setlength addtolength setcounter addtocounter fontsize",
        "{-}{-}{-}": "definecolor",
        "{-}{-}{?}": "addcontentsline",
        "{-}[-]{-}": "newcolumntype DeclareMathOperator",
        "{-}[-]{label}[-]": "newtheorem",
        "[-]{note}": "footnote footnotetext endnote tablefootnote thanks fnote",
        "{-}{note}": "sepfootnotecontent",
        "[label]{label}[-]": "marginpar marginnote",
        "[-][-]{label}": "sidenote mnote",
        "[-]{?}": "todo",
        "[-]{-}{?}": "nomenclature",
        "[-]{-}{-}{?}": "newacronym",
    },
    Effect.SPACE: {
        "": "hfill hfil hss space enspace enskip quad qquad hskip kern",
        "{-}": "hspace",
    },
    Effect.WORD: {
        "": "TeX LaTeX LaTeXe XeTeX XeLaTeX LuaTeX BibTeX today dotfill hrulefill",
        "[-]{-}": """ref eqref pageref autoref nameref vref cref Cref subref gls Gls glspl Glspl acrshort
            acrlong acrfull ac acs acl acf acp textcite Textcite citeauthor citetitle citeyear num si unit ang
            ensuremath textsubscript textipa ce ding""",
        "[-]{-}[-]{-}": "SI qty rule",
        "{code}": "texttt",
        "{foreign}": "textenglish textgerman textfrench textslovak textlatin textrussian textgreek",
    },
    Effect.CITATION: {
        "[?][?]{-}": "cite citep citet citealp parencite autocite footcite footfullcite supercite smartcite",
        "{-}": "textsuperscript",
    },
    Effect.OBJECT: {"[-]{-}": "includegraphics includesvg"},
    Effect.LINE: {
        "": "newline break nl bigskip medskip smallskip vfill vfil vskip vglue newpage clearpage and",
        "[-]": "linebreak pagebreak",
        "{-}": "vspace",
    },
    Effect.ROW: {"[-]": "\\"},
    Effect.INTERRUPTION: {
        "": "else or midinsert topinsert endinsert begitems enditems",
        "[label]{label}": "paragraph subparagraph caption subcaption",
        "{-}[label]{label}": "captionof",
        "[label]{label}[-][-]{?}": "subcaptionbox",
        "[label][label]{?}": "subfloat subfigure subtable",
        "{label}": "centerline leftline rightline",
        "{label}{?}": "epigraph",
        "{note}": "afterpage vbox vtop",
        "[-]{label}": "clabel",
        "{-}{label}": "ctable table",
        "[?]{-}": "input include subfile includepdf lstinputlisting verbatiminput VerbatimInput",
        "[?]{-}{-}": "import subimport inputfrom subinputfrom includefrom subincludefrom inputminted",
        "{-}": "dirtree",
    },
    Effect.PARAGRAPH: {
        "": """par maketitle tableofcontents listoffigures listoftables appendix frontmatter mainmatter
            backmatter cleardoublepage""",
        "[?]": "printbibliography",
    },
    Effect.HEADING: {
        "[label]{label}": """part chapter section subsection subsubsection addchap addsec minisec chapwithtoc
            frametitle framesubtitle""",
    },
    Effect.ITEM: {"[label]": "item"},
    Effect.CELL: {"": "cr crl crll crli tabularnewline"},
}
MACROS = {
    name: Macro(effect, parameters(signature))
    for effect, signatures in _SIGNATURES.items()
    for signature, names in signatures.items()
    for name in names.split()
}
TYPEWRITER_SWITCHES = ("tt", "ttfamily")
DEFINERS = frozenset(
    """def gdef edef xdef newcommand renewcommand providecommand DeclareRobustCommand NewDocumentCommand
    RenewDocumentCommand DeclareDocumentCommand newenvironment renewenvironment""".split()
)
# OPmac, on which the plain TeX templates are built, ends these with the paragraph.
PARAGRAPH_HEADINGS = ("chap", "sec", "secc", "app", "tit")
CZECH = ("czech", "cs", "cz")

# Templates name the same fields in many ways: \abstractCS, \Abstrakt, title.cs, TeXkeywords.
_FIELD = re.compile(
    r"""(?:thesis|work|tex|pdf|sub|short|cz|cs|czech|(?P<before>en|eng|english|sk))?
    (?: (?P<label>title|nazev|keywords|klicovaslova|caption|description|dedication|venovani
        | katedra|department|studijni(?:program|obor)|studyprogramme)
      | abstra[ck]t|anotace|annotation|thanks|acknowledge?ments?|podekovani|declaration|prohlaseni
      | extendedabstract )
    (?:prace)? [-._]? (?:cs|cz|cze|czech|(?P<after>en|eng|english|sk|slovak|de))?""",
    re.VERBOSE | re.IGNORECASE,
)


def role_of_field(name: str, otherwise: Role = Role.UNKNOWN) -> Role:
    """What a template's macro, environment or key of this name holds."""
    if not (field := _FIELD.fullmatch(name)):
        return otherwise
    if field["before"] or field["after"]:
        return Role.FOREIGN
    return Role.LABEL if field["label"] else Role.NOTE
