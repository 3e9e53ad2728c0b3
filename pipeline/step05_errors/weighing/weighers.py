"""Sets the models to work, as far as their findings are wanted."""

from collections.abc import Collection

from czcheck.fst.models import MISSING_COMMA, SLIP, SUPERFLUOUS_COMMA, WORD
from czcheck.fst.rules import Check, Rule, RuleSet
from czcheck.pipeline.matching import Stage
from czcheck.pipeline.options import SHIFTS, Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step05_errors.weighing.cases import Case
from czcheck.pipeline.step05_errors.weighing.commas import CommaWeigher
from czcheck.pipeline.step05_errors.weighing.slips import SlipWeigher
from czcheck.pipeline.step05_errors.weighing.twins import TwinWeigher

_REAL_WORD = "real-word"


def comma_rules(rules: RuleSet) -> Stage[Rule]:
    own = (rule for rule in rules.rules if rule.model in (MISSING_COMMA, SUPERFLUOUS_COMMA))
    return Stage("commas", own)


class Weighers:
    """Each method changes the drafts of its cases."""

    def __init__(self, resources: Resources, options: Options, in_use: Collection[Check]) -> None:
        self._resources = resources
        self._shift = SHIFTS[options.strictness]
        self._checks = {check.id: check for check in resources.rules.weighed}
        # Even those that are off, or the weights would find their commas under another name.
        self.comma_rules = comma_rules(resources.rules)
        self.weighs_commas = any(check.category == "comma" for check in in_use)
        self._weighs_twins = self._checks.get(_REAL_WORD) in in_use

    def slips(self, cases: list[Case]) -> None:
        own = self._resources
        if SLIP in own.scorers:
            SlipWeigher(own.symbols, own.speller, own.suggester, own.scorers[SLIP], self._shift).weigh(cases)

    def commas(self, cases: list[Case]) -> None:
        own = self._resources
        CommaWeigher(
            own.symbols, own.scorers, self._checks, own.rules, own.vocabulary.comma, self._shift
        ).weigh(cases)

    def twins(self, cases: list[Case]) -> None:
        own = self._resources
        if self._weighs_twins:
            TwinWeigher(
                own.symbols,
                own.rivals,
                own.suggester,
                own.scorers[WORD],
                self._checks[_REAL_WORD],
                own.rules,
                self._shift,
            ).weigh(cases)
