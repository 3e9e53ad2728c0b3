from zipfile import ZipFile

import pytest

from czcheck.libreoffice.packaging import write_extension


@pytest.fixture(scope="session")
def extension(resources, tmp_path_factory):
    path = tmp_path_factory.mktemp("extension") / "czcheck.oxt"
    write_extension(path)
    return path


@pytest.fixture(scope="session")
def unpacked(extension):
    with ZipFile(extension) as archive:
        archive.extractall(extension.with_suffix(""))
    return extension.with_suffix("")
