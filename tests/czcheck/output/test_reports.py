import json

import pytest
from click.testing import CliRunner
from lxml import html

from czcheck.cli import main

HOSTILE = "Karlovy žena zalévala květiny. <script>alert(1)</script> \x1b[2J \x9b1m \u202e Vím že \x07spí."


@pytest.mark.parametrize("report", ["text", "line", "jsonl", "sarif", "html"])
def test_no_control_character_gets_out(run, tmp_path, report):
    path = tmp_path / "a\x1b[2J.txt"
    path.write_text(HOSTILE, "utf-8")
    output = run("--format", report, path).stdout
    assert "Karlova" in output
    assert not set(output) & set("\x1b\x9b\u202e\x07")


def test_line_report(run):
    assert run("--format", "line", "--lang", "en", "-", text="Ano.\nVím že spí.").stdout == (
        "-:2:1: error: “že” opens another clause, so a comma belongs before it. (replace with: Vím,) "
        "[comma-before-conjunction]\n"
    )


def test_sarif(run):
    (analysis,) = json.loads(run("--format", "sarif", "-", text="Ano. 🙂 Vím že spí.").stdout)["runs"]
    (result,) = analysis["results"]
    region = {"startLine": 1, "startColumn": 8, "endLine": 1, "endColumn": 11}
    assert result["locations"][0]["physicalLocation"]["region"] == region
    assert result["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"] == {"text": "Vím,"}
    assert [rule["id"] for rule in analysis["tool"]["driver"]["rules"]] == [result["ruleId"]]
    (rule,) = analysis["tool"]["driver"]["rules"]
    assert rule["fullDescription"]["text"].startswith(rule["shortDescription"]["text"])
    assert "čárk" in rule["help"]["text"]
    assert "→" in rule["help"]["text"]


def test_page_marks_the_text_and_draws_the_tree(run):
    page = html.fromstring(run("--format", "html", "-", text=HOSTILE).stdout)
    assert page.xpath("//script | //*[@src]") == []
    assert "<script>alert(1)</script>" in page.xpath("//div[@class='text']")[0].text_content()
    assert page.xpath("//a[@href='#f1']/text()") == ["Karlovy"]
    assert "attribute-agreement" in page.xpath("//li[@id='f1']//svg//text()")
    assert page.xpath("//li[@id='f1']//svg//text()")[0] == "Nejpřirozenější výklad: s chybou"


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("czcheck add", "plain,add-word"),
        ("czcheck --disable voc", "plain,vocalisation"),
        ("czcheck ro", "file,ro"),
    ],
)
def test_shell_completion(resources, typed, offered):
    shell = {"_CZCHECK_COMPLETE": "bash_complete", "COMP_WORDS": typed, "COMP_CWORD": str(typed.count(" "))}
    assert offered in CliRunner().invoke(main, env=shell, prog_name="czcheck").stdout.splitlines()


TERMS = "Vím že spí. Xhwang zná Qztx. Qztx je Xhwa\u00adngův nápad a Qztx funguje."


def test_unknown_words_are_listed_once_after_the_errors(run, found):
    lines = run("--lang", "en", "-", text=TERMS).stdout.splitlines()
    assert lines[-5:-3] == ["Words that are not in the dictionary:", "  Qztx (3), Xhwang (1), Xhwangův (1)"]
    assert lines[-1] == "1 file, 13 words, 1 error, 0 warnings, 1 safe fix"
    assert "\ufffd" not in "".join(lines)
    page = html.fromstring(run("--format", "html", "-", text=TERMS).stdout)
    assert [item.text_content() for item in page.xpath("//ul[@id='unknown']/li")][:2] == [
        "Qztx (3)",
        "Xhwang (1)",
    ]
    assert len(page.xpath("//ol/li")) == 1
    assert [f["rule"] for f in found("-", text=TERMS)].count("unknown-word") == 5


def test_one_step_adds_the_list_to_the_projects_dictionary(run, found, tmp_path):
    for name in ("one", "two"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "a.md").write_text(TERMS.replace("Qztx", "Q*ztx*"), "utf-8")
    assert "3 added" in run("--add-unknown", tmp_path).stderr
    assert (tmp_path / "czcheck-words.txt").read_text("utf-8").split("\n")[1:] == [
        "Qztx",
        "Xhwang",
        "Xhwangův",
        "",
    ]
    assert {f["rule"] for f in found(tmp_path)} == {"comma-before-conjunction"}
