"""Runs the examples of the rule sources, and finds the patterns that none of them needs."""

from collections.abc import Iterator
from contextlib import contextmanager

from czcheck.fst.examples import Example, Line
from czcheck.fst.rules import NEVER, Check, Matcher, Reduction
from czcheck.pipeline.counters import Counters
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.matching import scenes_of
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step03_morphology.words import Word
from czcheck.pipeline.step04_disambiguation import Removal
from czcheck.pipeline.step06_clauses import split

_OFFERED = 3  # replacements, of which one must mend a wrong example


class Examiner:
    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self._engines: dict[tuple[str, ...], Engine] = {}

    def complaints(self, only: str | None = None) -> Iterator[str]:
        """Each starts with a file and a line."""
        rules = self._resources.rules
        for place, name in () if only else rules.unused:
            yield f"{place}: nothing uses the {name}"
        for matcher in (*rules.all_checks(), *rules.reductions, *rules.splits):
            if matcher.id in rules.examples and only in (None, matcher.id):
                yield from self._of(matcher)

    def _of(self, matcher: Matcher) -> Iterator[str]:
        examples, lines, norm = self._resources.rules.examples[matcher.id]
        if isinstance(matcher, Check) and not norm:
            yield f"{examples[0].place}: {matcher.id}: no `norm` line states the rule"
        faults = [self._fault(matcher, example) for example in examples]
        for example, fault in zip(examples, faults, strict=True):
            if fault := fault or self._fault_when_mended(matcher, example):
                yield f"{example.place}: {matcher.id}: “{example.text}” {fault}".replace("\n", "¶")
        for line in lines:
            if not any(faults[at] for at in line.examples):
                with _without(matcher, line):
                    is_needed = any(self._fault(matcher, examples[at]) for at in line.examples)
                if not is_needed:
                    yield f"{line.place}: {matcher.id}: no example under this `{line.key}` needs it"

    def _fault(self, matcher: Matcher, example: Example) -> str | None:
        if isinstance(matcher, Check):
            if example.key == "wrong":
                return self._unmended(matcher, example)
            return self._wrongly_raised(matcher, example.key, example.text)
        if isinstance(matcher, Reduction):
            return self._wrong_readings(matcher, example)
        return self._wrong_clauses(example)

    def _fault_when_mended(self, matcher: Matcher, example: Example) -> str | None:
        if not (isinstance(matcher, Check) and example.result):
            return None
        fault = self._wrongly_raised(matcher, "passes", example.result)
        return fault and f"once mended {fault}"

    def _engine(self, check: Check) -> Engine:
        enable = () if check.enabled else (check.id,)
        if enable not in self._engines:
            self._engines[enable] = Engine(self._resources, Options(enable=enable), Counters())
        return self._engines[enable]

    def _unmended(self, check: Check, example: Example) -> str | None:
        text = example.text
        findings = self._engine(check).findings(text, sentence_per_line="\n" in text)
        if not (own := [finding for finding in findings if finding.rule == check.id]):
            return "gets " + (", ".join(finding.rule for finding in findings) or "no finding")
        mended = [
            text[: one.start] + fix + text[one.end :] for one in own for fix in one.replacements[:_OFFERED]
        ]
        if len(own) > 1:
            return f"gets {len(own)} findings"
        if example.result and example.result not in mended:
            return "becomes " + (" or ".join(f"“{one}”" for one in mended) or "nothing else")
        return None

    def _wrongly_raised(self, check: Check, key: str, text: str) -> str | None:
        for account in self._engine(check).accounts(text, sentence_per_line="\n" in text):
            for draft in account.drafts:
                if draft.check is check or (key != "spares" and draft.severity != "hint"):
                    return f"gets {draft.check.id}"
            raised = [marker for (marker, _), outcome in account.triggers.items() if outcome != "cleared"]
            if key != "passes" and check.id in (*raised, *account.matched):
                return "is matched"
        return None

    def _words(self, text: str) -> list[Word]:
        return self._resources.vocabulary.words(next(self._resources.splitter.sentences(text)), text)

    def _wrong_readings(self, rule: Reduction, example: Example) -> str | None:
        trace: list[Removal] = []
        words = self._resources.disambiguator.run(self._words(example.text), trace)
        for form, test in example.tests:
            index = next((at for at, word in enumerate(words) if word.form == form), None)
            if index is None:
                return f"has no word “{form}”"
            passing = words[index].passing(test)
            if example.key == "keeps" and not passing:
                return f"loses that reading of “{form}”"
            if example.key == "example" and passing != list(words[index].readings):
                return f"leaves other readings of “{form}”"
            if example.key == "example" and (index, rule.id) not in [removal[:2] for removal in trace]:
                return f"takes no reading from “{form}”"
        return None

    def _wrong_clauses(self, example: Example) -> str | None:
        words = self._resources.disambiguator.run(self._words(example.text), deep=False)
        clauses = split(scenes_of(self._resources.rules, [words])[0], self._resources.splits)
        found = " | ".join(" ".join(words[index].form for index in clause.indices) for clause in clauses)
        return None if found == example.result else f"is cut into “{found}”"


@contextmanager
def _without(matcher: Matcher, line: Line) -> Iterator[None]:
    pattern = matcher.matches[line.number] if line.key == "match" else matcher.exceptions[line.number][0]
    pattern.conditions.append(NEVER)
    try:
        yield
    finally:
        pattern.conditions.pop()
