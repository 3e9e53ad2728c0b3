import pytest

from czcheck import Checker, SourceError
from czcheck.parser.chart import Limits
from czcheck.parser.items import InputWord, nodes
from czcheck.parser.metarules import Grammar
from czcheck.parser.rfodg import Parser
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.options import Options


def words(resources, text):
    return [InputWord(form, resources.vocabulary.word(form, 0).readings) for form in text.split()]


def test_correct_clause_ends_in_the_first_phase(resources):
    parse = resources.parser.parse(words(resources, "stará žena četla knihu"), {})
    assert parse.phase == 1
    edges = [(node.head, node.relation) for node in nodes(parse.correct)]
    assert edges == [(2, "amod"), (3, "nsubj"), (0, "root"), (3, "obj")]


def test_only_suspect_constraints_are_relaxed(resources):
    def broken(suspects):
        trees = resources.parser.parse(words(resources, "žena pracoval"), suspects).trees
        return {violation.marker for tree in trees for violation in tree.violations}

    assert broken({"subject-agreement": 1 << 2}) == {"subject-agreement"}
    assert broken({"attribute-agreement": 1 << 2}) == set()


def test_budget_gives_no_tree(resources):
    parser = Parser(resources.morphology.tag_meanings, limits=Limits(items=3))
    parse = parser.parse(words(resources, "stará žena četla knihu"), {})
    assert parse.over_budget
    assert not parse.trees


def test_finished_groups_can_prove_a_clause_that_is_over_budget(resources):
    clause = words(resources, "nový ředitel velké místní školy dal staré učitelce hudby krásné modré květiny")
    needed = resources.parser.parse(clause, {}).items
    parser = Parser(resources.morphology.tag_meanings, limits=Limits(items=needed - 1))
    assert parser.parse(clause, {}, layered=False).over_budget
    parse = parser.parse(clause, {})
    assert parse.outcome == "layers"
    assert len(nodes(parse.correct)) == len(clause)


def test_a_stretch_between_commas_clears_a_local_suspect(resources, run):
    text = "Na stole ležel dopis od našeho starého souseda z přízemí, adresovaný matce."
    [account] = Engine(resources, Options()).accounts(text)
    [(clause, parse)] = account.parsed
    assert [account.words[index].form for index in clause.indices] == [",", "adresovaný", "matce"]
    assert parse.outcome == "layers"
    assert "nsubj" in run("explain", text).stdout


def test_an_error_in_a_stretch_is_judged_in_its_whole_clause(mend):
    wrong = "Ve sklepě, na půdě i v kůlně za domem, máme výborná zásobu."
    assert mend(wrong) == wrong.replace("výborná", "výbornou")


def test_a_fronted_attribute_reaches_its_noun_across_a_gap(resources):
    parse = resources.parser.parse(words(resources, "tuto jsem koupil knihu"), {}, always_gaps=True)
    assert nodes(parse.correct)[0][:3] == (1, 4, "amod")


@pytest.mark.parametrize(
    ("body", "guards"),
    [
        ("A.cat = n  A.agr != Nom | Acc", 2),
        ("A.agr = A.agr", 0),
        ("IF A.cat = n THEN OK ENDIF  A.agr = Nom", 0),
    ],
)
def test_only_a_constant_test_that_always_runs_is_a_guard(tmp_path, body, guards):
    path = tmp_path / "grammar.txt"
    path.write_text(f"ATTRIBUTE cat n END_P\nUNARY x\n  {body}\nEND_P\n")
    assert len(Grammar([path], []).rules[0].guards["A"]) == guards


def test_parser_can_be_switched_off(checker):
    text = "Včera nás navštívili naše sestry."
    assert [f.stage for f in checker.check(text)] == ["parser"]
    assert Checker(parser="never").check(text) == []


def test_mistake_in_a_metarule_names_its_line(tmp_path):
    path = tmp_path / "grammar.txt"
    path.write_text("ATTRIBUTE cat n END_P\nRULE x\n  A.kat = n\nEND_P\n")
    with pytest.raises(SourceError, match=r"grammar\.txt:3: unexpected 'kat'"):
        Grammar([path], [])


@pytest.mark.parametrize(
    ("strictness", "severities"), [("lenient", []), ("normal", ["warning"]), ("strict", ["warning"])]
)
def test_strictness_decides_where_a_correct_tree_exists(strictness, severities):
    found = Checker(strictness=strictness).check("Karlovy žena zalévala květiny.")
    assert [finding.severity for finding in found] == severities


def test_strict_doubts_more_than_normal(checker):
    text = "Za dveřmi zatím zaklapli zámky."
    assert checker.check(text) == []
    assert [f.replacements for f in Checker(strictness="strict").check(text)] == [("zaklaply",)]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("Oči se mu radostí leskli.", "Oči se mu radostí leskly."),
        ("Koťata, která jsme našli, spaly v košíku.", "Koťata, která jsme našli, spala v košíku."),
        ("Sestra a bratr dlouho mlčely.", "Sestra a bratr dlouho mlčeli."),
        ("Okna byla dokořán otevřeny.", "Okna byla dokořán otevřena."),
        ("Máme výborná zkušenost.", "Máme výbornou zkušenost."),
        ("Šli přes divoká a dravou řeku.", "Šli přes divokou a dravou řeku."),
    ],
)
def test_agreement_at_a_distance(checker, mend, wrong, right):
    assert mend(wrong) == right
    assert checker.check(right) == []


def test_a_sentence_with_no_tree_is_named_only_on_request(checker):
    text = "Mám sestru, který bez ač nad zdali pod."
    assert "unparsed" not in [f.rule for f in checker.check(text)]
    assert "unparsed" in [f.rule for f in Checker(enable=["unparsed"]).check(text)]
