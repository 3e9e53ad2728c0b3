import pytest

from czcheck.fst.errors import CzcheckError

SENTENCE = "Myslím že to je vyjímka."
PLACES = [
    "= § <uvod>",
    "- bod\n  + §",
    "/ Pojem: §",
    "🙂 Text.#footnote[§] Další.",
    '#figure(image("vim ze.png"), caption: [§])',
    '#image("a.png", alt: "§")',
    "#table(columns: 2, [a], table.cell[§])",
    "#show: prace.with(abstract: (cs: [§], en: [It is an exeption.]))",
    "#let uvod = [§]",
    "#if true { [§] } else [Nic.]",
    '#text(lang: "en")[§]',
    '$ a = 1 quad "§" $',
    "Viz @obr[§].",
    "#poznamka[\n  Text.\n\n  §\n]",
]


@pytest.fixture
def typst(reading):
    return reading("typst")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("place", PLACES)
def test_prose_is_found_in_every_place(typst, place, line_end):
    assert typst.marked(place.replace("§", SENTENCE).replace("\n", line_end)) == ["Myslím", "vyjímka"]


@pytest.mark.parametrize(
    ("source", "prose"),
    [
        ("Viz `vim ze`, $a b$, @obr, #x.y a https://a.cz/b.", ["Viz ￼, ￼, ￼, ￼ a ￼."]),
        ('Je *to* _tak_ #link("https://a.cz")[#emph[dobře]].', ["Je to tak dobře."]),
        ('Řekl "ano" -- v~lese... \\#1 \\u{159}', ["Řekl „ano“ – v\xa0lese… #1 ř"]),
        ("Věta // vim ze\nběží /* vim ze */ dál <a>.", ["Věta běží dál."]),
        ('#set text(font: "Písmo")\n#import "a.typ": *\nText.', ["Text."]),
        ("Platí\n$ a $\npro všechna čísla.", ["Platí ￼", "pro všechna čísla."]),
        ('Říká #text(lang: "en")[good morning] všem.', ["Říká ￼ všem."]),
    ],
)
def test_the_prose(typst, source, prose):
    assert typst.prose(source) == prose


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("*Myslím* že to je _vyjímka_.", "*Myslím,* že to je _výjimka_."),
        ('#link("a")[Myslím] že spí.', '#link("a")[Myslím], že spí.'),
        ("Přišel *více* krát.", "Přišel *více* krát."),
        ("Šel do// pozn.\ndo lesa.", "Šel do// pozn.\ndo lesa."),
    ],
)
def test_a_fix_keeps_the_markup(typst, wrong, right):
    assert typst.findings(wrong)
    assert typst.fixed(wrong) == right


@pytest.mark.parametrize("place", ['#f("§")', "Viz #f[§] zde.", "#f(\n\n§"])
def test_no_fix_is_safe_in_what_may_be_code(typst, place):
    source = place.replace("§", SENTENCE)
    assert typst.findings(source)
    assert typst.fixed(source, unsafe=False) == source


@pytest.mark.parametrize("opening", ["`", "$", "/*", '#f("', "#f["])
def test_markup_with_no_end_gets_a_notice(typst, opening):
    assert "unclosed-markup" in typst.rules(f"Text {opening} a další text.\n\nPak ještě jeden.")


def test_prose_set_as_code_gets_a_notice(typst):
    assert typst.rules("```\nTohle je celá věta, která není kódem.\n```") == ["unread-prose"]


@pytest.mark.parametrize("link", ["#[", "- ", "#(", ".a"])
def test_endless_nesting_is_refused(typst, link):
    with pytest.raises(CzcheckError, match="nested too deeply"):
        typst.findings("#a" + link * 50_000)


def test_comments_switch_rules(typst):
    wrong = "Je to vyjímka."
    source = f"{wrong} // czcheck: ignore\n/* czcheck: off */\n{wrong}\n// czcheck: on\n{wrong}"
    assert [finding.line for finding in typst.findings(source)] == [5]


def test_included_files_are_followed(found, tmp_path):
    (tmp_path / "casti").mkdir()
    (tmp_path / "main.typ").write_text('#include "casti/a.typ"\n#include "chybi.typ"', "utf-8")
    (tmp_path / "casti/a.typ").write_text('#include "/b.typ"', "utf-8")
    (tmp_path / "b.typ").write_text("Je to vyjímka.", "utf-8")
    missing, mistake = found(tmp_path / "main.typ")
    assert (missing["rule"], mistake["file"]) == ("missing-input", str(tmp_path / "b.typ"))
