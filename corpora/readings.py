"""Measures the disambiguation rules against a treebank's readings."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from czcheck.corpora.scores import percent
from czcheck.corpora.treebanks import GoldSentence, GoldWord
from czcheck.fst.readings import Reading, universal_features
from czcheck.pipeline.disambiguation import Removal
from czcheck.pipeline.resources import Resources

_SPREAD = ("Case", "Number", "Gender")


def score_disambiguation(
    resources: Resources, treebank: Iterable[GoldSentence], misses: list[str]
) -> dict[str, Any]:
    """Each combination of case, number and gender counts as one reading."""
    count: Counter[str] = Counter()
    losses: Counter[str] = Counter()
    for text, gold_words in treebank:
        gold_at = {(word.start, word.end): word for word in gold_words if word.ordinary}
        for sentence in resources.splitter.sentences(text, True):
            trace: list[Removal] = []
            words = resources.disambiguator.run(resources.vocabulary.words(sentence, text), trace)
            for index, token in enumerate(sentence.tokens, 1):
                if (gold := gold_at.get((token.start, token.end))) is None:
                    continue
                before = list(_verdicts(resources, gold, resources.vocabulary.analyse(token.form).readings))
                after = list(_verdicts(resources, gold, words[index].readings))
                count.update(
                    had=any(before), kept=any(after), wrong=before.count(False), left=after.count(False)
                )
                if any(before) and not any(after):
                    rules = [
                        removal.rule
                        for removal in trace
                        if removal.index_of_word == index
                        and any(_verdicts(resources, gold, [removal.reading]))
                    ] or ["unlikely"]
                    losses[rules[-1]] += 1
                    marked = f"{text[: token.start]}[{token.form}]{text[token.end :]}"
                    case = gold.feats.get("Case", "")
                    misses.append(f"{rules[-1]}\t{gold.upos} {case}\t{marked}")
    return {
        "words with the right reading": count["had"],
        "right reading survives": percent(count["kept"], count["had"]),
        "wrong readings removed": percent(count["wrong"] - count["left"], count["wrong"]),
        "right readings lost": dict(losses.most_common()),
    }


def _verdicts(resources: Resources, gold: GoldWord, readings: Iterable[Reading]) -> Iterator[bool]:
    for reading in readings:
        for upos, feats in universal_features(reading, resources.morphology.tag_meanings):
            names = [name for name in _SPREAD if name in feats]
            for values in product(*(feats[name].split(",") for name in names)):
                yield gold.admits(upos, feats | dict(zip(names, values, strict=True)))
