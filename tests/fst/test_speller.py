import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from czcheck.fst.archives import MORPHOLOGY, SOURCES, SPELLING, cache_folder, open_tables
from czcheck.fst.compiler.notation import literal
from czcheck.fst.speller import Speller


@pytest.fixture(scope="module")
def speller(resources):
    return Speller(open_tables(SPELLING, None), resources.morphology)


@pytest.fixture(scope="module")
def composed(resources):
    """The words within a budget, by pynini's own composition on the archives."""
    errors = pynini.Far(str(cache_folder() / f"{SPELLING.stem(SOURCES)}.far"))["errors"]
    lexicon = pynini.Far(str(cache_folder() / f"{MORPHOLOGY.stem(SOURCES)}.far"))["analyser"]
    lexicon = pynini.arcmap(lexicon.project("input"), map_type="rmweight").rmepsilon().arcsort()

    def words(typed, budget):
        lattice = (literal(typed) @ errors).project("output").rmepsilon().prune(weight=budget) @ lexicon
        found = {}
        if lattice.num_states():
            best = float(pynini.shortestdistance(lattice, reverse=True)[lattice.start()])
            near = pynini.determinize(lattice.prune(weight=max(budget - best, 0)))
            paths = near.paths(input_token_type="utf8", output_token_type="utf8")
            found = {word: round(float(weight)) for _, word, weight in paths.items()}
        return {word: weight for word, weight in found.items() if weight <= budget}

    return words


@settings(deadline=None, derandomize=True, max_examples=60)
@given(
    st.sampled_from(["výjimka", "zapomněl", "objed", "mestem", "ženami", "spráwa"]),
    st.integers(0, 6),
    st.text("aeiyszk", max_size=1),
    st.sampled_from([6, 9]),
)
def test_search_equals_composition(speller, composed, word, at, letter, budget):
    typed = word[:at] + letter + word[at + 1 :]
    found = speller.candidates(typed, budget)
    assert {text: weight for text, weight in found.items() if " " not in text} == composed(typed, budget)
