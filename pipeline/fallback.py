"""Decides which clauses need the parser, and hands them to it."""

from collections.abc import Collection, Iterable, Iterator

from czcheck.fst.rules import Check
from czcheck.pipeline.account import Account, Outcome, ParsedClause
from czcheck.pipeline.clauses import Clause, split, suspects
from czcheck.pipeline.findings import Span
from czcheck.pipeline.matching import Stage
from czcheck.pipeline.merging import Draft
from czcheck.pipeline.options import DOUBTS, NO_SHORTCUTS, Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.words import Word

_PRIORITY = 1
_EVIDENCE_REACH = 3


class Fallback:
    def __init__(self, resources: Resources, options: Options, in_use: Collection[Check]) -> None:
        self._resources = resources
        self._doubt = DOUBTS[options.strictness]
        self._shortcuts = NO_SHORTCUTS if options.parser == "always" else options.shortcuts
        self._markers = {trigger.id: trigger for trigger in resources.rules.triggers if trigger in in_use}
        self._triggers = Stage(resources.rules, "triggers", self._markers.values())

    def flag(self, account: Account, blamed: list[Draft], always_split: bool) -> list[Clause]:
        """The clauses with suspect constraints. A word that an automaton has blamed needs no tree."""
        shortcuts, tokens = self._shortcuts, account.tokens
        raised = []
        if shortcuts.triggers or shortcuts.selective_relaxation:
            for (marker, index), cleared in suspects(account.words, self._triggers).items():
                outcome: Outcome = "cleared" if cleared else "raised"
                if not cleared and any(draft.span.start == tokens[index - 1].start for draft in blamed):
                    outcome = "decided"
                account.triggers[marker, index] = outcome
                raised += [(marker, index)] * (outcome == "raised")
        if shortcuts.triggers and not (raised or always_split):
            return []
        whole = Clause(list(range(1, len(tokens) + 1)))
        account.clauses = (
            split(account.words, self._resources.splits) if shortcuts.clause_splitting else [whole]
        )
        for clause in account.clauses:
            for marker, index in raised:
                if index in clause.indices:
                    clause.suspects.setdefault(marker, set()).add(index)
        flagged = [clause for clause in account.clauses if clause.suspects or not shortcuts.triggers]
        for clause in () if shortcuts.selective_relaxation else flagged:
            clause.suspects = {marker: set(clause.indices) for marker in self._markers}
        return flagged

    def narrowed(self, words: list[Word], clauses: Iterable[Clause]) -> list[Word]:
        """Fewer readings for the parser, but not around a suspect: they may be the evidence."""
        narrowed = list(self._resources.disambiguator.run(words))
        for index in {
            index for clause in clauses for indices in clause.suspects.values() for index in indices
        }:
            around = slice(max(index - _EVIDENCE_REACH, 0), index + _EVIDENCE_REACH + 1)
            narrowed[around] = words[around]
        return narrowed

    def parse(self, account: Account, clause: Clause) -> Iterator[Draft]:
        from czcheck.pipeline.evaluation import input_words

        words = input_words(account.words, clause.indices)
        blamable = {
            marker: sum(2 << at for at, index in enumerate(clause.indices) if index in indices)
            for marker, indices in clause.suspects.items()
        }
        parse = self._resources.parser.parse(words, blamable, self._shortcuts.layers, self._doubt)
        account.parsed.append(ParsedClause(clause, parse))
        tokens = [account.tokens[index - 1] for index in clause.indices]
        for verdict in self._resources.evaluator.verdicts(words, parse, self._doubt):
            token, other = tokens[verdict.position - 1], tokens[verdict.other - 1]
            yield Draft(
                check=self._markers[verdict.marker],
                severity="error" if verdict.certain else "warning",
                priority=_PRIORITY,
                span=Span(token.start, token.end),
                replacements=verdict.replacements,
                related=[Span(other.start, other.end)] if other != token else [],
                quoted={"w": token.form, "other": other.form, "fix": verdict.replacements[0]},
                stage="parser",
                likely=verdict.certain and len(verdict.replacements) == 1,
            )
