"""Settings from czcheck.toml, or from the [tool.czcheck] table of pyproject.toml."""

import os
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from czcheck.documents.conventions import Declarations
from czcheck.fst.errors import CzcheckError, nearest
from czcheck.fst.rules import LANGUAGES
from czcheck.pipeline.options import DOUBTS, Strictness
from czcheck.system.files import write_atomically

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_CHOICES = {"lang": LANGUAGES, "strictness": tuple(DOUBTS)}
_DECLARATIONS = tuple(name.replace("_", "-") for name in Declarations._fields)
_LISTS = ("enable", "disable", "exclude", "dictionaries", *_DECLARATIONS)


@dataclass
class Settings:
    """Paths in it count from `root`. None means that it leaves the choice to others."""

    root: Path
    origin: Path | None = None
    lang: str | None = None
    strictness: Strictness | None = None
    enable: list[str] = field(default_factory=list)
    disable: list[str] = field(default_factory=list)
    exclude: list[str] = field(default_factory=list)
    dictionaries: list[str] = field(default_factory=list)
    declared: Declarations = field(default_factory=Declarations)

    def excludes(self, path: Path) -> bool:
        """Links may lead to the root or away from it, so each folder on the way may be the root."""
        if not self.exclude:
            return False
        given, root = Path(os.path.abspath(path)), self.root.resolve()  # noqa: PTH100
        return any(
            self._patterns.match_file(way.relative_to(folder).as_posix() + "/" * os.path.isdir(path))  # noqa: PTH112
            for way in {given, given.parent.resolve() / given.name}
            for folder in way.parents
            if folder.resolve() == root
        )

    @cached_property
    def _patterns(self) -> "GitIgnoreSpec":
        from pathspec import GitIgnoreSpec

        try:
            return GitIgnoreSpec.from_lines(self.exclude)
        except ValueError as error:
            raise CzcheckError(f"{self.origin or '--exclude'}: {error}") from None


def find_settings(folder: Path) -> Settings:
    """Those of the nearest folder that has any, from this one upwards."""
    for parent in (folder, *folder.parents):
        for name in ("czcheck.toml", "pyproject.toml"):
            if os.path.isfile(parent / name) and (settings := read_settings(parent / name, required=False)):  # noqa: PTH113
                return settings
    return Settings(folder)


def read_settings(path: Path, required: bool = True) -> Settings | None:
    import tomllib

    try:
        text = path.read_bytes().decode("utf-8-sig")
        if path.name == "pyproject.toml" and "czcheck" not in text and not required:
            return None
        table: Any = tomllib.loads(text)
    except OSError as error:
        raise CzcheckError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise CzcheckError(f"{path}: not UTF-8, which TOML must be") from None
    except tomllib.TOMLDecodeError as error:
        raise CzcheckError(f"{path}: {error}") from None
    if path.name == "pyproject.toml":
        tools = table.get("tool")
        table = tools.get("czcheck") if isinstance(tools, dict) else None
        if table is None and not required:
            return None
        if not isinstance(table, dict):
            raise CzcheckError(f"{path}: it has no [tool.czcheck] table")
    for key, value in table.items():
        if problem := _problem(key, value):
            raise CzcheckError(f"{path}: {problem}")
    names = (frozenset(name.removeprefix("\\") for name in table.pop(key, ())) for key in _DECLARATIONS)
    declared = Declarations(*names)
    return Settings(path.absolute().parent, path, **table, declared=declared)


def _problem(key: str, value: object) -> str | None:
    if key in _CHOICES:
        if value not in _CHOICES[key]:
            hint = nearest(str(value), _CHOICES[key])
            return f"{key} is one of {', '.join(_CHOICES[key])}, not '{value}'{hint}"
    elif key not in _LISTS:
        return f"no setting is called '{key}'{nearest(key, [*_CHOICES, *_LISTS])}"
    elif not (isinstance(value, list) and all(isinstance(item, str) for item in value)):
        return f'{key} is a list of strings, such as {key} = ["…"]'
    return None


def disable_in_file(settings: Settings, rule_id: str) -> Path:
    """Add a rule to the project's `disable` list, keeping the file's layout and comments."""
    import tomlkit

    path = settings.origin or settings.root / "czcheck.toml"
    document: Any = tomlkit.parse(path.read_bytes().decode("utf-8-sig") if settings.origin else "")
    table = document["tool"]["czcheck"] if path.name == "pyproject.toml" else document
    if rule_id not in table.setdefault("disable", []):
        table["disable"].append(rule_id)
    write_atomically(path, tomlkit.dumps(document).encode())
    return path
