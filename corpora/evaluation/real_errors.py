"""Scores the corrections of real errors against those of a corpus."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Any

from czcheck.corpora.evaluation.geccc import Corrected
from czcheck.corpora.evaluation.scores import percent, precision_and_recall
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.findings import Finding

Edit = tuple[int, int, tuple[str, ...]]  # the tokens from and to, and those that stand in their place


def score_real(engine: Engine, corpus: list[Corrected], misses: list[str]) -> dict[str, Any]:
    """The user takes the first replacement of every finding. A sentence is held against the nearest
    of its references."""
    kinds: defaultdict[str, Counter[str]] = defaultdict(Counter)
    rules: defaultdict[str, Counter[bool]] = defaultdict(Counter)
    for (source, references), found in zip(
        corpus, findings_by_line(engine, [item.source for item in corpus]), strict=True
    ):
        made = _edits(source, _accept(source, found))
        gold = max(
            (_edits(source, text) for text in references), key=lambda own: (len(made & own), -len(own))
        )
        for outcome, edits in (("right", made & gold), ("wrong", made - gold), ("missed", gold - made)):
            for start, end, new in sorted(edits):
                old = " ".join(_tokens(source)[start:end])
                kind = _kind(old, " ".join(new), end - start == len(new) == 1)
                kinds["all"][outcome] += 1
                kinds[kind][outcome] += 1
                misses += [f"{outcome} {kind}\t{old} -> {' '.join(new)}\t{source}"] * (outcome != "right")
        for finding in found:
            rules[finding.rule].update(edit in gold for edit in _edits(source, _accept(source, [finding])))
    return {
        "kinds": {
            kind: precision_and_recall(own["right"], own["wrong"], own["missed"])
            for kind, own in sorted(kinds.items())
        },
        "rules": {
            rule: {"edits": own.total(), "precision": percent(own[True], own.total())}
            for rule, own in sorted(rules.items(), key=lambda item: -item[1].total())
            if own
        },
    }


def findings_by_line(engine: Engine, lines: list[str]) -> list[list[Finding]]:
    """As `check --sentence-per-line` finds them in one file, with positions from each line's start."""
    found: list[list[Finding]] = [[] for _ in lines]
    for finding in engine.findings(
        "\n".join(line.replace("\r", " ") for line in lines), sentence_per_line=True
    ):
        start = finding.column - 1
        found[finding.line - 1].append(replace(finding, start=start, end=start + finding.end - finding.start))
    return found


def _accept(line: str, findings: Iterable[Finding]) -> str:
    limit = len(line)
    for finding in sorted(findings, key=lambda item: (item.start, item.end), reverse=True):
        if finding.replacements and finding.end <= limit:
            line, limit = line[: finding.start] + finding.replacements[0] + line[finding.end :], finding.start
    return line


def _tokens(text: str) -> list[str]:
    return re.findall(r"\w+|\.{2,}|\S", unicodedata.normalize("NFC", text))


def _bare(word: str) -> str:
    return "".join(
        char for char in unicodedata.normalize("NFD", word.lower()) if not unicodedata.combining(char)
    )


def _edits(source: str, target: str) -> set[Edit]:
    """The edits from source to target, cut as small as they align."""
    old, new = _tokens(source), _tokens(target)
    edits: set[Edit] = set()
    matcher = SequenceMatcher(None, list(map(_bare, old)), list(map(_bare, new)), autojunk=False)
    for _, i, i_end, j, j_end in matcher.get_opcodes() if old != new else ():
        while i < i_end or j < j_end:
            longer = (j_end - j) - (i_end - i)
            if longer > 0 and not new[j][0].isalnum():
                taken, given = 0, 1
            elif longer < 0 and not old[i][0].isalnum():
                taken, given = 1, 0
            elif longer > 0 and not new[j_end - 1][0].isalnum():
                j_end -= 1
                edits.add((i_end, i_end, (new[j_end],)))
                continue
            else:
                taken, given = (i_end - i, j_end - j) if longer else (1, 1)
            if old[i : i + taken] != new[j : j + given]:
                edits.add((i, i + taken, tuple(new[j : j + given])))
            i, j = i + taken, j + given
    return edits


def _kind(old: str, new: str, is_one_word: bool) -> str:
    if {old, new} == {"", ","}:
        return "comma"
    if not any(map(str.isalnum, old + new)):
        return "other punctuation"
    if old.lower() == new.lower():
        return "capitals"
    if old[:-1] == new[:-1] and {old[-2:], new[-2:]} == {"li", "ly"}:
        return "-li/-ly"
    if _bare(old) == _bare(new):
        return "diacritics"
    return "one word" if is_one_word else "other"
