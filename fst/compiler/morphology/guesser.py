"""Learns from the lexemes which readings a word may have, given its last letters."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log

from czcheck.fst.compiler.morphology.lexemes import EndingSet, Lexeme
from czcheck.fst.compiler.word_machine import WordMachine
from czcheck.fst.readings import NONSTANDARD
from czcheck.fst.symbols import decode, encode, guesser_key

_LONGEST_SUFFIX = 4
_FEWEST_WORDS = 40  # a suffix on fewer word forms says too little
_SMALLEST_SHARE = 0.02
_OPEN_CLASSES = frozenset({"NOUN", "PROPN", "ADJ", "VERB", "ADV"})
_NEVER_GUESSED = NONSTANDARD | {"Conv", "Imp", "Arch", "Abbr", "Sis", "Dual"}


def build_guesser(lexemes: Iterable[Lexeme]) -> WordMachine:
    kinds: Counter[tuple[str, str, EndingSet]] = Counter()
    for headword, _, stem, endings, _ in lexemes:
        if len(stem) >= _LONGEST_SUFFIX:
            kinds[guesser_key(stem)[: _LONGEST_SUFFIX + 1], headword[len(stem) :], endings] += 1
    symbols_of: dict[tuple[str, EndingSet], list[tuple[str, str]]] = {}
    longest: Counter[tuple[str, str]] = Counter()
    for (key, lemma_rest, endings), count in kinds.items():
        if (lemma_rest, endings) not in symbols_of:
            symbols_of[lemma_rest, endings] = [
                (text[::-1], encode(("", ""), (text, lemma_rest), tags, cells))
                for text, tags, cells in endings.forms
                if tags & _OPEN_CLASSES and tags.isdisjoint(_NEVER_GUESSED)
            ]
        for backwards, symbol in symbols_of[lemma_rest, endings]:
            longest[(key[0] + backwards + key[1:])[: _LONGEST_SUFFIX + 1], symbol] += count
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for (key, symbol), count in longest.items():
        for length in range(1, len(key) + 1):
            if decode(symbol).cut_back < length:
                seen[key[:length]][symbol] += count
    machine = WordMachine()
    for key, counts in sorted(seen.items()):
        total = counts.total()
        if total >= _FEWEST_WORDS:
            likely = sorted(item for item in counts.items() if item[1] >= _SMALLEST_SHARE * total)
            machine.add(key, machine.link(tuple(("", text, round(log(total / n))) for text, n in likely)))
    return machine
