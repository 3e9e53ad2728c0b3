import shutil
from random import Random

import pynini
import pytest

from czcheck import SourceError
from czcheck.fst.archives import RULES, SOURCES, WEIGHTS, cache_folder, open_tables
from czcheck.fst.compiler.build import build
from czcheck.fst.learned import UNITS_PER_NAT, as_text, read_learned
from czcheck.fst.rules import RuleSet
from czcheck.fst.weights import Weights

LEARNED = sorted((SOURCES / "weights/learned").glob("*.tsv"))


def test_the_committed_weights_are_small_and_sorted():
    assert sum(path.stat().st_size for path in LEARNED) < 5 * 2**20
    for path in LEARNED:
        assert as_text(read_learned(path)) == path.read_text("utf-8")


@pytest.mark.parametrize("path", LEARNED, ids=lambda path: path.stem)
def test_look_ups_equal_the_automaton(resources, path):
    machine = pynini.Far(str(cache_folder() / f"{WEIGHTS.stem(SOURCES)}.far"))[path.stem]
    lookups = Weights(open_tables(WEIGHTS)).of(resources.rules.models[path.stem])
    rows = [(name, key) for name, table in read_learned(path).tables.items() for key in table]
    for name, key in Random(0).sample(rows, 40):
        feature = pynini.Fst()
        feature.set_start(state := feature.add_state())
        for symbol in (f"[{name}]".replace(" ", "_"), *key):
            label = machine.input_symbols().find(symbol)
            feature.add_arc(state, pynini.Arc(label, label, 0, state := feature.add_state()))
        path_weight = pynini.shortestdistance(feature.set_final(state) @ machine, reverse=True)[0]
        for count in (0, 10**6):  # searched, and then unpacked
            found = lookups[name].weights([key, (*key[:-1], "no such")], count)
            assert list(found) == [-float(path_weight) * UNITS_PER_NAT, 0]


@pytest.fixture
def changed(tmp_path):
    """The rules, compiled after one change in a source."""

    def compiled(name, old, new):
        sources = shutil.copytree(SOURCES, tmp_path / "sources")
        text = (sources / name).read_text("utf-8")
        assert old in text
        (sources / name).write_text(text.replace(old, new, 1), "utf-8")
        build(tmp_path, print, sources=sources, units=(RULES,))
        return RuleSet(open_tables(RULES, tmp_path, sources))

    return compiled


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("weights/words.txt", "model word\n", "model word\n  feature rarity(0) ending(-1)\n"),
        ("weights/alphabets.txt", 'tak "tak"', 'tak "tak takto"'),
    ],
)
def test_weights_that_no_longer_fit_are_refused(resources, changed, name, old, new):
    with pytest.raises(SourceError, match=r"czcheck train .* --model word"):
        resources.weights.require_fit(changed(name, old, new).models["word"])


def test_a_level_needs_no_new_weights(resources, changed):
    model = changed("weights/words.txt", "model word\n", "model word\n  careless 1\n").models["word"]
    assert model.fingerprint == resources.rules.models["word"].fingerprint


@pytest.mark.parametrize(
    ("template", "complaint"),
    [
        ("lema(0)", "did you mean 'lemma'"),
        ("form(0) form(1)", "expected a position"),
        ("form(-2) form(-1) form(0) form(+1)", "at most 3 words"),
        ("form(-1)", "the word itself"),
    ],
)
def test_a_mistake_in_a_template_is_named(changed, template, complaint):
    with pytest.raises(SourceError, match=rf"words.txt:\d+: .*{complaint}"):
        changed("weights/words.txt", "model word\n", f"model word\n  feature {template}\n")


def test_damaged_weights_are_named(tmp_path):
    (tmp_path / "word.tsv").write_text("fingerprint 0\n[feature form(0)]\n\tbyt mnoho\n", "utf-8")
    with pytest.raises(SourceError, match=r"word.tsv:3: "):
        build(tmp_path, print, units=(WEIGHTS,), weights=tmp_path)
