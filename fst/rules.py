"""The compiled sentence rules, as the pipeline sees them."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple, cast

from czcheck.fst.errors import CzcheckError, nearest
from czcheck.fst.examples import Examples
from czcheck.fst.models import Alphabet, Model
from czcheck.fst.scanner import Automaton
from czcheck.fst.tables import Tables
from czcheck.fst.token_classes import TokenClasses

CATEGORIES = (
    "spelling",
    "unknown-word",
    "agreement",
    "government",
    "comma",
    "preposition",
    "word-form",
    "capitals",
    "typography",
)
SEVERITIES = ("error", "warning", "hint")
LANGUAGES = ("cs", "en")
CONDITIONS = ("agree", "case", "same", "joins")
SUGGESTIONS = ("suggest", "respell", "accents", "name")
ASPECTS = ("case", "gender", "number", "meaning")
CHANGES = ("copy", "standard", "capital", "lower", "spaced", *SUGGESTIONS)

Operand = tuple[str, int]  # a label, and the reading test that picks among its word's readings
Condition = tuple[str, bool, list[Operand]]  # name, whether it is negated, operands
Slot = tuple[Operand, str, list[Operand], list[str], int]  # word, change, words to agree with, tags, cells
Template = list[str | Slot]

NEVER: Condition = ("agree", True, [])  # with this a pattern matches nothing


class Pattern(NamedTuple):
    number: int
    conditions: list[Condition]


@dataclass(eq=False)
class Matcher:
    """Patterns, less their exceptions. An exception names the labels on which it must coincide."""

    id: str
    matches: list[Pattern]
    exceptions: list[tuple[Pattern, list[str]]]
    exception_automaton: str

    def __post_init__(self) -> None:
        self.matches = [Pattern(*pattern) for pattern in self.matches]
        self.exceptions = [(Pattern(*pattern), labels) for pattern, labels in self.exceptions]


@dataclass(eq=False)
class Check(Matcher):
    """A kind of error that users see. Alone it is a trigger, and the parser has the last word."""

    category: str
    about: str
    messages: dict[str, str]
    aspects: dict[str, tuple[list[Operand], str]]  # the messages' slots that describe words
    severity: str
    enabled: bool

    @property
    def names(self) -> tuple[str, ...]:
        """What switches it on and off, the most telling first."""
        return self.id, self.category


@dataclass(eq=False)
class Rule(Check):
    """An error that an automaton decides."""

    priority: int
    stage: str  # the automaton that holds its patterns
    needs: int  # for the stage paragraph: a reading test that some word of the later sentence must pass
    former_ids: list[str]  # of the rules that it was split from, whose switches still hold for it
    model: str  # the one that weighs its matches, if any
    mark: list[str]
    related: list[str]
    fixes: list[Template]
    guesses: list[Template]  # for when the fixes give nothing; never safe
    safe: Matcher  # the exceptions of these two say where its fix is safe, and where not after all
    unsafe: Matcher
    sure: Matcher  # and these, where no weights overrule it

    def __post_init__(self) -> None:
        super().__post_init__()
        records = cast(Any, (self.safe, self.unsafe, self.sure))
        self.safe, self.unsafe, self.sure = (Matcher(**record) for record in records)

    @property
    def names(self) -> tuple[str, ...]:
        return self.id, *self.former_ids, self.category

    @property
    def early(self) -> bool:
        """Whether it mends a word before the other rules read the sentence."""
        return self.stage == "misspellings"

    @property
    def is_safe(self) -> bool:
        return bool(self.safe.exceptions)


@dataclass(eq=False)
class Reduction(Matcher):
    """A disambiguation rule."""

    deep: bool  # only the parser needs it
    actions: list[tuple[str, list[Operand]]]


@dataclass(eq=False)
class Notice(Check):
    """What the checker says about its own work. It has no patterns; `signs` are words that it heeds."""

    signs: list[str]


class RuleSet:
    def __init__(self, tables: Tables) -> None:
        meta: dict[str, Any] = tables.meta
        self.classes = TokenClasses(meta["classes"])
        self.tables: dict[str, dict[str, str]] = meta["tables"]
        self.rules = [Rule(**record) for record in meta["rules"]]
        self.triggers = [Check(**record) for record in meta["triggers"]]
        self.notices = [Notice(**record) for record in meta["notices"]]
        self.foreign_signs = frozenset(word for notice in self.notices for word in notice.signs)
        self.splits = [Matcher(**record) for record in meta["splits"]]
        self.reductions = [Reduction(**record) for record in meta["reductions"]]
        self.weighed = [Check(**record) for record in meta["weighed"]]
        self.alphabets = {name: Alphabet(*record) for name, record in meta["alphabets"].items()}
        self.models = {record["name"]: Model.of(record) for record in meta["models"]}
        self.terms: dict[str, list[str]] = meta["terms"]  # in each of the languages
        self.unused: list[tuple[str, str]] = meta["unused"]  # names, after their places
        self.archive = tables
        self.automaton: Callable[[str], Automaton] = cache(lambda name: json.loads(tables.text(name)))

    @cached_property
    def examples(self) -> dict[str, Examples]:
        """By the id of their block, with the norm that it follows."""
        return {name: Examples.of(own) for name, own in json.loads(self.archive.text("examples")).items()}

    def examples_of(self, check: Check) -> Examples:
        """A notice has none."""
        return self.examples.get(check.id, Examples([], [], ""))

    def all_checks(self) -> list[Check]:
        return [*self.rules, *self.weighed, *self.triggers, *self.notices]

    @cached_property
    def _by_id(self) -> dict[str, Check]:
        return {check.id: check for check in self.all_checks()}

    def find(self, rule_id: str) -> Check:
        checks = self._by_id
        if rule_id not in checks:
            raise CzcheckError(f"no rule is called '{rule_id}'{nearest(rule_id, [*checks, *CATEGORIES])}")
        return checks[rule_id]

    def in_use(self, enable: Iterable[str] = (), disable: Iterable[str] = ()) -> set[Check]:
        """What is on by default, changed by the named categories and then by the named rules."""
        switches = dict.fromkeys(enable, True) | dict.fromkeys(disable, False)
        for name in switches.keys() - CATEGORIES:
            self.find(name)
        return {
            check
            for check in self.all_checks()
            if next((switches[name] for name in check.names if name in switches), check.enabled)
        }
