"""Turns the run of an automaton into matches: applies conditions and exceptions."""

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import attrgetter, itemgetter, or_
from typing import Generic, TypeVar

from czcheck.fst.readings import ALL_CELLS, CASES, CELLS
from czcheck.fst.rules import Matcher, Operand, Pattern, RuleSet
from czcheck.fst.scanner import Scanner
from czcheck.fst.token_classes import Kind, set_bits
from czcheck.pipeline.step03_morphology.words import Word

Match = dict[str, list[int]]  # labels with the indices of their words
# Kinds of words that an automaton remembers.
_STAGE_CACHE, _EXCEPTION_CACHE, _ANCHORED_CACHE = 12_000, 600, 120
_KIND, _BITS = attrgetter("kind"), attrgetter("bits")
M = TypeVar("M", bound=Matcher)


def shared_cells(words: list[Word], match: Match, operands: Iterable[Operand]) -> int:
    """The cells in which all the words agree."""
    shared = ALL_CELLS
    for label, test in operands:
        for index in match.get(label, ()):
            shared &= words[index].cells(test)
    return shared


class Stage(Generic[M]):
    """One of the merged automata, with those of its matchers that are in use."""

    def __init__(self, rules: RuleSet, automaton: str, matchers: Iterable[M]) -> None:
        self._rules = rules
        self._scanner = rules.scanner(automaton, _STAGE_CACHE)
        self._owners = {
            pattern.number: (matcher, pattern) for matcher in matchers for pattern in matcher.matches
        }
        self._finals = reduce(or_, (self._scanner.finals.get(number, 0) for number in self._owners), 0)
        self._name = automaton
        # By each class of its rarest anchor: a pattern, and its other anchors.
        self._anchored: dict[int, list[tuple[int, list[int]]]] = {}
        for number, (rarest, *others) in rules.anchors(automaton):
            masks = [sum(1 << bit for bit in anchor) for anchor in others]
            for bit in rarest if number in self._owners else ():
                self._anchored.setdefault(bit, []).append((number, masks))
        self._anchor_bits = sum(1 << bit for bit in self._anchored)

    def matches(self, words: list[Word]) -> list[tuple[M, Match]]:
        """The matches that no exception cancels, by the token in which they end."""
        if not (found := self.candidates(words)):
            return []
        return [(matcher, match) for matcher, match, excepted in self.judged(words, found) if not excepted]

    def candidates(self, words: list[Word]) -> list[tuple[M, Match]]:
        """The matches that meet their conditions."""
        kinds = list(map(_KIND, words))
        endings = _endings(self._scanner, kinds, self._finals)
        if self._anchored and (anchored := self._with_anchors(kinds)):
            for number in anchored:
                scanner = self._rules.scanner(f"{self._name} {number}", _ANCHORED_CACHE)
                endings += _endings(scanner, kinds, scanner.all_finals)
            endings.sort(key=itemgetter(0, 1))
        return [
            (owner[0], match)
            for end, number, scanner, history in endings
            if (owner := self._owners.get(number))
            for match in _matches(scanner, history, end, owner[1], words)
        ]

    def judged(self, words: list[Word], found: list[tuple[M, Match]]) -> Iterator[tuple[M, Match, bool]]:
        """Each candidate, and whether an exception cancels it. A matcher's exceptions are an
        automaton of their own, which runs only on the few sentences where it has a candidate."""
        runs: dict[M, _Exceptions] = {}
        for matcher, match in found:
            if matcher.exceptions and matcher not in runs:
                runs[matcher] = self._exceptions(matcher, words)
            yield matcher, match, matcher in runs and runs[matcher].cancel(match)

    def coincides(self, matcher: Matcher, words: list[Word], match: Match) -> bool:
        """Whether one of another matcher's exceptions has the same words under their shared labels."""
        return bool(matcher.exceptions) and self._exceptions(matcher, words).cancel(match)

    def _with_anchors(self, kinds: list[Kind]) -> set[int]:
        """The patterns outside the merged automaton that the sentence has the words for."""
        present = reduce(or_, map(_BITS, kinds))
        return {
            number
            for bit in set_bits(present & self._anchor_bits)
            for number, masks in self._anchored[bit]
            if all(map(present.__and__, masks))
        }

    def _exceptions(self, matcher: Matcher, words: list[Word]) -> "_Exceptions":
        return _Exceptions(self._rules.scanner(matcher.exception_automaton, _EXCEPTION_CACHE), matcher, words)


class _Exceptions:
    """One matcher's exceptions in one sentence. A match of theirs is worked out only when asked for."""

    def __init__(self, scanner: Scanner, matcher: Matcher, words: list[Word]) -> None:
        self._scanner, self._words = scanner, words
        self._history = history = scanner.scan(map(_KIND, words))
        self._pending = [
            (end, matcher.exceptions[number]) for end, number in scanner.endings(history, scanner.all_finals)
        ]
        self._starts: dict[int, set[tuple[int, ...]]] = {}

    def cancel(self, match: Match) -> bool:
        for at, (end, (pattern, labels)) in enumerate(self._pending):
            starts = _labelled(match, labels)
            if max(starts) > end:
                continue
            if at not in self._starts:
                found = _matches(self._scanner, self._history, end, pattern, self._words)
                self._starts[at] = {_labelled(other, labels) for other in found}
            if starts in self._starts[at]:
                return True
        return False


def _endings(scanner: Scanner, kinds: list[Kind], finals: int) -> list[tuple[int, int, Scanner, list[int]]]:
    history = scanner.scan(kinds)
    return [(end, number, scanner, history) for end, number in scanner.endings(history, finals)]


def _labelled(match: Match, labels: list[str]) -> tuple[int, ...]:
    """The first word under each label."""
    return tuple([match[label][0] if label in match else -1 for label in labels])


def _matches(
    scanner: Scanner, history: list[int], end: int, pattern: Pattern, words: list[Word]
) -> list[Match]:
    found = []
    for captures in scanner.captures(history, end, pattern.number):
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
