"""Personal dictionaries: plain text files with a word a line, or `WORD like MODEL`."""

import os
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from czcheck.documents.encodings import detect
from czcheck.fst.errors import CzcheckError
from czcheck.fst.morphology import Morphology
from czcheck.fst.personal import Entry, forms_of
from czcheck.pipeline.findings import Finding
from czcheck.system.files import nearest_file, write_atomically

PROJECT_DICTIONARY = "czcheck-words.txt"
_HEADER = "# czcheck dictionary, format 1: a word a line, or WORD like MODEL\n"
_UNKNOWN_WORD_RULES = (
    "spelling",
    "capitalised-spelling",
    "misspelt-name",
    "lower-case-name",
    "unknown-word",
    "unknown-term",
)
_LOCK_SECONDS = 30
_CZECH_LETTERS = frozenset("aábcčdďeéěfghiíjklmnňoópqrřsštťuúůvwxyýzž")


def user_dictionary() -> Path:
    if path := os.environ.get("CZCHECK_DICTIONARY"):
        return Path(path)
    from platformdirs import user_config_path

    return user_config_path("czcheck", appauthor=False) / "words.txt"


def project_dictionary(folder: Path, root: Path) -> Path:
    """The nearest one from the folder upwards, or else where a new one belongs."""
    return nearest_file(folder, PROJECT_DICTIONARY) or root / PROJECT_DICTIONARY


def is_about_unknown_word(finding: Finding, written: str) -> bool:
    """Whether adding what the finding marks would silence it."""
    return finding.rule in _UNKNOWN_WORD_RULES and written.split() == [written] and written.isprintable()


def read_entries(path: Path, morphology: Morphology) -> list[Entry]:
    """A file that does not exist yet is empty."""
    entries = []
    for number, line in enumerate(_read(path).splitlines(), 1):
        try:
            if entry := parse_entry(line):
                forms_of(morphology, entry)
                entries.append(entry)
        except CzcheckError as error:
            raise CzcheckError(f"{path}:{number}: {error}") from None
    return entries


def parse_entry(line: str) -> Entry | None:
    match unicodedata.normalize("NFC", f" {line}".partition(" #")[0].replace("\u00ad", "")).split():
        case []:
            return None
        case [word]:
            return Entry(word)
        case [word, "like", model]:
            return Entry(word, model)
    raise CzcheckError(f"'{line.strip()}' is neither one word nor WORD like MODEL")


def add_entry(path: Path, entry: Entry, morphology: Morphology) -> bool:
    """Returns whether it was new."""
    return bool(add_entries(path, [entry], morphology))


def add_entries(path: Path, entries: Iterable[Entry], morphology: Morphology) -> int:
    """Returns how many were new. Writers take turns, and readers never see half a file."""
    from filelock import FileLock, Timeout

    lines = {}
    for word, model in entries:
        entry = Entry(unicodedata.normalize("NFC", word), model)
        lines[entry] = line = f"{word} like {model}" if model else word
        if parse_entry(line) != entry or not line.isprintable():
            raise CzcheckError(f"'{entry.word}' is not one word")
        forms_of(morphology, entry)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(path.resolve().with_name(f".{path.resolve().name}.lock"), _LOCK_SECONDS):
            held = set(read_entries(path, morphology))
            if new := [line for entry, line in lines.items() if entry not in held]:
                text = _read(path) or _HEADER
                end = "\r\n" if "\r\n" in text else "\n"
                write_atomically(path, (text + end * (text[-1] not in "\r\n") + end.join(new) + end).encode())
    except Timeout:
        raise CzcheckError(f"{path}: another program has held it for {_LOCK_SECONDS} seconds") from None
    except OSError as error:
        raise CzcheckError(f"{path}: {error.strerror}") from None
    return len(new)


def _read(path: Path) -> str:
    try:
        with path.open("rb") as file:
            # Its words are by nature unknown, so any one with a Czech look counts.
            encoding = detect(str(path), file, lambda word: _CZECH_LETTERS.issuperset(word.lower()))
            file.seek(len(encoding.mark))
            return file.read().decode(encoding.codec)
    except (FileNotFoundError, NotADirectoryError):
        return ""
    except OSError as error:
        raise CzcheckError(f"{path}: {error.strerror}") from None
