import pytest

from czcheck import Checker, SourceError
from czcheck.parser.chart import Limits
from czcheck.parser.items import InputWord, nodes
from czcheck.parser.metarules import Grammar
from czcheck.parser.rfodg import Parser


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


def test_parser_can_be_switched_off(checker):
    text = "Sestry celou noc pracovali."
    assert [f.stage for f in checker.check(text)] == ["parser"]
    assert Checker(parser="never").check(text) == []


def test_mistake_in_a_metarule_names_its_line(tmp_path):
    path = tmp_path / "grammar.txt"
    path.write_text("ATTRIBUTE cat n END_P\nRULE x\n  A.kat = n\nEND_P\n")
    with pytest.raises(SourceError, match=r"grammar\.txt:3: unexpected 'kat'"):
        Grammar([path], [])
