"""The parts of the notation that a linguist may use, on a small rule set of its own."""

import shutil

import pytest

from czcheck import SourceError
from czcheck.fst.archives import RULES, SOURCES, open_tables
from czcheck.fst.compiler.build import build
from czcheck.fst.rules import RuleSet
from czcheck.pipeline.engine import Engine
from czcheck.pipeline.options import Options
from czcheck.pipeline.resources import Resources

SOURCE = """
disambiguate no-verb-after-a-preposition
  match [[ADP]] w:[VERB]
  delete w[VERB]
units fixed
  ženu[VERB] stádo
rule twice
  category spelling
  about A doubled word.
  default off
  match a:Word b:Word if same a b
  mark a b
  fix {a}
  cs {a}
  en {a}
  wrong do do
lines echo
  cs {a}
  en {a}
rule either-order
  category spelling
  about Two words with one between them.
  default off
  match a:"sem" ~ Word ~ "tam"
  mark a
  fix tudy
  use echo
  wrong sem a tam
rule apart
  category capitals
  about One word written as two.
  match a:"na" b:Word if joins a b
  mark a b
  fix {a:capital}{b:lower}
  cs {a}
  en {a}
  wrong na konec
"""


def compiled(folder, files):
    shutil.copy(SOURCES / "features.txt", folder)
    (folder / "rules/shared").mkdir(parents=True)
    for name, text in files.items():
        (folder / "rules" / name).write_text(text, "utf-8")
    build(folder, print, sources=folder, units=(RULES,))
    return RuleSet(open_tables(RULES, folder, folder))


@pytest.fixture(scope="module")
def custom(resources, tmp_path_factory):
    return Resources(rules=compiled(tmp_path_factory.mktemp("sources"), {"own.txt": SOURCE}))


@pytest.mark.parametrize(("text", "index", "kept"), [("pro stát", 2, False), ("stát stádo", 1, True)])
def test_delete(custom, text, index, kept):
    (sentence,) = custom.splitter.sentences(text)
    word = custom.disambiguator.run(custom.vocabulary.words(sentence, text))[index]
    assert any("VERB" in reading.tags for reading in word.readings) == kept


def test_unit_selects_a_reading(custom):
    (sentence,) = custom.splitter.sentences("ženu stádo")
    word = custom.disambiguator.run(custom.vocabulary.words(sentence, "ženu stádo"))[1]
    assert {reading.lemma for reading in word.readings} == {"hnát"}


@pytest.mark.parametrize(("enable", "fixes"), [((), ["Nakonec"]), (("twice",), ["Nakonec", "do"])])
def test_conditions_and_opt_in(custom, enable, fixes):
    engine = Engine(custom, Options("en", "never", enable=enable))
    found = engine.findings("na Konec do do lesa na stůl")
    assert [finding.replacements[0] for finding in found] == fixes


def test_either_order(custom):
    engine = Engine(custom, Options("en", "never", enable=("either-order",)))
    assert [found.start for found in engine.findings("sem a tam, tam i sem, sem tam")] == [0, 17]


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        ({"a.txt": 'class Own\n  "a"', "b.txt": "class Other\n  Own"}, "b.txt:2: 'Own' is private to a.txt"),
        ({"shared/a.txt": 'class Ours\n  "a"'}, "needs exactly one 'about'"),
        (
            {"shared/a.txt": 'class A\n  about A.\n  "a"', "b.txt": 'class A\n  "b"'},
            "already defined in a.txt",
        ),
    ],
)
def test_a_name_is_private_unless_it_is_shared_and_explained(tmp_path, files, complaint):
    with pytest.raises(SourceError, match=complaint):
        compiled(tmp_path, files)
