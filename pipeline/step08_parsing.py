"""Hands the flagged clauses to the parser."""

from collections.abc import Iterable, Iterator

from czcheck.pipeline.account import Account, ParsedClause
from czcheck.pipeline.drafts import Draft
from czcheck.pipeline.findings import Span
from czcheck.pipeline.messages import terms_of
from czcheck.pipeline.options import DOUBTS, Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step03_morphology.words import Word
from czcheck.pipeline.step06_clauses import Clause

_PRIORITY = 1
_EVIDENCE_REACH = 3
_LONGEST_STRETCH = 0.7  # of its clause; a longer one would save less than its failures cost


class ClauseParser:
    def __init__(self, resources: Resources, options: Options) -> None:
        self._resources = resources
        self._doubt = DOUBTS[options.strictness]
        self._in_layers = options.shortcuts_in_use.layers
        self._always_gaps = not options.shortcuts_in_use.selective_relaxation
        self._markers = {trigger.id: trigger for trigger in resources.rules.triggers}

    def narrowed(self, words: list[Word], fewest: list[Word], clauses: Iterable[Clause]) -> list[Word]:
        """The `fewest` readings for the parser, but not around a suspect: they may be the evidence."""
        narrowed = list(fewest)
        for index in {
            index for clause in clauses for indices in clause.suspects.values() for index in indices
        }:
            around = slice(max(index - _EVIDENCE_REACH, 0), index + _EVIDENCE_REACH + 1)
            narrowed[around] = words[around]
        return narrowed

    def parse(self, account: Account, clause: Clause) -> Iterator[Draft]:
        from czcheck.parser.rfodg import LONGEST_CLAUSE, beyond_doubt
        from czcheck.pipeline.step09_verdicts import input_words

        parser, spent = self._resources.parser, 0
        stretch = self._stretch(account.words, clause) if self._in_layers else []
        if 0 < len(stretch) <= min(_LONGEST_STRETCH * len(clause.indices), LONGEST_CLAUSE):
            proof = parser.prove(input_words(account.words, stretch), beyond_doubt(self._doubt))
            if proof.trees:
                account.parsed.append(ParsedClause(Clause(stretch, clause.suspects), proof))
                return
            spent = proof.items
        words = input_words(account.words, clause.indices)
        blamable = {
            marker: sum(2 << at for at, index in enumerate(clause.indices) if index in indices)
            for marker, indices in clause.suspects.items()
        }
        parse = parser.parse(words, blamable, self._in_layers, self._doubt, self._always_gaps)
        account.parsed.append(ParsedClause(clause, parse._replace(items=spent + parse.items)))
        tokens = [account.tokens[index - 1] for index in clause.indices]
        for verdict in self._resources.judge.verdicts(words, parse, self._doubt):
            token, marker = tokens[verdict.position - 1], self._markers[verdict.marker]
            others = [tokens[position - 1] for position in verdict.others]
            whole = " ".join(one.form for one in tokens[min(verdict.others) - 1 : max(verdict.others)])
            quoted = {"w": token.form, "other": whole.replace(" ,", ","), "fix": verdict.replacements[0]}
            for slot, (_, aspect) in marker.aspects.items() if len(others) == 1 else ():
                quoted[slot] = terms_of(aspect, [], verdict.cells)
            yield Draft(
                check=marker,
                severity="error" if verdict.certain else "warning",
                priority=_PRIORITY,
                span=Span(token.start, token.end),
                replacements=verdict.replacements,
                related=[Span(other.start, other.end) for other in others if other != token],
                quoted=quoted,
                stage="parser",
                likely=verdict.certain and len(verdict.replacements) == 1,
            )

    def _stretch(self, words: list[Word], clause: Clause) -> list[int]:
        """From the comma before the suspects to the one after them, if that can clear them all."""
        markers = self._resources.parser.grammar.markers
        if not clause.suspects or not all(markers[marker].local for marker in clause.suspects):
            return []
        suspects = [index for indices in clause.suspects.values() for index in indices]
        commas = [index for index in clause.indices if words[index].form == ","]
        before = max((comma for comma in commas if comma < min(suspects)), default=0)
        # A comma right after a suspect may only part it from its noun.
        after = min((comma for comma in commas if comma > max(suspects) + 1), default=len(words))
        return [index for index in clause.indices if before <= index < after]
