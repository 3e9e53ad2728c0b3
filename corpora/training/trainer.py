"""Takes the models through planting, fitting and assessment."""

import gc
import signal
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from random import Random

from czcheck.corpora.training import planting
from czcheck.corpora.training.assessment import assessment
from czcheck.corpora.training.examples import Examples, joined
from czcheck.corpora.training.fitting import Settings, fit, odds_of
from czcheck.fst.errors import CzcheckError
from czcheck.fst.learned import Learned
from czcheck.fst.models import MISSING_COMMA, SLIP, SUPERFLUOUS_COMMA, WORD, Model
from czcheck.pipeline.resources import Resources

_BLOCK = 20  # paragraphs that stay together, as neighbours repeat one another
_KEPT_BACK = 20  # one block in so many
_BLOCKS_PER_TASK = 40
_FEWEST_ERRORS = 20
_GATE = Settings(6000, 0.1)
_SETTINGS = {
    MISSING_COMMA: Settings(150_000, 0.05),
    SUPERFLUOUS_COMMA: Settings(20_000, 0.1),
    WORD: Settings(180_000, 0.2),
    SLIP: Settings(6000, 0.1),
}

Planter = Callable[[Resources, list[str], Random], dict[str, Examples]]

_resources: Resources  # of a worker process


@dataclass
class Trainer:
    texts: list[list[str]]  # the paragraphs of each
    models: dict[str, Model]
    seed: int
    jobs: int
    archives: Path | None
    say: Callable[[str], None]
    learned: dict[str, Learned] = field(default_factory=dict)

    def train(self, names: Collection[str]) -> Iterator[list[str]]:
        """Fills `learned` model by model, as they build on one another, and gives their assessments."""
        if MISSING_COMMA in names:
            model = self.models[MISSING_COMMA]
            examples, _ = self.examples(planting.gates, "gate", every=5)[MISSING_COMMA]
            self.learned[MISSING_COMMA] = Learned(model.fingerprint, {})
            self._fit(model, "gate", examples)
        passes: list[tuple[Planter, list[str], int]] = [
            (planting.commas, [MISSING_COMMA, SUPERFLUOUS_COMMA], 1),
            (planting.words, [WORD], 1),
            (planting.slips, [SLIP], 2),
        ]
        for planter, own, every in passes:
            if wanted := [name for name in own if name in names]:
                found = self.examples(planter, " and ".join(wanted), every)
                for name in wanted:
                    yield self.learn(self.models[name], *found.pop(name))

    def learn(self, model: Model, examples: Examples, kept_back: Examples) -> list[str]:
        self.learned.setdefault(model.name, Learned(model.fingerprint, {}))
        self._fit(model, "feature", examples)
        tables = [self.learned[model.name].tables[f"feature {text}"] for text, _ in model.features]
        odds = odds_of(kept_back, model.features, tables)
        return list(assessment(model, kept_back, odds))

    def examples(self, planter: Planter, name: str, every: int) -> dict[str, tuple[Examples, Examples]]:
        """For each model, those to learn from and those kept back, of one block in `every`."""
        blocks = [text[at : at + _BLOCK] for text in self.texts for at in range(0, len(text), _BLOCK)]
        drawn = Random(self.seed).sample(range(len(blocks)), len(blocks))
        border = max(len(blocks) // _KEPT_BACK, 1)
        tasks = [
            (is_kept_back, [line for at in own[start : start + _BLOCKS_PER_TASK] for line in blocks[at]])
            for is_kept_back, own in enumerate(map(sorted, (drawn[border::every], drawn[:border])))
            for start in range(0, max(len(own), 1), _BLOCKS_PER_TASK)
        ]
        parts: dict[str, tuple[list[Examples], list[Examples]]] = {}
        pool = ProcessPoolExecutor(self.jobs, initializer=_start, initargs=(self.archives, self.learned))
        try:
            seeds = (f"{self.seed} {number}" for number in range(len(tasks)))
            results = pool.map(partial(_plant, planter), (lines for _, lines in tasks), seeds)
            for done, ((is_kept_back, _), found) in enumerate(zip(tasks, results, strict=True), 1):
                for model, examples in found.items():
                    parts.setdefault(model, ([], []))[is_kept_back].append(examples)
                if 5 * done // len(tasks) > 5 * (done - 1) // len(tasks):
                    self.say(f"{name}: planting errors, {done / len(tasks):.0%}")
        except BrokenExecutor:
            raise CzcheckError("a worker process was killed; try fewer --jobs or --most-words") from None
        finally:
            pool.shutdown(cancel_futures=True)
        return {model: (joined(own), joined(kept_back)) for model, (own, kept_back) in parts.items()}

    def _fit(self, model: Model, stage: str, examples: Examples) -> None:
        count = len(next(iter(examples.columns.values())))
        errors = count // 2 if examples.labels is None else int(examples.labels.sum())
        if min(errors, count - errors) < _FEWEST_ERRORS:
            raise CzcheckError(
                f"too little text for the model '{model.name}': {errors} errors at {count} places; "
                "give it some hundred thousand words"
            )
        self.say(f"{model.name}: fitting the {stage}s to {count} places")
        templates, settings = (
            (model.gate, _GATE) if stage == "gate" else (model.features, _SETTINGS[model.name])
        )
        for (text, _), table in zip(templates, fit(examples, templates, settings, self.seed), strict=True):
            self.learned[model.name].tables[f"{stage} {text}"] = table


def _start(archives: Path | None, learned: dict[str, Learned]) -> None:
    global _resources
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(200_000)
    _resources = Resources(archives)
    for name, weights in learned.items():
        _resources.weights.adopt(name, weights)


def _plant(planter: Planter, paragraphs: list[str], seed: str) -> dict[str, Examples]:
    return planter(_resources, paragraphs, Random(seed))


def sampled(paragraphs: list[str], most_words: int) -> list[str]:
    """At most about so many words, in blocks from all over the text."""
    share = min(most_words / max(sum(line.count(" ") + 1 for line in paragraphs), 1), 1)
    return [
        line
        for at, line in enumerate(paragraphs)
        if int((at // _BLOCK + 1) * share) > int(at // _BLOCK * share)
    ]
