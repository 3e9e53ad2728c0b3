"""The names of MyST's directives, and of other generators' containers, by what they hold."""

import re

_NAME = re.compile(r"\s*\{([a-z][\w:-]*)\}")
# The argument of these is a file or a number.
_UNTITLED = frozenset(
    "figure figure-md image grid grid-item tab-set only div container card-carousel".split()
)
_PROSE = _UNTITLED | frozenset(
    """admonition attention caution danger error hint important note seealso tip warning todo topic sidebar
    margin epigraph highlights pull-quote rubric dropdown toggle card grid-item-card tab-item tab tabs
    tabbed table list-table glossary exercise solution versionadded versionchanged deprecated aside
    blockquote proof""".split()
)
CODE = frozenset(
    """code code-block code-cell sourcecode literalinclude include math raw eval-rst toctree mermaid graphviz
    csv-table bibliography doctest testcode testoutput""".split()
)


def directive_name(info: str) -> str:
    """The name in ```{name}."""
    return match[1] if (match := _NAME.match(info)) else ""


def holds_prose(name: str) -> bool:
    """R Markdown and Quarto write ```{language}, so after backticks only a known name means prose."""
    return name in _PROSE or name.startswith("prf:")


def has_title(name: str) -> bool:
    return name not in _UNTITLED and name not in CODE
