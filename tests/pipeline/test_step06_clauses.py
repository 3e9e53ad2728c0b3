import pytest

from czcheck.pipeline.step06_clauses import split


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Otec vařil oběd a matka četla.", 2),
        ("Otec vařil oběd, ale matka četla.", 2),
        ("Když otec vařil, matka četla.", 2),
        ("Otec a matka vařili oběd.", 1),
    ],
)
def test_olivas_patterns(resources, text, count):
    (sentence,) = resources.splitter.sentences(text)
    assert len(split(resources.vocabulary.words(sentence, text), resources.splits)) == count
