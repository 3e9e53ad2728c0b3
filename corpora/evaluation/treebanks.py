"""Reads CoNLL-U treebanks, and compares our readings with theirs."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from czcheck.fst.errors import CzcheckError

_TEXT = re.compile(r"^# text = (.*)$", re.MULTILINE)
# Czech-CAC has these in place of numbers and symbols.
_PLACEHOLDER = re.compile(r"\?\s+\w|[#*&]")
_WORD_CLASS = {"NOUN": "noun", "PROPN": "noun", "VERB": "verb", "AUX": "verb", "ADJ": "adjective"}
_COMPARED = ("Case", "Number", "Gender", "Animacy", "Person")
_COLUMNS = 10


class GoldWord(NamedTuple):
    """`head` is an index among the sentence's words, and -1 for the root."""

    form: str
    lemma: str
    upos: str
    feats: dict[str, str]
    head: int
    deprel: str
    start: int
    end: int
    fused: bool

    @property
    def ordinary(self) -> bool:
        """A whole Czech word that is no name and no abbreviation."""
        return (
            self.form.isalpha()
            and not self.fused
            and self.upos not in ("PROPN", "X", "SYM")
            and self.feats.keys().isdisjoint(("Abbr", "Foreign", "Typo"))
        )

    def admits(self, upos: str, feats: Mapping[str, str]) -> bool:
        """Whether a reading is this word's. A noun, adjective or verb must state its case and number."""
        content = self.upos in _WORD_CLASS
        participle = self.feats.get("VerbForm") == "Part" and upos in ("VERB", "ADJ")
        if content and not participle and _WORD_CLASS.get(upos) != _WORD_CLASS[self.upos]:
            return False
        needed = ("Number",) if self.feats.get("Variant") == "Short" else ("Case", "Number")
        return all(
            not set(feats[name].split(",")).isdisjoint(self.feats[name].split(","))
            if name in feats
            else not (content and name in needed)
            for name in _COMPARED
            if name in self.feats
        )


class GoldSentence(NamedTuple):
    text: str
    words: list[GoldWord]


def read_treebank(name: str, content: str) -> Iterator[GoldSentence]:
    """The whole sentences: those with placeholders, and pieces that start in lower case, are left out."""
    for number, block in enumerate(re.split(r"\n{2,}", content.replace("\r\n", "\n").strip()), 1):
        try:
            if not (found := _TEXT.search(block)):
                raise ValueError("it has no '# text =' line")
            text = found[1]
            if text and not _PLACEHOLDER.search(text) and not text[0].islower():
                yield GoldSentence(text.replace("_", " "), list(_words(block, text)))
        except ValueError as error:
            raise CzcheckError(f"{name}: sentence {number} is not CoNLL-U: {error}") from None


def _words(block: str, text: str) -> Iterator[GoldWord]:
    start = end = fused_until = 0
    for row in (line.split("\t") for line in block.split("\n") if not line.startswith("#")):
        if len(row) != _COLUMNS:
            raise ValueError(f"a row has {len(row)} columns")
        number, form, lemma, upos, _, features, head, deprel, *_ = row
        if "." in number:
            continue
        if "-" in number or int(number) > fused_until:
            if (start := text.find(form, end)) < 0:
                raise ValueError(f"'{form}' is not in its text")
            end = start + len(form)
        if "-" in number:
            fused_until = int(number.partition("-")[2])
            continue
        feats = dict(feature.split("=", 1) for feature in features.split("|") if "=" in feature)
        yield GoldWord(
            form, lemma, upos, feats, int(head) - 1, deprel, start, end, int(number) <= fused_until
        )
