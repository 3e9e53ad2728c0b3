"""Tells by a file's name whether, and as what, it is read."""

from pathlib import Path

FORMATS = {
    "text": (".txt",),
    "markdown": (".md", ".markdown", ".qmd", ".rmd"),
    "html": (".html", ".htm", ".xhtml"),
    "latex": (".tex", ".ltx"),
    "typst": (".typ",),
    "rst": (".rst", ".rest"),
    "po": (".po", ".pot"),
    "docx": (".docx", ".docm"),
    "odt": (".odt",),
}
# The modules with the function FORMAT_prose. Each is imported only when a file needs it.
READERS = {
    "markdown": "web.markdown",
    "html": "web.html",
    "latex": "latex.document",
    "typst": "typst.document",
    "rst": "rst.document",
    "po": "gettext.document",
    "docx": "office.docx",
    "odt": "office.odt",
}
# What editors call the formats in the Language Server Protocol.
LANGUAGE_IDS = {
    language: kind
    for kind, languages in {
        "markdown": "markdown quarto",
        "html": "html",
        "latex": "latex tex plaintex",
        "typst": "typst",
        "rst": "rst restructuredtext",
        "po": "po pot gettext",
    }.items()
    for language in languages.split()
}
PACKAGES = ("docx", "odt")
SIGNATURES = {
    b"%PDF-": "PDF",
    b"\xd0\xcf\x11\xe0": "old Word (.doc)",
    b"{\\rtf": "RTF",
    b"PK\x03\x04": "ZIP",
}


def _by_suffix(kinds: dict[str, str]) -> dict[str, str]:
    return {f".{suffix}": kind for kind, suffixes in kinds.items() for suffix in suffixes.split()}


_UNSUPPORTED = _by_suffix(
    {"old Word (.doc)": "doc", "PDF": "pdf", "RTF": "rtf", "EPUB": "epub", "Pages": "pages"}
    | {f"spreadsheet or presentation (.{suffix})": suffix for suffix in "xls xlsx ods ppt pptx odp".split()}
)
_UNREAD_MARKUP = _by_suffix(
    {
        "translation file": "xlf xliff tmx ftl resx strings arb",
        "AsciiDoc": "adoc asciidoc",
        "Org": "org",
        "MDX": "mdx",
        "wiki markup": "texy textile wiki mediawiki creole",
        "subtitles": "srt vtt ass ssa sub sbv",
        "Jupyter notebook": "ipynb",
        "LyX": "lyx",
        "Sweave": "rnw",
        "Texinfo": "texi texinfo",
        "flat OpenDocument": "fodt",
        "DocBook or DITA": "dbk docbook dita",
        "e-mail": "eml mbox",
    }
)
_NOT_PROSE = _by_suffix(
    {
        "source code": """py pyi pyx pyw js mjs cjs jsx ts tsx vue svelte astro c h cc cpp cxx hpp hh fs vb
            java kt kts scala groovy gradle go rs swift m mm dart php rb pl pm lua r jl hs ml ex exs erl clj
            lisp el scm pas f90 asm ino vhd vhdl zig nim tcl awk sql sh bash zsh fish ps1 bat cmd mk cmake
            cs css scss sass less proto graphql tf sty cls dtx bst bbx cbx diff patch""",
        "a template": "j2 jinja jinja2 liquid twig latte hbs mustache ejs erb njk jsp cshtml tpl",
        "JSON": "json jsonl jsonc json5 ndjson geojson sarif",
        "YAML": "yaml yml neon",
        "a table": "csv tsv conllu",
        "XML": "xml xsd xsl xslt svg rss atom plist ui",
        "configuration": "toml ini cfg conf env properties lock desktop",
        "a bibliography": "bib bbl ris",
        "a program's output": "log aux toc",
    }
)
_CODE_NAMES = frozenset(
    """makefile gnumakefile dockerfile containerfile gemfile rakefile procfile jenkinsfile cmakelists.txt
    requirements.txt robots.txt .gitignore .gitattributes .editorconfig .env .htaccess .bashrc .profile
    .latexmkrc latexmkrc""".split()
)
_FORCE = "--input-format text checks it all the same"


def format_of(name: str) -> str | None:
    suffix = Path(name).suffix.lower()
    return next((kind for kind, suffixes in FORMATS.items() if suffix in suffixes), None)


def unsupported(name: str, kind: str) -> str:
    return f"{name}: {kind} files are not supported; save the text as DOCX, ODT or plain text"


def unread(name: str, forced: bool = False) -> str | None:
    """Why a file that holds prose is not read. Markup is text, so it can be `forced`."""
    suffix = Path(name).suffix.lower()
    if suffix in _UNSUPPORTED:
        return unsupported(name, _UNSUPPORTED[suffix])
    if suffix in _UNREAD_MARKUP and not forced:
        return f"{name}: this markup ({_UNREAD_MARKUP[suffix]}) cannot be read yet; {_FORCE}"
    return None


def not_prose(name: str) -> str | None:
    """The refusal of a file that holds code or data."""
    path = Path(name.lower())
    kind = "source code" if path.name in _CODE_NAMES else _NOT_PROSE.get(path.suffix)
    return kind and f"{name}: {kind}, not prose; {_FORCE}"
