"""Builds the archives into the wheel, so that checking needs neither pynini nor the word lists."""

import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py

# The build goes through the user's cache, so that unchanged machines are not compiled again.
_BUILD_AND_COPY = """
import shutil
from czcheck.fst.archives import PACKAGED, SOURCES, UNITS, cache_folder
from czcheck.running.loading import build_archives

build_archives(None, print)
PACKAGED.mkdir()
for unit in UNITS:
    shutil.copy(cache_folder() / f"{unit.stem(SOURCES)}.tables", PACKAGED)
"""


class BuildWithArchives(build_py):
    def run(self) -> None:
        tree = Path(self.build_lib).resolve()
        shutil.rmtree(tree / "czcheck", ignore_errors=True)
        super().run()
        if not self.editable_mode:
            subprocess.run([sys.executable, "-B", "-c", _BUILD_AND_COPY], cwd=tree, check=True)


# These folders stand at the root, and install inside the package czcheck.
_PARTS = ("corpora", "fst", "fst_sources", "parser", "pipeline")
_FOLDERS = {"czcheck": "czcheck"} | {f"czcheck.{part}": part for part in _PARTS}

setup(
    package_dir=_FOLDERS,
    packages=[
        *_FOLDERS,
        *(f"{name}.{inner}" for name, at in _FOLDERS.items() for inner in find_packages(at)),
    ],
    cmdclass={"build_py": BuildWithArchives},
)
