"""The settings and dictionaries of a running server."""

from collections.abc import Callable
from pathlib import Path

from czcheck.fst.errors import CzcheckError
from czcheck.project.project import Project
from czcheck.running.jobs import Job


class Configuration:
    """Follows the files. While one of them is broken, the last good state stays in use."""

    def __init__(self, project: Project, folder: Path, complain: Callable[[str], None]) -> None:
        self._project, self._folder, self._complain = project, folder, complain
        self._state = self._files_state()
        self._job = project.job(folder)
        self.declared = project.settings(folder).declared
        self._trouble = ""

    def job(self) -> Job:
        try:
            if (state := self._files_state()) != self._state:
                self._state = state
                self._job = self._project.job(self._folder)
                self.declared = self._project.settings(self._folder).declared
                self._trouble = ""
        except CzcheckError as error:
            if str(error) != self._trouble:
                self._trouble = str(error)
                self._complain(f"{error}; the earlier settings and dictionaries stay in use")
        self._job.engine  # noqa: B018  loads new words in the caller's thread
        return self._job

    def _files_state(self) -> object:
        """Settings are cheap to read; a dictionary is not, as its words are inflected."""
        self._project.forget()
        dictionaries = self._project.dictionaries(self._folder)
        return self._project.settings(self._folder), [(path, _stamp(path)) for path in dictionaries]


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
