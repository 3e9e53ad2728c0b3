"""Turns the run of an automaton into matches: applies conditions and exceptions."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby, repeat
from operator import attrgetter, itemgetter
from typing import Generic, NamedTuple, TypeVar

from czcheck.fst.memo import Memo
from czcheck.fst.readings import ALL_CELLS, CASES, CELLS
from czcheck.fst.rules import Matcher, Operand, Pattern, RuleSet
from czcheck.fst.scanner import Scan
from czcheck.fst.slices import Slices
from czcheck.fst.token_classes import set_bits
from czcheck.pipeline.step03_morphology.words import Word

Match = dict[str, list[int]]  # labels with the indices of their words
_Endings = dict[
    int, list[tuple[int, int]]
]  # by a sentence's start: the last word of a match, and its pattern
_LARGEST_BATCH = 9000  # words; listing the matches takes quadratic time in the length of a slice
_KIND = attrgetter("kind")
M = TypeVar("M", bound=Matcher)


def shared_cells(words: list[Word], match: Match, operands: Iterable[Operand]) -> int:
    """The cells in which all the words agree."""
    shared = ALL_CELLS
    for label, test in operands:
        for index in match.get(label, ()):
            shared &= words[index].cells(test)
    return shared


class _Batch:
    """Sentences that each automaton reads in one go, when the first of them asks for it."""

    def __init__(self, rules: RuleSet, sentences: Sequence[list[Word]]) -> None:
        self.slices = slices = Slices(rules.classes, (map(_KIND, words) for words in sentences))
        self.scans: Memo[str, Scan] = Memo(lambda name: Scan(rules.automaton(name), slices))
        self.endings: dict[object, _Endings] = {}  # by stage


class Scene(NamedTuple):
    """A sentence, ready for the automata."""

    words: list[Word]
    batch: _Batch
    start: int

    def has(self, token_class: int) -> bool:
        return self.own_part(self.batch.slices[token_class]) != 0

    def own_part(self, tokens: int) -> int:
        """Of a bit for each token of the batch, those of this sentence."""
        return tokens >> self.start & (1 << len(self.words)) - 1

    def coincides(self, matcher: Matcher, match: Match) -> bool:
        """Whether one of the matcher's exceptions has the same words under their shared labels."""
        return bool(matcher.exceptions) and _Exceptions(self, matcher).cancel(match)


def scenes_of(rules: RuleSet, sentences: Sequence[list[Word]]) -> list[Scene]:
    """A few hundred sentences together cost little more than one alone."""
    scenes: list[Scene] = []
    passed = (words // _LARGEST_BATCH for words in accumulate(map(len, sentences)))
    for _, pairs in groupby(zip(passed, sentences, strict=True), itemgetter(0)):
        batch = _Batch(rules, own := [words for _, words in pairs])
        scenes += map(Scene, own, repeat(batch), batch.slices.starts)
    return scenes


class Stage(Generic[M]):
    """One of the merged automata, with those of its matchers that are in use."""

    def __init__(self, automaton: str, matchers: Iterable[M]) -> None:
        self._automaton = automaton
        self._owners = {
            pattern.number: (matcher, pattern) for matcher in matchers for pattern in matcher.matches
        }

    def matches(self, scene: Scene) -> list[tuple[M, Match]]:
        """The matches that no exception cancels, by the token in which they end."""
        if not (found := self.candidates(scene)):
            return []
        return [(matcher, match) for matcher, match, excepted in judged(scene, found) if not excepted]

    def candidates(self, scene: Scene) -> list[tuple[M, Match]]:
        """The matches that meet their conditions."""
        _, batch, start = scene
        if self not in batch.endings:
            batch.endings[self] = self._endings(batch)
        if not (endings := batch.endings[self].get(start)):
            return []
        scan, found = batch.scans[self._automaton], []
        for end, number in sorted(endings):
            matcher, pattern = self._owners[number]
            for match in _matches(scan, scene, end, pattern):
                found.append((matcher, match))
        return found

    def _endings(self, batch: _Batch) -> _Endings:
        endings: _Endings = {}
        starts = batch.slices.starts
        for number, ends in batch.scans[self._automaton].ends.items():
            for end in set_bits(ends) if number in self._owners else ():
                start = starts[bisect_right(starts, end) - 1]
                endings.setdefault(start, []).append((end - start, number))
        return endings


def judged(scene: Scene, found: list[tuple[M, Match]]) -> Iterator[tuple[M, Match, bool]]:
    """Each candidate, and whether an exception cancels it. A matcher's exceptions are an
    automaton of their own, which runs only if it has a candidate."""
    runs: dict[M, _Exceptions] = {}
    for matcher, match in found:
        if matcher.exceptions and matcher not in runs:
            runs[matcher] = _Exceptions(scene, matcher)
        yield matcher, match, matcher in runs and runs[matcher].cancel(match)


class _Exceptions:
    """One matcher's exceptions in one sentence. A match of theirs is worked out only when asked for."""

    def __init__(self, scene: Scene, matcher: Matcher) -> None:
        self._scene = scene
        self._scan = scene.batch.scans[matcher.exception_automaton]
        self._pending = [
            (end, matcher.exceptions[number])
            for number, ends in self._scan.ends.items()
            if (own := scene.own_part(ends))
            for end in reversed(set_bits(own))
        ]
        self._starts: dict[int, set[tuple[int, ...]]] = {}

    def cancel(self, match: Match) -> bool:
        for at, (end, (pattern, labels)) in enumerate(self._pending):
            starts = _labelled(match, labels)
            if max(starts) > end:
                continue
            if at not in self._starts:
                found = _matches(self._scan, self._scene, end, pattern)
                self._starts[at] = {_labelled(other, labels) for other in found}
            if starts in self._starts[at]:
                return True
        return False


def _labelled(match: Match, labels: list[str]) -> tuple[int, ...]:
    """The first word under each label."""
    return tuple([match[label][0] if label in match else -1 for label in labels])


def _matches(scan: Scan, scene: Scene, end: int, pattern: Pattern) -> list[Match]:
    found, words = [], scene.words
    for captures in scan.captures(pattern.number, scene.start, end):
        match: Match = {}
        for label, index in captures:
            match.setdefault(label, []).append(index)
        for name, negated, operands in pattern.conditions:
            if _holds(name, words, match, operands) == negated:
                break
        else:
            found.append(match)
    return found


def _holds(condition: str, words: list[Word], match: Match, operands: list[Operand]) -> bool:
    if condition == "agree":
        return shared_cells(words, match, operands) != 0
    if condition == "case":
        cells = [shared_cells(words, match, [operand]) for operand in operands]
        return any(all(own & CELLS[case] for own in cells) for case in CASES)
    chosen = [words[index] for label, _ in operands for index in match.get(label, ())]
    forms = [word.form.lower() for word in chosen]
    return len(set(forms)) == 1 if condition == "same" else chosen[0].vocabulary.is_standard("".join(forms))
