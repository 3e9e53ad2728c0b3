from xml.etree import ElementTree

KDS = (
    "KDS nepředpokládá spolupráci se stranou pana Sládka a není pravdou, že předseda křesťanských demokratů "
    "pan Benda v telefonickém rozhovoru s Petrem Pithartem prosazoval ing. Dejmalu do funkce ministra "
    "životního prostředí."
)


def test_both_trees_of_a_doubtful_sentence(run):
    shown = run("parse", "Karlovy žena zalévala květiny.").stdout
    assert "phase 2: " in shown
    assert "correct, non-projective" in shown
    assert "Karlovy  amod  ✗ attribute-agreement" in shown


def test_the_long_sentence_of_the_paper_has_a_correct_tree(run):
    assert run("parse", "--trees", "1", KDS).stdout.splitlines()[3].startswith("correct, projective")


def test_conllu_has_one_root_and_the_marker(run):
    blocks = run("parse", "--format", "conllu", "A sestra včera přišel.").stdout.strip().split("\n\n")
    rows = [line.split("\t") for line in blocks[-1].splitlines() if not line.startswith("#")]
    assert [row[1] for row in rows if row[6] == "0"] == ["přišel"]
    assert [row[1] for row in rows if row[9] == "Error=subject-agreement"] == ["sestra"]


def test_svg_keeps_the_text_as_text(run):
    svg = ElementTree.fromstring(run("parse", "--format", "svg", "-", text="Petr & Pavel spí.").stdout)
    assert "&" in [element.text for element in svg.iter()]


def test_explain_shows_the_whole_way(run):
    shown = run("explain", "Znám ženu, která zpívá. Stromy u cesty za vsí letos rychle rostli.").stdout
    for line in (
        "Readings",
        "relative-agreement at která: cleared",
        "subject-agreement at rostli: ",
        "rostly",
    ):
        assert line in shown
