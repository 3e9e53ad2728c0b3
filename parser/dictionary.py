"""The syntactic dictionary: valency frames, reflexivity, and a few classes of nouns."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from czcheck.fst.errors import source_lines
from czcheck.fst.readings import Reading
from czcheck.parser.metarules import Grammar

_SAME_CLASS = {"AUX": "VERB", "PROPN": "NOUN"}
_LONGEST_ENDING = 6


class SyntacticDictionary:
    """A heading gives a part of speech and its frames, parted by commas; the lemmas follow, indented.

    A lemma under several headings has all their frames. `*ař` stands for the unlisted lemmas with
    that ending, and `*` for all unlisted ones.
    """

    def __init__(self, paths: Iterable[Path], grammar: Grammar) -> None:
        self._frames: dict[str, dict[str, tuple[int, ...]]] = {}  # by part of speech and lemma
        self._listed_as = cache(self._parts_of_speech)
        for path in paths:
            part_of_speech = ""
            for place, line in source_lines(path):
                if not line[0].isspace():
                    part_of_speech, _, rest = line.partition(" ")
                    names = [frame.split() for frame in rest.split(",")]
                    checks = [
                        (part_of_speech, "tag"),
                        *((name, "frame") for frame in names for name in frame),
                    ]
                    for name, attribute in checks:
                        if name not in grammar.domains[attribute]:
                            raise place.error(f"'{name}' is not a value of {attribute}")
                    frames = tuple(sum(grammar.values[name] for name in set(frame)) for frame in names)
                    lemmas = self._frames.setdefault(part_of_speech, {})
                elif not part_of_speech:
                    raise place.error("lemmas stand before the first heading")
                else:
                    for lemma in line.split():
                        lemmas[lemma] = lemmas.get(lemma, ()) + frames

    def frames_of(self, reading: Reading) -> tuple[int, ...]:
        lemma = reading.lemma
        for part_of_speech in self._listed_as(reading.tags):
            lemmas = self._frames[part_of_speech]
            if lemma in lemmas:
                return lemmas[lemma]
            for start in range(max(0, len(lemma) - _LONGEST_ENDING), len(lemma) + 1):
                if frames := lemmas.get(f"*{lemma[start:]}"):
                    return frames
        return (0,)

    def _parts_of_speech(self, tags: frozenset[str]) -> list[str]:
        is_passive = {"Pass", "Short"} <= tags  # its lemma is the verb
        return sorted(
            self._frames.keys() & (["VERB"] if is_passive else [_SAME_CLASS.get(tag, tag) for tag in tags])
        )
