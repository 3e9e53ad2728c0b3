"""Works out the frequent forms once, in the build, so that a check need only look them up."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from czcheck.fst.archives import PREPARED, cache_folder
from czcheck.fst.compiler.build import remove_old_versions
from czcheck.fst.compiler.frequencies import word_frequencies
from czcheck.fst.compiler.machine import Progress
from czcheck.fst.errors import ArchiveError
from czcheck.fst.prepared import Form, Sort, sections_of
from czcheck.fst.tables import Tables, serialise
from czcheck.pipeline.resources import Resources
from czcheck.pipeline.step03_morphology.words import SPELT_SYMBOLS
from czcheck.system.files import write_atomically

_COMMONEST = 160_000  # of the forms in use; they make up about six in seven distinct words of a long text
_OPENERS = 25_000  # so many of them also get a capital, as at the start of a sentence


def prepare_forms(archives: Path | None, progress: Progress) -> None:
    folder = archives or cache_folder()
    resources = Resources(archives, is_prepared=False)
    path = folder / resources.prepared_name
    if _is_sound(path):
        path.touch()  # the newest is the last one asked for
        return
    if _is_sound(cached := cache_folder() / path.name):
        write_atomically(path, cached.read_bytes())
    else:
        progress(f"{PREPARED}: frequent forms")
        write_atomically(path, serialise({}, sections_of(_frequent_forms(resources))))
    remove_old_versions(PREPARED, folder)


def _is_sound(path: Path) -> bool:
    try:
        Tables(path)
    except ArchiveError:
        return False
    return True


def _frequent_forms(resources: Resources) -> Iterator[Form]:
    for rank, lower in enumerate(islice(filter(str.isalpha, word_frequencies()), _COMMONEST)):
        capital = lower.capitalize()
        for text in (lower, capital) if rank < _OPENERS or resources.morphology.listed(capital) else (lower,):
            if text.isalpha() and (word := resources.vocabulary.word(text, 0)).known:
                sort = Sort(word.shape, word.kind, resources.symbols.row(word)[SPELT_SYMBOLS:])
                rarity = resources.symbols.rarity_of(text)
                yield Form(text, sort, rarity, word.readings, resources.rivals.twins_of(text))
