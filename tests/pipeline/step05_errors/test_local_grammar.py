"""The local rules without the parser: one finding for a mistake, and none for its correct look-alikes."""

import pytest

from czcheck import Checker

# The text in brackets is `written>meant`.
MISTAKES = """
Kvůli [mě>mně] nikam nechoď.
Počkej na [mně>mě] před školou.
Zůstalo to mezi [nim>ním] a otcem.
Bez [ni>ní] nikam nejdu.
Vůbec se [mě>mi] to nelíbí.
[Mě>Mně] je to jedno.
[Mě>Mně] se nechce spát.
Nikdo [mě>mi] nic neřekl.
Pomoz [mě>mi] s tím.
Ty šaty [ji>jí] moc sluší.
Dal jsem [ji>jí] dárek.
Bylo [ji>jí] dvacet let.
To [mně>mě] nenapadlo.
Bolí [mně>mě] hlava.
Petr [jí>ji] miluje.
Chtěl jsem [jí>ji] navštívit.
Má [jí>ji] rád.
Pošli [my>mi] adresu.
Bude [my>mi] smutno.
[Mi>My] to nevíme.
Myslím [jsi>si], že prší.
Nikdy [sem>jsem] to neviděl.
Když [sem>jsem] se vrátil, spali.
Co si mám vzít [sebou>s sebou]?
Jel tam [z>s] novým autem.
Přijel [s>z] Ostravy.
Jeden [s>z] nich lže.
Pojď [ze>se] mnou.
Starám se o [svojí>svoji] babičku.
Šli jsme k [vaši>vaší] tetě.
[Kdyby jste>Kdybyste] chtěli, přijďte.
Co [by jsi si>by sis] přál?
Přišel, [aby sem>abych] se nebál.
Jel se [čtyřma>čtyřmi] kamarády.
To jsou [krásný>krásné] boty.
Bydlí v [malý>malé] vesnici.
Je to [hezký>hezké].
Byl to [milí>milý] člověk.
[Mladý>Mladí] muži odešli.
Máme [dva>dvě] kočky.
Dívky [přišli>přišly] pozdě.
Dveře se [otevřeli>otevřely].
Ve městě [vznikli>vznikly] nové školy.
Ti, kteří [zůstaly>zůstali], pomáhali.
Zahněte [do leva>doleva].
Vím, [že že>že] přijde.
""".strip().splitlines()

CORRECT = """
Přišel si pro mě.
Jde o mě.
Mluvili o mně a o ní.
Čekal na mě a záleželo mu na mně.
Na ní leží kniha.
Viděl na ní nové šaty.
Nech mě jít.
Nech mě to říct.
Přišel mě navštívit.
Šel mě hledat.
Dovol mi ji představit.
Slíbil mě odvézt.
Podařilo se mu mě přesvědčit.
Bojí se mě.
To se mě netýká.
Vzal mě za ruku.
Vzal ji domů.
Vzala mě voda.
Dal mě do školy.
Dal ji mamince.
Ukázal ji celé třídě.
Poslal ji poštou.
Udělalo mě to šťastným.
Vrátilo mě to do dětství.
Koupil jsem ji minulý týden.
Koupil ji soused.
Učí mě matematiku.
Napsal ji loni.
Odpověď znal, ale neřekl ji.
Utekl a mě nechal doma.
Mě pozvali a jemu poděkovali.
Pes jí maso.
Kdo jí, ten žije.
Rád jí a pije.
Našel jí práci.
Našel jí byt.
Nechal jí vzkaz.
Nechal jí na stole vzkaz.
Má jí pomoci.
Mám jí co říct.
Četl jí z knihy.
Četl jí před spaním.
Zabili jí syna.
Držel jí palce.
Vzal si jí půlku.
Zajímá se o ni.
Dostalo se jí pomoci.
Bylo jí využito k výuce.
Není jí vidět do tváře.
Rušil jí spánek.
Napadl mi na auto sníh.
Uklidnil mi nervy.
Přesvědčil mi rodiče.
Zaujal mi místo.
Byli jsme tam jen my.
Ani my to nevíme.
To my ne.
Jsou lepší než my.
Ty jsi hodný.
Kdo jsi?
Ty jsi mi pomohl.
Jsi zdravý?
Jestli jsi doma, otevři.
Ty jsi je znal.
Pojď sem.
Dal to sem.
Já sem chodím rád.
Já sem nepatřím.
Já jsem sem přišel včera.
Chtěl se sem podívat.
Sem se vešel celý nábytek.
Měl sem přijít ráno.
Měl sem zakázaný přístup.
Nebylo sem vidět.
Byl sem poslán.
Slunce sem nesvítilo.
Koupil sem novou skříň.
Chodil sem a tam.
Byl sám sebou.
Vede je za sebou.
Mají mezi sebou spory.
Nese to s sebou rizika.
Spadl se střechy.
Utekl z lety prověřeného úkrytu.
Vyrobil to z jím dodaného dřeva.
Přišel s Petra bratrem.
Mluvil s pěti lidmi.
Přijel s několika přáteli.
Mluvil s paní Novákovou.
Naši sestře koupili kolo.
Pomohl naší sestře.
Věří v naši budoucnost.
Řekl bys se vší vážností totéž?
Kdyby si vzpomněl, zavolal by.
Aby si odpočinul, lehl si.
Pes stál na všech čtyřech.
Je to člověk, jenž ví, co chce.
Dům u řeky, jehož střecha hoří, je náš.
Co je, je.
Je to tak, že nikdo neví.
Udělal to jen proto, že musel.
Na konec fronty se postavil muž.
Na štěstí nevěřím.
Na příklad z učebnice si nevzpomínám.
Na jednou použitý papír nepiš.
Sním o tobě.
Sní všechno.
Vstoupili do NATO, aby byli v bezpečí.
Je to dobrý člověk.
Je to nový, ale drahý stroj.
Byl to známý.
Koupil to starý pán.
Chlapec zvyklý práci odkládat neuspěl.
Byl celý den pryč.
Který auto řídil?
Jsi hodný pochvaly.
Našli ho mrtvého ráno.
Vrátil se unavený domů.
Je dlouhý dva metry.
Nový rok začal.
Dal druhému ránu.
Co je nového doma?
Nic nového policie nezjistila.
Stal se slavným díky filmu.
Je závislá na lécích.
Měla oči modré barvy.
Dali dva góly.
Knihy jsme četli.
Ženy i muži pracovali.
Otec a dcery přišli.
Kameny rozbili okno.
Veřejnosti představili nový model.
Děti s otcem odešli.
Přišli ženy a muži.
Obyvatelé vesnice odešli.
Byli to děti.
Zúčastnili se soutěže.
Stali se vzory.
Stěny ozdobili obrazy.
Celé hodiny seděli doma.
Věnovali se věci.
Ženy upozornili, že prší.
Vrátili se z práce.
Školy se báli.
Povinnosti se vyhýbali.
Peníze dali matce.
Knihy vrátili minulý týden.
Hory viděli celou cestu.
Pomáhali sestry vychovávat.
Rozhodli se knihy prodat.
Dotkli se stěny.
Sestry chlapci pomohly.
Muži se líbily.
Učiteli se smály.
Děti byly s rodiči.
Chlapce hledaly celý den.
Vzpomněli si na písně, které zpívali.
Ptali se na cesty, které přešli.
Napsal ji, aby pomohl dětem.
Využil jí k útěku.
Našel jí, co hledala.
Přišel sem se sestrou.
Žena, které zničili zahradu, pláče.
Túry chodili rádi.
Musím mýt děti každý den.
Státní zpráva vyšla včera.
""".strip().splitlines()


@pytest.fixture(scope="module")
def check(resources):
    checker = Checker(parser="never")
    return lambda text: [finding for finding in checker.check(text) if finding.severity != "hint"]


@pytest.mark.parametrize("marked", MISTAKES)
def test_mistake_gets_the_one_finding_that_mends_it(check, marked):
    before, _, rest = marked.partition("[")
    change, _, after = rest.partition("]")
    wrong, right = (before + text + after for text in change.split(">"))
    (finding,) = check(wrong)
    assert right in [
        wrong[: finding.start] + text + wrong[finding.end :] for text in finding.replacements[:3]
    ]
    assert not check(right)


@pytest.mark.parametrize("sentence", CORRECT)
def test_look_alike_gets_no_finding(check, sentence):
    assert not [(finding.rule, finding.replacements) for finding in check(sentence)]
