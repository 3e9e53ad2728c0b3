"""Reads a block's examples, each with the pattern that it stands under."""

import re
from collections import Counter
from pathlib import Path
from typing import Any

from czcheck.fst.compiler.rules.classes import Classes
from czcheck.fst.compiler.sources import Block
from czcheck.fst.errors import Place
from czcheck.fst.examples import EXAMPLE_KEYS, Example, Line

_EXPECTATION = re.compile(r"(\w+)\[(.*?)\]")
_PATTERN_KEYS = ("match", "unless", "clear")


def shown(place: Place, sources: Path) -> str:
    return f"{place.path.relative_to(sources).as_posix()}:{place.line}"


def examples_of(block: Block, classes: Classes, sources: Path) -> dict[str, Any]:
    examples: list[Example] = []
    lines: list[Line] = []
    counts: Counter[bool] = Counter()
    is_under_pattern = False
    for item in block.fields:
        if item.key in EXAMPLE_KEYS[block.kind]:
            text, _, result = (part.strip().replace("¶", "\n") for part in item.value.partition("=>"))
            expected = _EXPECTATION.findall(result) if block.kind == "disambiguate" else []
            tests = [(form, classes.reading_test(test, item.place)) for form, test in expected]
            if block.kind == "disambiguate" and not tests:
                raise item.place.error("expected SENTENCE => word[TEST]")
            if is_under_pattern:
                lines[-1].examples.append(len(examples))
            examples.append(Example(shown(item.place, sources), item.key, text, result, tests))
        elif is_under_pattern := item.key in _PATTERN_KEYS:
            lines.append(Line(shown(item.place, sources), item.key, counts[item.key == "match"], []))
            counts[item.key == "match"] += 1
    return {"examples": examples, "lines": lines, "norm": " ".join(block.words("norm"))}
