"""Compiles what people write, right or wrong, into weighted acceptors: one for Czech, one for English."""

from collections.abc import Mapping
from math import inf, log

from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.word_machine import WordMachine

_RAREST_ENGLISH = 14


def word_frequencies(language: str = "cs") -> Mapping[str, float]:
    """Lower-case forms and their shares of running text."""
    from wordfreq import get_frequency_dict

    frequencies: Mapping[str, float] = get_frequency_dict(language, "large")
    return frequencies


def compile_frequencies(progress: Progress) -> Compiled:
    compiled = Compiled()
    progress("word frequencies")
    for name, language, rarest in (("frequencies", "cs", inf), ("english", "en", _RAREST_ENGLISH)):
        machine = WordMachine()
        link = machine.link((("", "", 0),))
        for word, frequency in word_frequencies(language).items():
            if word.isalpha() and max(word) < "\u0180" and (weight := round(-log(frequency))) <= rarest:
                machine.add(word, link, weight)
        machine.finish(name, compiled)
    return compiled
