"""Which findings about words are only hints."""

import pytest

from czcheck.pipeline.step05_errors.doublets import are_doublets


@pytest.fixture
def severities(checker):
    return lambda text: {text[one.start : one.end]: one.severity for one in checker.check(text)}


def test_a_lone_colloquial_form_is_an_alarm(severities):
    assert severities("Rada schválila novej rozpočet. Platí od ledna.") == {"novej": "warning"}
    assert set(severities("Jednali jsme s těma úředníkama.").values()) == {"warning"}


@pytest.mark.parametrize(
    "text",
    [
        "Soused má novej traktor. Jezdí s ním za kamarádama. Já s tim nic nenadělám.",
        "Dneska máme taky novej traktor.",
        "Vyšel jsem před dům. Potkal jsem se s klukama.",
        "Jednali jsme s těma novýma úředníkama.",
    ],
)
def test_a_colloquial_paragraph_gets_hints(severities, text):
    assert set(severities(text).values()) == {"hint"}


def test_the_register_of_another_paragraph_does_not_count(severities):
    assert severities("Prej jede za kamarádama.\n\nRada schválila novej rozpočet.")["novej"] == "warning"


@pytest.mark.parametrize(
    "text",
    [
        "„Pojď sem. Mám novej traktor,“ řekl.",
        '"Pojď sem. Mám novej traktor," řekl.',
        "»Pojď sem. Mám novej traktor,« řekl.",
        "– Mám novej traktor, řekl soused.",
    ],
)
def test_speech_may_be_colloquial(severities, text):
    assert "novej" not in severities(text)


def test_speech_ends_at_its_closing_mark(severities):
    assert severities("„Pojď sem,“ řekl. Koupil novej traktor.") == {"novej": "warning"}


def test_speech_excuses_only_what_can_be_heard(severities):
    assert severities("„Přestaň s tim, to je vyjímka.“") == {"tim": "hint", "vyjímka": "error"}


@pytest.mark.parametrize(
    ("written", "listed", "expected"),
    [
        ("transitivní", "tranzitivní", True),
        ("žargónu", "žargonu", True),
        ("direktíva", "direktiva", True),
        ("rosum", "rozum", False),
        ("skouška", "zkouška", False),
        ("rodína", "rodina", False),
    ],
)
def test_only_loanwords_have_doublets(written, listed, expected):
    assert are_doublets(written, listed) == expected


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Tato relace je transitivní.", "transitivní"),
        ("Program zobrazí ikonu v trayi.", "trayi"),
        ("Spustíme všechny tasky a počkáme na výsledek tasku.", "tasky"),
        ("Vyměnili rentgenkové chlazení.", "rentgenkové"),
        ("K obědu byl smažený picek.", "picek"),
        ("Metoda spocitejBody vrací číslo. Je-li vysledek záporný, hra končí.", "vysledek"),
        ("Večer jsme šli s Yorou k řece.", "Yorou"),
        ("Hráče řídí Klient, Server a Nastaveni v jednom vlákně.", "Nastaveni"),
        ("Aplikaci připravila komunita praha.digital loni.", "praha"),
        ("Výkon ovlivňuje rychlost motorů.", "motorů"),
    ],
)
def test_a_doubtful_word_raises_no_alarm(severities, text, word):
    assert severities(text).get(word, "hint") == "hint"


def test_a_real_word_that_lacks_a_diacritic_is_an_alarm(severities):
    assert severities("Umožňuje to snadné ukládaní objektů.")["ukládaní"] != "hint"


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Je-li vysledek záporný, hra končí.", "vysledek"),
        ("Zástupci Evropké komise přijeli včera.", "Evropké"),
        ("Kategeorie jsou celkem čtyři.", "Kategeorie"),
    ],
)
def test_a_slip_with_no_such_excuse_is_an_alarm(severities, text, word):
    assert severities(text)[word] != "hint"
