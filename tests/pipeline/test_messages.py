"""A message names the grammar or the meaning that decides."""

import pytest

from czcheck import Checker


@pytest.mark.parametrize(
    ("text", "reasons"),
    [
        ("Sestry přijely a hned usnuli.", ["Sestry", "ženského", "usnuly"]),
        ("Otec a matka už dávno odešly.", ["Otec", "matka", "odešli"]),
        ("Bydlí u staré mostu.", ["mostu", "mužského"]),
        ("Šli jsme k lesem.", ["„k“", "3. pád"]),
    ],
)
def test_a_message_says_why(checker, text, reasons):
    [finding] = checker.check(text)
    assert [reason for reason in reasons if reason not in finding.message] == []


def test_a_confused_pair_gets_both_meanings_in_both_languages(checker):
    text = "Poslal mi textovou správu."
    [czech], [english] = checker.check(text), Checker(lang="en").check(text)
    assert "sdělení" in czech.message
    assert "řízení" in czech.message
    assert "message" in english.message


def test_no_slot_is_left_unfilled(checker):
    findings = checker.check("Dívky přišli k lesem a mě se to nelíbilo. Nemusí to byt pravda.")
    assert len(findings) >= 3
    assert not any(set(finding.message) & set("{}<>") for finding in findings)
