"""What a reader knows about a document apart from its source."""

from collections.abc import Callable
from typing import NamedTuple


class Declarations(NamedTuple):
    """LaTeX macros and environments that the settings, or a file's own definitions, call prose or code."""

    prose_macros: frozenset[str] = frozenset()
    code_macros: frozenset[str] = frozenset()
    prose_environments: frozenset[str] = frozenset()
    code_environments: frozenset[str] = frozenset()


class Conventions(NamedTuple):
    """`is_word` tells whether the lexicon has a form."""

    is_word: Callable[[str], bool] = bool
    declared: Declarations = Declarations()
