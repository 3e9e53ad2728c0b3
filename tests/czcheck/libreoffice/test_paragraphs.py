import pytest

from czcheck.libreoffice.paragraphs import ParagraphChecker

ANCHOR = "\u200b"


@pytest.fixture(scope="module")
def fixes(unpacked):
    checker = ParagraphChecker(unpacked / "tables", "cs")
    return lambda text, *fields: [
        (line.start, line.end, *line.replacements[:1]) for line in checker.underlines(text, fields)
    ]


@pytest.mark.parametrize(
    "text",
    [
        "",
        f" {ANCHOR}\t",
        "Je to vyjímka.",
        "Byl jsem v praze.",
        "Mesto je hezke.",
        "This sentence is written in the English language.",
    ],
)
def test_nothing_is_underlined_twice_or_for_being_unknown(fixes, text):
    assert fixes(text) == []


def test_a_real_word_in_the_wrong_place_is_not_left_to_the_speller(fixes):
    assert fixes("Dostal jsem dobrý typ na výlet.") == [(18, 21, "tip")]


def test_a_field_counts_as_a_word_and_a_footnote_as_nothing(fixes):
    text = f"😀 Má {ANCHOR} stran."
    assert fixes(text, 6) == []
    assert fixes(f"Vím{ANCHOR} že spí.") == [(0, 3, "Vím,")]


def test_a_replacement_never_takes_an_anchor_with_it(fixes):
    assert fixes(f"Děti si hrá{ANCHOR}li.") == [(13, 14, "y")]
    assert fixes(f"My{ANCHOR}slím že spí.") == [(6, 7, "m,")]


def test_a_replacement_spares_a_comment_and_the_text_of_a_field(fixes):
    assert fixes("Myslím že spí.", 2) == [(0, 6)]
    assert fixes("Myslím že spí.", 6) == [(0, 6, "Myslím,")]
    assert fixes(f"{ANCHOR}Myslím že spí.", 0) == [(1, 7)]


def test_a_line_break_does_not_end_a_sentence(fixes):
    assert fixes("Děti si\nhráli venku.") == [(8, 13, "hrály")]
