import pytest

from czcheck import Checker
from czcheck.loading import build_archives, load


@pytest.fixture(scope="session")
def resources():
    build_archives(None, print)
    return load(None)


@pytest.fixture(scope="session")
def checker(resources):
    return Checker()
