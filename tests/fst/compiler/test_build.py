import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from czcheck import ArchiveError, SourceError
from czcheck.fst.archives import MORPHOLOGY, RULES, SOURCES, SPELLING, open_tables
from czcheck.fst.compiler.build import build


@pytest.fixture
def sources(tmp_path):
    return shutil.copytree(SOURCES, tmp_path / "sources")


def rebuilt(folder, sources, progress=print, unit=SPELLING):
    return build(folder, progress, sources=sources, units=(unit,))[0].rebuilt


def append(path, text):
    old = path.read_text("utf-8")
    path.write_text(old + text, "utf-8")
    return old.count("\n")


def test_only_a_change_rebuilds_and_stale_archives_do_not_load(tmp_path, sources):
    assert rebuilt(tmp_path, sources)
    append(sources / "rules/notices.txt", "# another unit\n")
    assert not rebuilt(tmp_path, sources)
    append(sources / "spelling/errors.txt", "edits 2\n  x>y\n")
    with pytest.raises(ArchiveError, match="czcheck build"):
        open_tables(SPELLING, tmp_path, sources)
    assert rebuilt(tmp_path, sources)


def test_damage_is_reported_and_mended(tmp_path, sources):
    rebuilt(tmp_path, sources)
    path = next(tmp_path.glob("*.tables"))
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(ArchiveError, match="damaged; run `czcheck build"):
        open_tables(SPELLING, tmp_path, sources)
    assert rebuilt(tmp_path, sources)


def test_interrupted_build_leaves_no_table(tmp_path, sources, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("os.fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        rebuilt(tmp_path / "out", sources)
    assert {path.name for path in (tmp_path / "out").iterdir()} <= {".lock"}


def test_concurrent_builds_take_turns(tmp_path, sources):
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda _: rebuilt(tmp_path, sources), range(2)))
    assert sorted(results) == [False, True]


@pytest.mark.parametrize(
    ("unit", "name", "mistake"),
    [
        (SPELLING, "spelling/errors.txt", "edits 2\n  xy\n"),
        (RULES, "rules/notices.txt", "class Broken\n  [NUON]\n"),
        (MORPHOLOGY, "morphology/paradigms/numerals.txt", "paradigm broken\n  Sing Gne = a\n"),
    ],
)
def test_mistake_names_file_and_line(tmp_path, sources, unit, name, mistake):
    line = append(sources / name, mistake) + 2
    with pytest.raises(SourceError, match=f"{name.split('/')[-1]}:{line}: "):
        rebuilt(tmp_path, sources, unit=unit)
