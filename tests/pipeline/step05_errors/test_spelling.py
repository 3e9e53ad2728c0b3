import pytest


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Koupil jsem obět.", "Koupil jsem oběť."),
        ("Šli jsme na objed.", "Šli jsme na oběd."),
        ("To je dobrá zkušennost.", "To je dobrá zkušenost."),
        ("Má velké skušenosti.", "Má velké zkušenosti."),
        ("Splnil svůj ůkol.", "Splnil svůj úkol."),
        ("Přijel vlakme.", "Přijel vlakem."),
        ("Seděl nazahradě.", "Seděl na zahradě."),
    ],
)
def test_error_model(mend, typed, meant):
    assert mend(typed) == meant


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Mluvil o svem mestě.", "Mluvil o svém městě."),
        ("Přišlo pět studentu a dvě zeny.", "Přišlo pět studentů a dvě ženy."),
        ("Dnes mam hodne prace.", "Dnes mám hodně práce."),
        ("Rekl, ze prijde ze skoly.", "Řekl, že přijde ze školy."),
        ("Koupili novy byt, ale nechteji v nem byt.", "Koupili nový byt, ale nechtějí v něm být."),
    ],
)
def test_diacritics_fit_the_context(mend, typed, meant):
    assert mend(typed) == meant


def test_other_rules_read_the_restored_sentence(mend):
    assert mend("nevim proc neprisel.") == "Nevím, proč nepřišel."


@pytest.mark.parametrize(
    "text", ["Přijel Xhwang Ouattara.", "Podporuje XYZW a QoS.", "Zpívali We are the champions of the world."]
)
def test_names_and_foreign_words_get_at_most_a_hint(checker, text):
    assert {finding.category for finding in checker.check(text)} <= {"unknown-word"}


def test_far_fetched_suggestion_gives_way_to_a_hint(checker):
    assert [(f.rule, f.replacements) for f in checker.check("Je to hruškojabloňovec.")] == [
        ("unknown-word", ())
    ]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Vlak jede do Ostarvy.", "Vlak jede do Ostravy."),
        ("Napsal to Karel Čapke.", "Napsal to Karel Čapek."),
        ("Je členem Evropké rady.", "Je členem Evropské rady."),
        ("Zítar bude pršet.", "Zítra bude pršet."),
        ("Mluvil o Gates'ovi.", "Mluvil o Gatesovi."),
    ],
)
def test_slips_in_capitalised_words(mend, typed, meant):
    assert mend(typed) == meant


@pytest.mark.parametrize("text", ["Jedná s Ostrojem Opava.", "Přijel Petr Skočdopolák z Brnkovic."])
def test_rare_names_are_no_slips(checker, text):
    assert {finding.category for finding in checker.check(text)} <= {"unknown-word"}


def test_context_decides_between_a_name_and_diacritics(mend):
    assert mend("Včera přijel z německa.") == "Včera přijel z Německa."
    assert mend("Řídí to nemecka vláda, že ano?") == "Řídí to německá vláda, že ano?"


@pytest.mark.parametrize(
    "text", ["Data posílá protokol XHW.", "Běží na XhwangOS.", "Přiložte i takzvaný cover letter."]
)
def test_acronyms_and_english_get_no_hint(checker, text):
    assert not checker.check(text)
