"""Gives a word its symbol in each alphabet."""

from collections.abc import Callable
from functools import reduce
from operator import or_

from czcheck.fst.circuit import Circuit
from czcheck.fst.memo import Memo
from czcheck.fst.models import ALPHABETS, NO_SYMBOL
from czcheck.fst.readings import ALL_CELLS, CASES, CELLS, GENDERS, NUMBERS, values_in
from czcheck.fst.rules import RuleSet
from czcheck.fst.token_classes import Shape
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER
from czcheck.pipeline.step03_morphology.words import LONGEST_SYMBOL, Row, Word, row_of

_Grammar = tuple[tuple[frozenset[str], int], ...]  # the tags and cells of a word's readings

_STAND_IN = "Xyz"  # plain text has no placeholders to learn from, so they are weighed as a strange name
_TELLING_TAGS = frozenset(
    "Inf Pres Fut Past Imp Cnd Conv Pass Act Short Cmp Prs Dem Rel Poss Reflex Quant Digit Abbr Li".split()
)
_PERSONS = ("P1", "P2", "P3")


class Symbols:
    """A row has the built-in alphabets first, and then those of the sources. Its last item has
    a character for each alphabet, which is 0 where the word has no symbol."""

    def __init__(self, rules: RuleSet, rarity: Callable[[str], int]) -> None:
        self.columns = {name: at for at, name in enumerate([*ALPHABETS, *rules.alphabets])}
        self.beyond: Row = self._all("|")  # past a sentence's edge
        self._rarity = rarity
        self._alphabets = list(rules.alphabets.values())
        readers: dict[int, int] = {}
        for at, (_, test) in enumerate(item for one in self._alphabets for item in one.symbols):
            readers[test] = readers.get(test, 0) | 1 << at
        circuit = Circuit(rules.classes, readers, 2000)
        by_tests = Memo(self._of_classes, 2000)
        self._relevant = circuit.inputs
        self._classes: Memo[int, Row] = Memo(lambda bits: by_tests[circuit.evaluate(bits)], 3000)
        self._grammar = Memo(_of_grammar, 3000)

    def row(self, word: Word) -> Row:
        """The word keeps it, so ask only if `word.row` is empty."""
        if not word.form:
            edge = "^" if word.shape & Shape.Start else "$" if not word.shape & Shape.Open else "$$"
            word.row = self._all(edge)
            return word.row
        if word.form == PLACEHOLDER:
            word.row = self.row(word.vocabulary.word(_STAND_IN, 0))
            return word.row
        form, lemma = word.form.lower()[:LONGEST_SYMBOL], word.readings[0].lemma
        if not form.isalpha():
            form = form.encode("utf-8", "replace").decode()  # half a surrogate pair has no bytes to look up
            form = lemma = (
                "0" + "." * (form[-1] == ".") if form[0].isdigit() else "_".join(form.split()) or "_"
            )
        grammar = self._grammar[tuple([reading[1:3] for reading in word.readings])]
        classes = self._classes[word.kind.bits & self._relevant]
        word.row = row_of(form, lemma, str(self.rarity_of(form)), grammar + classes)
        return word.row

    def rarity_of(self, form: str) -> int:
        return self._rarity(form[:LONGEST_SYMBOL]) if form.isalpha() else 0

    def _of_classes(self, passed: int) -> Row:
        row = []
        for alphabet in self._alphabets:
            own, passed = passed & ((1 << len(alphabet.symbols)) - 1), passed >> len(alphabet.symbols)
            row.append(alphabet.symbols[(own & -own).bit_length() - 1][0] if own else NO_SYMBOL)
        return (*row, "\1" * len(ALPHABETS) + "".join(chr(symbol != NO_SYMBOL) for symbol in row))

    def _all(self, symbol: str) -> Row:
        return (*[symbol] * len(self.columns), "\1" * len(self.columns))


def _of_grammar(readings: _Grammar) -> Row:
    """The symbols from `pos` to `cells`."""
    poses = [next(tag for tag in tags if tag.isupper() and tag.isalpha()) for tags, _ in readings]
    tags = readings[0][0]
    cells = reduce(or_, (own for _, own in readings if own != ALL_CELLS), 0)
    declined = reduce(or_, (own for _, own in readings if values_in(own, CASES) != CASES), 0)
    # A subject agrees by its nominative.
    concord = declined & CELLS["Nom"] or cells
    persons = [person for person in _PERSONS if any(person in own for own, _ in readings)]
    return (
        poses[0],
        "+".join(sorted(set(poses))),
        ".".join([poses[0], *sorted(tags & _TELLING_TAGS)]),
        "".join(str(number) for number, case in enumerate(CASES, 1) if declined & CELLS[case]) or NO_SYMBOL,
        "".join(
            [*(name[0] for name in values_in(concord, (*NUMBERS, *GENDERS))), *(one[1] for one in persons)]
        )
        or NO_SYMBOL,
        f"{cells:x}",
    )


def agreement(pair: tuple[str, str]) -> str:
    """Of two words, by their symbols in `cells`: the cases in which they agree, or what else they share."""
    first, second = (int(cells, 16) if cells.isalnum() else 0 for cells in pair)
    if not (first and second):
        return NO_SYMBOL
    if shared := first & second:
        return "".join(str(number) for number, case in enumerate(CASES, 1) if shared & CELLS[case])
    return "case" if any(first & CELLS[case] and second & CELLS[case] for case in CASES) else "no"
