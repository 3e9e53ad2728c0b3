"""Draws the parser's trees: on a terminal, as SVG and as CoNLL-U."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from html import escape
from typing import NamedTuple

from czcheck.fst.readings import Reading, universal_features
from czcheck.output.reports.text import printable
from czcheck.parser.items import Item, nodes
from czcheck.parser.rfodg import Parse, badness
from czcheck.pipeline.account import Account, ParsedClause
from czcheck.pipeline.options import WHOLE_SENTENCES, Options
from czcheck.running.jobs import Job

_TREES_SHOWN = 2
# Of the first tree and of the others: without an error, and with one.
_PLAIN_CAPTIONS = {
    "cs": (
        ("Nejpřirozenější výklad", "Nejpřirozenější výklad: s chybou"),
        ("Jiný výklad: bez chyby", "Jiný výklad: s chybou"),
    ),
    "en": (
        ("The most natural reading", "The most natural reading has an error"),
        ("Another reading, with no error", "Another reading, with an error"),
    ),
}
_LETTER_WIDTH = 9
_LEVEL_HEIGHT = 54
_MARGIN = 16
_RED = "#c01c28"


class TreeWord(NamedTuple):
    """`head` counts from 1, and is 0 for the root. `markers` are the constraints that its edge breaks."""

    form: str
    head: int
    relation: str
    reading: Reading
    markers: list[str]


class Tree(NamedTuple):
    words: list[TreeWord]
    caption: str
    penalty: int = 0


def parsed_sentences(job: Job, text: str) -> Iterator[tuple[str, Parse, list[Tree]]]:
    """Each sentence parsed whole, with every constraint relaxable."""
    resources = job.engine.resources
    # The error rules would mend the words before the parser saw them.
    options = Options(
        disable=tuple(rule.id for rule in (*resources.rules.rules, *resources.rules.weighed)),
        shortcuts=WHOLE_SENTENCES,
    )
    for account in replace(job, options=options).engine.accounts(text):
        sentence = printable(" ".join(text[account.tokens[0].start : account.tokens[-1].end].split()))
        for parsed in account.parsed:
            yield sentence, parsed.parse, trees_of(account, parsed)


def best_trees(job: Job, text: str) -> list[Tree]:
    """For a writer: the likelier tree first, with captions in plain words."""
    with job.engine.resources.lock:
        sentences = [trees[:_TREES_SHOWN] for _, _, trees in parsed_sentences(job, text)]
    captions = _PLAIN_CAPTIONS[job.options.language]
    return [
        tree._replace(caption=captions[rank > 0][any(word.markers for word in tree.words)])
        for trees in sentences
        for rank, tree in enumerate(sorted(trees, key=lambda tree: tree.penalty))
    ]


def trees_of(account: Account, parsed: ParsedClause) -> list[Tree]:
    forms = [printable(account.words[index].form) for index in parsed.clause.indices]
    found = parsed.parse.trees
    # The best correct tree and the best faulty one come first: the verdict lies between them.
    rivals = found[:1] + [item for item in found if item.violations][:1]
    return [_tree(item, forms) for item in dict.fromkeys(rivals + found)]


def summary(parse: Parse) -> str:
    count = len(parse.trees)
    return f"{parse.outcome}: {count} tree{'s' * (count != 1)}, {parse.items} items"


def _tree(item: Item, forms: list[str]) -> Tree:
    found = nodes(item)
    heads = {node.position: node.head for node in found}
    markers: dict[int, list[str]] = {}
    for violation in item.violations:
        below = violation.other if heads.get(violation.other) == violation.blamed else violation.blamed
        markers.setdefault(below, []).append(violation.marker)
    words = [
        TreeWord(form, node.head, node.relation, node.reading, markers.get(node.position, []))
        for form, node in zip(forms, found, strict=True)
    ]
    errors = len(item.violations)
    kind = f"{errors} error{'s' * (errors > 1)}" if errors else "correct"
    return Tree(
        words, f"{kind}, {'non-' * bool(item.gaps)}projective, penalty {badness(item)}", badness(item)
    )


def as_lines(tree: Tree, head: int = 0, indent: str = "") -> Iterator[str]:
    below = [(number, word) for number, word in enumerate(tree.words, 1) if word.head == head]
    for number, word in below:
        is_last = number == below[-1][0]
        branch, stem = ("", "") if not head else ("└─ ", "   ") if is_last else ("├─ ", "│  ")
        yield f"{indent}{branch}{word.form}  {word.relation}" + "".join(
            f"  ✗ {name}" for name in word.markers
        )
        yield from as_lines(tree, number, indent + stem)


def conllu_features(features: Mapping[str, str]) -> str:
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower)) or "_"


def as_conllu(tree: Tree, meanings: Mapping[str, Mapping[str, str]]) -> Iterator[str]:
    for number, word in enumerate(tree.words, 1):
        upos, features = universal_features(word.reading, meanings)[0]
        misc = f"Error={','.join(word.markers)}" if word.markers else "_"
        lemma = printable(word.reading.lemma)
        columns = number, word.form, lemma, upos, "_", conllu_features(features), word.head, word.relation
        yield "\t".join(map(str, (*columns, "_", misc)))


def as_svg(trees: list[Tree]) -> str:
    """The trees one under another. A word stands at its depth, in the order of the sentence."""
    shapes: list[str] = []
    top = right = _MARGIN
    for tree in trees:
        shapes.append(
            _text(_MARGIN, top + 10, tree.caption, 'font-size="13" fill="#555" text-anchor="start"')
        )
        points, left = [], _MARGIN
        for number, word in enumerate(tree.words, 1):
            width = _LETTER_WIDTH * max(
                len(word.form), *(len(name) * 3 // 4 for name in [word.relation, *word.markers])
            )
            points.append((left + width // 2, top + 40 + _LEVEL_HEIGHT * _depth(tree, number)))
            left += width + _MARGIN
        for word, (x, y) in zip(tree.words, points, strict=True):
            colour = _RED if word.markers else "#777"
            if word.head:
                head_x, head_y = points[word.head - 1]
                dashes = ' stroke-dasharray="5 3" stroke-width="2"' * bool(word.markers)
                shapes.append(f'<path d="M{head_x} {head_y + 18}L{x} {y - 14}" stroke="{colour}"{dashes}/>')
            shapes.append(_text(x, y, word.form, f'font-size="15" fill="{_RED if word.markers else "#111"}"'))
            shapes.append(
                _text(x, y + 13, ", ".join(word.markers) or word.relation, f'font-size="11" fill="{colour}"')
            )
        top = max((y for _, y in points), default=top) + 40
        right = max(right, left, _MARGIN + 7 * len(tree.caption))
    label = escape(" ".join(word.form for tree in trees[:1] for word in tree.words))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{right}" height="{top}" viewBox="0 0 {right} {top}" '
        f'font-family="sans-serif" text-anchor="middle" role="img" aria-label="{label}">'
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(shapes)}</svg>'
    )


def _depth(tree: Tree, number: int) -> int:
    head = tree.words[number - 1].head
    return _depth(tree, head) + 1 if head else 0


def _text(x: int, y: int, text: str, attributes: str) -> str:
    return f'<text x="{x}" y="{y}" {attributes}>{escape(text)}</text>'
