"""A self-contained HTML page with the marked text and the trees."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby, pairwise

from czcheck.output.reports.summary import UNKNOWN_WORDS, Summary
from czcheck.output.reports.text import WORDS, printable, with_replacements
from czcheck.output.trees import as_svg, best_trees
from czcheck.pipeline.findings import Finding
from czcheck.running.runner import Checked

_HEAD = """<!DOCTYPE html>
<html lang="cs"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>czcheck</title><style>
body { font: 16px/1.6 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
.text { white-space: pre-wrap; overflow-wrap: anywhere; background: #f7f6f3; padding: 1rem; }
.text a { color: inherit; text-decoration: underline wavy var(--colour); background: #fff; }
.related { text-decoration: underline dotted; }
.unknown { text-decoration: underline dotted #1a5fb4; }
#unknown { columns: 12rem; } #unknown li { margin: 0; }
.error { --colour: #c01c28; } .warning { --colour: #a65f00; } .hint { --colour: #1a5fb4; }
li { margin: .5rem 0; } li b { color: var(--colour); } small { color: #555; }
:target { outline: 2px solid #e5a50a; }
details div { overflow-x: auto; }
</style></head><body>"""
_TREE = {"cs": "Rozbor věty", "en": "The sentence's trees"}


def html_report(parts: Iterable[Checked]) -> Iterator[str]:
    yield _HEAD
    count, summary = 0, Summary()
    for _, own in groupby(parts, lambda checked: id(checked.document)):
        text: list[str] = []
        items: list[str] = []
        first = count + 1
        for checked in own:
            numbered = list(enumerate(summary.add(checked), count + 1))
            count += len(numbered)
            text += _marked(checked, numbered)
            items += (_item(checked, *pair) for pair in numbered)
        yield f'<h2>{_safe(checked.document.name)}</h2>\n<div class="text">{"".join(text)}</div>'
        yield f'<ol start="{first}">{"".join(items)}</ol>'
    if summary.unknown:
        listed = "".join(
            f"<li>{_safe(word)} <small>({times})</small></li>" for word, times in summary.unknown_words()
        )
        yield f'<h2>{summary.heading}</h2>\n<ul id="unknown">{listed}</ul>\n<p>{escape(summary.offer)}</p>'
    yield f"<p><b>{summary.totals}</b></p></body></html>"


def _safe(text: str) -> str:
    return escape("\n".join(map(printable, text.replace("\r\n", "\n").replace("\r", "\n").split("\n"))))


def _marked(checked: Checked, numbered: list[tuple[int, Finding]]) -> Iterator[str]:
    source = checked.part.source
    tags = {
        at: ('<span class="unknown">', "</span>")
        for finding in checked.findings
        if finding.rule in UNKNOWN_WORDS
        for at in range(finding.start, finding.end)
    }
    tags |= {
        at: ('<span class="related">', "</span>")
        for _, finding in numbered
        if finding.replacements
        for span in finding.related
        for at in range(*span)
    }
    for number, finding in sorted(numbered, key=lambda pair: pair[1].start - pair[1].end):
        link = f'<a class="{finding.severity}" href="#f{number}" title="{_safe(finding.message)}">', "</a>"
        tags |= dict.fromkeys(range(finding.start, max(finding.end, finding.start + 1)), link)
    edges = sorted(
        {
            0,
            len(source),
            *(at + step for at in tags for step in (0, 1) if tags.get(at + 2 * step - 1) != tags[at]),
        }
    )
    for start, end in pairwise(edges):
        opening, closing = tags.get(start, ("", ""))
        yield opening + _safe(source[start:end]) + closing


def _item(checked: Checked, number: int, finding: Finding) -> str:
    language = checked.job.options.language
    trees = ""
    if finding.category in ("agreement", "government"):
        sentence = checked.part.sentence_at(checked.job.engine.resources.splitter, finding.start)
        if found := best_trees(checked.job, sentence):
            trees = (
                f"<details><summary>{escape(_TREE[language])}</summary><div>{as_svg(found)}</div></details>"
            )
    return (
        f'<li id="f{number}" class="{finding.severity}"><b>{WORDS[language][finding.severity]}</b> '
        f"{_safe(with_replacements(finding, language))} "
        f"<small>{finding.line}:{finding.column} {finding.rule}</small>{trees}</li>\n"
    )
