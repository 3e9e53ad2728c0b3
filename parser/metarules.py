"""Compiles the metarule language to Python functions. docs/parser.md describes the language.

Every value is a set, held as an int: the cells take the low bits and each symbol one bit above.
An item's features are a tuple of such values, one for each attribute.
"""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from operator import and_, or_
from pathlib import Path
from typing import Any, NamedTuple, cast

from czcheck.fst.errors import Place, source_lines
from czcheck.fst.readings import ALL_CELLS, CASES, CELLS, GENDERS, NUMBERS, project
from czcheck.parser.guards import Guard

Features = tuple[int, ...]
Breach = tuple[str, str, int, int]  # marker, the item to blame (A or B), its value, the value wanted
# The new item, its penalty, the constraints broken, and the sides on which it must touch a border.
Outcome = tuple[Features, int, tuple[Breach, ...], int]
LEFT, RIGHT = 1, 2
_SIDES = {"LEFT": LEFT, "RIGHT": RIGHT}

LAYERS = 5
_TOKEN = re.compile(r'"[^"]*"|[ABX]\.\w+|\w+(?:-\w+)*|:=|!=|\S')
_KINDS = ("WORD", "UNARY", "RULE")
_FLAGS = ("PROJECTIVE", "NEGATIVE", "MIRROR", "EACH_CASE")
_OPERATORS: dict[str, Callable[[int, int], int]] = {"&": and_, "|": or_, "-": lambda a, b: a & ~b}
_ATTRIBUTE = re.compile(r"([AB])\[(\d+)\]")


@cache
def _without_case(cells: int) -> int:
    return sum(both for n in NUMBERS for g in GENDERS if cells & (both := CELLS[n] & CELLS[g]))


_FUNCTIONS: dict[str, Callable[..., int]] = {
    "CASE": cache(lambda cells: project(cells, CASES)),
    "NUMBER": cache(lambda cells: project(cells, NUMBERS)),
    "GENDER": cache(lambda cells: project(cells, GENDERS)),
    "ANY_CASE": _without_case,
    "UNIFY": lambda first, second: first & second or second,
}


class Marker(NamedTuple):
    """An error marker. A word with a tag from the first group is blamed before one from the second."""

    name: str
    blamed: list[frozenset[str]]
    missing: bool  # the error is a word left out, not a wrong form
    local: bool  # the words between two commas can clear it


@dataclass(eq=False)
class Metarule:
    name: str
    kind: str
    place: Place
    flags: set[str] = field(default_factory=set)
    layer: int = LAYERS
    relation: str = "dep"
    head: str = "A"
    guards: dict[str, list[Guard]] = field(default_factory=lambda: {"A": [], "B": []})
    source: str = ""  # of all that the guards do not test

    @cached_property
    def apply(self) -> Callable[[Features, Features, bool], Outcome | None]:
        """For items that pass the guards."""
        # The source holds only this module's words, numbers and declared names.
        namespace: dict[str, Any] = dict(_FUNCTIONS)
        exec(self.source, namespace)
        return cast("Callable[[Features, Features, bool], Outcome | None]", namespace["apply"])


class Grammar:
    """The declarations and the compiled metarules of a set of grammar files."""

    def __init__(self, paths: Iterable[Path], tags: Collection[str]) -> None:
        self.values: dict[str, int] = {**CELLS, "ANY": ALL_CELLS, "NONE": 0}
        # What a WORD rule knows of a reading. `cat` comes first: rules are indexed by it.
        self.domains: dict[str, set[str]] = {"cat": set(), "agr": set(CELLS), "lemma": set(), "text": set()}
        self.declare("tag", [*tags, "Capital", "Unknown", "First", "BeforeNoun", "Start", "End"])
        self.declare("frame", [])
        self.markers: dict[str, Marker] = {}
        self.rules: list[Metarule] = []
        self.nondeletable = self.root = self.border = 0
        tokens = [
            (place, t) for path in paths for place, line in source_lines(path) for t in _TOKEN.findall(line)
        ]
        _Compiler(self, tokens).read()

    def declare(self, attribute: str, names: Iterable[str]) -> None:
        domain = self.domains.setdefault(attribute, set())
        for name in names:
            domain.add(name)
            self.values.setdefault(name, (ALL_CELLS + 1) << len(self.values))

    def names_in(self, value: int, attribute: str) -> list[str]:
        return sorted(name for name in self.domains[attribute] if self.values[name] & value)


class _Compiler:
    def __init__(self, grammar: Grammar, tokens: list[tuple[Place, str]]) -> None:
        self._grammar = grammar
        self._tokens = tokens[::-1]
        self._place = Place(Path(), 0)
        self._macros: dict[str, list[tuple[Place, str]]] = {}
        self._attributes_seen: set[str] = set()
        self._values_seen: list[str] = []
        self._may_have_ended = False  # an OK stands earlier in the rule

    def read(self) -> None:
        grammar = self._grammar
        while self._tokens:
            keyword = self._known(
                self._take(), ("ATTRIBUTE", "MARKER", "NONDELETABLE", "ROOT", "BORDER", "DEFINE", *_KINDS)
            )
            if keyword in _KINDS:
                grammar.rules.append(self._rule(keyword))
                continue
            place, words = self._place, self._until_end()
            if not words:
                raise place.error(f"{keyword} is empty")
            name, *rest = (word for _, word in words)
            if keyword == "DEFINE":
                self._macros[name] = words[1:]
            elif keyword == "ATTRIBUTE":
                if grammar.rules and name not in grammar.domains:
                    raise place.error("attributes are declared before the first rule")
                grammar.declare(name, [word for word in rest if word not in CELLS])
                grammar.domains[name].update(CELLS if "ANY" in rest else ())
            elif keyword == "MARKER":
                groups = " ".join(word for word in rest if word not in ("MISSING", "LOCAL")).split(" ELSE ")
                blamed = [
                    frozenset(self._known(t, grammar.domains["tag"]) for t in g.split()) for g in groups
                ]
                grammar.markers[name] = Marker(name, blamed, "MISSING" in rest, "LOCAL" in rest)
            else:
                cats = sum(grammar.values[self._known(cat, grammar.domains["cat"])] for cat in {name, *rest})
                setattr(grammar, keyword.lower(), cats)

    def _rule(self, kind: str) -> Metarule:
        rule = Metarule(self._take(), kind, self._place)
        self._may_have_ended = False
        lines = self._statements(rule, ("END_P",), 1)
        self._take()
        start = ["def apply(A, B, mirrored):", " penalty = borders = 0; broken = ()"]
        first_use = next((line for line in lines if re.search(r"\bX\b", line)), "")
        if not first_use.startswith(" X = list("):
            start.append(f" X = [0] * {len(self._grammar.domains)}")
        rule.source = "\n".join([*start, *lines, self._ok(1)])
        if "NEGATIVE" in rule.flags and "broken +=" not in rule.source:
            raise rule.place.error("a NEGATIVE rule needs a soft constraint")
        return rule

    def _ok(self, depth: int) -> str:
        return " " * depth + "return tuple(X), penalty, broken, borders"

    def _statements(self, rule: Metarule, closers: tuple[str, ...], depth: int) -> list[str]:
        lines = [" " * depth + "pass"]
        while self._peek() not in closers:
            lines += self._statement(rule, depth)
        return lines

    def _statement(self, rule: Metarule, depth: int) -> list[str]:
        indent = " " * depth
        word = self._take()
        if word in _FLAGS:
            rule.flags.add(word)
        elif word == "LAYER":
            rule.layer = int(self._known(self._take(), [str(layer + 1) for layer in range(LAYERS)]))
        elif word == "RELATION":
            rule.relation = self._take().replace("_", ":")
        elif word == "DO":
            name = self._known(self._take(), self._macros)
            if any(token == name for _, token in self._macros[name]):
                raise self._place.error(f"'{name}' uses itself")
            self._tokens += self._macros[name][::-1]
        elif word == "FAIL":
            return [indent + "return None"]
        elif word == "OK":
            self._may_have_ended = True
            return [self._ok(depth)]
        elif word == "PENALTY":
            return [f"{indent}penalty += {int(self._known(self._take(), list('123456789')))}"]
        elif word == "TOUCHES":
            return [f"{indent}borders |= {_SIDES[self._known(self._take(), _SIDES)]}"]
        elif word == "IF":
            lines = [f"{indent}if {self._condition()}:"]
            self._known(self._take(), ["THEN"])
            lines += self._statements(rule, ("ELSE", "ENDIF"), depth + 1)
            if self._take() == "ELSE":
                lines += [indent + "else:", *self._statements(rule, ("ENDIF",), depth + 1)]
                self._take()
            return lines
        elif word == "X":
            self._known(self._take(), [":="])
            rule.head = self._known(self._take(), ("A", "B"))
            return [f"{indent}X = list({rule.head})"]
        elif word[1:2] == "." or word in _FUNCTIONS:
            self._tokens.append((self._place, word))
            return [indent + line for line in self._constraint(rule, depth)]
        else:
            self._known(
                word, (*_FLAGS, "LAYER", "RELATION", "DO", "FAIL", "OK", "PENALTY", "TOUCHES", "IF", "END_P")
            )
            raise self._place.error("IF has no ENDIF")
        return []

    def _constraint(self, rule: Metarule, depth: int) -> list[str]:
        left = self._expression()
        operator = self._known(self._take(), ("=", "!=", "?", ":="))
        right = self._expression()
        self._check_values()
        if operator == ":=":
            if not re.fullmatch(r"X\[\d+\]", left):
                raise self._place.error("only an attribute of X can be assigned")
            return [f"{left} = {right}"]
        if operator == "?":
            marker = self._known(self._take(), self._grammar.markers)
            blamed = "B" if "B[" in left else "A"
            return [f"if not ({left}) & ({right}): broken += (({marker!r}, {blamed!r}, {left}, {right}),)"]
        # A WORD rule may see a reading's cells one case at a time.
        always_tested = depth == 1 and not self._may_have_ended and (rule.kind, left) != ("WORD", "A[1]")
        if always_tested and _is_constant(right) and (tested := _ATTRIBUTE.fullmatch(left)):
            values = int(right, 16)  # to equal NONE is to meet nothing
            guard = Guard(int(tested[2]), values or -1, meets=(operator == "=") == bool(values))
            rule.guards[tested[1] if rule.kind == "RULE" else "A"].append(guard)
            return []
        return [f"if not ({_comparison(left, operator, right)}): return None"]

    def _condition(self) -> str:
        if self._peek() == "MIRRORED":
            condition = self._take().lower()
        else:
            left = self._expression()
            condition = _comparison(left, self._known(self._take(), ("=", "!=")), self._expression())
            self._check_values()
        if self._peek() in ("AND", "OR"):
            return f"{condition} {self._take().lower()} {self._condition()}"
        return condition

    def _expression(self) -> str:
        """Operators apply from left to right."""
        code = self._term()
        while self._peek() in ("&", "|", "-"):
            operator, term = self._take(), self._term()
            if _is_constant(code) and _is_constant(term):
                code = hex(_OPERATORS[operator](int(code, 16), int(term, 16)))
            else:
                code = f"({code} {operator.replace('-', '& ~')} {term})"
        return code

    def _term(self) -> str:
        grammar = self._grammar
        word = self._take()
        if word == "(" or word in _FUNCTIONS:
            if word != "(":
                self._known(self._take(), ["("])
            arguments = [self._expression()]
            if word == "UNIFY":
                self._known(self._take(), [","])
                arguments.append(self._expression())
            self._known(self._take(), [")"])
            return arguments[0] if word == "(" else f"{word}({', '.join(arguments)})"
        if word[:2] in ("A.", "B.", "X."):
            self._attributes_seen.add(self._known(word[2:], grammar.domains))
            return f"{word[0]}[{list(grammar.domains).index(word[2:])}]"
        if word.startswith('"'):
            literals = [f'"{item}"' for item in word.strip('"').split()]
            grammar.declare("text", literals)
            return hex(sum(grammar.values[literal] for literal in set(literals)))
        self._values_seen.append(self._known(word, grammar.values))
        return hex(grammar.values[word])

    def _check_values(self) -> None:
        """A value must belong to an attribute that its statement names."""
        values, attributes = self._values_seen, sorted(self._attributes_seen)
        self._values_seen, self._attributes_seen = [], set()
        for value in values:
            if value not in ("ANY", "NONE") and not any(
                value in self._grammar.domains[a] for a in attributes
            ):
                raise self._place.error(f"'{value}' is not a value of {' or '.join(attributes)}")

    def _until_end(self) -> list[tuple[Place, str]]:
        words = []
        while (word := self._take()) != "END_P":
            words.append((self._place, word))
        return words

    def _peek(self) -> str:
        if not self._tokens:
            raise self._place.error("END_P is missing")
        return self._tokens[-1][1]

    def _take(self) -> str:
        self._peek()
        self._place, word = self._tokens.pop()
        return word

    def _known(self, word: str, known: Collection[str]) -> str:
        if word not in known:
            from difflib import get_close_matches

            near = get_close_matches(word, list(known), 1) or (list(known) if len(known) < 5 else [])
            hint = f"; expected {' or '.join(near)}" if near else ""
            raise self._place.error(f"unexpected '{word}'{hint}")
        return word


def _is_constant(code: str) -> bool:
    return code.startswith("0x")


def _comparison(left: str, operator: str, right: str) -> str:
    """Sets are equal when they meet; NONE is equal to the empty set alone."""
    holds = f"not {left}" if right == "0x0" else f"{left} & {right}"
    return f"({holds})" if operator == "=" else f"not ({holds})"
