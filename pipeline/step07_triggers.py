"""Decides which clauses need the parser, and which of their constraints are suspect."""

from collections.abc import Collection

from czcheck.fst.rules import Check
from czcheck.pipeline.account import Account, Outcome
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.matching import Scene, Stage, judged
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step06_clauses import Clause, split


class Triggers:
    def __init__(self, resources: Resources, options: Options, in_use: Collection[Check]) -> None:
        self._resources = resources
        self._shortcuts = options.shortcuts_in_use
        self._markers = {trigger.id: trigger for trigger in resources.rules.triggers if trigger in in_use}
        self._triggers = Stage("triggers", self._markers.values())

    def flag(self, account: Account, scene: Scene, blamed: list[Draft], always_split: bool) -> list[Clause]:
        """The clauses with suspect constraints. A word that an automaton has blamed needs no tree."""
        shortcuts, tokens = self._shortcuts, account.tokens
        raised = []
        if shortcuts.triggers or shortcuts.selective_relaxation:
            for (marker, index), cleared in _suspects(scene, self._triggers).items():
                outcome: Outcome = "cleared" if cleared else "raised"
                if not cleared and any(draft.span.start == tokens[index - 1].start for draft in blamed):
                    outcome = "decided"
                account.triggers[marker, index] = outcome
                raised += [(marker, index)] * (outcome == "raised")
        if shortcuts.triggers and not (raised or always_split):
            return []
        whole = Clause(list(range(1, len(tokens) + 1)))
        account.clauses = split(scene, self._resources.splits) if shortcuts.clause_splitting else [whole]
        for clause in account.clauses:
            for marker, index in raised:
                if index in clause.indices:
                    clause.suspects.setdefault(marker, set()).add(index)
        flagged = [clause for clause in account.clauses if clause.suspects or not shortcuts.triggers]
        for clause in () if shortcuts.selective_relaxation else flagged:
            clause.suspects = {marker: set(clause.indices) for marker in self._markers}
        return flagged


def _suspects(scene: Scene, triggers: Stage[Check]) -> dict[tuple[str, int], bool]:
    """Each trigger that fired, with its word, and whether it was cleared."""
    fired = {(trigger.id, match["w"][0]): (trigger, match) for trigger, match in triggers.candidates(scene)}
    verdicts = judged(scene, list(fired.values()))
    return {key: cleared for key, (_, _, cleared) in zip(fired, verdicts, strict=True)}
