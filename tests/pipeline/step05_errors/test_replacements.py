"""The slots that rewrite several words at once."""

import pytest


@pytest.mark.parametrize(
    ("text", "fixes"),
    [
        ("Vyhnul se velmi hlubokou díru.", ["velmi hluboké díře"]),
        ("Zúčastnil jsem se jeho první koncert.", ["jeho prvního koncertu"]),
        ("Sestra se věnuje hudbu  a tanec.", ["hudbě  a tanci"]),
        ("Tuto otázku jsem nerozuměl.", ["Této otázce"]),
        ("Lidé vycházeli a vcházeli do školy.", ["vycházeli ze školy a vcházeli do ní"]),
        ("Lidé vycházeli a vcházeli do budovy úřadu.", ["vycházeli z budovy úřadu a vcházeli do ní"]),
        ("Včera Petr se vrátil.", ["Včera se Petr"]),
    ],
)
def test_a_group_keeps_its_number_gender_and_spacing(checker, text, fixes):
    found = [one for one in checker.check(text) if one.category != "typography"]
    assert [one.replacements[0] for one in found] == fixes


def test_an_ambiguous_group_is_offered_in_both_numbers(checker):
    [finding] = checker.check("Vyhnul jsem se dlouhé fronty.")
    assert list(finding.replacements[:2]) == ["dlouhé frontě", "dlouhým frontám"]
