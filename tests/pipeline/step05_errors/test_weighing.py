import pytest

from czcheck import Checker


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("Ve městě je škola, pošta knihovna a kino.", "Ve městě je škola, pošta, knihovna a kino."),
        ("Šli jsme do, školy.", "Šli jsme do školy."),
        ("Nemusí to byt pravda.", "Nemusí to být pravda."),
        ("Moc se na váš těšíme.", "Moc se na vás těšíme."),
        ("Přišla celá rada lidí.", "Přišla celá řada lidí."),
    ],
)
def test_what_no_rule_finds_is_mended_but_never_safe(checker, mend, wrong, right):
    assert mend(wrong) == right
    assert not any(finding.certain for finding in checker.check(wrong))
    assert checker.check(right) == []


@pytest.mark.parametrize(
    "text",
    [
        "Výsledek může být ale horší.",
        "Popíšeme, kdo elektřinu vyrábí a podle čeho se určuje cena.",
        "Rada města koupila byt pro učitele.",
        "Povrch chrání apretace a melamin.",
        "Psy nakrmili ráno.",
    ],
)
def test_right_text_is_left_alone(checker, text):
    assert [finding for finding in checker.check(text) if finding.severity != "hint"] == []


def test_a_rule_that_is_off_does_not_return_under_another_name(resources):
    assert Checker(disable=["comma-before-conjunction"]).check("Vím že spí.") == []
    assert Checker(disable=["real-word"]).check("Nemusí to byt pravda.") == []


def test_strictness_moves_the_thresholds(resources):
    text = """Petr náš soused opravuje auta. Prší zůstaneme doma. Je to velký těžký kámen. Ano to je pravda.
    Voda teče sud přetéká. Sedni si Jano. Ten dům starý a opuštěný stál u lesa. Dal to bratrovy.
    Chodím tam rad. Bylo pozdě nikdo nepřišel. Mám doma psa kočku nemám. Našla tam velky byt a mala okna."""
    counts = [len(Checker(strictness=level).check(text)) for level in ("lenient", "normal", "strict")]
    assert counts[0] < counts[2]
    assert counts == sorted(counts)


def test_a_sentence_is_weighed_the_same_wherever_it_stands(checker):
    sentences = ["Prší zůstaneme doma.", "Nemusí to byt pravda.", "Přijel vlakme", "Ano"]
    alone = [(f.rule, f.severity) for text in sentences for f in checker.check(text)]
    assert [(f.rule, f.severity) for f in checker.check("\n\n".join(sentences * 200))] == alone * 200


def test_explain_gives_the_probability_and_its_reasons(run):
    lines = run("explain", "Nemusí to byt pravda.").stdout.split("Weights\n")[1].splitlines()
    assert lines[0].endswith("% for “být” for “byt” [word]")
    assert lines[1].lstrip().startswith("+")
    assert "of the word itself" in lines[1]


def test_no_weights_overrule_what_a_rule_is_sure_of(mend):
    assert mend("Přišel Petr a ne Pavel.") == "Přišel Petr, a ne Pavel."


def test_a_twin_never_displaces_an_ending_that_sounds_the_same(mend):
    assert mend("Děti celou noc nespali.") == "Děti celou noc nespaly."


def test_a_name_in_lower_case_is_no_term(mend):
    assert mend("Bydlím v praze.") == "Bydlím v Praze."


@pytest.mark.parametrize("text", ["Minule jsme probral{{ konec }} třídy.", "Platí `a` `b` a nic víc."])
def test_nothing_is_guessed_beside_a_placeholder(found, text):
    assert found("--input-format", "markdown", "-", text=text) == []
