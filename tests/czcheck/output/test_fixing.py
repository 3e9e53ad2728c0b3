import pytest

from czcheck.documents.document import Document
from czcheck.fst.errors import CzcheckError
from czcheck.output.fixing import save


@pytest.fixture
def letter(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "a.txt").write_bytes(text.encode(encoding))
        return tmp_path / "a.txt"

    return write


def test_diff_changes_nothing(run, letter):
    path = letter("Dobře.\nVím že spí.")
    result = run("--diff", path)
    assert result.exit_code == 1
    assert "-Vím že spí.\n\\ No newline at end of file\n+Vím, že spí.\n" in result.stdout
    assert path.read_text("utf-8") == "Dobře.\nVím že spí."


def test_doubtful_corrections_are_only_reported(run, letter):
    text = "Karlovy žena zalévala květiny. Přijel vlakme."
    path = letter(text)
    result = run("--fix", path)
    assert (result.exit_code, path.read_text("utf-8")) == (1, text)
    assert "Karlova" in result.stdout


def test_a_correction_that_the_encoding_lacks_is_left(run, letter):
    path = letter('Říkal že je "šťastný" člověk.', "iso8859-2")
    run("--fix", path)
    assert path.read_text("iso8859-2") == 'Říkal, že je "šťastný" člověk.'


def test_a_link_stays_a_link(run, letter, tmp_path):
    path = letter("Vím že spí.")
    (tmp_path / "link.txt").symlink_to(path)
    run("--fix", tmp_path / "link.txt")
    assert (tmp_path / "link.txt").is_symlink()
    assert path.read_text("utf-8") == "Vím, že spí."


def test_a_file_that_changed_meanwhile_is_left_alone(letter):
    path = letter("Nový text.")
    with pytest.raises(CzcheckError, match="changed while"):
        save(Document(str(path), "text", bool), "Starý text.", "Opravený text.")
    assert path.read_text("utf-8") == "Nový text."


def test_interactive_accepts_skips_chooses_and_adds(run, found, letter):
    path = letter("Vím že spí. Šel s sestrou. Nevím.... Mám xylofák a xylofák. To je vyjímka.")
    run("--interactive", path, text="y\nn\n2\na\nq\n")
    assert (
        path.read_text("utf-8") == "Vím, že spí. Šel s sestrou. Nevím. Mám xylofák a xylofák. To je vyjímka."
    )
    assert [f["rule"] for f in found(path)] == ["vocalisation", "spelling"]


def test_end_of_input_keeps_the_answers(run, letter):
    path = letter("Vím že spí. Šel s sestrou.")
    run("--interactive", path, text="y\n")
    assert path.read_text("utf-8") == "Vím, že spí. Šel s sestrou."
