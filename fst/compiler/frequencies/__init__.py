"""Compiles what people write, right or wrong, into a weighted acceptor."""

from collections.abc import Mapping
from math import log

from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.word_machine import WordMachine


def word_frequencies() -> Mapping[str, float]:
    """Lower-case forms and their shares of running text."""
    from wordfreq import get_frequency_dict

    frequencies: Mapping[str, float] = get_frequency_dict("cs", "large")
    return frequencies


def compile_frequencies(progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("word frequencies")
    machine = WordMachine()
    link = machine.link((("", "", 0),))
    for word, frequency in word_frequencies().items():
        if word.isalpha() and max(word) < "\u0180":
            machine.add(word, link, round(-log(frequency)))
    machine.finish("frequencies", compiled)
    return compiled
