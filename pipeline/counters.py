"""What a run did, for `czcheck measure`."""

from collections import Counter
from dataclasses import dataclass, field
from time import perf_counter

from czcheck.pipeline.account import Account, Outcome

_REASONS: dict[Outcome | None, str] = {
    None: "no trigger",
    "cleared": "trigger cleared",
    "decided": "decided by an automaton",
    "raised": "parser off",
}
_ORDER = list(_REASONS)


@dataclass
class Counters:
    words: int = 0
    sentences: int = 0
    sentences_parsed: int = 0
    clauses: int = 0
    clauses_parsed: int = 0
    clauses_with_tree: int = 0
    clauses_over_budget: int = 0
    items: int = 0
    sentences_skipped: Counter[str] = field(default_factory=Counter)
    clauses_skipped: Counter[str] = field(default_factory=Counter)
    parser_outcomes: Counter[str] = field(default_factory=Counter)
    triggers_fired: Counter[str] = field(default_factory=Counter)
    triggers_cleared: Counter[str] = field(default_factory=Counter)
    findings: Counter[str] = field(default_factory=Counter)
    stage_seconds: dict[str, float] = field(default_factory=dict)
    _clock: float = field(default_factory=perf_counter)

    def lap(self, stage: str) -> None:
        """Charge a stage with the time since the one before it."""
        started, self._clock = self._clock, perf_counter()
        self.stage_seconds[stage] = self.stage_seconds.get(stage, 0) + self._clock - started

    def count(self, account: Account) -> None:
        self.sentences += 1
        self.words += sum(token.form[0].isalnum() for token in account.tokens)
        self.clauses += len(account.clauses)
        self.findings.update(draft.check.id for draft in account.drafts)
        for (marker, _), outcome in account.triggers.items():
            self.triggers_fired[marker] += 1
            self.triggers_cleared[marker] += outcome == "cleared"
        if account.parsed:
            self.sentences_parsed += 1
        else:
            self.sentences_skipped[_reason(list(account.triggers.values()))] += 1
        for clause in account.clauses:
            if not any({*parsed.clause.indices} <= {*clause.indices} for parsed in account.parsed):
                own = [outcome for (_, at), outcome in account.triggers.items() if at in clause.indices]
                self.clauses_skipped[_reason(own)] += 1
        for _, parse in account.parsed:
            self.clauses_parsed += 1
            self.clauses_with_tree += bool(parse.trees)
            self.clauses_over_budget += parse.over_budget
            self.items += parse.items
            self.parser_outcomes[parse.outcome] += 1


def _reason(outcomes: list[Outcome]) -> str:
    return _REASONS[max(outcomes, key=_ORDER.index, default=None)]
