"""Works out some combined classes of one word from the simple ones that it has."""

from czcheck.fst.memo import Memo
from czcheck.fst.token_classes import FIRST_LISTED, Shape, TokenClasses, set_bits

# Its inputs, those that must be on (None if any one will do), its own wire, and the positions that read it.
_Gate = tuple[int, int | None, int, int]

# These count as lists too: they multiply the kinds of words, but few gates read them.
_ACCIDENTS = int(~(Shape.Start | Shape.End | Shape.Token | Shape.Word | Shape.Number | Shape.Unknown))


class Circuit:
    """Many words are alike but for the word lists that they are in. So the gates are evaluated once
    without those lists, and then only the few that a word's own lists lead to.

    The classes that it needs are numbered anew as wires, because short ints are quicker and smaller."""

    def __init__(self, classes: TokenClasses, outputs: dict[int, int], cache_size: int) -> None:
        """`outputs` maps each class to the positions, as bits, that stand for it."""
        needed, pending = set(outputs), list(outputs)
        while pending:
            if node := classes.nodes.get(pending.pop()):
                pending += {*node[1], *node[2]} - needed
                needed.update(node[1], node[2])
        wires = {bit: 1 << at for at, bit in enumerate(sorted(needed))}
        self._simple = {bit: (wires[bit], outputs.get(bit, 0)) for bit in needed if bit not in classes.nodes}
        self.inputs = sum(1 << bit for bit in self._simple)
        self._lists = self.inputs & (-1 << FIRST_LISTED | _ACCIDENTS)
        self._gates: list[_Gate] = []
        self._unlisted_gates: list[_Gate] = []
        only_listed = set(set_bits(self._lists))
        nodes = sorted(needed - self._simple.keys())
        for bit in nodes:
            needs_all, plain, negated = classes.nodes[bit]
            wanted = sum(map(wires.__getitem__, plain))
            mask = wanted | sum(map(wires.__getitem__, negated))
            self._gates.append((mask, wanted if needs_all else None, wires[bit], outputs.get(bit, 0)))
            if not only_listed.isdisjoint(plain) if needs_all else only_listed.issuperset(plain):
                only_listed.add(bit)
            else:
                self._unlisted_gates.append(self._gates[-1])
        reach: dict[int, set[int]] = {bit: set() for bit in needed}  # the gates that a class leads to
        for at, bit in reversed(list(enumerate(nodes))):
            for operand in (*classes.nodes[bit][1], *classes.nodes[bit][2]):
                reach[operand].update((at,), reach[bit])
        self._reach = {bit: tuple(reach[bit]) for bit in set_bits(self._lists)}
        self._without_lists = Memo(self._evaluate_without_lists, cache_size)
        self._of_lists = Memo(self._effects_of_lists, cache_size // 2)

    def evaluate(self, bits: int) -> int:
        """The positions that can read a word with these simple classes."""
        lists = bits & self._lists
        wires, positions = self._without_lists[bits ^ lists]
        listed_wires, listed_positions, gates = self._of_lists[lists]
        wires, positions = wires | listed_wires, positions | listed_positions
        for mask, wanted, own, reading in gates:
            if (wires & mask != 0 if wanted is None else wires & mask == wanted) != (wires & own != 0):
                wires ^= own
                positions ^= reading
        return positions

    def _evaluate_without_lists(self, bits: int) -> tuple[int, int]:
        wires, positions = self._connected(set_bits(bits))
        for mask, wanted, own, reading in self._unlisted_gates:
            if (wires & mask) if wanted is None else wires & mask == wanted:
                wires |= own
                positions |= reading
        return wires, positions

    def _effects_of_lists(self, lists: int) -> tuple[int, int, list[_Gate]]:
        own = set_bits(lists)
        reached = set().union(*map(self._reach.__getitem__, own))
        return *self._connected(own), list(map(self._gates.__getitem__, sorted(reached)))

    def _connected(self, simple: list[int]) -> tuple[int, int]:
        """The wires of some simple classes, and the positions that read them."""
        wires = positions = 0
        for wire, reading in map(self._simple.__getitem__, simple):
            wires |= wire
            positions |= reading
        return wires, positions
