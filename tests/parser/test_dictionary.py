from collections import Counter

import pytest

from czcheck.fst.errors import source_lines
from czcheck.parser.rfodg import GRAMMAR


@pytest.fixture(scope="module")
def entries():
    """(part of speech, lemma, frame) for each frame of each entry."""
    found = []
    for path in sorted(GRAMMAR.glob("dictionary/*.txt")):
        part_of_speech, frames = "", []
        for _, line in source_lines(path):
            if line[0].isspace():
                found += [(part_of_speech, lemma, frame) for lemma in line.split() for frame in frames]
            else:
                part_of_speech, _, rest = line.partition(" ")
                frames = [frozenset(frame.split()) for frame in rest.split(",")]
    return found


def test_every_lemma_is_one_that_the_morphology_gives(resources, entries):
    def produced(part_of_speech, lemma):
        analysis = resources.morphology.analyse(lemma)
        tags = {"VERB", "AUX"} if part_of_speech == "VERB" else {part_of_speech}
        return analysis.known and any(r.lemma == lemma and r.tags & tags for r in analysis.readings)

    lemmas = {entry[:2] for entry in entries if not entry[1].startswith("*")}
    assert sorted(lemma for lemma in lemmas if not produced(*lemma)) == []


def test_no_lemma_has_a_frame_twice(entries):
    assert [entry for entry, count in Counter(entries).items() if count > 1] == []


def test_frames_are_few(entries):
    counts = Counter(entry[:2] for entry in entries)
    assert [key for key, count in counts.items() if count > (3 if key[0] == "VERB" else 1)] == []


def test_thousands_of_verbs_are_listed(entries):
    assert len({lemma for part_of_speech, lemma, _ in entries if part_of_speech == "VERB"}) >= 3000


def test_what_is_said_of_an_object_needs_one(entries):
    for _, lemma, frame in entries:
        assert "acc" in frame or not frame & {"thing", "acc2"}, lemma
        assert frame & {"acc", "gen"} or "needs" not in frame, lemma


@pytest.mark.parametrize(
    ("word", "human"), [("učitelka", True), ("sportovkyně", True), ("jeskyně", False), ("složka", False)]
)
def test_endings_of_women_have_exceptions(resources, word, human):
    parser = resources.parser
    reading = next(r for r in resources.morphology.analyse(word).readings if r.lemma == word)
    [frame] = parser.dictionary.frames_of(reading)
    assert bool(frame & parser.grammar.values["human"]) == human


@pytest.mark.parametrize(
    ("wrong", "fix"),
    [
        ("Ženy celý den pracovali.", "pracovaly"),
        ("Lampy celou noc svítili.", "svítily"),
        ("Společnosti loni nesplnili své sliby.", "nesplnily"),
        ("Firmy dlouho používali starou metodu.", "používaly"),
        ("Zkoušky letos proběhli bez potíží.", "proběhly"),
        ("Poděkoval jsem souseda.", "sousedovi"),
    ],
)
def test_frames_leave_an_error_no_other_reading(checker, wrong, fix):
    assert [finding.replacements[0] for finding in checker.check(wrong)] == [fix]


@pytest.mark.parametrize(
    "text",
    [
        "Ženy pozvali na večeři.",
        "Stromy pokáceli už loni.",
        "Dívky se vrátily unavené.",
        "Výlet stál rodiče hodně peněz.",
        "Využili jsme každé příležitosti.",
        "Sestra běžela maraton.",
    ],
)
def test_frames_allow_correct_sentences(checker, text):
    assert checker.check(text) == []


def test_a_possible_dative_leaves_only_a_warning(checker):
    assert [finding.severity for finding in checker.check("Společnosti poslali dlouhý dopis.")] == ["warning"]
