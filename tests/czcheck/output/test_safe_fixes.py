import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from czcheck.documents.document import Document
from czcheck.fst.errors import CzcheckError
from czcheck.output.fixing import corrected
from czcheck.running.jobs import Job


@pytest.fixture
def fixed(run):
    return lambda text, *options: run("--fix", *options, "-", text=text).stdout


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("Doufám že přijede.", "Doufám, že přijede."),
        ("Výkonost stroje je standartní.", "Výkonnost stroje je standardní."),
        ("Stál mezi dvěmi domy.", "Stál mezi dvěma domy."),
        ("Zitra prijedu pozdeji.", "Zítra přijedu později."),
        ('Říkali mu "mistr" celý život.', "Říkali mu „mistr“ celý život."),
        ('Řekl: „Pojď sem. Hned to bude".', "Řekl: „Pojď sem. Hned to bude“."),
    ],
)
def test_plain_mistakes_are_mended(fixed, wrong, right):
    assert fixed(wrong) == right


@pytest.mark.parametrize(
    "text",
    [
        "Přijel vlakme.",  # a slip that no list holds may be a term
        "Spusť příkaz ve slozce projektu.",  # the other words have their diacritics
        "Nainstaluj balík xyzzy který to umí.",  # the comma would follow an unknown word
        "Psy štěkali celou noc.",  # either word may be wrong
        "Jak to že přišel?",
        "Přišlo jen 10% voličů.",
        'Uvedl "první a "druhý" důvod.',
        'Měří 24" a stojí "málo.',
        'Napsal "+ body" a skončil.',  # only the closing mark stands at a word
        'Build server - shows "green" status.',
    ],
)
def test_guesses_are_left_to_the_writer(fixed, checker, text):
    assert any(finding.severity != "hint" for finding in checker.check(text))
    assert fixed(text) == text


def test_unsafe_fixes_apply_the_likely_ones_and_build_on_none(fixed, run):
    assert fixed("Přišlo jen 10% voličů.", "--unsafe-fixes") == "Přišlo jen 10 % voličů."
    # The capital would follow from the first guess.
    once = fixed("Bylo pozdě.. museli domů.", "--unsafe-fixes")
    assert "museli" in once
    assert "+Přišlo jen 10 %" in run("--diff", "--unsafe-fixes", "-", text="Přišlo jen 10% voličů.").stdout
    assert run("--unsafe-fixes", "-", text="Ano.").exit_code == 2


def test_a_comma_goes_after_a_link(fixed):
    text = "Čti [tento *návod*](a.md){} který popisuje instalaci."
    assert fixed(text.format(""), "--input-format", "markdown") == text.format(",")


def test_a_switch_on_one_quotation_mark_spares_the_other(fixed):
    text = 'Říkali mu "velký\nmistr" celý život. <!-- czcheck: ignore -->\n'
    assert fixed(text, "--input-format", "markdown") == text


def test_rules_show_their_safety_and_each_safe_one_has_a_safe_example(run, resources, checker):
    listed = {line.split()[0]: line.split()[3] for line in run("rules").stdout.splitlines()}
    assert (listed["vocalisation"], listed["subject-agreement"]) == ("safe", "-")
    for rule in resources.rules.rules:
        # One mistake alone does not show that a sentence was typed without diacritics.
        examples = [
            *(one.text for one in resources.rules.examples[rule.id].examples),
            "Zitra prijedeme do skoly.",
        ]
        safe = [f for text in examples for f in checker.check(text) if f.certain and f.rule == rule.id]
        assert bool(safe) == rule.is_safe, rule.id


def test_a_correction_that_would_make_markup_leaves_the_file_alone(run, tmp_path):
    path = tmp_path / "a.md"
    path.write_text(text := "Vím že spí.\n\n5 května přijede teta.\n", "utf-8")
    result = run("--fix", "--unsafe-fixes", path)
    assert (result.exit_code, path.read_text("utf-8")) == (2, text)
    assert "more than prose" in result.stderr


PROSE = [
    *["Vím že spí.", "To je vyjímka", 'řekl "ano" hned', "šel s sestrou", "na na stole", "že", "který"],
    *[
        "dům",
        "od 1. 1. 2030",
        "5 května",
        "10%",
        "-",
        ",",
        '"',
        ".",
        "zitra prijedu pozdeji",
        "aby jsme",
        "\n",
        "\n\n",
    ],
]
CODE = 'vim ze "spi" ,vyjímka že'
MARKUP = {
    "text": ["https://example.org/vyjímka,že", "/usr/lib/vim", "--sem=a,b", "jan.ze@example.org"],
    "markdown": [
        f"`{CODE}`",
        f"\n\n```\n{CODE}\n```\n\n",
        "![](vyjímka.md)",
        '{{ f("a","že") }}',
        "$a ,b$",
    ],
    "html": [
        f"<code>{CODE}</code>",
        '<a href="vyjímka" class="a ,b">',
        f"<!-- {CODE} -->",
        f"<pre>{CODE}</pre>",
    ],
    "latex": [rf"\verb|{CODE}|", r"\label{vyjímka že}", "$a ,b$", f"% {CODE}\n", rf"\texttt{{{CODE}}}"],
}


@pytest.mark.parametrize("unsafe", [False, True])
@pytest.mark.parametrize("kind", MARKUP)
@seed(4)
@settings(max_examples=150, deadline=None, database=None)
@given(st.data())
def test_corrections_change_only_prose(resources, kind, unsafe, data):
    pieces = data.draw(st.lists(st.sampled_from(PROSE) | st.sampled_from(MARKUP[kind]), max_size=14))
    source = " ".join(pieces)
    try:
        mended, _, _ = corrected(Document("-", kind, resources.vocabulary.is_known), Job(), source, unsafe)
    except CzcheckError as error:
        assert unsafe
        assert "left alone" in str(error)
        return
    assert [mended.count(piece) for piece in MARKUP[kind]] == [source.count(piece) for piece in MARKUP[kind]]
    assert list(filter(str.isdigit, mended)) == list(filter(str.isdigit, source))
    assert mended.count("„") == mended.count("“")


def test_verse_keeps_its_missing_commas(checker):
    verse = checker.check("šel jsem podél řeky\n\nty víš že nespím\n\na noc byla dlouhá")
    assert [(one.replacements, one.certain) for one in verse if one.category == "comma"] == [
        (("víš,",), False)
    ]
    assert [one.certain for one in checker.check("Ty víš že nespím.")] == [True]
