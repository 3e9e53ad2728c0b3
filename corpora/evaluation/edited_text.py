"""Scores the checker on a treebank's sentences: as they are, and with an error planted in each."""

import random
from collections import Counter
from collections.abc import Iterator
from typing import Any

from czcheck.corpora.evaluation.real_errors import findings_by_line
from czcheck.corpora.evaluation.scores import percent
from czcheck.corpora.evaluation.treebanks import GoldSentence, GoldWord
from czcheck.pipeline.engine import Engine

_NOT_GRAMMAR = ("spelling", "typography", "unknown-word")
_WRONG_ENDINGS = {"ými": "ým", "ého": "ému", "ému": "ého", "ých": "ými", "ou": "á", "á": "ého"}
_SAME_SOUND = {"ve": "vf", "se": "sz", "ze": "sz", "ke": "kg"}
_MOST_CASES = 300  # of each kind
_LONGEST_SENTENCE = 300

Planting = tuple[str, int, str]  # the kind of error, the index of the word, and what stands in its place


def score_clean(engine: Engine, treebank: list[GoldSentence], misses: list[str]) -> dict[str, Any]:
    lines = [sentence.text for sentence in treebank]
    alarms, rules = Counter(dict.fromkeys(("grammar", *_NOT_GRAMMAR), 0)), Counter[str]()
    for line, found in zip(lines, findings_by_line(engine, lines), strict=True):
        for finding in found:
            alarms[finding.category if finding.category in _NOT_GRAMMAR else "grammar"] += 1
            if finding.category != "unknown-word":
                rules[finding.rule] += 1
                misses.append(f"{finding.rule}\t{line[finding.start : finding.end]}\t{line}")
    per_thousand = {group: round(10 * percent(count, len(lines)), 1) for group, count in alarms.items()}
    return {
        "sentences": len(lines),
        "alarms per 1000 sentences": per_thousand,
        "rules": dict(rules.most_common()),
    }


def score_planted(engine: Engine, treebank: list[GoldSentence], misses: list[str]) -> dict[str, Any]:
    """One of a finding's first three replacements must undo the error."""
    cases = sorted(
        {
            (kind, text[: words[index].start] + wrong + text[words[index].end :], text)
            for text, words in treebank
            for kind, index, wrong in _plantings(words)
            if not words[index].fused and len(text) <= _LONGEST_SENTENCE
        }
    )
    random.Random(0).shuffle(cases)
    total, mended, rules, kept = Counter[str](), Counter[str](), Counter[str](), []
    for case in cases:
        if total[case[0]] < _MOST_CASES:
            total[case[0]] += 1
            kept.append(case)
    for (kind, wrong, right), found in zip(
        kept, findings_by_line(engine, [case[1] for case in kept]), strict=True
    ):
        menders = [
            finding.rule
            for finding in found
            if any(
                wrong[: finding.start] + fix + wrong[finding.end :] == right
                for fix in finding.replacements[:3]
            )
        ]
        mended[kind] += bool(menders)
        rules.update(menders[:1])
        misses += [f"{kind}\t{wrong}\t{right}"] * (not menders)
    kinds = {
        kind: {"cases": total[kind], "recall": percent(mended[kind], total[kind])} for kind in sorted(total)
    }
    return {"kinds": kinds, "rules": dict(rules.most_common())}


def _plantings(words: list[GoldWord]) -> Iterator[Planting]:
    for index, word in enumerate(words):
        yield from _wrong_subject_agreement(words, index)
        yield from _missing_commas(words, index)
        is_attribute = word.deprel == "amod" and word.upos == "ADJ" and word.lemma.endswith("ý")
        if is_attribute and word.head > index and words[word.head].upos == "NOUN":
            for ending, wrong in _WRONG_ENDINGS.items():
                if word.form.endswith(ending):
                    yield "attribute", index, word.form.removesuffix(ending) + wrong
        for following in words[index + 1 : index + 2] if word.upos == "ADP" else ():
            if following.form[0].lower() in _SAME_SOUND.get(word.form.lower(), ""):
                yield "vocalisation", index, word.form[0]


def _wrong_subject_agreement(words: list[GoldWord], index: int) -> Iterator[Planting]:
    verb = words[index]
    if verb.upos != "VERB" or verb.feats.get("VerbForm") != "Part" or verb.form[-2:] not in ("li", "ly"):
        return
    for at, subject in enumerate(words):
        if subject.head == index and subject.deprel.startswith("nsubj") and subject.upos == "NOUN":
            joined = any(
                word.head == at and word.deprel in ("conj", "nummod:gov", "det:numgov") for word in words
            )
            if not joined and (subject.feats.get("Number"), subject.feats.get("Case")) == ("Plur", "Nom"):
                distance = "near" if abs(index - at) <= 2 else "far"
                yield f"-li/-ly {distance}", index, verb.form[:-1] + {"i": "y", "y": "i"}[verb.form[-1]]


def _missing_commas(words: list[GoldWord], index: int) -> Iterator[Planting]:
    verbs = [
        words[index],
        *(word for word in words if word.head == index and word.deprel.startswith(("aux", "cop"))),
    ]
    is_finite = any(
        word.upos in ("VERB", "AUX") and word.feats.get("VerbForm") in ("Fin", "Part") for word in verbs
    )
    if not is_finite or words[index].deprel.partition(":")[0] not in ("ccomp", "advcl", "acl", "csubj"):
        return
    inside = {index}
    while more := {at for at, word in enumerate(words) if word.head in inside} - inside:
        inside |= more
    first, *_, last = sorted(at for at in inside if words[at].upos != "PUNCT") * 2
    if any(word.upos == "SCONJ" or _is_relative(word) for word in words[first : first + 2]):
        if first > 1 and words[first - 1].form == ",":
            yield "comma before a clause", first - 1, ""
        if last + 2 < len(words) and words[last + 1].form == ",":
            after = words[last + 2]
            if after.upos not in ("SCONJ", "CCONJ", "PUNCT") and not _is_relative(after):
                yield "comma after a clause", last + 1, ""


def _is_relative(word: GoldWord) -> bool:
    return "Rel" in word.feats.get("PronType", "")
