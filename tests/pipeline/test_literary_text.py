import pytest


@pytest.mark.parametrize(
    "text",
    [
        "Slevu dostanou ti, kdo přišli včas.",
        "Děkujeme všem, kdo nám pomáhají.",
        "Naši to považovali za nesmysl.",
        "Já sám jsem o tom nevěděl.",
        "Knihy leží tam, kde je nikdo celé roky nehledá.",
        "Teď máš možnost je porazit.",
        "Tato volba umožňuje je skrýt.",
        "Děti nechtějí cvičit, nudí je to.",
        "Nechal ostatním svobodu.",
        "Byl to umělec v pravém slova smyslu.",
        "Bloudili v tom hrůzu budícím lese.",
        "Dostali každý lopatu.",
        "Spodní prádlo je z jemné příze.",
        "Balon stoupal do oblak.",
        "Pobyt u moře mu šel k duhu.",
        "Železo rozžhavili do ruda.",
        "Vyšla beta verze.",
        "Vlak se už už rozjížděl.",
        "Přišel tam s ženou.",
        "Samozřejmě že přijdeme.",
        "Pamatuje si, co mu který soused řekl.",
        "Věděli, kam až sahá jejich pozemek.",
        "Platí to pro všechny, a to ať jsou odkudkoli.",
        "Má nástroje, s pomocí kterých to opraví.",
        "Ani déšť, ani vítr jezdce ani v nejmenším nezdržely.",
        "Tvrdil, že on pracuje a ostatní že jen přihlížejí.",
        "Oslavili to jak se patří.",
        "Víme, že práce je povinnost a odpočinek je právo.",
    ],
)
def test_bookish_constructions_raise_no_alarm(checker, text):
    assert [finding.rule for finding in checker.check(text) if finding.severity != "hint"] == []
