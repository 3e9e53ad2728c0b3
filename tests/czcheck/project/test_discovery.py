from pathlib import Path

import docx
import pytest

WRONG, RIGHT = "Vím že spí.\n", "Vím, že spí.\n"


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def written(files):
        for name, text in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, "utf-8")

    return written


def thesis(body, preamble=""):
    return f"\\documentclass{{book}}\n{preamble}\\begin{{document}}\n{body}\n\\end{{document}}\n"


@pytest.mark.parametrize(
    "name", ["a.py", "a.JSON", "a.yml", "a.csv", "Makefile", "a.xlf", "a.adoc", "a.org", "a.srt"]
)
def test_what_is_not_prose_is_refused_by_name(run, write, name):
    write({name: WRONG})
    result = run("--fix", name)
    assert (result.exit_code, Path(name).read_text("utf-8")) == (2, WRONG)
    assert name in result.stderr
    assert "--input-format text" in result.stderr
    assert run("--input-format", "text", name).exit_code == 1


def test_an_unknown_suffix_is_plain_text(run, write):
    write({"dopis.koncept": WRONG})
    assert run("dopis.koncept").exit_code == 1


def test_a_folder_names_the_prose_that_it_cannot_read(run, write):
    write({"a.txt": RIGHT, "b.adoc": WRONG, "c.py": WRONG})
    result = run(".")
    assert result.exit_code == 0
    assert [line.split(": ")[1] for line in result.stderr.splitlines()] == ["b.adoc"]


def test_a_docx_in_a_folder_is_checked_but_not_corrected(run, write):
    write({"a.txt": WRONG})
    document = docx.Document()
    document.add_paragraph(WRONG)
    document.save("b.docx")
    result = run("--diff", ".")
    assert (result.exit_code, "+" + RIGHT in result.stdout, "b.docx" in result.stderr) == (1, True, True)
    assert "b.docx:1:1" in run("--fix", ".").stdout
    assert run("--diff", "b.docx").exit_code == 2


def test_inputs_are_followed_once_and_within_the_folder(found, write):
    write(
        {
            "work/main.tex": thesis(r"\input{parts/one} \include{parts/two} \input{lost} \input{../other}"),
            "work/parts/one.tex": WRONG + r"\subfile{parts/two.tex} \input{main}",
            "work/parts/two.tex": WRONG + r"\input{parts/one}",
            "other.tex": WRONG,
        }
    )
    expected = [
        ("main.tex", "missing-input"),
        ("main.tex", "outside-input"),
        ("one.tex", "comma-before-conjunction"),
        ("two.tex", "comma-before-conjunction"),
    ]
    for arguments in (["work/main.tex"], ["work"], ["--jobs", "2", "work/parts/two.tex", "work/main.tex"]):
        assert [(Path(f["file"]).name, f["rule"]) for f in found(*arguments)] == expected


def test_fix_changes_only_what_was_named(run, write):
    write({"main.tex": thesis(WRONG + r"\input{a}"), "a.tex": WRONG})
    result = run("--fix", "main.tex")
    assert (RIGHT in Path("main.tex").read_text("utf-8"), Path("a.tex").read_text("utf-8")) == (True, WRONG)
    assert "a.tex:1:1" in result.stdout
    assert "a.tex: only checked" in result.stderr
    assert run("--fix", ".").exit_code == 0
    assert Path("a.tex").read_text("utf-8") == RIGHT


def test_exclude_holds_through_links(found, write):
    write({"real/czcheck.toml": 'exclude = ["drafts/"]', "real/a.txt": WRONG, "real/drafts/b.txt": WRONG})
    Path("link").symlink_to("real")
    assert [f["file"] for f in found("link")] == [str(Path("link/a.txt"))]
    assert found("link/drafts/b.txt") == []
    assert found("--exclude", "link/a.txt", "link") == []


def test_prose_shows_what_was_read(run, write):
    write({"a.tex": thesis("\\section{Úvod}\nPlatí $x$.\\input{lost}")})
    result = run("prose", "a.tex")
    assert result.stdout.split() == ["•", "Úvod", "Platí", "\ufffc."]
    assert "a.tex:4: The file “lost” was not found" in result.stderr
