import codecs
import textwrap
import unicodedata
import zipfile

import docx
import pytest

from czcheck.documents.office import packages

TEXT_FORMATS = [".txt", ".md", ".html", ".tex"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250", "iso8859-2"]


@pytest.mark.parametrize("suffix", [*TEXT_FORMATS, ".docx", ".odt"])
def test_every_format_gives_the_dozen_findings(found, sample, tmp_path, suffix):
    findings = found(sample.write(tmp_path / f"a{suffix}"))
    assert [f["replacements"][0] for f in findings] == [right for _, right in sample.mistakes]


@pytest.mark.parametrize("suffix", TEXT_FORMATS)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_fix_changes_only_the_mistakes(run, found, sample, tmp_path, suffix, encoding):
    source = sample.source(suffix).replace("\n", "\r\n")
    path = tmp_path / f"a{suffix}"
    path.write_bytes(source.encode(encoding))
    path.chmod(0o640)
    assert [source[f["start"] : f["end"]] for f in found(path)] == [wrong for wrong, _ in sample.mistakes]
    for _ in range(2):
        assert run("--fix", "--unsafe-fixes", path).exit_code == 0
        assert path.read_bytes() == sample.source(suffix, mended=True).replace("\n", "\r\n").encode(encoding)
    assert path.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: text.replace("ousedé", "ou\u00adse\u00addé").replace("vyjímka", "vy\u00adjímka"),
        lambda text: text.replace(" s ", " s\u00a0").replace(" v ", " v\u00a0"),
        lambda text: "\n\n".join(textwrap.fill(part, 60) for part in text.split("\n\n")),
        lambda text: text.replace("města.", "města. 🙂").replace("Výlet", "👨‍👩‍👧 Výlet"),
        lambda text: text.replace("\n", "\r"),
    ],
)
def test_text_as_it_is_really_saved(found, sample, resave):
    def plain(text):
        return " ".join(unicodedata.normalize("NFC", text).replace("\u00ad", "").split())

    text = resave(sample.source(".txt"))
    findings = found("-", text=text.encode())
    assert [(plain(text[f["start"] : f["end"]]), plain(f["replacements"][0])) for f in findings] == list(
        sample.mistakes
    )


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (
            "markdown",
            "Funkce `vim_ze` vrací $x, y$ podle [@novak2020]. `foo` je v [návodu](http://a.cz/vim,ze).",
        ),
        ("markdown", "| název | počet kusů |\n|---|---|\n| jablka | pět |\n\n- první bod\n- druhý bod"),
        (
            "markdown",
            "Stiskněte <kbd>ctrl vim</kbd> a pokračujte.[^1]\n\n[^1]: Platí i pro ![obr](a.png) níže.",
        ),
        (
            "html",
            "<p>Šel s <code>xyz, ze</code> do&nbsp;lesa<sup>1</sup>.<p lang=en>Vim ze.</p><ul><li>první bod",
        ),
        ("latex", r"Podle~\cite[s.~3]{novak} je $a,b$ v~\uv{normě}~\ref{sec:vim}. Má 5\,\% z \LaTeX{}u."),
        ("latex", "Platí\n\\begin{equation}\na ze b\n\\end{equation}\na také \\verb|ze ,x| i \\url{a%b}."),
        (
            "latex",
            "\\begin{lstlisting}\nvim ze { %\n\\end{lstlisting}\n"
            "\\begin{tabular}{ll} jméno & věk \\\\ \\end{tabular}",
        ),
    ],
)
def test_code_maths_and_markup_cause_no_alarm(found, kind, text):
    assert found("--input-format", kind, "-", text=text) == []


@pytest.mark.parametrize(
    ("kind", "text", "mended"),
    [
        (
            "markdown",
            "> Vím **že** [přijde](a) a tvrdí\n> `x` že nic.",
            "> Vím, **že** [přijde](a) a tvrdí\n> `x`, že nic.",
        ),
        ("markdown", "| a |\n|---|\n| To je vyjímka. |", "| a |\n|---|\n| To je výjimka. |"),
        ("html", "<p>To je vyj&iacute;mka &amp; nic.</p>", "<p>To je výjimka &amp; nic.</p>"),
        ("html", "<p>Chtěl, aby <i>jsme</i> šli.</p>", "<p>Chtěl, aby <i>jsme</i> šli.</p>"),
        ("latex", r"Šel v~vesnici\footnote{Vím že spí.} dál.", r"Šel ve~vesnici\footnote{Vím, že spí.} dál."),
        ("latex", r"V\'{\i}m \v{z}e sp\'i.", r"V\'{\i}m, \v{z}e sp\'i."),
    ],
)
def test_a_correction_never_eats_markup(run, kind, text, mended):
    assert run("--fix", "--unsafe-fixes", "--input-format", kind, "-", text=text).stdout == mended


def test_tables_and_notes_of_packages(found, sample, tmp_path):
    document = docx.Document()
    document.add_table(1, 2).cell(0, 1).text = "To je vyjímka."
    document.add_paragraph().add_run("vim ze spi").font.name = "Courier New"
    document.save(tmp_path / "a.docx")
    note = "<text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>Vím že spí.</text:p>"
    sample.write_odt(
        tmp_path / "a.odt", f"<text:p>Šel do{note}</text:note-body></text:note><text:s/>lesa.</text:p>"
    )
    assert [f["replacements"] for f in found(tmp_path)] == [["výjimka"], ["Vím,"]]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.pdf", b"%PDF-1.7", "PDF files are not supported"),
        ("a.txt", b"\xd0\xcf\x11\xe0\xa1", "old Word (.doc) files are not supported"),
        ("a.docx", b"PK\x03\x04 cut short", "damaged"),
        ("a.txt", "Žluťoučký kůň\n".encode() + b"\xe8", "a.txt:2: UTF-8 text with bytes of another encoding"),
        ("a.txt", "Příliš žluťoučký kůň úpěl ďábelské ódy".encode("cp852"), "--encoding"),
        ("a.txt", codecs.BOM_UTF16_LE + b"a", "not utf-16-le text"),
    ],
)
def test_what_cannot_be_read_is_named_and_left_alone(run, tmp_path, name, data, message):
    (tmp_path / name).write_bytes(data)
    result = run(tmp_path / name)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert run("--fix", tmp_path / name).exit_code == 2
    assert (tmp_path / name).read_bytes() == data


def test_encoding_flag_overrides(found, tmp_path):
    (tmp_path / "a.txt").write_bytes("Vím že spí.".encode("cp852"))
    assert found("--encoding", "cp852", tmp_path / "a.txt")[0]["replacements"] == ["Vím,"]


def test_package_that_unpacks_past_the_limit(run, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.docx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", b" " * (packages.MOST_XML + 2**20))
    result = run(tmp_path / "a.docx", "--annotate", tmp_path / "b.docx")
    assert "the limit is 50 MB" in result.stderr
    assert not (tmp_path / "b.docx").exists()


def test_foreign_passage_gets_one_notice(found):
    english = "This sentence is written in the English language. So is that one, and it has no errors.\n\n"
    findings = found("-", text="Vím že spí.\n\n" + english * 900 + "To je vyjímka.")
    assert [f["rule"] for f in findings] == ["comma-before-conjunction", "foreign-passage", "spelling"]


def test_comments_switch_off_a_line_a_block_and_a_rule(run, found):
    text = (
        "Vím že spí. <!-- czcheck: ignore -->\n\n<!-- czcheck: ignore -->\nVím že spí.\n\n"
        "<!-- czcheck: off -->\n\nVím že spí.\n\n<!-- czcheck: on -->\n\n"
        "<!-- czcheck: off comma -->\n\nVím že je to vyjímka.\n"
    )
    assert [f["rule"] for f in found("--input-format", "markdown", "-", text=text)] == ["spelling"]
    latex = "Vím že spí. % czcheck: ignore comma\nVím že bdí."
    assert [f["line"] for f in found("--input-format", "latex", "-", text=latex)] == [2]
    result = run("--input-format", "html", "-", text="\n<!-- czcheck: off speling -->")
    assert "-:2: no rule is called 'speling'; did you mean 'spelling'?" in result.stderr
