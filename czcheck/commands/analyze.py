import json
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import click

from czcheck.commands import common
from czcheck.fst.readings import Reading, universal_features
from czcheck.output.reports.text import printable
from czcheck.output.trees import conllu_features
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step04_disambiguation import Removal

Record = dict[str, Any]


@click.command()
@common.files_argument
@click.option("--words", is_flag=True, help="Take a word a line, and show all its readings.")
@click.option(
    "--format", "output", type=click.Choice(["text", "jsonl", "conllu"]), default="text", show_default=True
)
@click.option("--trace", is_flag=True, help="Also show which rule removed which reading.")
@common.sentence_option
@common.encoding_option
@common.dictionary_option
@common.archives_option
def analyze(
    files: tuple[str, ...],
    words: bool,
    output: str,
    trace: bool,
    sentence_per_line: bool,
    encoding: str | None,
    dictionary: tuple[str, ...],
    archives: Path | None,
) -> None:
    """Show the readings that each word keeps in its sentence."""
    documents = common.Texts(
        files,
        common.project(archives, dictionary=dictionary, sentence_per_line=sentence_per_line or words),
        encoding,
    )
    count = 0
    for prose, job in documents:
        resources = job.engine.resources
        units = (
            _word_list(resources, prose) if words else _sentences(resources, prose, sentence_per_line, trace)
        )
        for text, records in units:
            count += 1
            if output == "jsonl":
                lines = [json.dumps(record, ensure_ascii=False) for record in records]
            elif output == "conllu":
                header = [f"# sent_id = {count}", f"# text = {printable(text)}"]
                lines = [*header, *(_conllu_row(*numbered) for numbered in enumerate(records, 1)), ""]
            else:
                lines = [line for record in records for line in _text_lines(record)] + [""] * (not words)
            click.echo("\n".join(lines))
    sys.exit(common.TROUBLE if documents.failed else 0)


def _word_list(resources: Resources, text: str) -> Iterator[tuple[str, list[Record]]]:
    for form in filter(None, map(str.strip, text.splitlines())):
        known, readings = resources.vocabulary.analyse(unicodedata.normalize("NFC", form))
        yield form, [{"form": form, "known": known, "readings": _described(resources, readings)}]


def _sentences(
    resources: Resources, text: str, per_line: bool, trace: bool
) -> Iterator[tuple[str, list[Record]]]:
    for sentence in resources.splitter.sentences(text, per_line):
        tokens = sentence.tokens
        removals: list[Removal] = []
        words = resources.disambiguator.run(resources.vocabulary.words(sentence, text), removals)
        records: list[Record] = []
        for index, token in enumerate(tokens, 1):
            word = words[index]
            record = {
                "form": token.form,
                "known": word.known,
                "readings": _described(resources, word.readings),
            }
            record["space_after"] = index == len(tokens) or tokens[index].start > token.end
            if trace:
                record["removed"] = [
                    described | {"rule": rule}
                    for rule, reading in _removed(resources, token.form, index, removals)
                    for described in _described(resources, [reading])
                ]
            records.append(record)
        yield " ".join(text[tokens[0].start : tokens[-1].end].split()), records


def _removed(
    resources: Resources, form: str, index: int, removals: list[Removal]
) -> list[tuple[str, Reading]]:
    in_use = resources.vocabulary.word(form, 0).readings
    unlikely = [
        ("unlikely", item) for item in resources.vocabulary.analyse(form).readings if item not in in_use
    ]
    return unlikely + [(rule, reading) for at, rule, reading in removals if at == index]


def _described(resources: Resources, readings: Iterable[Reading]) -> list[Record]:
    described = []
    for reading in readings:
        standard = {} if reading.standard else {"standard": resources.morphology.standard_forms(reading)}
        for upos, feats in universal_features(reading, resources.morphology.tag_meanings):
            described.append({"lemma": reading.lemma, "upos": upos, "feats": feats, **standard})
    return described


def _text_lines(record: Record) -> Iterator[str]:
    yield printable(record["form"]) + ("" if record["known"] else "  (guessed)")
    for reading in (*record["readings"], *record.get("removed", ())):
        line = f"{printable(reading['lemma'])}  {reading['upos']}  {conllu_features(reading['feats'])}"
        if reading.get("standard"):
            line += f"  → {', '.join(reading['standard'])}"
        yield f"  - {line}  [{reading['rule']}]" if "rule" in reading else f"    {line}"


def _conllu_row(number: int, record: Record) -> str:
    """CoNLL-U has room for one reading: the likeliest, with the number of all in the last column."""
    best = record["readings"][0]
    misc = [f"Readings={len(record['readings'])}"]
    misc += ["Guessed=Yes"] * (not record["known"]) + ["SpaceAfter=No"] * (
        not record.get("space_after", True)
    )
    if rules := dict.fromkeys(reading["rule"].replace(" ", "_") for reading in record.get("removed", ())):
        misc.append(f"RemovedBy={','.join(rules)}")
    form, lemma = printable(record["form"]), printable(best["lemma"])
    return "\t".join(
        [
            str(number),
            form,
            lemma,
            best["upos"],
            "_",
            conllu_features(best["feats"]),
            "_",
            "_",
            "_",
            "|".join(misc),
        ]
    )
