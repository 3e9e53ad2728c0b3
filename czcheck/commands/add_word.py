import unicodedata
from pathlib import Path

import click

from czcheck.commands import common
from czcheck.fst.personal import Entry, forms_of
from czcheck.fst.rules import LANGUAGES
from czcheck.output.reports.text import printable
from czcheck.project.dictionary import add_entry
from czcheck.terminal import classification


@click.command("add-word")
@click.argument("word")
@click.option("--like", metavar="MODEL", help="A known word that inflects the same way; skips the questions.")
@click.option("--bare", is_flag=True, help="Add this one form alone; skips the questions.")
@click.option(
    "--project", "in_project", is_flag=True, help="Add to the project's dictionary, not to your own."
)
@click.option("--dictionary", type=click.Path(path_type=Path), metavar="FILE", help="Add to this dictionary.")
@click.option("--lang", type=click.Choice(LANGUAGES), help="Language of the questions.")
@common.archives_option
def add_word(
    word: str,
    like: str | None,
    bare: bool,
    in_project: bool,
    dictionary: Path | None,
    lang: str | None,
    archives: Path | None,
) -> None:
    """Add a word, with all its forms, to a personal dictionary."""
    if (like and bare) or (in_project and dictionary):
        raise click.UsageError("--like excludes --bare, and --project excludes --dictionary")
    project, morphology = common.project(archives), common.load_resources(archives).morphology
    path = dictionary or project.dictionaries(Path.cwd())[in_project]
    word, model = (unicodedata.normalize("NFC", text.strip()) for text in (word, like or ""))
    if len(word.split()) != 1:
        raise click.UsageError("WORD is one word")
    entry = Entry(word, model)
    if not (like or bare):
        entry = classification.ask(morphology, word, lang or project.settings(Path.cwd()).lang or "cs")
    is_new = add_entry(path, entry, morphology)
    forms = classification.shown_forms(forms_of(morphology, entry))
    click.echo(printable(f"{path}: {'added' if is_new else 'already holds'} {', '.join(forms)}"))
