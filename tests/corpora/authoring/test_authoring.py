import shutil

import pytest

from czcheck.corpora.authoring.examples import Examiner
from czcheck.fst.archives import RULES, SOURCES, open_tables
from czcheck.fst.compiler.build import build
from czcheck.fst.rules import RuleSet
from czcheck.pipeline.resources import Resources

RULE = """
rule twice
  category spelling
  about A doubled word.
  mark a b
  fix {a}
  cs {a}
  en {a}
  match a:Word b:Word if same a b
  wrong Šel do do lesa. => Šel do lesa.
  unless a:"moc"
  right Moc moc děkuji.
"""


def test_the_shipped_rules_pass_their_check(run):
    result = run("rules", "--check")
    assert result.exit_code == 0, result.stdout


@pytest.mark.parametrize(
    ("addition", "complaint"),
    [
        ('  unless a:"nikdy"\n', "own.txt:13: twice: no example under this `unless` needs it"),
        (
            '  match a:"do" b:"do"\n  wrong Jel do do města.\n',
            "own.txt:13: twice: no example under this `match`",
        ),
        ("  right Šel na na hrad.\n", "own.txt:13: twice: “Šel na na hrad.” gets twice"),
        ("  wrong Šel na hrad.\n", "“Šel na hrad.” gets no finding"),
        ("  wrong Šel na na hrad. => Šel hrad.\n", "becomes “Šel na hrad.”"),
        ('class Idle\n  "a"\n', "own.txt:13: nothing uses the class Idle"),
    ],
)
def test_each_fault_is_named_with_its_line(resources, tmp_path, addition, complaint):
    shutil.copy(SOURCES / "features.txt", tmp_path)
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules/own.txt").write_text(RULE + addition, "utf-8")
    build(tmp_path, print, sources=tmp_path, units=(RULES,))
    complaints = list(Examiner(Resources(rules=RuleSet(open_tables(RULES, tmp_path, tmp_path)))).complaints())
    assert any(complaint in one for one in complaints), complaints


def test_compare_lists_what_a_change_gained_and_lost(run, tmp_path):
    sources = shutil.copytree(SOURCES, tmp_path / "sources")
    (sources / "rules/word_order/doubled_words.txt").write_text(RULE, "utf-8")
    build(tmp_path / "before", print, sources=sources)
    result = run("compare", tmp_path / "before", "-", text="Jeli jsme na na hory. Vím že spí.\n")
    assert result.exit_code == 1
    assert result.stdout.splitlines() == [
        "doubled-word: 1 gained, 0 lost",
        "  + error: Jeli jsme [na na → na] hory. Vím že spí.",
        "twice: 0 gained, 1 lost",
        "  - error: Jeli jsme [na na → na] hory. Vím že spí.",
        "1 gained, 1 lost",
    ]
    assert run("compare", tmp_path / "before", "-", text="Vím že spí.\n").exit_code == 0


def test_compare_says_how_to_get_the_first_build(run, tmp_path):
    result = run("compare", tmp_path, "-", text="Ahoj.")
    assert result.exit_code == 2
    assert "czcheck build --out" in result.stderr
