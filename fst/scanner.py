"""Runs a merged sentence automaton over many sentences at once.

Each state has one int, with a bit for each token before which the automaton can be in that state. An arc
then costs one AND and one shift, however long the text is, and a state that nothing reaches costs nothing.
"""

from collections.abc import Iterable
from heapq import heappop, heappush

from czcheck.fst.memo import Memo
from czcheck.fst.slices import Slices

_MOST_PATHS = 128  # ways of matching that are followed back from one token
_START = 0

Arc = tuple[int, str, int]  # a token class, the label that captures the token, and the target
State = tuple[list[Arc], list[int], list[int]]  # its arcs, the classes of its loops, the patterns that end
Automaton = list[State]  # apart from cycles, arcs lead to later states
Captures = tuple[tuple[str, int], ...]  # labels with the indices of their tokens, left to right


class Scan:
    """A match may start anywhere. `ends` has the tokens in which each pattern ends."""

    def __init__(self, automaton: Automaton, slices: Slices) -> None:
        reached, pending = {_START: slices.everywhere}, [_START]
        # For each state, the tokens that led to it, by their source and label.
        entries: dict[int, dict[tuple[int, str], int]] = {}
        while pending:
            state = heappop(pending)
            while pending and pending[0] == state:
                heappop(pending)
            (arcs, loops, _), here = automaton[state], reached[state]
            if loops:
                repeated = 0
                for number in loops:
                    repeated |= slices[number]
                # The carry of an addition runs through a whole row of such tokens.
                here = reached[state] = here | ((here & repeated) + repeated) ^ repeated
            for number, label, target in arcs:
                if read := here & slices[number]:
                    if target not in reached:
                        reached[target], entries[target] = read << 1, {(state, label): read}
                        heappush(pending, target)
                        continue
                    own, before = entries[target], reached[target]
                    own[state, label] = own.get((state, label), 0) | read
                    if (after := before | read << 1) != before:
                        reached[target] = after
                        heappush(pending, target)
        size = slices.everywhere.bit_length() // 8 + 1
        # One bit is quicker to read from bytes than from a long int.
        self._entries: Memo[int, list[tuple[int, str, bytes]]] = Memo(
            lambda state: [(*key, read.to_bytes(size, "little")) for key, read in entries[state].items()]
        )
        self.ends: dict[int, int] = {}
        self._finals: dict[int, list[tuple[Captures, int]]] = {}
        for state in sorted(reached):
            for pattern in automaton[state][2]:
                self.ends[pattern] = self.ends.get(pattern, 0) | reached[state] >> 1
                self._finals.setdefault(pattern, []).append(((), state))

    def captures(self, pattern: int, start: int, end: int) -> Iterable[Captures]:
        """The ways in which the pattern matches up to the token `end` of the sentence at `start`."""
        found: dict[Captures, None] = {}
        paths: Iterable[tuple[Captures, int]] = self._finals[pattern]
        entries, known = self._entries, 0
        while paths:
            earlier: dict[tuple[Captures, int], None] = {}
            byte, bit = start + end >> 3, 1 << (start + end & 7)
            for captured, state in paths:
                for source, label, read in entries.get(state) or entries[state]:
                    if read[byte] & bit:
                        extended = ((label, end), *captured) if label else captured
                        if source == _START:
                            found[extended] = None
                        elif len(earlier) < _MOST_PATHS:
                            earlier[extended, source] = None
            if len(found) > known + 1:  # of those that start in one token, the fullest comes first
                ways = list(found)
                found = dict.fromkeys(ways[:known] + sorted(ways[known:], key=len, reverse=True))
            paths, known = earlier, len(found)
            end -= 1
        return found
