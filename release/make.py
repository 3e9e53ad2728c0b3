"""Makes the files of a release: the portable wheel, the LibreOffice extension and their checksums."""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
CHECKSUMS = "SHA256SUMS"
_WRITE_EXTENSION = """
import sys
from pathlib import Path
from czcheck.libreoffice.packaging import write_extension

write_extension(Path(sys.argv[1]))
"""


class ReleaseError(Exception):
    """The message names the step that failed."""


def project_version() -> str:
    return str(tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"])


def build_wheel(folder: Path, isolated: bool) -> Path:
    command = [sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", str(folder), str(ROOT)]
    if subprocess.run(command if isolated else [*command, "--no-build-isolation"]).returncode:
        raise ReleaseError("pip could not build the wheel")
    (wheel,) = folder.glob("*.whl")
    return wheel


def build_extension(wheel: Path, target: Path) -> Path:
    """From the wheel alone, so that both carry the same code and tables, and nothing need be installed."""
    with TemporaryDirectory() as tree, zipfile.ZipFile(wheel) as archive:
        archive.extractall(tree)
        environment = os.environ | {"CZCHECK_CACHE": str(Path(tree, "no-cache"))}
        command = [sys.executable, "-BES", "-c", _WRITE_EXTENSION, str(target)]
        if subprocess.run(command, cwd=tree, env=environment).returncode:
            raise ReleaseError("the extension could not be written")
    return target


def write_checksums(files: list[Path], target: Path) -> Path:
    """In the form that `sha256sum --check` reads."""
    lines = (f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in files)
    target.write_bytes("".join(lines).encode())
    return target


def make_release(out: Path, tag: str | None, isolated: bool) -> list[Path]:
    """Nothing reaches `out` before all is built."""
    version = project_version()
    if tag is not None and tag != f"v{version}":
        raise ReleaseError(f"the tag is {tag}, but the version in pyproject.toml needs v{version}")
    out.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as name:
        work = Path(name)
        wheel = build_wheel(work, isolated)
        files = [wheel, build_extension(wheel, work / f"czcheck-{version}.oxt")]
        files.append(write_checksums(files, work / CHECKSUMS))
        return [shutil.copyfile(path, out / path.name) for path in files]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist", metavar="DIR", help="dist/ by default")
    parser.add_argument("--tag", help="stop unless this is v and the project's version")
    parser.add_argument("--no-build-isolation", action="store_true", help="use the installed toolchain")
    options = parser.parse_args()
    try:
        files = make_release(options.out, options.tag, not options.no_build_isolation)
    except (ReleaseError, OSError) as error:
        sys.exit(f"no release: {error}")
    for path in files:
        print(path)


if __name__ == "__main__":
    main()
