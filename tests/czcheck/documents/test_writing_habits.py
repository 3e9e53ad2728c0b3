"""What writers do in place of proper markup."""

import pytest

LONG = "Nejprve se sejde výbor. Potom se sejde celá členská schůze našeho spolku"


@pytest.mark.parametrize(
    ("kind", "source"),
    [
        ("markdown", "1. Členství zaniká:\n\n   a) pokud člen zemře,\n\n   b) pokud vystoupí."),
        ("markdown", "1. Členství zaniká, když člen zemře, nebo\n   b) pokud vystoupí."),
        ("markdown", "**Místo**: sál je v přízemí\n**Vstupné**: platí se u dveří"),
        ("markdown", "Sraz bude ráno\nPojedeme vlakem."),
        ("markdown", "**Bod druhý. Výbor projednal opravu střechy**"),
        ("markdown", "Výbor po rozpravě\n\n**schvaluje**\n\nrozpočet na příští rok."),
        ("markdown", f"{LONG}\n\na zvolí předsedu."),
        ("markdown", "Přijel pozdě -- vlak měl zpoždění."),
        ("latex", r"Zapojení je na obr. \ref{a} vlevo."),
        ("latex", r"Vznikne píštěl\footnote{otvor mezi dvěma dutinami.} v krku."),
        ("latex", r"Členství zaniká:\\ a) pokud člen zemře,\\ b) pokud vystoupí."),
        ("latex", r"Je to jen náhod-\\ná chyba."),
        ("latex", r'\MakeOuterQuote{"} Říká se tomu "šum" a vadí to.'),
        ("latex", r"\bibitem{a} NOVÁK, Jan. Hory - průvodce. Brno : Host."),
        ("latex", '\\begin{plantuml}\n"Host" --> "Přihlášení"\n\\end{plantuml}'),
        ("rst", "Bydlíme v |_| Brně a jezdíme k |_| babičce."),
        ("po", 'msgid "On&nbsp;since"\nmsgstr "Zapnuto&nbsp;od"'),
    ],
)
def test_they_raise_no_alarm(reading, kind, source):
    assert reading(kind).rules(source) == []


@pytest.mark.parametrize(
    ("kind", "source"),
    [
        ("markdown", "# Úvod\n\ndnes začneme."),
        ("markdown", "Celou dlouhou cestu z nádraží až na náměstí věděl pan\nNovák že prší."),
        ("latex", 'Říká se tomu „šum" a vadí to.'),
    ],
)
def test_they_hide_no_mistake(reading, kind, source):
    assert len(reading(kind).rules(source)) == 1


def test_a_package_of_optex_macros_gets_one_notice(reading):
    assert reading("latex").rules("\\_def\\.mezera{\\_vskip 5mm}\n" * 10) == ["mostly-code"]
