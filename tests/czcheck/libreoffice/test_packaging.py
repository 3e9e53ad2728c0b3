import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest

from czcheck import CzcheckError
from czcheck.fst.archives import SOURCES, UNITS
from czcheck.fst.tables import Tables
from czcheck.libreoffice import packaging

# The second sentence takes the parser, which is imported late.
TEXT = "Vím že spí. Lampy celou noc svítili."

# Parts of the standard library that some builds of LibreOffice's Python lack.
ABSENT = "_bz2 _hashlib _lzma _ssl curses dbm sqlite3 tkinter".split()


def bare_python(code, folder):
    """What the code prints where only the standard library and this folder can be imported."""
    env = {name: value for name, value in os.environ.items() if name != "CZCHECK_CACHE"}
    code = f"import sys; sys.path.insert(0, {str(folder)!r}); sys.modules |= dict.fromkeys({ABSENT}); {code}"
    done = subprocess.run([sys.executable, "-I", "-S", "-c", code], env=env, capture_output=True, text=True)
    assert done.stderr == ""
    return done.stdout.split()


def test_it_carries_the_tables_and_nothing_that_builds_them(extension, resources):
    with ZipFile(extension) as archive:
        names = archive.namelist()
    assert {name for name in names if name.startswith("tables/")} == {
        f"tables/{unit.stem(SOURCES)}.tables" for unit in UNITS
    } | {f"tables/{resources.prepared_name}"}
    assert "LICENSE" in names
    assert not [name for name in names if name.endswith((".far", ".pyc", ".tsv"))]
    assert not [name for name in names if "/compiler/" in name or "/corpora/" in name]


def test_it_is_reproducible(extension, tmp_path):
    packaging.write_extension(tmp_path / "again.oxt")
    assert (tmp_path / "again.oxt").read_bytes() == extension.read_bytes()


def test_its_numbers_have_the_same_size_on_windows(unpacked):
    for path in unpacked.glob("tables/*"):
        assert not {typecode for typecode, *_ in Tables(path)._index.values()} & {"l", "L"}


def test_a_target_that_cannot_be_written_is_named(resources, tmp_path, monkeypatch):
    monkeypatch.setattr(packaging, "UNITS", ())
    with pytest.raises(CzcheckError, match="nowhere"):
        packaging.write_extension(tmp_path / "nowhere" / "czcheck.oxt")


def test_the_extension_needs_only_the_standard_library(unpacked, checker):
    code = (
        "from pathlib import Path; from czcheck.libreoffice.paragraphs import ParagraphChecker;"
        f"checker = ParagraphChecker(Path({str(unpacked / 'tables')!r}), 'cs');"
        f"print(*(line.rule for line in checker.underlines({TEXT!a})), 'czcheck.parser.rfodg' in sys.modules)"
    )
    assert bare_python(code, unpacked / "python") == [*(one.rule for one in checker.check(TEXT)), "True"]


def test_the_checker_needs_only_the_standard_library(unpacked, checker, tmp_path):
    package = shutil.copytree(unpacked / "python" / "czcheck", tmp_path / "czcheck")
    for folder in (SOURCES, SOURCES.with_name("fst")):
        shutil.copytree(folder, package / folder.name, dirs_exist_ok=True)
    shutil.copytree(unpacked / "tables", package / "fst" / "compiled", dirs_exist_ok=True)
    words = tmp_path / "words.txt"
    words.write_text("blablox like hrad\n")
    code = (
        f"from czcheck import Checker; checker = Checker(dictionaries=[{str(words)!r}]);"
        f"print(*(one.rule for one in checker.check({TEXT + ' Je to v blabloxu.'!a})))"
    )
    assert bare_python(code, tmp_path) == [one.rule for one in checker.check(TEXT)]
