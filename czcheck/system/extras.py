"""Imports what an optional part of czcheck needs."""

from collections.abc import Iterator
from contextlib import contextmanager

from czcheck.fst.errors import CzcheckError


@contextmanager
def needs_extra(extra: str, purpose: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        package = str(error.name).partition(".")[0]
        raise CzcheckError(
            f"{purpose} needs {package}; in the checkout, run: pip install '.[{extra}]', "
            f"or install the wheel again with [{extra}]"
        ) from None
