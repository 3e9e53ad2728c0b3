"""Puts together what applies to each file of a project."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from czcheck.fst.errors import CzcheckError
from czcheck.pipeline.options import Options, ParserMode
from czcheck.project.dictionary import project_dictionary, read_entries, user_dictionary
from czcheck.project.settings import Settings, find_settings
from czcheck.running.jobs import Job
from czcheck.running.loading import load


@dataclass
class Project:
    """Makes the job for each file of what the user asked for, the settings nearest to the file, and
    the dictionaries. `fixed` settings stand in for the nearest ones."""

    flags: Settings
    fixed: Settings | None = None
    archives: Path | None = None
    parser: ParserMode = "flagged"
    sentence_per_line: bool = False

    def __post_init__(self) -> None:
        self.settings: Callable[[Path], Settings] = lru_cache(None)(
            lambda at: self.fixed or find_settings(at)
        )
        self.job: Callable[[Path], Job] = lru_cache(None)(self._job)

    def forget(self) -> None:
        """Read the settings and the dictionaries again."""
        self.__post_init__()

    def dictionaries(self, folder: Path) -> list[Path]:
        """The user's, the project's, and those that the settings and the flags name."""
        settings = self.settings(folder)
        named = [
            one.root / Path(name).expanduser() for one in (settings, self.flags) for name in one.dictionaries
        ]
        return [user_dictionary(), project_dictionary(folder, settings.root), *named]

    def own_dictionary(self, folder: Path) -> Path:
        """Where a word goes that is added during a check: to --dictionary, or else to the user's."""
        return self.dictionaries(folder)[-1 if self.flags.dictionaries else 0]

    def shared_dictionary(self, folder: Path, top: Path) -> Path:
        """The project's dictionary. A new one goes beside the settings, or else to `top`."""
        settings = self.settings(folder)
        is_above = settings.origin is not None and folder.is_relative_to(settings.root.resolve())
        return project_dictionary(folder, settings.root if is_above or self.fixed else top)

    def excludes(self, path: Path) -> bool:
        return self.flags.excludes(path) or self.settings(folder_of(str(path))).excludes(path)

    def _job(self, folder: Path) -> Job:
        settings, flags, resources = self.settings(folder), self.flags, load(self.archives)
        try:
            resources.rules.in_use(settings.enable, settings.disable)
        except CzcheckError as error:
            raise CzcheckError(f"{settings.origin}: {error}") from None
        resources.rules.in_use(flags.enable, flags.disable)
        entries = (
            entry for path in self.dictionaries(folder) for entry in read_entries(path, resources.morphology)
        )
        options = Options(
            flags.lang or settings.lang or "cs",
            self.parser,
            flags.strictness or settings.strictness or "normal",
        )
        job = Job(options, self.archives, tuple(dict.fromkeys(entries)), self.sentence_per_line)
        return job.switched(settings.enable, settings.disable).switched(flags.enable, flags.disable)


def folder_of(name: str) -> Path:
    """Where the search for a file's settings begins."""
    return Path.cwd() if name == "-" else Path(name).absolute().parent.resolve()
