import pytest

TEXT = "Vím že je to vyjímka v lese."
# As the first release read it. Every later one must open it whole.
FORMAT_1 = """lang = "en"
strictness = "strict"
enable = ["non-breaking-space"]
disable = ["comma"]
exclude = ["drafts/"]
dictionaries = ["terms.txt"]
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "drafts").mkdir()
    for name in ("a.txt", "drafts/b.txt"):
        (tmp_path / name).write_text(TEXT, "utf-8")
    return tmp_path


@pytest.mark.parametrize(("name", "heading"), [("czcheck.toml", ""), ("pyproject.toml", "[tool.czcheck]\n")])
def test_format_1_applies_and_flags_win(found, folder, name, heading):
    (folder / name).write_text(heading + FORMAT_1, "utf-8")
    assert [(f["rule"], f["message"][:8]) for f in found(folder)] == [
        ("spelling", "The word"),
        ("non-breaking-space", "A non-br"),
    ]
    flags = "--lang", "cs", "--enable", "comma", "--disable", "non-breaking-space,spelling"
    assert [f["message"][:4] for f in found(*flags, folder) if f["severity"] != "hint"] == ["Spoj"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("disabel = []", "no setting is called 'disabel'; did you mean 'disable'?"),
        ('disable = ["vocalization"]', "did you mean 'vocalisation'?"),
        ('strictness = "strikt"', "did you mean 'strict'?"),
        ('disable = "comma"', "a list of strings"),
        ("lang = ", "Invalid value"),
    ],
)
def test_mistake_names_the_file_and_the_nearest_word(run, folder, content, message):
    (folder / "czcheck.toml").write_text(content, "utf-8")
    result = run(folder / "a.txt")
    assert result.exit_code == 2
    assert "czcheck.toml: " in result.stderr
    assert message in result.stderr


def test_walk_skips_hidden_files_and_names_unsupported_ones(run, folder):
    (folder / ".hidden.txt").write_text(TEXT, "utf-8")
    (folder / "old.doc").write_bytes(b"x")
    result = run("--format", "line", "--disable", "comma", folder)
    assert [line.partition(":")[0] for line in result.stdout.splitlines()] == [
        f"{folder}/a.txt",
        f"{folder}/drafts/b.txt",
    ]
    assert "old.doc: old Word (.doc) files are not supported" in result.stderr


def test_a_rule_is_switched_with_the_one_that_it_was_split_from(found, tmp_path):
    text = "Poslal mi textovou správu."
    assert [one["rule"] for one in found("-", text=text)] == ["sprava-zprava"]
    assert found("--disable", "confused-words,real-word", "-", text=text) == []
    assert found("--disable", "confused-words", "--enable", "sprava-zprava", "-", text=text)
    page = tmp_path / "a.md"
    page.write_text(f"<!-- czcheck: off confused-words -->\n\n{text}\n", "utf-8")
    assert found(page) == []
