import re
from itertools import product
from random import Random

import pytest

from czcheck.fst.scanner import Scan
from czcheck.fst.slices import Slices
from czcheck.fst.token_classes import set_bits

SENTENCES = ["Pes , který štěká , nekouše .", "Na 3 stolech leží KNIHY !", "xqz se mi nelíbí"]
A, B, C = range(3)
# a (b | c)* c (a b)* a, with a loop on one state and a cycle through two
AUTOMATON = [
    ([(A, "first", 1)], [], []),
    ([(B, "", 1), (C, "", 1), (C, "turn", 2)], [B, C], []),
    ([(A, "", 3), (A, "", 4)], [], []),
    ([(B, "", 2)], [], []),
    ([], [], [7]),
]


class Letters(dict):
    def __init__(self, text):
        for number, letter in enumerate("abc"):
            self[number] = sum(1 << at for at, own in enumerate(text) if own == letter)
        self.everywhere = sum(self.values())


@pytest.mark.parametrize("copies", [1, 60], ids=["few tokens", "many tokens"])
def test_a_slice_has_the_tokens_of_its_class(resources, copies):
    classes = resources.rules.classes
    sentences = [[resources.vocabulary.word(form, 0).kind for form in own.split()] for own in SENTENCES]
    slices = Slices(classes, sentences * copies)
    bits = {
        start + at: kind.bits
        for start, kinds in zip(slices.starts, sentences * copies, strict=True)
        for at, kind in enumerate(kinds)
    }
    for number in range(8 * len(classes.blank.grammar + classes.blank.lists)):
        assert sorted(set_bits(slices[number])) == [at for at in bits if bits[at] >> number & 1]


def test_a_scan_finds_what_a_regular_expression_does():
    random = Random(0)
    text = "".join(random.choices("abc ", (4, 4, 3, 1), k=300))
    scan = Scan(AUTOMATON, Letters(text))
    expected = {
        (end, (("first", start), ("turn", turn)))
        for start, end in product(range(len(text)), repeat=2)
        for turn in range(start + 1, min(end, start + 40))
        if re.fullmatch("a[bc]*", text[start:turn]) and re.fullmatch("c(ab)*a", text[turn : end + 1])
    }
    assert len(expected) > 10
    assert {(end, own) for end in set_bits(scan.ends[7]) for own in scan.captures(7, 0, end)} == expected


def test_a_sentence_has_the_same_findings_alone_and_among_many(checker):
    sentences = ["Myslím že děti přišli.", "Šel k domu s velkou okny.", "Čekal jsem", "Že prší, nevadí."]
    alone = [(one.rule, one.column) for text in sentences for one in checker.check(text + "\n\n")]
    together = checker.check("\n\n".join(sentences * 150))
    assert alone and [(one.rule, one.column) for one in together] == alone * 150
