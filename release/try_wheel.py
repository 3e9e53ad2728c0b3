"""Tries an installed czcheck on what differs between systems: encodings, line ends, locks and processes."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

_WRONG = "Myslím že přijde.\r\n\r\nByla to vyjímka.\r\n"


class TrialError(Exception):
    """czcheck did not do what it should."""


class Trial:
    """Runs czcheck in a folder of its own, with no machines but the wheel's and no dictionary."""

    def __init__(self, command: str, folder: Path) -> None:
        self._command, self._folder = command, folder
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("CZCHECK_") and name != "PYTHONPATH"
        }
        own = {"CZCHECK_CACHE": str(folder / "cache"), "CZCHECK_DICTIONARY": str(folder / "slovník.txt")}
        self._environment = inherited | own

    def expect(self, status: int, phrase: str, *arguments: str, text: str = "") -> None:
        result = subprocess.run(
            [self._command, *arguments],
            input=text.encode(),
            capture_output=True,
            cwd=self._folder,
            env=self._environment,
        )
        output = (result.stdout + result.stderr).decode(errors="replace")
        if result.returncode != status or phrase not in output:
            raise TrialError(
                f"czcheck {' '.join(arguments)} should end with {status} and print '{phrase}', "
                f"but ended with {result.returncode}:\n{output}"
            )

    def run(self) -> None:
        letter = self._folder / "Můj příběh.txt"
        letter.write_bytes(_WRONG.encode("cp1250"))
        self.expect(1, "výjimka", "--jobs", "2", letter.name)
        self.expect(0, "2 corrected", "--fix", "--unsafe-fixes", letter.name)
        mended = _WRONG.replace(" že", ", že").replace("vyjímka", "výjimka")
        if letter.read_bytes() != mended.encode("cp1250"):
            raise TrialError(
                f"--fix should keep the encoding and line ends, but wrote {letter.read_bytes()!r}"
            )
        self.expect(0, "slovník.txt", "add-word", "žbrundík", "--like", "rybník")
        self.expect(1, "žbrundíkem", "-", text="Šel za žbrundikem.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", nargs="?", default="czcheck", help="its path; otherwise found on PATH")
    name = parser.parse_args().command
    if not (command := shutil.which(name)):
        sys.exit(f"{name}: no such command")
    with TemporaryDirectory() as folder:
        try:
            Trial(str(Path(command).absolute()), Path(folder)).run()
        except TrialError as error:
            sys.exit(str(error))
    print("the installed czcheck checks, corrects and learns words")


if __name__ == "__main__":
    main()
