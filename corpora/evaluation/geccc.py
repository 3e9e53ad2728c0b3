"""Reads GECCC, the Grammar Error Correction Corpus for Czech."""

import csv
from collections.abc import Callable, Collection
from pathlib import Path
from typing import NamedTuple

from czcheck.fst.errors import CzcheckError


class Corrected(NamedTuple):
    source: str
    references: list[str]


def read_geccc(path: Path, domains: Collection[str], read: Callable[[Path], str]) -> list[Corrected]:
    """`path` is a split's folder as distributed, such as data/dev, or a file with a sentence and
    its corrections on each line, parted by tabs. A domain is a part of a name in meta.tsv."""

    def lines(file: Path) -> list[str]:
        return read(file).replace("\r\n", "\n").removesuffix("\n").split("\n")

    if not path.is_dir():
        rows = [line.split("\t") for line in lines(path) if line]
        if short := [number for number, row in enumerate(rows, 1) if len(row) < 2]:
            raise CzcheckError(f"{path}: sentence {short[0]} has no correction after a tab")
        return [Corrected(source, references) for source, *references in rows]
    columns = [lines(path / f"sentence.{kind}") for kind in ("input", "gold", "meta")[: 3 if domains else 2]]
    if len(set(map(len, columns))) > 1:
        raise CzcheckError(f"{path}: the sentence.* files differ in their numbers of lines")
    sentences = [Corrected(source, gold.split("\t")) for source, gold in zip(*columns[:2], strict=True)]
    if not domains:
        return sentences
    records = csv.DictReader(
        lines(path.absolute().parent / "meta.tsv"), delimiter="\t", quoting=csv.QUOTE_NONE
    )
    domain_of = {record.get("Filename"): record.get("Domain") or "" for record in records}
    wanted = {name for name in domain_of.values() if any(part.lower() in name.lower() for part in domains)}
    if not wanted:
        raise CzcheckError(
            f"{path}: no such domain; meta.tsv has {', '.join(sorted(set(domain_of.values())))}"
        )
    return [
        item for item, key in zip(sentences, columns[2], strict=True) if domain_of.get(key.strip()) in wanted
    ]
