"""Plants errors in paragraphs, and reads them as a check would. Each function gives its models' examples."""

import re
from collections.abc import Iterator
from functools import cache
from math import exp
from random import Random

from czcheck.corpora.training.examples import Examples, examples_of
from czcheck.fst.circuit import Circuit
from czcheck.fst.models import MISSING_COMMA, SLIP, SUPERFLUOUS_COMMA, WORD
from czcheck.fst.rules import Rule
from czcheck.fst.token_classes import Shape
from czcheck.pipeline.matching import Stage, scenes_of
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step03_morphology.words import Row
from czcheck.pipeline.step05_errors.rule_matches import draft_matches, sound_of
from czcheck.pipeline.step05_errors.weighing.cases import Case
from czcheck.pipeline.step05_errors.weighing.commas import commas_of, gaps_of, places_of, through_gate, votes
from czcheck.pipeline.step05_errors.weighing.places import Places, Sheet
from czcheck.pipeline.step05_errors.weighing.rivals import Rival
from czcheck.pipeline.step05_errors.weighing.slips import SlipWeigher, doubts_of
from czcheck.pipeline.step05_errors.weighing.weighers import comma_rules

_COMMA = re.compile(r",(?=\s)")
_PLAIN_WORD = re.compile(r"(?<!\S)[^\W\d_]{2,}(?=[\s,.])")
_GLUED = int(Shape.Glued)
_DROPPED_SHARES = (0.15, 0.4, 0.7, 1)  # of a paragraph's commas: writers differ
_SHARE_WITH_NEEDLESS = 0.25  # of the paragraphs
# Frequent twins are thinned out, and so are those unlike in frequency or in sound; both words alike.
_COMMONEST_PAIR, _WIDEST_GAP, _SHARE_OF_UNLIKE = 10, 5, 0.3
_SHARE_WITH_NEIGHBOUR = 0.1  # of the words: these meet a word one edit away, as suggestions do
_NEIGHBOUR_BUDGET = 9
_SHARE_MISTYPED = 0.012  # of the words
_SHARE_OF_LIGHTEST = 0.35  # people leave out a diacritic far more often than its weight says
_SPREAD_OF_EDITS = 5  # an edit this much heavier is e times rarer


def gates(resources: Resources, paragraphs: list[str], random: Random) -> dict[str, Examples]:
    cases, dropped, _ = _with_wrong_commas(resources, paragraphs, random)
    gaps, sheet = gaps_of(cases), Sheet((case.words for case in cases), resources.symbols)
    places = places_of(sheet, gaps, [{} for _ in cases], are_gaps=True)
    labels = [cases[case].span(word).end in dropped[cases[case].text] for case, word in gaps]
    return {MISSING_COMMA: examples_of(places, resources.scorers[MISSING_COMMA].model.gate, labels)}


def commas(resources: Resources, paragraphs: list[str], random: Random) -> dict[str, Examples]:
    cases, dropped, added = _with_wrong_commas(resources, paragraphs, random)
    _draft(resources, comma_rules(resources.rules), cases)
    sheet, found = Sheet((case.words for case in cases), resources.symbols), {}
    for model, planted in ((MISSING_COMMA, dropped), (SUPERFLUOUS_COMMA, added)):
        scorer, voted = resources.scorers[model], [votes(case, model) for case in cases]
        are_gaps = model == MISSING_COMMA
        spots = through_gate(scorer, sheet, gaps_of(cases), voted) if are_gaps else commas_of(cases)
        labels = [cases[case].span(word).end in planted[cases[case].text] for case, word in spots]
        places, count = places_of(sheet, spots, voted, are_gaps), sum(map(len, planted.values()))
        found[model] = examples_of(places, scorer.model.features, labels, planted=count)
    return found


def words(resources: Resources, paragraphs: list[str], random: Random) -> dict[str, Examples]:
    cases = [case for text in paragraphs for case in _cases(resources, text)]
    sheet, rarity = Sheet((case.words for case in cases), resources.symbols), cache(resources.speller.rarity)
    sound = cache(sound_of)
    centres: list[Row] = []
    lefts, slips = [], []
    for start, case in zip(sheet.starts, cases, strict=True):
        for at, word in enumerate(case.words):
            form = word.form.lower() if at == 1 else word.form
            if not (word.known and form.isalpha() and form.islower()) or word.shape & _GLUED:
                continue
            rivals = _typed_for(resources, form)
            if random.random() < _SHARE_WITH_NEIGHBOUR and (near := _neighbours(resources, form)):
                rivals = [*rivals, random.choice(near)]
            for rival in rivals:
                low, high = sorted((rarity(form), rarity(rival.form)))
                share = min(exp(low - _COMMONEST_PAIR), 1) * (
                    _SHARE_OF_UNLIKE if high - low > _WIDEST_GAP else 1
                )
                if random.random() < share * (1 if sound(form) == sound(rival.form) else _SHARE_OF_UNLIKE):
                    lefts += [start + at - 1] * 2
                    centres += resources.rivals.row(form), rival.row
                    slips.append(rival.slip)
    model = resources.scorers[WORD].model
    return {WORD: examples_of(Places(sheet, lefts, centres), model.features, slips=slips)}


def slips(resources: Resources, paragraphs: list[str], random: Random) -> dict[str, Examples]:
    """An unknown word that stands in edited text is taken for a term."""
    own = (rule for rule in resources.rules.rules if rule.model == SLIP)
    cases: list[Case] = []
    meant = {}
    for paragraph in paragraphs:
        text, meant_here = _mistyped(resources, paragraph, random)
        meant[text] = meant_here
        cases += (case for case in _cases(resources, text) if not all(word.known for word in case.words))
    _draft(resources, Stage("misspellings", own), cases)
    doubts, scorer = doubts_of(cases), resources.scorers[SLIP]
    places = SlipWeigher(resources.symbols, resources.speller, resources.suggester, scorer, 0).places(doubts)
    labels = [meant[case.text].get(draft.span.start) in draft.replacements for case, draft in doubts]
    return {SLIP: examples_of(places, scorer.model.features, labels, planted=sum(map(len, meant.values())))}


def _cases(resources: Resources, text: str) -> Iterator[Case]:
    for sentence in resources.splitter.sentences(text, line_is_sentence=True):
        yield Case(text, sentence.tokens, resources.vocabulary.words(sentence, text))


def _draft(resources: Resources, rules: Stage[Rule], cases: list[Case]) -> None:
    for case, scene in zip(cases, scenes_of(resources.rules, [case.words for case in cases]), strict=True):
        case.drafts = draft_matches(rules, scene, resources.corrector, case.tokens, case.text)


def _with_wrong_commas(
    resources: Resources, paragraphs: list[str], random: Random
) -> tuple[list[Case], dict[str, set[int]], dict[str, set[int]]]:
    """The sentences; and for each new paragraph, where its dropped commas stood and its added ones end."""
    cases: list[Case] = []
    dropped, added = {}, {}
    for paragraph in paragraphs:
        share = random.choice(_DROPPED_SHARES)
        changes = [(comma.start(), -1) for comma in _COMMA.finditer(paragraph) if random.random() < share]
        if random.random() < _SHARE_WITH_NEEDLESS:
            changes += ((at, 1) for at in _lures(resources, paragraph, random))
        text, taken, places = "", 0, {-1: set[int](), 1: set[int]()}
        for at, change in sorted(changes):
            text += paragraph[taken:at] + "," * (change > 0)
            taken = at + (change < 0)
            places[change].add(len(text))
        text += paragraph[taken:]
        if text not in dropped:
            dropped[text], added[text] = places[-1], places[1]
            cases += _cases(resources, text)
    narrowed = resources.disambiguator.run_all([case.words for case in cases], deep=False)
    for case, words in zip(cases, narrowed, strict=True):
        case.words = words
    return cases, dropped, added


def _lures(resources: Resources, text: str, random: Random) -> Iterator[int]:
    """Where a needless comma goes: before a word, with the chance of its first class."""
    plantings = resources.scorers[SUPERFLUOUS_COMMA].model.plantings
    circuit = _lure_classes(resources)
    for case in _cases(resources, text):
        for at, word in enumerate(case.words[2:-1], 1):
            passed = circuit.evaluate(word.kind.bits & circuit.inputs)
            is_free = case.words[at].form.isalnum() and not word.shape & _GLUED
            if passed and is_free and random.random() < plantings[(passed & -passed).bit_length() - 1][1]:
                yield case.span(at).end


@cache
def _lure_classes(resources: Resources) -> Circuit:
    plantings = resources.scorers[SUPERFLUOUS_COMMA].model.plantings
    return Circuit(resources.rules.classes, {test: 1 << at for at, (test, _) in enumerate(plantings)}, 4000)


@cache
def _typed_for(resources: Resources, form: str) -> list[Rival]:
    """The real words that get typed for this one, or it for them."""
    return [
        Rival(twin, resources.rivals.row(twin), weight)
        for twin, weight in resources.twins.typed_for(form)
        if resources.vocabulary.is_known(twin)
    ]


@cache
def _neighbours(resources: Resources, form: str) -> list[Rival]:
    speller = resources.speller
    found = speller.candidates(form, _NEIGHBOUR_BUDGET) if speller.rarity(form) < 13 else {}
    near = (text for text in sorted(found) if text != form and text.islower() and text.isalpha())
    return [Rival(text, resources.rivals.row(text), 0) for text in near if speller.rarity(text) < 15]


def _mistyped(resources: Resources, paragraph: str, random: Random) -> tuple[str, dict[int, str]]:
    """The paragraph with some words made unknown, and by its start what each was."""
    text, taken, meant = "", 0, {}
    for match in _PLAIN_WORD.finditer(paragraph):
        word = match[0]
        if random.random() >= _SHARE_MISTYPED or not resources.vocabulary.is_standard(word.lower()):
            continue
        by_weight = resources.speller.slips_of(word.lower())
        (weight,) = random.choices(list(by_weight), [exp(-weight / _SPREAD_OF_EDITS) for weight in by_weight])
        typed = random.choice(by_weight[min(by_weight) if random.random() < _SHARE_OF_LIGHTEST else weight])
        typed = typed.capitalize() if word[0].isupper() else typed
        if not resources.vocabulary.is_known(typed):
            text += paragraph[taken : match.start()]
            meant[len(text)] = word
            text, taken = text + typed, match.end()
    return text + paragraph[taken:], meant
