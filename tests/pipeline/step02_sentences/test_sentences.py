import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Přišel např. prof. Novák. Pak odešel.", ["Přišel|např.|prof.|Novák|.", "Pak|odešel|."]),
        ("Psal J. K. Tyl 4. února.", ["Psal|J.|K.|Tyl|4.|února|."]),
        ("Bylo to roku 1990. Stálo to 3,5 Kč.", ["Bylo|to|roku|1990|.", "Stálo|to|3,5|Kč|."]),
        ("Viz www.example.org/a, pište a@example.org.", ["Viz|www.example.org/a|,|pište|a@example.org|."]),
        ("„Pojď!“ řekl. „Hned.“", ["„|Pojď|!|“|řekl|.", "„|Hned|.|“"]),
        ("Úvod\nVěta je\nzalomená.", ["Úvod", "Věta|je|zalomená|."]),
        ("Kup:\n- mléko\n- chléb", ["Kup|:", "mléko", "chléb"]),
    ],
)
def test_tokens_and_sentences(resources, text, expected):
    assert ["|".join(t.form for t in s.tokens) for s in resources.splitter.sentences(text)] == expected


PIECES = [
    "že",
    "s",
    "sestrou",
    "muži",
    "běhaly",
    "nová",
    "-li",
    " ",
    " ",
    ",",
    ".",
    "\r\n",
    "(",
    ")",
    "„",
    "5",
]


@settings(deadline=None, derandomize=True, max_examples=300)
@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join))
def test_any_text_gives_spans_inside_it(checker, text):
    assert all(0 <= f.start <= f.end <= len(text) and f.column >= 1 for f in checker.check(text))
