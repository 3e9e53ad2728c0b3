"""The checker of the Python API."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Literal, get_args

from czcheck.fst.errors import CzcheckError
from czcheck.fst.rules import LANGUAGES
from czcheck.pipeline.findings import Finding
from czcheck.pipeline.options import Options, ParserMode, Strictness
from czcheck.project.dictionary import read_entries
from czcheck.running.jobs import Job
from czcheck.running.loading import ensure_built


class Checker:
    """Checks Czech text. Make one and use it for many texts; it can be pickled and shared by threads.

    `lang` is the language of the messages. `parser` says which clauses are parsed: those that a
    trigger flagged, none, or all. `enable` and `disable` name rules and categories. `strictness`
    says how readily the parser warns. `dictionaries` are personal dictionary files. `archives` is a
    folder written by `czcheck build --out`. Raises `CzcheckError` if any of these cannot be loaded.
    """

    def __init__(
        self,
        *,
        lang: Literal["cs", "en"] = "cs",
        parser: ParserMode = "flagged",
        enable: Iterable[str] = (),
        archives: str | PathLike[str] | None = None,
        disable: Iterable[str] = (),
        strictness: Strictness = "normal",
        dictionaries: Iterable[str | PathLike[str]] = (),
    ) -> None:
        for name, value, allowed in (
            ("lang", lang, LANGUAGES),
            ("parser", parser, get_args(ParserMode)),
            ("strictness", strictness, get_args(Strictness)),
        ):
            if value not in allowed:
                raise ValueError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")
        folder = None if archives is None else Path(archives)
        resources = ensure_built(folder)
        options = Options(lang, parser, strictness, tuple(enable), tuple(disable))
        resources.rules.in_use(options.enable, options.disable)
        paths = [Path(path) for path in dictionaries]
        if missing := [path for path in paths if not path.is_file()]:
            raise CzcheckError(f"{missing[0]}: no such dictionary")
        entries = tuple(entry for path in paths for entry in read_entries(path, resources.morphology))
        self._job = Job(options, folder, entries)

    def check(self, text: str, *, sentence_per_line: bool = False, resumed: bool = False) -> list[Finding]:
        """The findings in the order of the text. With `sentence_per_line`, every line ends a sentence.
        With `resumed`, the text may go on from an unseen salutation, and so needs no opening capital."""
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {type(text).__name__}")
        return self._job.engine.findings(text, sentence_per_line, resumed)
