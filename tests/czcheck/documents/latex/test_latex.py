import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions, Declarations
from czcheck.documents.document import part_of
from czcheck.documents.latex import document as latex
from czcheck.running.jobs import Job
from czcheck.running.runner import locate

WRONG = "Tady je vyjímka."


@pytest.fixture
def read(resources):
    def read(source, **declared):
        declarations = Declarations(**{kind: frozenset(names) for kind, names in declared.items()})
        conventions = Conventions(lambda word: resources.vocabulary.analyse(word).known, declarations)
        return part_of(source, "latex", conventions=conventions)

    return read


@pytest.fixture
def check(read):
    def check(source, **declared):
        job, part = Job(), read(source, **declared)
        return locate("-", job, part, job.findings(part.text))

    return check


@pytest.fixture
def marked(check):
    def marked(source, **declared):
        return [source[finding.start : finding.end] for finding in check(source, **declared)]

    return marked


@pytest.mark.parametrize(
    "place",
    [
        r"Metoda\footnote{@} je známá~\cite{a} z~kapitoly~\ref{b}.",
        r"Metoda\footnote{Viz níže.\footnote{@}} je známá.",
        r"Volá se \texttt{f\footnote{@}} a nic víc.",
        r"Platí \[ a = b \footnote{@} \]",
        r"Platí \[ a = b \quad \text{@} \]",
        r'Formát \mintinline{c}{printf("%d")} známe. @',
        r"Proměnnou \lstinline[language={[5]PHP}]{$a} i \lstinline!$b! známe. @",
        r"Znaky \verb|%|, \verb*+$+ a \url{http://a.cz/b%20c} známe. @",
        r"Je to \href{http://a.cz/%20#b}{zde}. @",
        "\\mint{c}|a % b|\n@",
        r"Má 5\,\% a stojí 3\,\$.\\ @",
        r"\begin{description}\item[@] Popis.\end{description}",
        r"\section[@]{Název}",
        r"\section*{@}",
        r"\begin{veta}[@] Platí to.\end{veta}",
        r"\begin{figure}[htbp]\subfloat[@]{\includegraphics{a}}\end{figure}",
        r"\begin{subfigure}[b]{0.4\textwidth}\subcaption{@}\end{subfigure}",
        r"\captionof{table}{@}",
        "\\begin{lstlisting}[language=C,\n caption={@}]\nvim ze % $\n\\end{lstlisting}",
        r"\lstinputlisting[caption=@, label=a]{a.c}",
        r"\begin{algorithm}\caption{@}\State vim ze vyjímka\end{algorithm}",
        "\\begin{code}\\begin{minted}{c}\nvyjímka {\n\\end{minted}\n\\caption{@}\\end{code}",
        r"Text\marginpar{@} pokračuje.",
        r"\resizebox{\textwidth}{!}{\begin{tabular}{|l|p{3cm}|} a & \makecell[l]{@} \end{tabular}}",
        r"\scalebox{0.8}{\fbox{\parbox[t]{5cm}{@}}}",
        r"\adjustbox{max width=\textwidth}{\makebox[3cm][l]{@}}",
        r"\blockquote[Novák]{@}",
        r"\begin{otherlanguage*}{czech}@\end{otherlanguage*}",
        r"\begin{otherlanguage}{english}Teh \foreignlanguage{czech}{@}\end{otherlanguage}",
        "\\iffalse\nvyjímka \\ifx\\a\\b \\fi vyjímka\n\\else @ \\fi",
        "\\sec @\n\nText pokračuje.",
        "\\begitems\n* první bod\n* @\n\\enditems",
    ],
)
def test_prose_is_checked_wherever_it_stands(check, place):
    source = place.replace("@", WRONG)
    (finding,) = check(source)
    assert (finding.start, finding.replacements[0]) == (source.index(WRONG) + 8, "výjimka")


@pytest.mark.parametrize("ending", ["", "\n\\begin{document}\n\\end{document}"])
@pytest.mark.parametrize(
    "field",
    [
        r"\title{@}\author{Xaver Qwert}",
        r"\author{Xaver Qwert\thanks{@}}",
        r"\abstractCS{@}\abstractEN{Teh thesis.}",
        "\\abstractCZ {%\n  @\n}",
        r"\def\Abstrakt{@}\def\AbstraktEN{Teh thesis.}",
        r"\newcommand{\podekovani}{@}",
        r"\projectinfo{project={BP}, title.cs={@}, title.en={Teh thesis}}",
        "\\thesissetup{\n  faculty = fi, % fakulta\n  keywords = {@},\n}",
    ],
)
def test_fields_of_thesis_templates(check, field, ending):
    setup = r"\documentclass[a4paper]{report}\usepackage[czech]{babel}\parindent=0pt\let\a\b" + "\n"
    (finding,) = check(setup + field.replace("@", WRONG) + ending)
    assert (finding.replacements[0], finding.certain) == ("výjimka", check(WRONG)[0].certain)


@pytest.mark.parametrize(
    "place", [r"\pozadavek{F1}{@}{high-priority}", r"\def\x{To je vše. @}", r"\zaznam{a}{name=A, popis={@}}"]
)
def test_czech_in_an_unknown_macro_has_no_safe_fix(check, place):
    (finding,) = check(place.replace("@", WRONG))
    assert (finding.replacements[0], finding.certain) == ("výjimka", False)


@pytest.mark.parametrize(
    "source",
    [
        r"Zavoláme {\tt uloz vysledek}, {\ttfamily nacti {\bf vstup}} a \texttt{skonci ,hned}.",
        r"Používá balíček {\tt pdfx,} který to umí.",
        *(
            f"\\begin{{{name}}}\npocet = soucet(cisla) vyjímka\n\\end{{{name}}}"
            for name in ("alltt", "pythoncode", "Verbatim", "algorithmic", "tikzpicture", "comment")
        ),
        "\\dirtree{%\n.1 zdrojaky.\n.2 vyjímka.\n}",
        r"\begin{abstract-english}Teh thesis.\end{abstract-english}",
        "\\begtt\nvyjímka {\n\\endtt",
        'Napsal "`dobře"\' a je to česko"=německý slov"-ník.',
        r"Říká se tomu \foreignlanguage{english}{teh vyjímka} a \klic{vim-ze}{teh quick fox} také.",
        "Obsah je\n\\[ S = \\pi r^2, \\]\nkde $r$ je poloměr.",
        "Obsah je\n\n\\begin{equation}\nS = 1 \\,, \\label{a}\n\\end{equation}\n\nkde $r$ je poloměr.",
        "Obsah je\n\\begin{align*}\nS &= 1 \\text{,} \\nonumber \\\\\n\\end{align*}\nkde $r$ je poloměr.",
        "Víme, že vždy platí $$a = b$$ Další věta je krátká. Pak ovšem platí \\[ c = d \\]",
        "Víme to. Platí $a = b,$ kde $a$ je číslo.",
        "Víme to. Z věty\n\\begin{center}\nkočka spí na okně.\n\\end{center}\nlze poznat, kdo spí.",
        "Víme to. Napsal nám\n\n\\begin{quote}\npřijedu zítra.\n\\end{quote}\n\na potom odjel.",
        "Víme to. Zavoláme funkci\n\\begin{verbatim}\nf()\n\\end{verbatim}\nkterá vrátí číslo.",
        "Víme to. Potřebujeme\n\\begin{itemize}\n\\item mouku,\n\\item cukr\n\\end{itemize}\na pak pečeme.",
        "Víme to. Výsledek je\n\n\\begin{figure}\\caption{Graf}\\end{figure}\n\nvelmi dobrý.",
        r"Vezmeme $n$-tý prvek, $k$-krát ho v~\LaTeX{}u sečteme \texttt{for}em a tak dále\dots",
        r"Je to známé.\cite{a} Další věta je krátká. \cite{b} Podle \cite{c} to platí \label{x}.",
        r"Metoda \footnote{Viz níže.}, kterou známe, je v~\TeX u ry\-chlá\ldots , ale drahá.",
        r"\paragraph{Překladač} převádí program do strojového kódu.",
        r"\newenvironment{bod}{\begin{itemize}[leftmargin=8mm,itemsep=0pt]}{\end{itemize}}",
        r"\begin{tabular}{>{$}l<{$}r}\cmidrule(lr){1-2} a & spí to. \\[2mm] \end{tabular}\vskip 3mm",
    ],
)
def test_markup_causes_no_alarm(marked, source):
    assert marked(source) == []
    assert marked(source.replace("\n", "\r\n")) == []


@pytest.mark.parametrize(
    "source",
    [
        r"Ženy pracovali na poli~\cite{a}.",
        r"Ženy pracovali na poli \cite[s.~3]{a}\cite{b}.",
        r"Ženy\\ pracovali na poli.",
        "Ženy % poznámka\n  pracovali\\index{práce} na~poli.",
        r"\v{Z}eny praco\-vali na poli.\footnote{Viz níže.}",
        "Ženy\n\\begin{table}\\caption{Pole}\\end{table}\npracovali na poli.",
    ],
)
def test_markup_hides_no_mistake(check, source):
    assert [finding.rule for finding in check(source)] == [check("Ženy pracovali na poli.")[0].rule]


def test_a_word_is_checked_next_to_a_citation(marked):
    assert marked(r"Tato vyjímka\cite{a} je známá jako vyjímka\pozn{b} z~pravidla.") == ["vyjímka"] * 2


def test_spelt_characters(read):
    source = r"M\"uller m\'a 10\,000\ K\v c --- \S1, \uv{p\v{r}\'{\i}li\v s} a~tak\dots"
    assert read(source).text == "Müller má 10\u00a0000 Kč — §1, „příliš“ a\u00a0tak…\n\n"


def test_a_comma_in_an_index_does_not_end_a_formula(check):
    assert check(r"Výsledkem je $x^{,}$, kde $x$ je vstup.") == []


def test_a_comma_cannot_safely_follow_a_display(check):
    (finding,) = check(r"Obsah kruhu je \[ S = 1 \] protože $r$ je malé.")
    assert (finding.replacements, finding.certain) == ((",",), False)


@pytest.mark.parametrize(
    "source", [r"Šel do~do lesa.", r"Šel do lesa~, kde spal.", r"Šel do lesa\,.", r"Šel do\\ do lesa."]
)
def test_no_replacement_takes_markup_away(check, source):
    findings = check(source)
    assert findings
    for finding in findings:
        assert not finding.replacements or not set(source[finding.start : finding.end]) & set("~\\")


@pytest.mark.parametrize(
    ("source", "name"),
    [
        ("Je to \\emph{krátké. @", "{"),
        ("Je to \\texttt{kod a nic víc. @", "{"),
        ("Stojí to 5$ a platí $x$ i $y$. @", "$"),
        ("Platí \\[ a = b.\n\n@", "\\["),
        ("\\begin{itemize}\n\\item @", "\\begin{itemize}"),
        ("\\begin{equation}\na = b\n\n@", "\\begin{equation}"),
        ("\\begin{verbatim}\nvim ze % {\n\n@", "\\begin{verbatim}"),
        ("Je to \\verb|kod a nic víc. @", "\\verb"),
    ],
)
def test_unclosed_markup_is_named_and_the_rest_is_checked(check, source, name):
    notice, mistake = check(source.replace("@", WRONG))
    assert (notice.rule, mistake.replacements[0]) == ("unclosed-markup", "výjimka")
    assert name in notice.message


@pytest.mark.parametrize(
    ("opener", "closer"),
    [("{", "}"), (r"\footnote{", "}"), (r"\x{a=", "}"), (r"\begin{a}", r"\end{a}"), (r"$\text{", "}$")],
)
def test_deep_nesting_costs_only_its_block(check, opener, closer):
    findings = check(f"{opener * 3000}a{closer * 3000}\n\n{WRONG}")
    assert "deep-nesting" in [finding.rule for finding in findings]
    assert findings[-1].replacements[0] == "výjimka"


@pytest.mark.parametrize(
    ("place", "notice"),
    [
        ("\\begin{document}\nAno.\n\\end{document}\n@", "unread-prose"),
        ("Ano.\n\\endinput\n@", "unread-prose"),
        ("\\begin{otherlanguage}{english}@\\end{otherlanguage}", "unread-prose"),
        ("Platí \\[ @ \\]", "unread-prose"),
        ("{\\tt a\n\n@}", "unread-prose"),
        ("Ano.\n\\begin{verbatim}\n@ @ @ @ @\n\\end{verbatim}", "mostly-code"),
        ("Ano. \\texttt{@ @ @}\n\n{\\ttfamily @ @}", "mostly-code"),
    ],
)
def test_unread_czech_gets_a_notice(check, place, notice):
    assert [f.rule for f in check(place.replace("@", "Tuto větu už žádný čtenář nečte."))] == [notice]
    assert check(place.replace("@", "x = f(y)")) == []


def test_inputs(read):
    source = r"""\input{makra}\thesissetup{abstract={\input{abstrakt.tex}}}\newcommand{\kap}[1]{\input{k/#1}}
        \begin{document} \include{uvod} \input zaver
        \subfile{a/b} \subimport{c/}{d} \includegraphics{e} \verb|\input{f}| % \input{g}
        \end{document} \input{h}"""
    inputs = read(source).prose.inputs
    assert [name for name, *_ in inputs] == ["makra", "abstrakt.tex", "uvod", "zaver", "a/b", "c/d"]
    assert source[slice(*inputs[2].span)] == r"\include{uvod}"


def test_definitions_declare_code_and_prose(read, marked):
    definitions = r"""\newminted[ukazka]{c}{}\newmintinline{php}{}\lstnewenvironment{vypis}{}{}
        \DefineVerbatimEnvironment{konzole}{Verbatim}{}\newenvironment{vystup}{\begin{alltt}}{\end{alltt}}
        \newcommand{\kod}[1]{\texttt{#1}}\newcommand{\soubor}{\texttt}\def\pojem#1{{\bf #1}}\MakeShortVerb{\|}
        \newcommand{\nazev}{\texttt{czcheck}} % \newminted{java}{}
        """
    assert read(definitions).prose.declared == Declarations(
        prose_macros={"pojem"},
        code_macros={"phpinline", "kod", "soubor", "|"},
        code_environments={"ukazka", "vypis", "konzole", "vystup"},
    )
    body = r"Je tu \phpinline{$a % b}, |ze %|, \kod{to je vyjímka} a \pojem{vyjímka}."
    assert marked(definitions + body) == ["vyjímka"]


def test_settings_win(marked):
    source = r"\newcommand{\kod}[1]{\texttt{#1}} Je to \kod{vyjímka}. \begin{alltt}Vím že spí.\end{alltt}"
    assert marked(source) == []
    assert marked(source, prose_macros=["kod"], prose_environments=["alltt"]) == ["vyjímka", "Vím"]
    source = rf"\emph{{{WRONG}}} \begin{{quote}}{WRONG}\end{{quote}}"
    assert marked(source, code_macros=["emph"], code_environments=["quote"]) == []


def test_a_new_definition_has_known_blocks_read_again():
    blocks, body = Blocks(), "\n\nJe to \\kod{příliš dlouhé}."
    assert "dlouhé" in part_of(body, "latex", blocks=blocks).text
    assert "dlouhé" not in part_of(r"\newcommand{\kod}{\texttt}" + body, "latex", blocks=blocks).text


PIECES = r"""{ } [ ] $ $$ \[ \] % ~ & # , . = * " \ \\ \v \i \tt \def \newcommand \verb| | \url \cite \x \item
    \footnote \uv \caption \sec \iffalse \fi \begtt \input \text \title \begin{a} \end{a} \begin{figure}
    \end{figure} \begin{alltt} \end{alltt} \begin{equation} \end{equation} \begin{document} \end{document}
    \foreignlanguage \dots Žena spí""".split()
PIECES += [" ", " ", "\n", "\n\n", "\r\n"]


@seed(4)
@settings(max_examples=500, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_any_markup_is_read_and_every_span_lies_in_it(source):
    prose = latex.latex_prose(source, Blocks(), Conventions())
    spans = [*zip(prose.starts, prose.ends, strict=True), *(omission.span for omission in prose.omissions)]
    assert all(0 <= start <= end <= len(source) for start, end in spans)
    letters = [start for letter, start in zip(prose.text, prose.starts, strict=True) if letter.isalpha()]
    assert len(letters) == len(set(letters))
