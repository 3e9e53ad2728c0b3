import shutil
from itertools import product
from random import Random

import pytest

from czcheck.fst.archives import SOURCES, UNITS, cache_folder

# A house style in which "prostě" is set off with a comma, as the norm does not have it.
OPENINGS = ["Prostě, Petr", "Soused", "Prostě, učitel", "Náš starý lékař", "Vedoucí dílny"]
VERBS = ["řekl, že", "nevěděl, zda", "odešel, protože", "doufal, že"]
CLAUSES = ["to musí být omyl", "má nový byt", "sestra přijede zítra", "řada lidí čeká", "rada města zasedá"]


@pytest.fixture(scope="module")
def text(tmp_path_factory):
    sentences = [" ".join(parts) + "." for parts in product(OPENINGS, VERBS, CLAUSES)]
    path = tmp_path_factory.mktemp("text") / "house.txt"
    path.write_text("\n\n".join(Random(0).choices(sentences, k=3000)), "utf-8")
    return path


def test_a_seed_repeats_with_any_number_of_jobs(run, text, tmp_path):
    def weights(name, *options):
        result = run(
            "train",
            text,
            "--model",
            "word",
            "--model",
            "superfluous-comma",
            "--out",
            tmp_path / name,
            *options,
        )
        assert all(word in result.stdout for word in ("precision", "recall", "calibration"))
        assert "planting errors" in result.stderr
        return [path.read_bytes() for path in sorted((tmp_path / name).iterdir())]

    assert weights("a", "--jobs", "1") == weights("b", "--jobs", "2") != weights("c", "--seed", "1")


def test_a_check_follows_the_text_that_was_learned(run, found, text, tmp_path):
    archives = tmp_path / "archives"
    archives.mkdir()
    for unit, suffix in product(UNITS, (".far", ".tables")):
        shutil.copy(cache_folder() / (unit.stem(SOURCES) + suffix), archives)
    assert run("train", text, "--model", "missing-comma", "--out", tmp_path / "own").exit_code == 0
    assert run("build", "--weights", tmp_path / "own", "--out", archives).exit_code == 0
    sentence = "Prostě Petr řekl, že má nový byt."
    assert found("-", text=sentence) == []
    assert [f["replacements"] for f in found("--archives", archives, "-", text=sentence)] == [["Prostě,"]]


def test_slips_are_told_from_the_terms_of_the_text(run, text, tmp_path):
    terms = tmp_path / "terms.txt"
    terms.write_text("Nanáší se apretace a melamin.\n\n" * 400, "utf-8")
    result = run("train", text, text.with_name("none"), "--model", "slip", "--out", tmp_path)
    assert (result.exit_code, "none" in result.stderr) == (2, True)
    assert run("train", text, terms, "--model", "slip", "--out", tmp_path).exit_code == 0
    assert (tmp_path / "slip.tsv").read_text("utf-8").count("[feature") > 10


@pytest.mark.parametrize("little", ["", "Dnes je hezky, ale zima."])
def test_too_little_text_is_refused(run, tmp_path, little):
    result = run("train", "-", "--out", tmp_path, text=little)
    assert (result.exit_code, list(tmp_path.glob("*.tsv"))) == (2, [])
    assert "too little text" in result.stderr
