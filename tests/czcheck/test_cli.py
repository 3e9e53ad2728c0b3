import json
from importlib.resources import files

import pytest

SAMPLE = str(files("czcheck.corpora") / "samples/letter.txt")


def test_sample(run):
    result = run("--format", "jsonl", SAMPLE)
    fixes = [json.loads(line)["replacements"][0] for line in result.stdout.splitlines()]
    assert fixes == ["se", "Myslím,", "přišli", "patří starostovi,", "výjimka", "nespaly"]
    assert result.exit_code == 1


def test_text_report_marks_the_word_and_disarms_escapes(run):
    result = run("--lang", "en", "-", text="Ano.\r\nTo je vyjímka. \x1b[2J")
    assert result.stdout.startswith("-:2:7: error: The word “vyjímka”")
    assert "\n        ^^^^^^^\n" in result.stdout
    assert "\x1b" not in result.stdout


def test_clean_text(run):
    result = run("-", text="Dnes je hezky.")
    assert (result.exit_code, result.output) == (
        0,
        "1 soubor, 3 slova, 0 chyb, 0 varování, 0 bezpečných oprav\n",
    )


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_bad_files_do_not_stop_the_others(run, tmp_path, jobs):
    (tmp_path / "binary").write_bytes(b"a\0b")
    result = run("--jobs", jobs, str(tmp_path / "none"), str(tmp_path / "binary"), str(tmp_path), SAMPLE)
    assert result.exit_code == 2
    assert len(result.stderr.splitlines()) == 3
    assert "výjimka" in result.stdout


def test_analyze_inflect_measure_and_rules(run):
    row = json.loads(run("analyze", "--words", "--format", "jsonl", "-", text="musí").stdout)
    assert row["readings"][0]["feats"]["Number"] == "Plur,Sing"
    assert "[prepositional-group]" in run("analyze", "--trace", "-", text="Jdu do školy.").stdout
    assert "psům" in run("inflect", "pes").stdout
    assert "form of pes" in run("inflect", "psům").stderr
    text = "Prší. Včera nás navštívili naše sestry."
    figures = json.loads(run("measure", "--json", "--compare", "-", text=text).stdout)
    assert 0 < figures["sentences_parsed"] < figures["sentences"] == 2
    assert "ve vesnici" in run("rules", "vocalisation").stdout
    assert "z předchozí věty" in " ".join(run("rules", "dropped-subject").stdout.split())
