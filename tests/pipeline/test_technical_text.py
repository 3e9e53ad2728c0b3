import pytest


@pytest.mark.parametrize(
    "text",
    [
        "Nastavení najdete v souboru /etc/plan/date a platí hned.",
        "Volba --save uloží změny a volba -v je vypíše.",
        "Podrobnosti popisuje signal(7) a funkce sleep().",
        "Zapište řádek mode=normal a program spusťte znovu.",
        "Zástupný znak %s stojí před názvem C:\\temp\\file.",
        "Tlačítko save soubor uloží a příkaz kill proces ukončí.",
        "Proměnná maxValue určuje mez.",
        "Každý podformulář má vlastní záhlaví.",
        "Poté co soubor otevřete, zobrazí se nabídka.",
        "Postupujte dál, tak jak je popsáno výše.",
        "Pokud je zůstatek záporný (banka to nedovolí), účet se zablokuje.",
        "Hodnoty jsou pevné a není možné je měnit.",
        "Styl se změní na Pravá stránka.",
        "Přepínač má hodnotu 3. Výsledek bude jiný.",
        "Při 100% zvětšení je obraz ostrý.",
        "Arabsky se to zapisuje zprava doleva.",
        "Strany úvodu mají čísla ii a iii.",
        "Uveďte v metrech čtverečních obsah bytu.",
        "Součet čísel a a b je kladný.",
        "Uvedená syntaxe platí pro každou proměnnou prostředí.",
        "-t      pokud soubor chybí, vytvoří ho",
        "barva\tkdyž je vybrán text",
        "Zástupce se jmenuje novy.desktop a leží v ../plocha vedle ostatních.",
        "Od verze 2.x je třída v balíčku cz.skola.Rozvrh.",
        'Stačí zavolat tiskni("ano", 2) nebo napsat <a href="x" title="Můj web"> do stránky.',
        "Přednáška se jmenuje takto. Súčasný stav populácie na južnom Slovensku.",
        "Kniha vyšla loni. Modern Database Design - Practical Guide.",
        "zápis\n        pokud je disk plný, skončí",
    ],
)
def test_code_labels_and_tables_raise_no_alarm(checker, text):
    assert [finding.rule for finding in checker.check(text) if finding.severity != "hint"] == []


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (
            "Soubor /etc/fstab určuje které disky se připojí.",
            "Soubor /etc/fstab určuje, které disky se připojí.",
        ),
        ("Máme velký problem s tiskem.", "Máme velký problém s tiskem."),
        ("Nevím jestly přijde.", "Nevím, jestli přijde."),
        ("To je ale krásnééé.", "To je ale krásnééé."),
    ],
)
def test_mistakes_beside_them_are_still_found(mend, typed, meant):
    assert mend(typed) == meant
