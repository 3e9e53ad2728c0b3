"""SARIF 2.1.0, for the code scanning of CI services."""

import json
from collections.abc import Iterable, Iterator
from importlib.metadata import version
from os import fsencode
from pathlib import Path
from typing import Any
from urllib.parse import quote

from czcheck.documents.formats import PACKAGES
from czcheck.fst.rules import RuleSet
from czcheck.pipeline.findings import Lines, Span
from czcheck.running.runner import Checked

_LEVELS = {"error": "error", "warning": "warning", "hint": "note"}


def sarif_report(parts: Iterable[Checked]) -> Iterator[str]:
    rules: dict[str, Any] = {}
    results = []
    for checked in parts:
        path, lines = Path(checked.document.name), Lines(checked.part.source)
        artifact = {"uri": path.as_uri() if path.is_absolute() else quote(fsencode(path.as_posix()))}
        for finding in checked.findings:
            if finding.rule not in rules:
                rules[finding.rule] = _descriptor(checked.job.engine.resources.rules, finding.rule)
            own, *related = (
                _region(checked, lines, span) for span in (Span(finding.start, finding.end), *finding.related)
            )
            changes = (
                {
                    "artifactLocation": artifact,
                    "replacements": [{"deletedRegion": own, "insertedContent": {"text": fix}}],
                }
                for fix in finding.replacements
                if checked.document.format not in PACKAGES
            )
            results.append(
                {
                    "ruleId": finding.rule,
                    "level": _LEVELS[finding.severity],
                    "message": {"text": _literal(finding.message)},
                    "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": own}}],
                    "relatedLocations": [
                        {"id": number, "physicalLocation": {"artifactLocation": artifact, "region": region}}
                        for number, region in enumerate(related)
                    ],
                    "fixes": [{"artifactChanges": [change]} for change in changes],
                }
            )
    driver = {"name": "czcheck", "version": version("czcheck"), "rules": list(rules.values())}
    run = {"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": results}
    yield json.dumps(
        {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]},
        indent=1,
    )


def _descriptor(rules: RuleSet, rule_id: str) -> dict[str, Any]:
    """GitHub requires all three descriptions."""
    check = rules.find(rule_id)
    examples, _, norm = rules.examples_of(check)
    mended = [f"{one.text} → {one.result}" for one in examples if one.key == "wrong" and one.result]
    return {
        "id": rule_id,
        "shortDescription": {"text": check.about},
        "fullDescription": {"text": _literal(f"{check.about} {norm}".strip())},
        "help": {"text": _literal("\n\n".join([norm or check.about, *mended[:1]]))},
        "properties": {"tags": [check.category]},
    }


def _region(checked: Checked, lines: Lines, span: Span) -> dict[str, int]:
    (start_line, start_column), (end_line, end_column) = (checked.part.place(lines, at) for at in span)
    return {
        "startLine": start_line,
        "startColumn": start_column,
        "endLine": end_line,
        "endColumn": end_column,
    }


def _literal(message: str) -> str:
    """In a SARIF message, brackets make a link and braces a placeholder."""
    return message.replace("{", "{{").replace("}", "}}").replace("[", "\\[").replace("]", "\\]")
