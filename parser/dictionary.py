"""The syntactic dictionary: valency frames, reflexivity, and a few classes of nouns."""

from collections.abc import Iterable
from pathlib import Path

from czcheck.fst.errors import source_lines
from czcheck.fst.readings import Reading
from czcheck.parser.metarules import Grammar

_SAME_CLASS = {"AUX": "VERB", "PROPN": "NOUN"}


class SyntacticDictionary:
    """A heading gives a part of speech and its frames, parted by commas; the lemmas follow, indented.

    A lemma under several headings has all their frames. `*ař` stands for the unlisted lemmas with
    that ending, and `*` for all unlisted ones.
    """

    def __init__(self, paths: Iterable[Path], grammar: Grammar) -> None:
        self.frames: dict[tuple[str, str], list[int]] = {}
        self._parts_of_speech: set[str] = set()
        for path in paths:
            part_of_speech, frames = "", []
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
                    frames = [sum(grammar.values[name] for name in set(frame)) for frame in names]
                    self._parts_of_speech.add(part_of_speech)
                elif not part_of_speech:
                    raise place.error("lemmas stand before the first heading")
                else:
                    for lemma in line.split():
                        self.frames.setdefault((part_of_speech, lemma), []).extend(frames)

    def frames_of(self, reading: Reading) -> list[int]:
        tags = {_SAME_CLASS.get(tag, tag) for tag in reading.tags}
        if {"Pass", "Short"} <= tags:  # its lemma is the verb
            tags = {"VERB"}
        lemma = reading.lemma
        for part_of_speech in tags & self._parts_of_speech:
            for key in (
                lemma,
                *(f"*{lemma[start:]}" for start in range(max(0, len(lemma) - 6), len(lemma) + 1)),
            ):
                if frames := self.frames.get((part_of_speech, key)):
                    return frames
        return [0]
