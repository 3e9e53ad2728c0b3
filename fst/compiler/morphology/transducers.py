"""Turns lexemes into the weighted analyser and generator."""

from collections.abc import Iterable, Mapping
from functools import cache
from math import exp, log
from os.path import commonprefix
from typing import NamedTuple

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.morphology.lexemes import EndingSet, Lexeme
from czcheck.fst.compiler.morphology.paradigms import Form
from czcheck.fst.compiler.sources import Block
from czcheck.fst.compiler.word_machine import WordMachine
from czcheck.fst.readings import ALL_CELLS
from czcheck.fst.symbols import encode

UNSEEN_WEIGHT = 18  # a little rarer than anything in the frequency list
_RARE_ENDING = 5  # an ending this many times rarer than the likeliest says little about the lexeme
_UNANALYSED = encode(("", ""), ("", ""), frozenset({"X", "Unanalysed"}), ALL_CELLS)


class Prefix(NamedTuple):
    """An inflectional prefix turns one tag into another: ne- makes Neg of Aff."""

    text: str
    old_tag: str
    new_tag: str


def read_prefix(block: Block, features: Features) -> Prefix:
    block.allow("turns")
    turns = block.one("turns")
    tags = [features.check(name, turns.place) for name in turns.value.split()]
    if len(tags) != 2:
        raise turns.place.error("'turns' takes the old tag and the new one")
    return Prefix(block.argument, *tags)


class Transducers:
    def __init__(self, features: Features, prefixes: list[Prefix], usage: Mapping[str, float]) -> None:
        self.analyser = WordMachine()
        self.generator = WordMachine()
        self._features = features
        self._prefixes = prefixes
        self._usage = usage
        self._links = cache(self._make_links)
        self._shares = cache(self._ending_shares)
        self._fronts = cache(self._counted_prefixes)

    def add(self, lexeme: Lexeme) -> None:
        weight = self._weight(lexeme)
        stem = commonprefix([lexeme.stem, lexeme.lemma])
        rests = lexeme.stem[len(stem) :], lexeme.lemma[len(stem) :]
        analysing, generating = self._links(lexeme.endings, *rests, lexeme.lemma[0].isupper())
        for prefix, link in analysing:
            self.analyser.add(prefix + stem, link, weight)
        self.generator.add(lexeme.lemma, generating, weight)

    def add_unanalysed(self, forms: Iterable[str]) -> None:
        link = self.analyser.link((("", _UNANALYSED, 0),))
        for form in sorted(forms):
            self.analyser.add(form, link, UNSEEN_WEIGHT)

    def _make_links(
        self, endings: EndingSet, stem_rest: str, lemma_rest: str, is_name: bool
    ) -> tuple[list[tuple[str, str]], str]:
        by_prefix = {"": [form._replace(text=stem_rest + form.text) for form in endings.forms]}
        for prefix in [] if is_name else self._prefixes:
            for inner, forms in list(by_prefix.items()):
                if turned := [_turned(form, prefix) for form in forms if prefix.old_tag in form.tags]:
                    by_prefix[prefix.text + inner] = turned
        analysing, generating = [], []
        for front, forms in by_prefix.items():
            analyses = []
            for text, tags, cells in forms:
                weight = round(self._features.weight(tags, cells))
                analyses.append((text, encode((front, ""), (text, lemma_rest), tags, cells), weight))
                generating.append(("", encode(("", front), (lemma_rest, text), tags, cells), weight))
            analysing.append((front, self.analyser.link(tuple(analyses))))
        return analysing, self.generator.link(tuple(generating))

    def _ending_shares(self, endings: EndingSet) -> list[tuple[str, float]]:
        """The likeliest endings, with the share of the lexeme's uses that each should have."""
        shares: dict[str, float] = {}
        for text, tags, cells in endings.forms:
            shares[text] = shares.get(text, 0) + exp(-self._features.weight(tags - {"PROPN"}, cells))
        likeliest = sorted(shares.items(), key=lambda item: -item[1])[:6]
        return [(text, share) for text, share in likeliest if share * _RARE_ENDING > likeliest[0][1]]

    def _counted_prefixes(self, endings: EndingSet) -> list[str]:
        """Prefixes that all forms take. Their uses count too: zbytný lives in nezbytný."""
        tags = frozenset.intersection(*(form.tags for form in endings.forms))
        return ["", *(prefix.text for prefix in self._prefixes if prefix.old_tag in tags)]

    def _weight(self, lexeme: Lexeme) -> int:
        """From the median of the forms' frequencies, which a homonym of one form cannot inflate."""
        stem = lexeme.stem.lower()
        shares = self._shares(lexeme.endings)
        fronts = self._fronts(lexeme.endings)
        estimates = sorted(
            sum(self._usage.get(front + stem + text.lower(), 0) for front in fronts) / share
            for text, share in shares
        )
        frequency = estimates[len(estimates) // 2 if len(estimates) > 2 else 0]
        return max(0, min(UNSEEN_WEIGHT, round(-log(frequency)))) if frequency else UNSEEN_WEIGHT


def _turned(form: Form, prefix: Prefix) -> Form:
    return form._replace(tags=form.tags - {prefix.old_tag} | {prefix.new_tag})
