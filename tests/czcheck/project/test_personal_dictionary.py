import subprocess
import sys

import pytest

from czcheck import Checker
from czcheck.fst.personal import Entry, families, forms_of
from czcheck.project.dictionary import read_entries

# As the first release wrote and read it. Every later one must open it whole.
FORMAT_1 = (
    "# czcheck dictionary, format 1: a word a line, or WORD like MODEL\n"
    "xylofák like podnik\nQwerty # a name\n"
)


@pytest.fixture
def words(tmp_path):
    return tmp_path / "words.txt"


def test_format_1_opens(resources, words):
    words.write_text(FORMAT_1, "utf-8")
    assert read_entries(words, resources.morphology) == [Entry("xylofák", "podnik"), Entry("Qwerty")]


def test_every_model_serves_its_endings(resources):
    for family in families():
        for model, endings in family.models.items():
            for ending in endings:
                word = "xylo" + ending.replace("*", "n")
                assert word in dict(forms_of(resources.morphology, Entry(word, model))), model


@pytest.mark.parametrize(
    ("word", "model", "forms"),
    [
        ("xylofák", "hrad", "xylofáku xylofácích"),
        ("xylofka", "žena", "xylofce xylofek xylofkami"),
        ("xylofový", "mladý", "xylofového nexylofoví"),
        ("xylofovat", "kupovat", "xylofuji xylofovaly nexylofujte"),
        ("Xylofák", "pán", "Xylofákovi Xylofáci"),
    ],
)
def test_one_entry_covers_all_forms(resources, word, model, forms):
    assert set(forms.split()) <= set(dict(forms_of(resources.morphology, Entry(word, model))))


def test_agreement_and_spelling_are_checked_for_it(run, found, words):
    assert run("add-word", "xylofák", "--like", "hrad", "--dictionary", words).exit_code == 0
    assert found("--dictionary", words, "-", text="Mluvil o nových xylofácích.") == []
    findings = Checker(dictionaries=[words]).check("Spí v novým xylofáku. Má xylofáek.")
    assert [finding.replacements[0] for finding in findings] == ["novém", "xylofák"]


def test_questions_offer_the_likeliest_answer_first(run, found):
    result = run("add-word", "xylofonka", text="\n" * 9)
    assert "1) ta xylofonka" in result.stdout
    assert "xylofonce" in result.stdout.splitlines()[-1]
    assert found("-", text="Mluvil o xylofonce.") == []


def test_questions_find_the_paradigm(run, words):
    result = run("add-word", "xylofidy", "--lang", "en", "--dictionary", words, text="xylofid\n" + "\n" * 9)
    assert "1) ten xylofid (a thing)" in result.stdout
    assert "Which is right?" in result.stdout
    assert "xylofid like " in words.read_text("utf-8")


def test_project_dictionary_is_found_from_below(run, found, tmp_path, monkeypatch):
    (tmp_path / "chapters").mkdir()
    (tmp_path / "chapters/a.txt").write_text("Mám xylofák.", "utf-8")
    monkeypatch.chdir(tmp_path)
    run("add-word", "xylofák", "--bare", "--project")
    monkeypatch.chdir("/")
    assert found(tmp_path) == []


def test_mistakes_are_named_and_add_nothing(run, words):
    assert "does not end in -a" in run("add-word", "xylofon", "--like", "voda", "--dictionary", words).stderr
    assert not words.exists()
    words.write_text("dobré\nxylofon like xxzz\n", "utf-8")
    assert "words.txt:2: 'xxzz' is not" in run("--dictionary", words, "-", text="Ano.").stderr


def test_two_writers_lose_nothing(resources, words):
    script = (
        "import sys, pathlib; from czcheck.project.dictionary import *\n"
        "for n in range(40): add_entry(pathlib.Path(sys.argv[1]), Entry(f'{sys.argv[2]}{n}'), None)"
    )
    writers = [subprocess.Popen([sys.executable, "-P", "-c", script, words, name]) for name in "ab"]
    assert [writer.wait() for writer in writers] == [0, 0]
    assert len(read_entries(words, resources.morphology)) == 80
