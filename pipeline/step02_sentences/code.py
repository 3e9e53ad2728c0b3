"""Tells a line of source code by its content, where no markup or font says so."""

import re
from functools import cache
from typing import NamedTuple

from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

# Ordinary text is told by its first few characters: a Czech letter before any string or comment.
_CZECH = re.compile(r"""[^"'`„“#/<À-ž]*+[À-ž]""")
_SIGN = re.compile(r"""[=;:({}\[<$#/]|[ ]-|[A-Z]{4}|\A\W*[a-z]""")
_LONGEST = 2000  # characters; the limit keeps unclosed strings and brackets from taking quadratic time

_STRING_OR_COMMENT = r"""
      (?P<string> "(?>(?:[^"\\]|\\.)*)" | (?<!\w)'(?>(?:[^'\\]|\\.)*)' | `[^`]*+`
        | (?<=[(=\[])[ ]?[„“][^“”]*+[“”] )
    | (?<![^\s;{}])//.* | /\*.*?(?:\*/|\Z) | <!--.*?(?:-->|\Z) | (?<=\S)\s++\#[ ].* | (?<=;)\s*+--[ ].*
"""
_PROSE = r"""[À-ž] | (?<![^\s(])(?:(?!(?:in|is|if|else|not|and|or|for|as|static)\b)[a-z]++,?[ ]){5}"""
_CERTAIN = r"""
      \{\Z | \A\} | \w\([^()]*+(?>(?:\([^()]*+\)[^()]*+)*)\);                # blocks and statements
    | \A[^=]*[\w\]][ ]?[-+*/.:]?=[ ]?[^=]*[_.(\["][^=]*;\Z | \w(?:\+\+|--); | <<.*;\Z
    | \A(?:(?:const|let|var|val|int|long|float|double|char|bool|string|String|auto)[ ]\w++[ ]?=
        | (?:echo|return|import|using|package|public|private|protected)\b.*;\Z)
    | \A[$a-z_][\w.\[\]"]*+[ ]?(?:[-+*/:]?=|<-)[ ]?(?:[fr]?""|\[""|\{|new[ ]|[a-zA-Z_][\w.]++\()
    | \A[a-zA-Z_][\w.:>-]++\((?:[fr]?"".*|.*[=,][ ]?"".*)\)\Z | \A\w++(?>(?:\.\w++)+)\(.*\)\Z
    | \A(?:(?:def|class|function)[ ]\w++[(:] | (?:if|elif|while|for)[ (].*(?:[=<>(]|[ ]in[ ]).*[:)]\Z)
    | \A(?:\#[ ]?(?:include|define|ifn?def|pragma)\b | \#!/ | from[ ][\w.]++[ ]import[ ] | @\w++\()
    | \A(?:SELECT[ ].*(?:FROM|[*,_]) | INSERT[ ]INTO | DELETE[ ]FROM | UPDATE[ ]\S++[ ]SET
        | (?:CREATE|ALTER|DROP)[ ](?:TABLE|INDEX|VIEW|DATABASE) | WHERE[ ].*[=<>])
    | \A(?:\$|>>>|sudo|[\w.-]++@[\w.-]++:\S*[$\#])[ ][a-z./]                # commands
    | \A(?:apt|apt-get|cd|chmod|curl|docker|echo|git|grep|ls|npm|pip3?|python3?|ssh|tar|wget)
        (?:[ ][\w./:-]++){0,3}[ ](?:--?[a-zA-Z]|"")
    | \A(?:""|[a-z_]\w*+)[ ]?:[ ]?(?:"",\Z|\[""|\[\Z) | \A""[ ]?:[ ]?\w++,\Z | \{[ ]?""[ ]?:    # data
    | \A<[?!/]?[a-zA-Z].*>\Z | \A<\?php
    | \A\[?\d{4}-\d\d-\d\d[ T]\d\d:\d\d.*\b(?:DEBUG|INFO|WARN|WARNING|ERROR)\b
"""
_POSSIBLE = r"""
    (?! \d++\.[ ] | [A-Z][a-z]*+(?:[ ,:]|\Z)(?!.*[=;]) | .*[a-z")][.?!]\Z )
    (?: .*[=;:({}\[\]<>$_] | "",\Z | (?:else|end|fi|done|pass|break|return|import|[A-Z]{4,})\b )
"""


class _Patterns(NamedTuple):
    string_or_comment: re.Pattern[str]
    prose: re.Pattern[str]
    certain: re.Pattern[str]
    possible: re.Pattern[str]


@cache
def _patterns() -> _Patterns:
    """Most texts never need them."""
    return _Patterns(
        *(re.compile(text, re.VERBOSE) for text in (_STRING_OR_COMMENT, _PROSE, _CERTAIN, _POSSIBLE))
    )


def is_code(line: str, beside_code: bool = False) -> bool:
    """Code has its own syntax, and no Czech or run of plain words outside its strings and comments.
    Beside other code, a trace of the syntax is enough."""
    if _CZECH.match(line) or len(line) > _LONGEST or not (beside_code or _SIGN.search(line)):
        return False
    patterns, line = _patterns(), line.strip().removeprefix("• ").removesuffix(f" {PLACEHOLDER}")
    bare = patterns.string_or_comment.sub(lambda match: '""' if match["string"] else "", line).strip()
    if not bare:
        return bool(line) and beside_code
    if patterns.prose.search(bare):
        return False
    return bool(patterns.certain.search(bare) or (beside_code and patterns.possible.match(bare)))
