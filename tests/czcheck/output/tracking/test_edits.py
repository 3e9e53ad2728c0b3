import pytest
from hypothesis import given
from hypothesis import strategies as st

from czcheck.output.tracking.edits import smallest_edits


@pytest.mark.parametrize(
    ("old", "new", "changes"),
    [
        ("Myslím", "Myslím,", [("", ",")]),
        ("přišly", "přišli", [("y", "i")]),
        ("vyjímka", "výjimka", [("yjí", "ýji")]),
        ("do do", "do", [(" do", "")]),
        ("ten starý dům", "tom starý domě", [("en", "om"), ("ům", "omě")]),
        ('"ano"', "„ano“", [('"', "„"), ('"', "“")]),
        ("ni\u0301", "ni", [("i\u0301", "i")]),
        ("stejné", "stejné", []),
    ],
)
def test_only_what_differs_is_changed(old, new, changes):
    assert [(old[edit.start : edit.end], edit.text) for edit in smallest_edits(old, new, 0)] == changes


@given(*[st.text("ab ,\u0301", max_size=8)] * 2)
def test_the_edits_give_the_replacement(old, new):
    text = f"__{old}"
    for edit in reversed(smallest_edits(old, new, 2)):
        text = text[: edit.start] + edit.text + text[edit.end :]
    assert text == f"__{new}"
