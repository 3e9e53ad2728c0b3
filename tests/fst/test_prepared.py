import shutil

import pytest

from czcheck import ArchiveError
from czcheck.fst.archives import SOURCES, UNITS, cache_folder
from czcheck.fst.personal import Entry
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources
from czcheck.running.loading import build_archives

FORMS = "být byt Byt se je Praha stát ženu který nejlepší řada rada tancích Novák ČR dobrej tři".split()


@pytest.fixture(scope="module")
def unprepared(resources):
    return Resources(is_prepared=False)


@pytest.fixture
def archives(resources, tmp_path):
    for unit in UNITS:
        for suffix in (".far", ".tables"):
            shutil.copy(cache_folder() / (unit.stem(SOURCES) + suffix), tmp_path)
    return tmp_path


@pytest.mark.parametrize("form", FORMS)
def test_a_prepared_form_equals_one_that_is_worked_out(resources, unprepared, form):
    def facts(own):
        word = own.vocabulary.word(form, 0)
        rivals = own.rivals.in_sentence([word])
        return word.readings, word.shape, word.kind, word.row or own.symbols.row(word), rivals

    assert (resources.vocabulary.prepared.fields(form) is None) == form.isupper()
    assert facts(resources) == facts(unprepared)


def test_the_users_words_are_not_taken_from_the_table(resources):
    own = Resources(entries=(Entry("běží", "stavení"),))
    for form in ("běží", "Běží"):
        assert any("NOUN" in reading.tags for reading in own.vocabulary.word(form, 0).readings)


def test_a_check_needs_no_table_and_a_build_mends_a_damaged_one(resources, archives):
    without = Resources(archives)
    assert without.vocabulary.prepared is None
    assert Engine(without, Options()).findings("Vím že to musí byt pravda.") == Engine(
        resources, Options()
    ).findings("Vím že to musí byt pravda.")
    (archives / without.prepared_name).write_bytes(b"CZCK" * 9)
    with pytest.raises(ArchiveError, match="damaged; run `czcheck build"):
        Resources(archives)
    build_archives(archives, print)
    assert Resources(archives).vocabulary.prepared.fields("být")
