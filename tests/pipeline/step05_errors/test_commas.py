import pytest

RIGHT = [
    "Ten, kdo to ví, ať se přihlásí.",
    "Zavolal, teprve když bylo po všem.",
    "Přišla kolegyně, s jejímž bratrem jsem studoval.",
    "Zůstal doma, a to kvůli dětem, a přesto nic neudělal.",
    "Čím déle čekal, tím víc se zlobil.",
    "Pokud bude pršet, zůstaneme doma, ale večer půjdeme do kina.",
    "Dobrý den, paní doktorko.",
    "Knihy, které ležely na stole, se ztratily.",
]


def mendings(checker, text):
    (finding,) = checker.check(text)
    return [text[: finding.start] + fix + text[finding.end :] for fix in finding.replacements]


@pytest.mark.parametrize("text", RIGHT)
def test_every_comma_comes_back(checker, mend, text):
    assert checker.check(text) == []
    for at in (at for at, char in enumerate(text) if char == ","):
        assert mend(text[:at] + text[at + 1 :]) == text


def test_one_finding_offers_the_likely_places(checker):
    mended = mendings(checker, "Když vyšel z domu sousedka zalévala růže.")
    assert "Když vyšel z domu, sousedka zalévala růže." in mended


def test_an_unclosed_clause_gets_a_place_however_unlikely(checker):
    right = "Když jsme dorazili na náměstí, průvod už byl pryč."
    assert right in mendings(checker, right.replace(",", ""))


def test_a_lone_comma_is_paired_or_removed(checker):
    assert mendings(checker, "Žáci, přihlášení na výlet se sejdou v osm.") == [
        "Žáci, přihlášení na výlet, se sejdou v osm.",
        "Žáci přihlášení na výlet se sejdou v osm.",
    ]


def test_a_sure_place_has_no_rivals(checker):
    assert mendings(checker, "Vltava nejdelší česká řeka, pramení na Šumavě.") == [
        "Vltava, nejdelší česká řeka, pramení na Šumavě."
    ]


def test_comma_and_misspelling_on_one_word_are_two_findings(checker, mend):
    text = "Byla to vyjímka která potvrzuje pravidlo."
    assert [finding.category for finding in checker.check(text)] == ["spelling", "comma"]
    assert mend(text) == "Byla to výjimka, která potvrzuje pravidlo."


def test_the_parser_sees_the_missing_comma(mend):
    assert mend("Vzal pochodně které ještě hořeli.") == "Vzal pochodně, které ještě hořely."


@pytest.mark.parametrize(
    "text",
    [
        "Když jsem doma, jsem spokojená.",
        "Když se vrátil, jeho sestra se zaradovala.",
        "Lidé, kteří kouří nebo pijí alkohol, jsou ohroženi.",
        "Nejde mi tisknout, tiskárna se pořád zasekává.",
        "Chtěl jsem čaj, a ne kávu.",
        "Není jasné, kdy a kam odjeli.",
        "To je poslední místo, kde bych ho hledal.",
        "Prosím vás, zavřete okno.",
    ],
)
def test_the_last_comma_is_put_back(mend, text):
    assert mend("".join(text.rsplit(",", 1))) == text


def comma_severities(checker, text):
    return [finding.severity for finding in checker.check(text) if finding.category == "comma"]


@pytest.mark.parametrize(
    "text",
    [
        "Tato úprava by měla v budoucnu umožní rychlejší tisk.",
        "Starou verzi lze automaticky bude převádět na novou.",
    ],
)
def test_a_stray_second_verb_is_only_a_hint(checker, text):
    assert comma_severities(checker, text) == ["hint"]


def test_two_plain_clauses_keep_their_alarm(checker):
    assert comma_severities(checker, "Nemám hlad chci jen čaj.") in (["warning"], ["error"])


def test_a_slip_that_makes_a_verb_raises_no_comma_alarm(checker):
    findings = checker.check("Knihovna může poskytnou učebnice zdarma.")
    assert [finding.rule for finding in findings if finding.severity != "hint"] == ["infinitive-ending"]


def test_a_weak_doubt_about_a_comma_is_a_hint(checker):
    assert comma_severities(checker, "Neptejte se proč, poslal mě sem ředitel.") == ["hint"]
