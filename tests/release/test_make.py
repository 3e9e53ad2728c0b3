"""The real wheel and extension take too long to build twice; .ci/run makes and tries them."""

import hashlib
import re
import subprocess
import sys
import zipfile
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
# It writes what it can see, so that a test can tell which code made the extension.
PACKAGING = """
from importlib.util import find_spec

def write_extension(target):
    target.write_text(f"from the wheel; sees pytest: {find_spec('pytest') is not None}")
"""


@pytest.fixture
def make():
    spec = spec_from_file_location("make", ROOT / "release" / "make.py")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def wheel_with(packaging):
    def build_wheel(folder, isolated):
        with zipfile.ZipFile(wheel := folder / "czcheck-py3-none-any.whl", "w") as archive:
            archive.writestr("czcheck/__init__.py", "")
            archive.writestr("czcheck/libreoffice/packaging.py", packaging)
        return wheel

    return build_wheel


def test_a_release_holds_the_wheel_its_extension_and_their_checksums(make, monkeypatch, tmp_path):
    monkeypatch.setattr(make, "build_wheel", wheel_with(PACKAGING))
    monkeypatch.chdir(tmp_path)
    out, version = Path("nové vydání"), make.project_version()
    wheel, extension, checksums = make.make_release(out, f"v{version}", True)
    assert set(out.iterdir()) == {wheel, out / f"czcheck-{version}.oxt", out / "SHA256SUMS"}
    assert extension.read_text() == "from the wheel; sees pytest: False"
    listed = dict(line.split("  ") for line in checksums.read_text().splitlines())
    assert listed == {hashlib.sha256(path.read_bytes()).hexdigest(): path.name for path in (wheel, extension)}


def test_a_failed_step_leaves_no_half_of_a_release(make, monkeypatch, tmp_path):
    monkeypatch.setattr(make, "build_wheel", wheel_with("raise SystemExit(1)"))
    with pytest.raises(make.ReleaseError, match="extension"):
        make.make_release(tmp_path, None, True)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["--tag", "v99"], "the tag is v99"), (["--out", __file__], "test_make.py")]
)
def test_bad_arguments_stop_it_before_the_build(arguments, cause):
    command = [sys.executable, ROOT / "release" / "make.py", *arguments]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 1
    assert result.stderr.startswith("no release: ")
    assert cause in result.stderr


@pytest.mark.parametrize("page", ["README.md", "docs/installing.md"])
def test_the_docs_name_the_files_of_this_version(make, page):
    named = re.findall(r"czcheck-(\d[\d.]*\d)", (ROOT / page).read_text("utf-8"))
    assert set(named) == {make.project_version()}
