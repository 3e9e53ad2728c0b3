"""What a run did, for `czcheck measure`."""

from collections import Counter
from dataclasses import dataclass, field


@dataclass
class Counters:
    words: int = 0
    sentences: int = 0
    sentences_parsed: int = 0
    clauses: int = 0
    clauses_parsed: int = 0
    clauses_with_tree: int = 0
    clauses_over_budget: int = 0
    items: int = 0
    triggers_fired: Counter[str] = field(default_factory=Counter)
    triggers_cleared: Counter[str] = field(default_factory=Counter)
    findings: Counter[str] = field(default_factory=Counter)
