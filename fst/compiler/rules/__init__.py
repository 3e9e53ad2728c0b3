"""Compiles the sentence rules: token classes, error rules, triggers and clause splitting."""

import json
from pathlib import Path

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.rules.blocks import RuleReader, terms_of
from czcheck.fst.compiler.rules.classes import Classes
from czcheck.fst.compiler.rules.examples import examples_of, shown
from czcheck.fst.compiler.rules.models import ModelReader
from czcheck.fst.compiler.rules.names import KINDS, Names
from czcheck.fst.compiler.rules.patterns import Automaton
from czcheck.fst.compiler.sources import Block, read_blocks, require_known
from czcheck.fst.examples import EXAMPLE_KEYS

_KINDS = (*KINDS, *EXAMPLE_KEYS, "notice", "terms", "units", "alphabet", "model")
_STAGES = ("misspellings", "word classes", "mistakes", "commas", "paragraph", "triggers", "clauses", "groups")


def compile_rules(sources: Path, progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("token classes")
    read = read_blocks([*sources.glob("rules/**/*.txt"), *sources.glob("weights/*.txt")], _KINDS)
    names = Names(block for block in read if block.kind in KINDS)
    blocks = {
        kind: [names.expanded(one) for one in read if one.kind == kind] for kind in _KINDS[len(KINDS) :]
    }
    with_examples = [block for kind in EXAMPLE_KEYS for block in blocks[kind]]
    ids = _by_name(with_examples + blocks["notice"])
    for item in (item for block in blocks["rule"] for item in block.all("from")):
        require_known(item.value, ids, "rule", item.place)
    features = Features(sources)
    classes = Classes(features, names)
    reader = RuleReader(features, classes, names, compiled)
    automata = {name: Automaton(classes, names) for name in _STAGES}
    models = ModelReader(classes, _by_name(blocks["alphabet"]))

    progress("patterns")
    compiled.meta = {
        "reductions": [
            *(reader.reduction(block, automata) for block in blocks["disambiguate"]),
            *(unit for block in blocks["units"] for unit in reader.units(block, automata["word classes"])),
        ],
        "rules": [reader.rule(block, automata) for block in blocks["rule"]],
        "triggers": [reader.trigger(block, automata["triggers"]) for block in blocks["trigger"]],
        "splits": [reader.split(block, automata["clauses"]) for block in blocks["split"]],
        "weighed": [reader.weighed(block) for block in blocks["weighed"]],
        "terms": terms_of(blocks["terms"]),
        "alphabets": models.alphabets,
        "models": [models.model(block) for block in _by_name(blocks["model"]).values()],
        "notices": [reader.notice(block) for block in blocks["notice"]],
    }
    for name, automaton in automata.items():
        automaton.finish(name, compiled)
        compiled.add(name, compiled.machines[name])
    examples = {block.argument: examples_of(block, classes, sources) for block in with_examples}
    compiled.sections["examples"] = json.dumps(examples, ensure_ascii=False)
    unused = [(shown(block.place, sources), f"{block.kind} {block.argument}") for block in names.unused()]
    compiled.meta |= {"classes": classes.export(), "tables": reader.tables, "unused": unused}
    return compiled


def _by_name(blocks: list[Block]) -> dict[str, Block]:
    named: dict[str, Block] = {}
    for block in blocks:
        if named.setdefault(block.argument, block) is not block:
            raise block.place.error(f"{block.kind} '{block.argument}' is defined twice")
    return named
