"""Builds the archives into the wheel, so that checking needs neither pynini nor the word lists."""

import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py

_NO_PYNINI = """
Building czcheck needs pynini, which this build cannot import.
pip has it only for x86-64 Linux, with Python 3.14 or older.

To use czcheck, install the wheel of a release. It runs on any system and needs no pynini:

    pipx install czcheck-VERSION-py3-none-any.whl    (or: uv tool install ...)

To build it here, take pynini from conda-forge, and let the build see it:

    conda create -n czcheck -c conda-forge python=3.12 pip pynini=2.1.7 "setuptools>=77"
    conda activate czcheck
    pip install --no-build-isolation -e ".[build]"

docs/installing.md has both ways.
"""

# The build goes through the user's cache, so that unchanged machines are not compiled again.
_BUILD_AND_COPY = """
import shutil
from czcheck.fst.archives import PACKAGED, SOURCES, UNITS, cache_folder
from czcheck.running.loading import build_archives, load

build_archives(None, print)
PACKAGED.mkdir()
for name in (*(f"{unit.stem(SOURCES)}.tables" for unit in UNITS), load(None).prepared_name):
    shutil.copy(cache_folder() / name, PACKAGED)
"""


class BuildWithArchives(build_py):
    def run(self) -> None:
        tree = Path(self.build_lib).resolve()
        shutil.rmtree(tree / "czcheck", ignore_errors=True)
        super().run()
        if not self.editable_mode:
            subprocess.run([sys.executable, "-B", "-c", _BUILD_AND_COPY], cwd=tree, check=True)


if find_spec("pynini") is None:
    sys.exit(_NO_PYNINI)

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
