"""Compiles the sentence rules: token classes, error rules, triggers and clause splitting."""

from pathlib import Path

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.rules.blocks import RuleReader
from czcheck.fst.compiler.rules.classes import Classes, by_name
from czcheck.fst.compiler.rules.patterns import Automaton
from czcheck.fst.compiler.sources import Block, read_blocks

_KINDS = ("class", "list", "table", "sequence", "rule", "trigger", "notice", "split", "context", "disambiguate", "units")


def compile_rules(sources: Path, progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("token classes")
    blocks: dict[str, list[Block]] = {kind: [] for kind in _KINDS}
    for block in read_blocks((sources / "rules").glob("**/*.txt"), _KINDS):
        blocks[block.kind].append(block)
    features = Features(sources)
    classes = Classes(features, blocks["class"], blocks["list"])
    sequences = by_name(blocks["sequence"])
    reader = RuleReader(features, classes, by_name(blocks["table"]))

    progress("disambiguation")
    automaton = Automaton(classes, sequences)
    compiled.meta["reductions"] = [
        *(reader.reduction(block, automaton) for block in by_name(blocks["disambiguate"]).values()),
        *(unit for block in blocks["units"] for unit in reader.units(block, automaton)),
    ]
    automaton.finish("disambiguation", compiled)

    progress("errors, triggers and clauses")
    automaton = Automaton(classes, sequences)
    by_name(blocks["rule"] + blocks["trigger"] + blocks["notice"])
    compiled.meta["notices"] = [reader.notice(block) for block in blocks["notice"]]
    compiled.meta["rules"] = [reader.rule(block, automaton) for block in blocks["rule"]]
    compiled.meta["triggers"] = [reader.trigger(block, automaton) for block in blocks["trigger"]]
    compiled.meta["splits"] = [reader.split(block, automaton) for block in blocks["split"]]
    compiled.meta["contexts"] = [reader.context(block, automaton) for block in blocks["context"]]
    automaton.finish("checks", compiled)
    compiled.meta |= {"classes": classes.export(), "tables": reader.tables}
    return compiled
