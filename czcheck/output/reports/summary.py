"""The end of a report for people: the unknown words, and the totals."""

import re
from collections import Counter
from typing import TYPE_CHECKING

from czcheck.pipeline.findings import Finding

if TYPE_CHECKING:
    from czcheck.running.runner import Checked

UNKNOWN_WORDS = ("unknown-word", "unknown-term")
_WORD = re.compile(r"[^\W_]\S*")
_HEADINGS = {"cs": "Slova, která nejsou ve slovníku", "en": "Words that are not in the dictionary"}
_OFFERS = {
    "cs": "Jsou-li správně, tentýž příkaz s volbou --add-unknown je přidá do slovníku projektu.",
    "en": "If they are right, the same command with --add-unknown adds them to the project's dictionary.",
}
# For one, for two to four, and for the other numbers.
_COUNTED = {
    "cs": (
        ("soubor", "soubory", "souborů"),
        ("slovo", "slova", "slov"),
        ("chyba", "chyby", "chyb"),
        ("varování", "varování", "varování"),
        ("bezpečná oprava", "bezpečné opravy", "bezpečných oprav"),
    ),
    "en": (
        ("file", "files", "files"),
        ("word", "words", "words"),
        ("error", "errors", "errors"),
        ("warning", "warnings", "warnings"),
        ("safe fix", "safe fixes", "safe fixes"),
    ),
}


class Summary:
    def __init__(self) -> None:
        self.files: set[str] = set()
        self.unknown: Counter[str] = Counter()
        self._severities: Counter[str] = Counter()
        self._words = self._safe = 0
        self._language = "cs"

    def add(self, checked: "Checked") -> list[Finding]:
        """Counts a part, and returns the findings that are shown one by one."""
        self._language = checked.job.options.language
        self.files.add(checked.document.name)
        self._words += sum(1 for _ in _WORD.finditer(checked.part.text))
        shown = []
        for finding in checked.findings:
            if finding.rule in UNKNOWN_WORDS:
                self.unknown[checked.part.word_at(finding.start, finding.end)] += 1
            else:
                shown.append(finding)
                self._severities[finding.severity] += 1
                self._safe += finding.certain
        return shown

    def unknown_words(self) -> list[tuple[str, int]]:
        """The commonest first, so that the slips of the hand gather at the end."""
        return sorted(self.unknown.items(), key=lambda item: (-item[1], item[0].casefold(), item[0]))

    @property
    def heading(self) -> str:
        return _HEADINGS[self._language]

    @property
    def offer(self) -> str:
        return _OFFERS[self._language]

    @property
    def totals(self) -> str:
        counts = (
            len(self.files),
            self._words,
            self._severities["error"],
            self._severities["warning"],
            self._safe,
        )
        return ", ".join(
            f"{count} {names[0 if count == 1 else 1 if 1 < count < 5 else 2]}"
            for count, names in zip(counts, _COUNTED[self._language], strict=True)
        )
