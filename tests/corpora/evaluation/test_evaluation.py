import json

import pytest

TREEBANK = """# text = Vím, že stromy u cesty rostly.
1 Vím vědět VERB _ Number=Sing|Person=1|VerbForm=Fin 0 root _ _
2 , , PUNCT _ _ 7 punct _ _
3 že že SCONJ _ _ 7 mark _ _
4 stromy strom NOUN _ Case=Nom|Number=Plur 7 nsubj _ _
5 u u ADP _ Case=Gen 6 case _ _
6 cesty cesta NOUN _ Case=Gen|Number=Sing 4 nmod _ _
7 rostly růst VERB _ Number=Plur|VerbForm=Part 1 ccomp _ _
8 . . PUNCT _ _ 1 punct _ _
"""


@pytest.fixture
def figures(run):
    return lambda *args: json.loads(run("evaluate", "--json", *args).stdout)


@pytest.fixture
def treebank(tmp_path):
    comment, _, rows = TREEBANK.partition("\n")
    (tmp_path / "a.conllu").write_text(f"{comment}\n{rows.replace(' ', chr(9))}", "utf-8")
    return tmp_path / "a.conllu"


def test_geccc_as_it_is_distributed(run, figures, tmp_path):
    (tmp_path / "dev").mkdir()
    for name, text in {
        "meta.tsv": "Filename\tDomain\na\tNatives Formal\nb\tSecond Learners\n",
        "dev/sentence.meta": "a\na\nb\n",
        "dev/sentence.input": "Vím že spí.\nMám psa kočku.\nTo je vyjímka.\n",
        "dev/sentence.gold": "Vím to.\tVím, že spí.\nMám psa, kočku.\nTo je výjimka.\n",
    }.items():
        (tmp_path / name).write_text(text, "utf-8")
    natives = figures("real", tmp_path / "dev", "--domain", "natives")
    assert natives["kinds"]["all"] == {"edits": 2, "precision": 100, "recall": 50, "f0.5": 83.33}
    assert natives["rules"] == {"comma-before-conjunction": {"edits": 1, "precision": 100}}
    assert figures("real", tmp_path / "dev")["kinds"]["all"]["edits"] == 3
    assert "meta.tsv has Natives Formal" in run("evaluate", "real", tmp_path / "dev", "--domain", "x").stderr


def test_treebank_tests(run, figures, treebank):
    assert figures("clean", treebank)["alarms per 1000 sentences"]["grammar"] == 0
    assert figures("planted", treebank)["kinds"]["-li/-ly far"] == {"cases": 1, "recall": 100}
    assert figures("words", treebank.parent)["right reading present"] == 100
    disambiguation = figures("disambiguation", treebank)
    assert (disambiguation["right reading survives"], disambiguation["wrong readings removed"] > 0) == (
        100,
        True,
    )
    assert figures("trees", "--parse-all", treebank)["subjects in the best tree"] == 100
    assert "-li/-ly far" in run("evaluate", "planted", treebank).stdout


def test_a_damaged_treebank_is_named(run, treebank):
    treebank.write_text(TREEBANK, "utf-8")
    assert "a.conllu: sentence 1 is not CoNLL-U" in run("evaluate", "clean", treebank).stderr


def test_measure_says_why_each_sentence_skipped_the_parser(run, tmp_path):
    text = "Dnes prší. Znám ženu, která zpívá. Děti si hráli. Karlovy žena zalévala květiny."
    figures = json.loads(run("measure", "--json", "--compare", "-", text=text).stdout)
    assert figures["sentences_skipped"] == {
        "no trigger": 1,
        "trigger cleared": 1,
        "decided by an automaton": 1,
    }
    assert figures["parser_outcomes"] == {"phase 2": 1}
    assert figures["contributions"].keys() == {
        "triggers",
        "selective_relaxation",
        "clause_splitting",
        "layers",
    }
    assert figures["findings_lost"] == figures["findings_gained"] == {}
    assert "no layers" in run("measure", "--compare", "--chart", tmp_path / "a.png", "-", text=text).stdout
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_measure_compares_the_work_of_the_parser_in_chart_items(run):
    def compared(text, *flags):
        return run("measure", "--compare", *flags, "-", text=text).stdout

    text = "Dnes od rána prší. Znám ženu, která zpívá. Karlovy žena zalévala květiny."
    saved = json.loads(compared(text, "--json"))["parser_work_saved"]
    assert saved > 1
    assert f"--parse-all makes {saved}× the chart items" in compared(text)
    assert json.loads(compared("Dnes prší.", "--json"))["parser_work_saved"] > 1
    assert json.loads(compared("", "--json"))["parser_work_saved"] == 1
