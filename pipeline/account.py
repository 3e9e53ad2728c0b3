"""What happened to one sentence on its way through the stages."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.step02_sentences.tokens import Token
from czcheck.pipeline.step03_morphology.words import Word
from czcheck.pipeline.step05_errors.weighing.scoring import Weighing
from czcheck.pipeline.step06_clauses import Clause

if TYPE_CHECKING:
    from czcheck.parser.rfodg import Parse

Outcome = Literal["cleared", "decided", "raised"]


class ParsedClause(NamedTuple):
    clause: Clause
    parse: "Parse"


@dataclass
class Account:
    """`triggers` holds the outcome for each marker and word: a trigger is cleared by its own
    pattern, decided by an error rule that blames the same word, or raised for the parser."""

    tokens: list[Token]
    words: list[Word]
    drafts: list[Draft] = field(default_factory=list)
    triggers: dict[tuple[str, int], Outcome] = field(default_factory=dict)
    matched: set[str] = field(default_factory=set)  # the rules that proposed a finding
    clauses: list[Clause] = field(default_factory=list)
    weighings: list[Weighing] = field(default_factory=list)
    parsed: list[ParsedClause] = field(default_factory=list)
