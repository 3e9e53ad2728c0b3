import unicodedata
from collections.abc import Iterator
from pathlib import Path

import click

from czcheck.commands import common
from czcheck.fst.errors import CzcheckError
from czcheck.fst.readings import CASES, CELLS, GENDERS, NONSTANDARD, NUMBERS, Reading, values_in

_MARKS = {"Coll": "colloquial", "Wrong": "wrong", "Arch": "archaic", "Informal": "informal", "Dual": "dual"}
_SILENT = {"Aff", "Bare", "Pos", *_MARKS}
_PERSONS = ("P1", "P2", "P3")
_ORDER = ("Inf", "Pres", "Fut", "Past", "Cnd", "Imp", "Pass", "Conv")


@click.command()
@click.argument("lemma")
@click.option("--all", "everything", is_flag=True, help="Add negated, fused and nonstandard forms.")
@common.archives_option
def inflect(lemma: str, everything: bool, archives: Path | None) -> None:
    """Print the paradigm of LEMMA."""
    morphology = common.load_resources(archives).morphology
    lemma = unicodedata.normalize("NFC", lemma)
    forms = morphology.paradigm(lemma)
    if not forms:
        known, readings = morphology.analyse(lemma)
        lemmas = sorted({reading.lemma for reading in readings} - {lemma}) if known else []
        hint = f"; it is a form of {', '.join(lemmas)}" if lemmas else ""
        raise CzcheckError(f"'{lemma}' is not a lemma of the lexicon{hint}")
    hidden = set() if everything else NONSTANDARD | {"Neg", "Sis"}
    sections: dict[frozenset[str], list[tuple[str, Reading]]] = {}
    for form, reading in forms:
        if reading.tags.isdisjoint(hidden):
            tags = reading.tags - _SILENT - {*_PERSONS, "Clitic", "Prep", "Npr", "Quant"}
            sections.setdefault(tags, []).append((form, reading))
    for tags in sorted(sections, key=lambda tags: ("Neg" in tags, [name not in tags for name in _ORDER])):
        heading = sorted(tags, key=lambda tag: (not tag.isupper(), tag))
        click.echo(click.style(f"{lemma}  {' '.join(heading)}", bold=True))
        for label, words in _rows(sections[tags]):
            click.echo(f"  {label:<26} {words}")


def _rows(forms: list[tuple[str, Reading]]) -> Iterator[tuple[str, str]]:
    """A row for each number, person and case that matters; genders with the same forms share one."""

    def matters(dimension: tuple[str, ...]) -> tuple[str, ...]:
        return dimension if any(values_in(r.cells, dimension) != dimension for _, r in forms) else ("",)

    persons = [person for person in _PERSONS if any(person in reading.tags for _, reading in forms)]
    if any(reading.tags.isdisjoint(_PERSONS) for _, reading in forms):
        persons.append("")
    for number in matters(NUMBERS):
        for person in persons:
            for case in matters(CASES):
                genders_of: dict[str, list[str]] = {}
                for gender in matters(GENDERS):
                    cell = CELLS.get(number, -1) & CELLS.get(case, -1) & CELLS.get(gender, -1)
                    words = (
                        form + "".join(f" ({_MARKS[tag]})" for tag in sorted(reading.tags & _MARKS.keys()))
                        for form, reading in forms
                        if reading.cells & cell and reading.tags.intersection(_PERSONS) == {person} - {""}
                    )
                    genders_of.setdefault(
                        ", ".join(sorted(set(words), key=lambda w: ("(" in w, w))), []
                    ).append(gender)
                for joined, genders in genders_of.items():
                    if joined:
                        named = "" if len(genders) == len(GENDERS) else ",".join(genders)
                        yield " ".join(filter(None, (number, person, case, named))), joined
