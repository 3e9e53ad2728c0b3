import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from czcheck.fst.archives import MORPHOLOGY, SOURCES, cache_folder
from czcheck.fst.compiler.notation import literal
from czcheck.fst.compiler.word_machine import FIRST_SYMBOL
from czcheck.fst.readings import cells_of


@pytest.mark.parametrize(
    ("form", "lemma", "cell", "tag"),
    [
        ("psovi", "pes", "Sing Dat Anim", "NOUN"),
        ("matek", "matka", "Plur Gen Fem", "NOUN"),
        ("Praze", "Praha", "Sing Loc Fem", "PROPN"),
        ("lidmi", "člověk", "Plur Ins Anim", "NOUN"),
        ("kuřaty", "kuře", "Plur Ins Neut", "NOUN"),
        ("čeští", "český", "Plur Nom Anim", "ADJ"),
        ("nejlepšího", "dobrý", "Sing Gen Inan", "Sup"),
        ("nepřišla", "přijít", "Sing Fem", "Neg"),
        ("abych", "aby", "Sing", "P1"),
        ("ses", "se", "Acc", "Sis"),
        ("výsledcích", "výsledek", "Plur Loc Inan", "NOUN"),
        ("chlapče", "chlapec", "Sing Voc Anim", "NOUN"),
        ("discích", "disk", "Plur Loc Inan", "NOUN"),
        ("přízí", "příze", "Sing Ins Fem", "NOUN"),
        ("vajec", "vejce", "Plur Gen Neut", "NOUN"),
        ("zdech", "zeď", "Plur Loc Fem", "NOUN"),
        ("zahraničím", "zahraničí", "Sing Ins Neut", "NOUN"),
        ("usnula", "usnout", "Sing Fem", "Past"),
        ("zasažen", "zasáhnout", "Sing Nom Inan", "Pass"),
        ("nechte", "nechat", "Plur", "Imp"),
        ("skenovacího", "skenovací", "Sing Gen Inan", "ADJ"),
        ("Lidlu", "Lidl", "Sing Loc Inan", "PROPN"),
        ("verzováním", "verzování", "Sing Ins Neut", "NOUN"),
        ("rozkliknutí", "rozkliknutí", "Sing Loc Neut", "Vnoun"),
        ("škálovatelnosti", "škálovatelnost", "Sing Gen Fem", "NOUN"),
        ("recruiterkou", "recruiterka", "Sing Ins Fem", "NOUN"),
        ("neaktivitou", "neaktivita", "Sing Ins Fem", "NOUN"),
        ("nedoparsoval", "doparsovat", "Sing Anim", "Neg"),
        ("sedmapadesátého", "sedmapadesátý", "Sing Gen Inan", "Ord"),
        ("stínicího", "stínicí", "Sing Gen Inan", "ADJ"),
        ("žehlícího", "žehlící", "Sing Gen Anim", "Act"),
        ("Harryho", "Harry", "Sing Gen Anim", "PROPN"),
        ("Dalímu", "Dalí", "Sing Dat Anim", "PROPN"),
        ("Hemingwaye", "Hemingway", "Sing Gen Anim", "PROPN"),
        ("Smithe", "Smith", "Sing Acc Anim", "PROPN"),
        ("George", "George", "Sing Gen Anim", "PROPN"),
        ("Koreji", "Korea", "Sing Loc Fem", "PROPN"),
        ("Lipně", "Lipno", "Sing Loc Neut", "PROPN"),
        ("minibazénem", "minibazén", "Sing Ins Inan", "NOUN"),
    ],
)
def test_analyser_and_generator_agree(resources, form, lemma, cell, tag):
    cells = cells_of(cell.split())
    known, readings = resources.morphology.analyse(form)
    fitting = [r for r in readings if r.lemma == lemma and r.cells & cells and tag in r.tags]
    assert known
    assert form in resources.morphology.generate(fitting[0], cells)


@pytest.mark.parametrize(
    ("form", "standard"),
    [
        ("bysme", "bychom"),
        ("dvěmi", "dvěma"),
        ("ženama", "ženami"),
        ("sme", "jsme"),
        ("kerýho", "kterého"),
        ("začla", "začala"),
        ("rychlejc", "rychleji"),
        ("příjdeš", "přijdeš"),
        ("zaleží", "záleží"),
        ("nejhezčejší", "nejhezčí"),
        ("kratčího", "kratšího"),
        ("pětima", "pěti"),
        ("Jiráskovích", "Jiráskových"),
        ("Zdeněku", "Zdeňku"),
        ("Karele", "Karle"),
        ("správče", "správce"),
        ("Kennedyo", "Kennedyho"),
        ("judr.", "JUDr."),
        ("cca.", "cca"),
    ],
)
def test_nonstandard_form_leads_to_the_standard_one(resources, form, standard):
    reading = resources.morphology.analyse(form).readings[0]
    assert not reading.standard
    assert resources.morphology.standard_forms(reading) == [standard]


@pytest.mark.parametrize("form", ["výsledkích", "dištích", "rostliných", "šplže", "Zapoměl", "vánoce"])
def test_misspelling_is_not_known(resources, form):
    assert not resources.morphology.analyse(form).known


def test_y_after_a_soft_stem_leads_to_each_ending_that_may_be_meant(resources):
    reading = resources.morphology.analyse("košily").readings[0]
    assert set(resources.morphology.standard_forms(reading)) == {"košile", "košili"}


@pytest.mark.parametrize("form", ["vystavě", "nastroje", "přepokládaného", "mimojiné", "dipozici"])
def test_unused_form_beside_a_frequent_word_is_not_known(resources, form):
    assert not resources.morphology.analyse(form).known


@pytest.mark.parametrize("form", ["přestavit", "hřadu", "očkováni", "odkaž", "kvadrokoptérami"])
def test_rare_word_is_known(resources, form):
    assert resources.morphology.analyse(form).known


def test_adjective_of_purpose_is_no_participle(resources):
    assert not any("Act" in reading.tags for reading in resources.morphology.analyse("sušicí").readings)


def test_noun_with_few_forms_outweighs_its_homonym(resources):
    assert "NOUN" in resources.morphology.analyse("oblečení").readings[0].tags


def test_guesser_reads_the_ending(resources):
    known, readings = resources.morphology.analyse("chrumplovskými")
    assert not known
    assert "ADJ" in readings[0].tags
    assert readings[0].cells & cells_of(["Plur", "Ins"])


@pytest.fixture(scope="module")
def analyser(resources):
    archive = pynini.Far(str(cache_folder() / f"{MORPHOLOGY.stem(SOURCES)}.far"))
    return archive["analyser"].arcsort()


@settings(deadline=None, derandomize=True, max_examples=200)
@given(
    st.sampled_from(["", "ne", "nej"]),
    st.sampled_from(["hrad", "žen", "mlad", "děl", "star", "ps", "nov"]),
    st.sampled_from(["", "a", "ou", "ý", "ší", "al", "ami"]) | st.text("aeiyůmch", max_size=3),
)
def test_runner_equals_composition(resources, analyser, prefix, stem, ending):
    word = prefix + stem + ending
    lattice = literal(word) @ analyser
    composed = set()
    if lattice.num_states():
        paths = lattice.paths()
        while not paths.done():
            symbol = analyser.output_symbols().find(max(paths.olabels()))
            assert max(paths.olabels()) >= FIRST_SYMBOL
            composed.add((symbol[1:-1], round(float(paths.weight()))))
            paths.next()
    assert set(resources.morphology.analyser.transduce(word)) == composed


@pytest.mark.parametrize("form", ["vám", "váš", "sám"])
def test_a_pronoun_is_no_form_of_a_short_verb(resources, form):
    readings = resources.vocabulary.word(form, 0).readings
    assert readings
    assert not any("VERB" in reading.tags for reading in readings)
