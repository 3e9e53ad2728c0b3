import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from czcheck.pipeline.step02_sentences.code import is_code
from czcheck.pipeline.step02_sentences.sentences import chunks_of

LISTINGS = [
    '<img src="mapa.png" alt="Mapa výletu">\n</div>',
    "table td {\n  width: 50%;\n}",
    'const dotazy = [\n  { text: "Kde bydlíš ?",\n  volby: ["V Brně", "Jinde"],',
    '#include <stdio.h>\nint pocet = 0; // kolik jich je\nprintf("Hotovo - konec");',
    'std::cout << "Dobrý den" << std::endl;',
    'def pozdrav(jmeno):\n    print("Dobrý den", jmeno)  # vypíše pozdrav\n    return None',
    'vek = int(input("Kolik ti je ?"))',
    "print(„Dobrý den“)",
    '<?php\necho "Vítejte";',
    "SELECT jmeno,vek FROM zaci\nWHERE obec = 'Třebíč'\nORDER BY vek;",
    'git commit -m "Oprava překlepu"',
    'eva@server:~$ mkdir "Nová složka"',
    '{\n  "název": "Můj výlet",\n  "délka": 12\n}',
    'nadpis = "Můj web"\nsirka = 80%',
    "2024-05-06 10:11:12 ERROR spojeni - timeout",
]


@pytest.mark.parametrize("listing", LISTINGS)
def test_a_listing_is_left_out_and_the_prose_around_it_is_checked(checker, listing):
    text = f"Tady je vyjímka:\n{listing}\nA tady je druhá vyjímka."
    assert [text[one.start : one.end] for one in checker.check(text)] == ["vyjímka"] * 2


@pytest.mark.parametrize(
    "line",
    [
        "Funkce main(); se volá jako první.",
        "pak zavolame funkci a ta vrati hodnotu f(x);",
        "x = 5 a y = 3.",
        "Praha (Smichov);",
        '"Kam jdeš?"',
        'rekl: "Ahoj"',
        "<b>Důležité</b> upozornění",
        "# Instalace",
        "cena: 100%;",
    ],
)
def test_prose_is_no_code(line):
    assert not is_code(line)


@pytest.mark.parametrize("line", ["Instalace", "2. Popis (verze 3)", "Postup:", "pak to spustime (znovu)."])
def test_a_heading_or_a_sentence_ends_a_listing(line):
    assert not is_code(line, beside_code=True)


@settings(deadline=None, derandomize=True, max_examples=300)
@given(
    st.lists(st.sampled_from(["a {", "}", "b: 1", "Věta.", "Nadpis", "dál", "- bod", "a) bod", ""])),
    st.integers(1, 20),
)
def test_chunks_leave_out_the_same_lines(resources, lines, size):
    def sentences(text):
        return [([t.form for t in s.tokens], s.whole, s.resumed) for s in resources.splitter.sentences(text)]

    text = "\n".join(lines)
    assert [one for chunk in chunks_of(text, size) for one in sentences(chunk)] == sentences(text)
