"""The parts of the notation that a linguist may use, on a small rule set of its own."""

import shutil

import pytest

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


@pytest.fixture(scope="module")
def custom(resources, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    shutil.copy(SOURCES / "features.txt", folder)
    (folder / "rules").mkdir()
    (folder / "rules/own.txt").write_text(SOURCE, "utf-8")
    build(folder, print, sources=folder, units=(RULES,))
    return Resources(rules=RuleSet(open_tables(RULES, folder, folder)))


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
