"""Measures the analyser and the disambiguation rules against a treebank's readings."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from czcheck.corpora.evaluation.scores import percent
from czcheck.corpora.evaluation.treebanks import GoldSentence, GoldWord
from czcheck.fst.readings import Reading, universal_features
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step04_disambiguation import Removal

_SPREAD = ("Case", "Number", "Gender")


def score_words(engine: Engine, treebank: Iterable[GoldSentence], misses: list[str]) -> dict[str, Any]:
    """The analyser alone, with no context."""
    count: Counter[str] = Counter()
    for gold in (word for sentence in treebank for word in sentence.words if word.ordinary):
        known, readings = engine.resources.vocabulary.analyse(gold.form)
        verdicts = list(_verdicts(engine.resources, gold, readings))
        count.update(words=1, known=known, right=any(verdicts), readings=len(verdicts))
        count.update({"nouns": 1, "of nouns": len(verdicts)} if gold.upos == "NOUN" else {})
        if not (known and any(verdicts)):
            misses.append(f"{'wrong' if known else 'unknown'}\t{gold.form}\t{gold.upos} {gold.feats}")
    return {
        "tokens": count["words"],
        "known": percent(count["known"], count["words"]),
        "right reading present": percent(count["right"], count["words"]),
        "readings per token": round(count["readings"] / max(count["words"], 1), 2),
        "readings per noun": round(count["of nouns"] / max(count["nouns"], 1), 2),
    }


def score_disambiguation(
    engine: Engine, treebank: Iterable[GoldSentence], misses: list[str]
) -> dict[str, Any]:
    """Each combination of case, number and gender counts as one reading."""
    resources = engine.resources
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
