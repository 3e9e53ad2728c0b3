"""Measures the parser's trees against a treebank's."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from czcheck.corpora.evaluation.scores import percent
from czcheck.corpora.evaluation.treebanks import GoldSentence, GoldWord
from czcheck.parser.items import nodes
from czcheck.pipeline.account import Account, ParsedClause
from czcheck.pipeline.engine import Engine


def score_trees(engine: Engine, treebank: Iterable[GoldSentence], misses: list[str]) -> dict[str, Any]:
    """Over the clauses that reach the parser: how many get a tree, and has it the right subjects?"""
    count: Counter[str] = Counter()
    for text, gold in treebank:
        for account in engine.accounts(text, True):
            for parsed in account.parsed:
                clause = " ".join(account.words[index].form for index in parsed.clause.indices)
                count.update(clauses=1, trees=bool(parsed.parse.trees))
                if not parsed.parse.trees:
                    misses.append(f"{parsed.parse.outcome}\t\t{clause}")
                    continue
                for subject, found in _subjects(account, parsed, gold):
                    count.update(subjects=1, right=found)
                    misses += [] if found else [f"subject\t{subject.form}\t{clause}"]
    return {
        "clauses": count["clauses"],
        "with a tree": percent(count["trees"], count["clauses"]),
        "subjects": count["subjects"],
        "subjects in the best tree": percent(count["right"], count["subjects"]),
    }


def _subjects(
    account: Account, parsed: ParsedClause, gold: list[GoldWord]
) -> Iterable[tuple[GoldWord, bool]]:
    """The treebank's subjects whose predicate is in the clause too, and whether we have each. Our
    head may be the predicate's copula or auxiliary, which the treebank hangs below it."""
    starts = [account.tokens[index - 1].start for index in parsed.clause.indices]
    ours = {
        (starts[node.position - 1], starts[node.head - 1])
        for node in nodes(parsed.parse.trees[0])
        if node.relation == "nsubj"
    }
    for word in gold:
        if word.deprel.startswith("nsubj") and word.start in starts and gold[word.head].start in starts:
            helpers = [
                other for other in gold if other.head == word.head and other.deprel[:3] in ("cop", "aux")
            ]
            yield word, any((word.start, head.start) in ours for head in (gold[word.head], *helpers))
