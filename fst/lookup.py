"""Walks a word machine: deterministic over letters, with weighted output symbols at the end."""

from czcheck.fst.tables import Tables

NOWHERE = -1


class Lookup:
    """State 0 is the start. The arcs of state s are `first_arc[s]` up to `first_arc[s + 1]`."""

    def __init__(self, tables: Tables, name: str) -> None:
        self.labels = tables.text(f"{name}.labels")
        self.first_arc = tables.numbers(f"{name}.first_arc")
        self.targets = tables.numbers(f"{name}.targets")
        self.first_output = tables.numbers(f"{name}.first_output")
        self._weights = tables.numbers(f"{name}.weights")
        self._outputs = tables.numbers(f"{name}.outputs")
        self._output_weights = tables.numbers(f"{name}.output_weights")
        self._symbols = tables.text(f"{name}.symbols")
        self._first_letter = tables.numbers(f"{name}.first_letter")

    def walk(self, letters: str, state: int = 0) -> int:
        """The state that the letters lead to, or NOWHERE."""
        find, first_arc, targets = self.labels.find, self.first_arc, self.targets
        for letter in letters:
            arc = find(letter, first_arc[state], first_arc[state + 1])
            if arc < 0:
                return NOWHERE
            state = targets[arc]
        return state

    def outputs(self, state: int) -> list[tuple[str, int]]:
        """The symbols that a state emits. Their weights compare with one another only."""
        if state == NOWHERE:
            return []
        result = []
        for index in range(self.first_output[state], self.first_output[state + 1]):
            symbol = self._outputs[index]
            text = self._symbols[self._first_letter[symbol] : self._first_letter[symbol + 1]]
            result.append((text, self._output_weights[index]))
        return result

    def transduce(self, word: str) -> list[tuple[str, int]]:
        """The word's output symbols, each with the weight of its whole path."""
        state, weight = self.weighted_walk(word)
        return [(symbol, weight + rest) for symbol, rest in self.outputs(state)]

    def weighted_walk(self, word: str) -> tuple[int, int]:
        """The state that the word leads to, or NOWHERE, and the weight of the way."""
        find, first_arc, targets, weights = self.labels.find, self.first_arc, self.targets, self._weights
        state = weight = 0
        for letter in word:
            arc = find(letter, first_arc[state], first_arc[state + 1])
            if arc < 0:
                return NOWHERE, 0
            state = targets[arc]
            weight += weights[arc]
        return state, weight

    def prefixes(self, word: str) -> list[tuple[int, int]]:
        """(length, state) of each beginning of the word that has outputs, shortest first."""
        found = []
        state = 0
        for length, letter in enumerate(word, 1):
            state = self.walk(letter, state)
            if state == NOWHERE:
                break
            if self.first_output[state] != self.first_output[state + 1]:
                found.append((length, state))
        return found
