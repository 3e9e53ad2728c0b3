"""Finds the rules that an item may enter, without running any."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple


class Guard(NamedTuple):
    """A hard constraint on one item alone: an attribute must meet these values, or must not."""

    attribute: int
    values: int
    meets: bool


class GuardIndex:
    """Each list of guards has a bit. An attribute has few values, so each is judged only once."""

    def __init__(self, lists: Iterable[Iterable[Guard]]) -> None:
        self._all = 0
        self._lists_with: defaultdict[int, defaultdict[Guard, int]] = defaultdict(lambda: defaultdict(int))
        for number, guards in enumerate(lists):
            self._all |= 1 << number
            for guard in guards:
                self._lists_with[guard.attribute][guard] |= 1 << number
        self._passed: dict[int, dict[int, int]] = {attribute: {} for attribute in self._lists_with}

    def passed(self, features: tuple[int, ...]) -> int:
        """The bits of the lists in which every guard holds."""
        passed = self._all
        for attribute, known in self._passed.items():
            value = features[attribute]
            if (lists := known.get(value)) is None:
                lists = known[value] = self._judge(attribute, value)
            passed &= lists
        return passed

    def _judge(self, attribute: int, value: int) -> int:
        passed = self._all
        for (_, values, meets), lists in self._lists_with[attribute].items():
            if meets != (value & values != 0):
                passed &= ~lists
        return passed
