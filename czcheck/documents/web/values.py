"""Tells which named values are prose: those of attributes, of a tag's arguments and of front matter."""

import re

from czcheck.documents.recognition import IsWord, is_prose
from czcheck.documents.web.markup import Aside

_PROSE_NAMES = frozenset(
    """title subtitle linktitle headline heading tagline description desc summary abstract excerpt perex
    lead teaser intro caption cap alt placeholder nadpis podnadpis titulek podtitulek nazev název popis
    popisek anotace abstrakt shrnuti shrnutí""".split()
)
_DATA_NAMES = frozenset(
    """tags keywords categories category author authors class style slug url href src srcset code
    command pattern aliases""".split()
)
_LAST_WORD = re.compile(r"[A-Z]?[^\W\dA-Z_]+$|[A-Z]+$")
_QUOTED = re.compile(
    r"""(?:(?<![\w-])(?P<name>[\w-]++)\s*+[=:]\s*+)?
    (?P<value>"(?>(?:[^"\\]|\\.)*)"|'(?>(?:[^'\\]|\\.)*)')""",
    re.VERBOSE | re.DOTALL,
)
_IDENTIFIER = re.compile(r"[a-z\d-]+|\S*[/_.]\w\S*")


def is_identifier(value: str) -> bool:
    """Whether it is a key or a file's name, as editors put in place of a title."""
    return _IDENTIFIER.fullmatch(value[:200]) is not None


def is_prose_value(name: str, value: str, is_word: IsWord) -> bool:
    """Its name says so (title, og:description, seoTitle), or else its words do."""
    last = found[0].lower() if (found := _LAST_WORD.search(name[-40:])) else ""
    if last in _PROSE_NAMES or name == "aria-label":
        return not is_identifier(value)
    return last not in _DATA_NAMES and is_prose(value, is_word, 2)


def quoted_prose(source: str, start: int, end: int, is_word: IsWord) -> tuple[Aside, ...]:
    """The prose among the strings of a tag."""
    return tuple(
        Aside(match.start("value") + 1, match.end() - 1, '"')
        for match in _QUOTED.finditer(source, start, end)
        if is_prose_value(match["name"] or "", match["value"][1:-1], is_word)
    )
