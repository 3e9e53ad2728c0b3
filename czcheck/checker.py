"""The checker of the Python API."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Literal, get_args

from czcheck.fst.rules import LANGUAGES
from czcheck.loading import load
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.findings import Finding
from czcheck.pipeline.options import Options, ParserMode, Strictness


class Checker:
    """Checks Czech text. Make one and use it for many texts.

    `lang` is the language of the messages. `parser` says which clauses are parsed: those that a
    trigger flagged, none, or all. `enable` names rules that are off by default. `archives` is a
    folder written by `czcheck build --out`. Raises `CzcheckError` if the machines cannot be loaded.
    """

    def __init__(
        self,
        *,
        lang: Literal["cs", "en"] = "cs",
        parser: ParserMode = "flagged",
        enable: Iterable[str] = (),
        archives: str | PathLike[str] | None = None,
        strictness: Strictness = "normal",
    ) -> None:
        for name, value, allowed in (("lang", lang, LANGUAGES), ("parser", parser, get_args(ParserMode))):
            if value not in allowed:
                raise ValueError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")
        resources = load(None if archives is None else Path(archives))
        self._engine = Engine(resources, Options(lang, parser, strictness, enable=tuple(enable)))

    def check(self, text: str, *, sentence_per_line: bool = False) -> list[Finding]:
        """The findings in the order of the text. With `sentence_per_line`, every line ends a sentence."""
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {type(text).__name__}")
        return list(self._engine.findings(text, sentence_per_line))
