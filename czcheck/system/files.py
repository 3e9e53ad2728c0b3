"""Writes files so that a failure leaves them as they were."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from czcheck.fst.errors import CzcheckError


def write_atomically(path: Path, data: bytes) -> None:
    """An existing file keeps its permissions and its owner, and a link to it stays a link."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".czcheck-{os.urandom(6).hex()}")
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise CzcheckError(f"{path}: not a file that may be written")
        with temporary.open("xb") as file:
            if target.exists():
                with suppress(PermissionError, AttributeError):
                    os.chown(temporary, target.stat().st_uid, target.stat().st_gid)
                shutil.copymode(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    except OSError as error:
        is_locked = sys.platform == "win32" and isinstance(error, PermissionError)
        advice = "; is it open in another program?" if is_locked else ""
        raise CzcheckError(f"{path}: {error.strerror}{advice}") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def nearest_file(folder: Path, name: str) -> Path | None:
    """The file of this name in the folder or in the nearest one above it."""
    return next((path for parent in (folder, *folder.parents) if os.path.isfile(path := parent / name)), None)  # noqa: PTH113
