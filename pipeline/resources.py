"""Everything that is loaded once and serves any number of texts."""

from functools import cached_property
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from czcheck.fst.archives import (
    FREQUENCIES,
    MORPHOLOGY,
    RULES,
    SPELLING,
    TWINS,
    WEIGHTS,
    Unit,
    open_if_present,
    open_newest,
    open_tables,
    prepared_name,
)
from czcheck.fst.models import WORD
from czcheck.fst.morphology import Morphology
from czcheck.fst.personal import Entry, PersonalMorphology
from czcheck.fst.prepared import PreparedForms
from czcheck.fst.rules import Matcher, RuleSet
from czcheck.fst.speller import Speller
from czcheck.fst.tables import Tables
from czcheck.fst.twins import Twins
from czcheck.fst.weights import Weights
from czcheck.pipeline.matching import Stage
from czcheck.pipeline.step02_sentences.sentences import Splitter
from czcheck.pipeline.step02_sentences.tokens import Tokeniser
from czcheck.pipeline.step03_morphology.words import Vocabulary
from czcheck.pipeline.step04_disambiguation import Disambiguator
from czcheck.pipeline.step05_errors.replacements import Corrector
from czcheck.pipeline.step05_errors.suggestion_order import Suggester
from czcheck.pipeline.step05_errors.weighing.rivals import Rivals
from czcheck.pipeline.step05_errors.weighing.scoring import Scorer
from czcheck.pipeline.step05_errors.weighing.symbols import Symbols

if TYPE_CHECKING:
    from czcheck.parser.rfodg import Parser
    from czcheck.pipeline.step09_verdicts import Judge


class Resources:
    def __init__(
        self,
        archives: Path | None = None,
        entries: tuple[Entry, ...] = (),
        rules: RuleSet | None = None,
        of_any_sources: bool = False,
        is_prepared: bool = True,
    ) -> None:
        def opened(unit: Unit) -> Tables:
            return open_newest(unit, archives) if archives and of_any_sources else open_tables(unit, archives)

        tables = opened(MORPHOLOGY), opened(FREQUENCIES)
        self.morphology = PersonalMorphology(*tables, entries) if entries else Morphology(*tables)
        self.lock = Lock()  # the parser's caches serve one thread at a time
        self.rules = rules or RuleSet(opened(RULES))
        self.speller = speller = Speller(opened(SPELLING), self.morphology)
        twins = opened(TWINS)
        self.prepared_name = prepared_name([*tables, twins, self.rules.archive])
        frequent = open_if_present(self.prepared_name, archives) if is_prepared else None
        prepared = PreparedForms(frequent, self.rules.classes, self.morphology.added) if frequent else None
        self.vocabulary = vocabulary = Vocabulary(self.morphology, speller, self.rules, prepared)
        self.weights = Weights(opened(WEIGHTS))
        self.scorers = {name: Scorer(model, self.weights) for name, model in self.rules.models.items()}
        self.symbols = Symbols(self.rules, speller.rarity)
        self.twins = Twins(twins)
        self.rivals = Rivals(self.twins, vocabulary, self.symbols, speller.rarity)
        self.suggester = Suggester(speller, vocabulary, self.symbols, lambda: self.scorers[WORD])
        self.corrector = Corrector(self.morphology, self.suggester, self.rules.tables)
        self.splitter = Splitter(
            Tokeniser(vocabulary.abbreviation_kind), vocabulary.is_opener, vocabulary.is_leading
        )
        self.disambiguator = Disambiguator(self.rules, vocabulary)

    @cached_property
    def splits(self) -> Stage[Matcher]:
        return Stage("clauses", self.rules.splits)

    @cached_property
    def parser(self) -> "Parser":
        """Most short texts never need it, so the grammar is compiled on first use."""
        from czcheck.parser.rfodg import Parser

        return Parser(self.morphology.tag_meanings)

    @cached_property
    def judge(self) -> "Judge":
        from czcheck.pipeline.step09_verdicts import Judge

        return Judge(self.parser, self.vocabulary, self.corrector)
