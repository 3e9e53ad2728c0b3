"""Compares a clause's trees, finds the word to blame, and proves a replacement by parsing again."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import islice, product
from typing import NamedTuple

from czcheck.fst.readings import ALL_CELLS, CASES, CELLS, Reading
from czcheck.parser.items import InputWord, Item, Violation, nodes
from czcheck.parser.rfodg import DOUBT, Parse, Parser, badness
from czcheck.pipeline.step03_morphology.words import Vocabulary, Word, in_case_of
from czcheck.pipeline.step05_errors.replacements import Corrector

_MOST_TREES = 4
_MOST_TRIALS = 5
_MOST_PENALTY = 5  # a faulty tree worse than this shows a gap in the grammar, not an error
_NOMINAL = frozenset({"NOUN", "PROPN", "ADJ"})
_HARD_TO_SOFT = str.maketrans("yý", "ií")
_PERSONS = ("P1", "P2", "P3")
# Positions, each with the words to stand there.
_Changes = tuple[tuple[int, tuple[str, ...]], ...]


class Verdict(NamedTuple):
    """Positions are those of the parser: the clause's first word is 1."""

    marker: str
    position: int
    other: int
    replacements: list[str]
    certain: bool  # no correct tree exists
    others: list[int]  # `other`, and the words joined to it
    cells: int  # those that `other` has in the tree


class _Repair(NamedTuple):
    violation: Violation
    position: int
    words: tuple[str, ...]


def input_words(words: list[Word], indices: list[int]) -> list[InputWord]:
    """A clause's words as the parser takes them."""

    def is_nominal(word: Word) -> bool:
        return bool(word.readings) and all(reading.tags & _NOMINAL for reading in word.readings)

    return [
        InputWord(
            words[index].form,
            words[index].readings,
            words[index].known,
            first=not words[index - 1].form[-1:].isalnum() and words[index - 1].form != ",",
            before_noun=index + 1 in indices and is_nominal(words[index + 1]),
        )
        for index in indices
    ]


class Judge:
    def __init__(self, parser: Parser, vocabulary: Vocabulary, corrector: Corrector) -> None:
        self._parser = parser
        self._vocabulary = vocabulary
        self._corrector = corrector

    def verdicts(self, words: Sequence[InputWord], parse: Parse, doubt: int | None) -> list[Verdict]:
        correct = parse.correct
        ceiling = _MOST_PENALTY
        if correct:
            ceiling = -1 if doubt is None else min(ceiling, badness(correct) - doubt)
        faulty = [tree for tree in parse.trees if tree.violations and badness(tree) <= ceiling]
        trials: list[tuple[int, Item, tuple[_Repair, ...]]] = []
        for tree in sorted(faulty, key=_cost)[:_MOST_TREES]:
            options = [list(islice(self._repairs(words, tree, one), _MOST_TRIALS)) for one in tree.violations]
            singles = [(repair,) for repairs in options for repair in repairs]
            together = islice(product(*options), _MOST_TRIALS) if len(options) > 1 and not correct else ()
            for repairs in (*singles, *together):
                unheard = all(_sounds_alike(words[one.position - 1].form, one.words[0]) for one in repairs)
                trials.append((_cost(tree) - DOUBT * unheard, tree, repairs))
        trials.sort(key=lambda trial: trial[0])
        # Several trees may ask for the same change.
        proved = cache(partial(self._is_right_with, words))

        def mends(repairs: tuple[_Repair, ...], tree: Item) -> bool:
            return proved(tuple((repair.position, repair.words) for repair in repairs), badness(tree) + 1)

        for at, (cost, tree, repairs) in enumerate(trials):
            if mends(repairs, tree):
                fixes = [repairs[0].words]
                # Other forms of the same word may do as well: the writer knows which was meant.
                for other_cost, other_tree, (other, *more) in trials[at + 1 :] if len(repairs) == 1 else ():
                    is_rival = other.position == repairs[0].position and other.words not in fixes and not more
                    if is_rival and other_cost <= cost + 1 and mends((other,), other_tree):
                        fixes.append(other.words)
                return [
                    _verdict(tree, one, fixes if one is repairs[0] else [one.words], not correct)
                    for one in repairs
                ]
        return []

    def _is_right_with(self, words: Sequence[InputWord], changes: _Changes, most_penalty: int) -> bool:
        changed = dict(changes)
        mended: list[InputWord] = []
        for position, word in enumerate(words, 1):
            if position in changed:
                mended += (
                    word._replace(form=form, readings=self._vocabulary.word(form, 0).readings)
                    for form in changed[position]
                )
            else:
                mended.append(word)
        return len(changed) == len(changes) and bool(self._parser.prove(mended, most_penalty).trees)

    def _repairs(self, words: Sequence[InputWord], tree: Item, violation: Violation) -> Iterator[_Repair]:
        grammar = self._parser.grammar
        marker = grammar.markers[violation.marker]
        tree_nodes = nodes(tree)
        if marker.missing:
            position = _clitic_host(tree, violation.blamed)
            for clitic in grammar.names_in(violation.wanted_value, "frame"):
                yield _Repair(violation, position, (words[position - 1].form, clitic))
            return
        inside = [node for node in tree_nodes if violation.blamed_coverage >> node.position & 1]
        inside.sort(key=lambda node: abs(node.position - violation.blamed))
        opposite = [node for node in tree_nodes if node.position == violation.other]
        sides = (inside, violation.wanted_value), (opposite, violation.blamed_value)
        for tags, (candidates, wanted) in zip(marker.blamed, sides, strict=False):
            for node in [node for node in candidates if node.reading.tags & tags][:2]:
                word = words[node.position - 1]
                for form in self._forms(word, node.reading, wanted) if word.known else ():
                    yield _Repair(violation, node.position, (in_case_of(word.form, form),))

    def _forms(self, word: InputWord, reading: Reading, wanted: int) -> Iterator[str]:
        values = self._parser.grammar.values
        persons = [person for person in _PERSONS if wanted & values[person]][-1:]
        cells = wanted & ALL_CELLS or ALL_CELLS
        # The nearest form may not be the one that the clause needs, so each case has its turn.
        parts = [cells] + [part for case in CASES if (part := cells & CELLS[case])] * (not persons)
        seen: set[str] = set()
        for part in dict.fromkeys(parts):
            forms = self._corrector.inflect(word.form, [reading], part, persons)
            yield from (form for form in dict.fromkeys(forms) if form not in seen)
            seen.update(forms)


def _cost(tree: Item) -> int:
    return badness(tree) + DOUBT * len(tree.violations)


def _sounds_alike(written: str, mended: str) -> bool:
    """Native writers' slips are mostly those that cannot be heard."""
    return written.translate(_HARD_TO_SOFT) == mended.translate(_HARD_TO_SOFT)


def _verdict(tree: Item, repair: _Repair, fixes: list[tuple[str, ...]], certain: bool) -> Verdict:
    violation = repair.violation
    other = violation.blamed if repair.position == violation.other else violation.other
    tree_nodes, others = nodes(tree), [other]
    others += (node.position for node in tree_nodes if node.relation == "conj" and node.head in others)
    cells = next((node.reading.cells for node in tree_nodes if node.position == other), ALL_CELLS)
    if repair.position == violation.blamed:
        cells = cells & violation.wanted_value or cells
    replacements = [" ".join(fix) for fix in fixes]
    return Verdict(violation.marker, repair.position, other, replacements, certain, others, cells)


def _clitic_host(tree: Item, verb: int) -> int:
    """The word after which se or si belongs: the clause's auxiliary, or else its first constituent."""
    steps = [item for item in tree.subitems() if item.head == verb and item.rule and len(item.parts) == 2]
    first = 1 << verb
    for step in steps:
        assert step.rule is not None
        dependent = step.parts[1]
        if step.rule.relation == "aux":
            return dependent.head
        is_constituent = step.rule.relation not in ("punct", "cc", "conj", "advcl") and dependent.head > 0
        if is_constituent and dependent.coverage < first:
            first = dependent.coverage
    return first.bit_length() - 1
