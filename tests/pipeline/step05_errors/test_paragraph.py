"""What one sentence of a paragraph tells about another."""

import pytest


def test_a_dropped_subject_comes_from_the_sentence_before(mend):
    assert mend("Holky dopily čaj. Potom odešli.") == "Holky dopily čaj. Potom odešly."


@pytest.mark.parametrize(
    "text",
    [
        "Holky dopily čaj.\n\nPotom odešli.",
        "Holky dopily čaj s Petrem. Potom odešli.",
        "Učitelka řekla žákům, aby si otevřeli sešity.",
    ],
)
def test_another_paragraph_or_another_person_leaves_the_verb_alone(checker, text):
    assert checker.check(text) == []


def test_a_word_in_several_forms_is_a_term(checker):
    def corrections(text):
        return [one.replacements[0] for one in checker.check(text) if one.severity != "hint"]

    alone = "Vzorek jsme vložili do nádobry."
    assert corrections(alone) == ["nádoby"]
    assert corrections(f"{alone} Nádobru jsme pak uzavřeli.") == []


def test_a_resumed_text_needs_no_opening_capital(checker):
    text = "děkuji vám za dopis."
    assert [one.rule for one in checker.check(text)] == ["sentence-capital"]
    assert checker.check(text, resumed=True) == []
