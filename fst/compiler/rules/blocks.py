"""Reads the blocks that hold patterns into the records of `fst.rules`."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.machine import Compiled
from czcheck.fst.compiler.rules.classes import Classes
from czcheck.fst.compiler.rules.names import Names
from czcheck.fst.compiler.rules.patterns import Automaton
from czcheck.fst.compiler.sources import Block, Field, require_known, whole_number
from czcheck.fst.errors import Place
from czcheck.fst.examples import EXAMPLE_KEYS
from czcheck.fst.models import MISSING_COMMA, SLIP, SUPERFLUOUS_COMMA
from czcheck.fst.readings import ALL_CELLS, CASES, CELLS, cells_of
from czcheck.fst.rules import ASPECTS, CATEGORIES, CHANGES, CONDITIONS, LANGUAGES, SEVERITIES

_OPERAND = re.compile(r"(\w+)(?:\[(.*?)\])?")
_SLOT = re.compile(r"\{(.*?)\}")
_DESCRIPTION = ("category", "about", "norm", *LANGUAGES, *EXAMPLE_KEYS["rule"])

Record = dict[str, Any]
_NO_EXCEPTIONS: Record = {"exceptions": [], "exception_automaton": ""}


class RuleReader:
    def __init__(
        self,
        features: Features,
        classes: Classes,
        names: Names,
        compiled: Compiled,
    ) -> None:
        self._names = names
        self._compiled = compiled
        self._features = features
        self._classes = classes
        self.tables = {_table_name(block): _table(block) for block in names.of_kind("table")}

    def rule(self, block: Block, automata: Mapping[str, Automaton]) -> Record:
        model = _choice(block, "model", ("", MISSING_COMMA, SUPERFLUOUS_COMMA, SLIP))
        stages = {
            "sentence": "commas" if model else "mistakes",
            "words": "misspellings",
            "paragraph": "paragraph",
        }
        stage = stages[_choice(block, "stage", tuple(stages))]
        automaton, needs = automata[stage], 0
        if stage == "paragraph":
            item = block.one("needs")
            needs = self._classes.reading_test(item.value.strip("[]"), item.place)
        block.allow(
            *_DESCRIPTION,
            "severity",
            "priority",
            "default",
            "stage",
            "model",
            "needs",
            "from",
            "match",
            "unless",
            "mark",
            "related",
            "fix",
            "guess",
            "safe",
            "unsafe",
            "sure",
        )
        if block.all("safe") and _choice(block, "severity", SEVERITIES) != "error":
            raise block.all("safe")[0].place.error("only an error can have a safe fix")
        patterns, labels = self._patterns(block, "unless", automaton)
        return {
            **self._description(block, labels),
            **patterns,
            "priority": sum(whole_number(item.value, item.place) for item in block.all("priority")),
            "stage": stage,
            "needs": needs,
            "former_ids": [item.value for item in block.all("from")],
            "model": model,
            "mark": _labels([block.one("mark")], labels),
            "related": _labels(block.all("related"), labels),
            **{
                name: [self._template(item.value.strip('"'), labels, item.place) for item in block.all(key)]
                for name, key in (("fixes", "fix"), ("guesses", "guess"))
            },
            **{
                key: {"id": block.argument, "matches": []} | self._exceptions(block, key, labels)
                for key in ("safe", "unsafe", "sure")
            },
        }

    def trigger(self, block: Block, automaton: Automaton) -> Record:
        """A trigger bears the name of the parser's error marker, and describes that error."""
        block.allow(*_DESCRIPTION, "match", "clear")
        patterns, labels = self._patterns(block, "clear", automaton)
        require_known("w", labels, "label", block.place)
        return self._description(block, {"w", "other"}) | patterns

    def notice(self, block: Block) -> Record:
        block.allow("category", "about", "severity", "default", "signs", *LANGUAGES)
        description = self._description(block, {"name"})
        return description | _NO_EXCEPTIONS | {"matches": [], "signs": block.words("signs")}

    def split(self, block: Block, automaton: Automaton) -> Record:
        block.allow("match", "unless", *EXAMPLE_KEYS[block.kind])
        patterns, labels = self._patterns(block, "unless", automaton)
        for label in labels:
            require_known(label, ("cut", "link", "drop", "aside"), "label", block.place)
        return {"id": block.argument} | patterns

    def weighed(self, block: Block) -> Record:
        """What a model finds where no rule speaks."""
        block.allow(*_DESCRIPTION, "unless")
        labels = {"w", "next"}
        return self._description(block, labels) | self._exceptions(block, "unless", labels) | {"matches": []}

    def reduction(self, block: Block, automata: Mapping[str, Automaton]) -> Record:
        deep = _choice(block, "stage", ("sentence", "parser")) == "parser"
        automaton = automata["groups" if deep else "word classes"]
        actions = ("delete", "select", "unify", "unify?")
        block.allow("match", "unless", *EXAMPLE_KEYS[block.kind], "stage", *actions)
        patterns, labels = self._patterns(block, "unless", automaton)
        steps = [
            [item.key, self._operands(item.value, labels, item.place)]
            for item in block.fields
            if item.key in actions
        ]
        if not steps:
            raise block.place.error(f"'{block.argument}' needs one of {', '.join(actions)}")
        return {"id": block.argument, **patterns, "deep": deep, "actions": steps}

    def units(self, block: Block, automaton: Automaton) -> Iterator[Record]:
        """One multi-word unit a line; a word's brackets say which of its readings remain."""
        for item in block.fields:
            words = _OPERAND.findall(item.text)
            number, _ = automaton.add(
                " ".join(f'w{i}:"{word}"' for i, (word, _) in enumerate(words)), item.place
            )
            kept = [
                [f"w{i}", self._classes.reading_test(test, item.place)]
                for i, (_, test) in enumerate(words)
                if test
            ]
            yield {
                "id": "unit " + " ".join(word for word, _ in words),
                "matches": [[number, []]],
                **_NO_EXCEPTIONS,
                "deep": False,
                "actions": [["select", kept]],
            }

    def _description(self, block: Block, labels: set[str]) -> Record:
        category = block.one("category")
        if not block.all("wrong") and block.kind != "notice":
            raise block.place.error(f"{block.kind} '{block.argument}' needs a 'wrong' example")
        messages, aspects = {}, {}
        for language in LANGUAGES:
            item = block.one(language)
            for slot in _SLOT.findall(item.value):
                words, colon, aspect = slot.partition(":")
                operands = self._operands(words, {*labels, "fix"}, item.place)
                if colon:
                    aspects[slot] = operands, require_known(aspect, ASPECTS, "aspect", item.place)
                else:
                    require_known(slot, {*labels, "fix"}, "label", item.place)
            messages[language] = item.value
        return {
            "id": block.argument,
            "category": require_known(category.value, CATEGORIES, "category", category.place),
            "about": block.one("about").value,
            "messages": messages,
            "aspects": aspects,
            "severity": _choice(block, "severity", SEVERITIES),
            "enabled": _choice(block, "default", ("on", "off")) == "on",
        }

    def _patterns(self, block: Block, exception_key: str, automaton: Automaton) -> tuple[Record, set[str]]:
        if not block.all("match"):
            raise block.place.error(f"{block.kind} '{block.argument}' needs a 'match' line")
        matches = [self._pattern(item, automaton) for item in block.all("match")]
        labels = {label for _, own in matches for label in own}
        patterns = [pattern for pattern, _ in matches]
        return {"matches": patterns} | self._exceptions(block, exception_key, labels), labels

    def _exceptions(self, block: Block, key: str, labels: set[str]) -> Record:
        """The patterns that are held against a match, in an automaton of their own."""
        exceptions = []
        automaton, name = Automaton(self._classes, self._names), f"{key} of {block.kind} {block.argument}"
        for item in block.all(key):
            pattern, own = self._pattern(item, automaton)
            own &= {"w"} if block.kind == "trigger" else labels
            if not own:
                raise item.place.error("an exception must share a label with a match")
            exceptions.append([pattern, sorted(own)])
        if exceptions:
            automaton.finish(name, self._compiled)
        return {"exceptions": exceptions, "exception_automaton": name}

    def _pattern(self, item: Field, automaton: Automaton) -> tuple[list[Any], set[str]]:
        """`PATTERN [if CONDITION [and CONDITION]...]`"""
        expression, *clauses = re.split(r' (?:if|and) (?=[^"]*$)', item.value)
        number, labels = automaton.add(expression, item.place)
        conditions = []
        for clause in clauses:
            negated = clause.startswith("not ")
            name, _, operands = clause.removeprefix("not ").partition(" ")
            require_known(name, CONDITIONS, "condition", item.place)
            conditions.append([name, negated, self._operands(operands, labels, item.place)])
        return [number, conditions], labels

    def _operands(self, text: str, labels: Collection[str], place: Place) -> list[list[Any]]:
        """Labels, each with an optional test that picks some of the word's readings."""
        if _OPERAND.sub("", text).strip() or not text.strip():
            raise place.error(f"expected labels such as 'a b[NOUN]', found '{text}'")
        return [
            [require_known(label, labels, "label", place), self._classes.reading_test(test, place)]
            for label, test in _OPERAND.findall(text)
        ]

    def _template(self, text: str, labels: set[str], place: Place) -> list[Any]:
        """Plain text, and slots such as {a}, {a:standard}, {a[ADJ]:agree n} or {a:Plur Anim}."""
        parts: list[Any] = []
        for index, part in enumerate(_SLOT.split(text)):
            if index % 2 == 0:
                parts += [part] if part else []
                continue
            subject, _, change = part.partition(":")
            name, _, rest = (change or "copy").partition(" ")
            others: list[list[Any]] = []
            tags: list[str] = []
            cells = ALL_CELLS
            first, *further = self._operands(subject, labels, place)
            if further and name not in ("group", "cell"):
                raise place.error(f"'{name}' takes one label")
            if name == "agree":
                others = self._operands(rest, labels, place)
            elif name == "group":
                others, cells = further, cells_of([require_known(rest, CASES, "case", place)])
            elif name in ("cell", "initial"):
                table = self._names.find(rest, "table", place)
                others, tags = further, [_table_name(table)]
                for key in _table(table) if name == "cell" else ():
                    for value in key.split():
                        require_known(value, CELLS, "case, number or gender", table.place)
            elif name[0].isupper():
                names = [self._features.check(item, place) for item in change.split()]
                name, tags, cells = "inflect", [item for item in names if item not in CELLS], cells_of(names)
            elif name not in (*CHANGES, "if"):
                name = _table_name(self._names.find(name, "table", place, CHANGES))
            parts.append([first, name, others, tags, cells])
        return parts


def terms_of(blocks: list[Block]) -> dict[str, list[str]]:
    """Lines `KEY... = Czech | English`."""
    terms: dict[str, list[str]] = {}
    for item in (item for block in blocks for item in block.fields):
        keys, _, rest = item.text.partition(" = ")
        if len(words := rest.split(" | ")) != len(LANGUAGES):
            raise item.place.error("expected KEY = Czech | English")
        for key in keys.split():
            if terms.setdefault(key, words) is not words:
                raise item.place.error(f"the term '{key}' is defined twice")
    return terms


def _table_name(block: Block) -> str:
    return f"{block.place.path.parent.name}/{block.place.path.stem}/{block.argument}"


def _table(block: Block) -> dict[str, str]:
    """Pairs `old>new`; an underscore stands for a space."""
    table = {}
    for place, pair in block.body():
        old, arrow, new = pair.replace("_", " ").partition(">")
        if not arrow:
            raise place.error(f"'{pair}' is not a pair old>new")
        table[old] = new
    return table


def _choice(block: Block, key: str, values: tuple[str, ...]) -> str:
    """The value of an optional line; the first one is the default."""
    if not block.all(key):
        return values[0]
    item = block.one(key)
    return require_known(item.value, values, key, item.place)


def _labels(items: list[Field], labels: set[str]) -> list[str]:
    return [
        require_known(name, labels, "label", item.place)
        for item in items
        for name in item.value.split() or [""]
    ]
