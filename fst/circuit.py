"""Works out the classes that one automaton reads from the simple ones that a word has."""

from czcheck.fst.memo import Memo
from czcheck.fst.token_classes import Shape, TokenClasses, set_bits

# Its inputs, those that must be on (None if any one will do), its own bit, and the positions that read it.
_Gate = tuple[int, int | None, int, int]

# These count as lists too: they multiply the kinds of words, but few gates read them.
_ACCIDENTS = int(~(Shape.Start | Shape.End | Shape.Token | Shape.Word | Shape.Number | Shape.Unknown))


class Circuit:
    """Many words are alike but for the word lists that they are in. So the gates are evaluated once
    without those lists, and then only the few that a word's own lists lead to."""

    def __init__(self, classes: TokenClasses, outputs: dict[int, int]) -> None:
        """`outputs` maps each class to the automaton's positions that read it."""
        needed, pending = set(outputs), list(outputs)
        while pending:
            if node := classes.nodes.get(pending.pop()):
                pending += {*node[1], *node[2]} - needed
                needed.update(node[1], node[2])
        self.inputs = sum(1 << bit for bit in needed if bit not in classes.nodes)
        self._lists = self.inputs & (classes.listed_bits | _ACCIDENTS)
        self._outputs = outputs
        self._simple_outputs = self.inputs & sum(1 << bit for bit in outputs)
        self._gates: dict[int, _Gate] = {}
        self._unlisted_gates: list[_Gate] = []
        only_listed = set(set_bits(self._lists))
        for bit in sorted(needed & classes.nodes.keys()):
            needs_all, plain, negated = classes.nodes[bit]
            wanted = sum(1 << operand for operand in plain)
            mask = wanted | sum(1 << operand for operand in negated)
            self._gates[bit] = mask, wanted if needs_all else None, 1 << bit, outputs.get(bit, 0)
            if not only_listed.isdisjoint(plain) if needs_all else only_listed.issuperset(plain):
                only_listed.add(bit)
            else:
                self._unlisted_gates.append(self._gates[bit])
        self._reach: dict[int, set[int]] = {bit: set() for bit in needed}  # the gates that a class leads to
        for bit in reversed(self._gates):
            for operand in (*classes.nodes[bit][1], *classes.nodes[bit][2]):
                self._reach[operand].update((bit,), self._reach[bit])
        self._without_lists = Memo(self._evaluate_without_lists, 6000)
        self._of_lists = Memo(self._effects_of_lists, 2500)

    def evaluate(self, bits: int) -> int:
        """The positions that can read a word with these simple classes."""
        lists = bits & self._lists
        bits, positions = self._without_lists[bits ^ lists]
        listed_positions, gates = self._of_lists[lists]
        bits, positions = bits | lists, positions | listed_positions
        for mask, wanted, own, reading in gates:
            if (bits & mask != 0 if wanted is None else bits & mask == wanted) != (bits & own != 0):
                bits ^= own
                positions ^= reading
        return positions

    def _evaluate_without_lists(self, bits: int) -> tuple[int, int]:
        positions = self._simple_positions(bits)
        for mask, wanted, own, reading in self._unlisted_gates:
            if (bits & mask) if wanted is None else bits & mask == wanted:
                bits |= own
                positions |= reading
        return bits, positions

    def _effects_of_lists(self, lists: int) -> tuple[int, list[_Gate]]:
        reached = set().union(*map(self._reach.__getitem__, set_bits(lists)))
        return self._simple_positions(lists), list(map(self._gates.__getitem__, sorted(reached)))

    def _simple_positions(self, bits: int) -> int:
        return sum(map(self._outputs.__getitem__, set_bits(bits & self._simple_outputs)))
