"""Compiles the sentence rules: token classes, error rules, triggers and clause splitting."""

from pathlib import Path

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.rules.blocks import RuleReader
from czcheck.fst.compiler.rules.classes import Classes, by_name
from czcheck.fst.compiler.rules.models import ModelReader
from czcheck.fst.compiler.rules.patterns import Automaton
from czcheck.fst.compiler.sources import Block, read_blocks

_KINDS = (
    "class",
    "list",
    "table",
    "sequence",
    "rule",
    "trigger",
    "notice",
    "weighed",
    "alphabet",
    "model",
    "split",
    "disambiguate",
    "units",
)
_STAGES = ("misspellings", "word classes", "mistakes", "commas", "triggers", "clauses", "groups")


def compile_rules(sources: Path, progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("token classes")
    blocks: dict[str, list[Block]] = {kind: [] for kind in _KINDS}
    for block in read_blocks([*sources.glob("rules/**/*.txt"), *sources.glob("weights/*.txt")], _KINDS):
        blocks[block.kind].append(block)
    features = Features(sources)
    classes = Classes(features, blocks["class"], blocks["list"])
    sequences = by_name(blocks["sequence"])
    reader = RuleReader(features, classes, by_name(blocks["table"]), sequences, compiled)
    automata = {name: Automaton(classes, sequences) for name in _STAGES}
    by_name(blocks["rule"] + blocks["trigger"] + blocks["notice"] + blocks["weighed"])
    models = ModelReader(classes, by_name(blocks["alphabet"]))

    progress("patterns")
    compiled.meta = {
        "reductions": [
            *(reader.reduction(block, automata) for block in by_name(blocks["disambiguate"]).values()),
            *(unit for block in blocks["units"] for unit in reader.units(block, automata["word classes"])),
        ],
        "rules": [reader.rule(block, automata) for block in blocks["rule"]],
        "triggers": [reader.trigger(block, automata["triggers"]) for block in blocks["trigger"]],
        "splits": [reader.split(block, automata["clauses"]) for block in by_name(blocks["split"]).values()],
        "weighed": [reader.weighed(block) for block in blocks["weighed"]],
        "alphabets": models.alphabets,
        "models": [models.model(block) for block in by_name(blocks["model"]).values()],
        "notices": [reader.notice(block) for block in blocks["notice"]],
    }
    for name, automaton in automata.items():
        automaton.finish(name, compiled)
        compiled.add(name, compiled.machines[name])
    compiled.meta |= {"classes": classes.export(), "tables": reader.tables}
    return compiled
