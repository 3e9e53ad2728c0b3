import shutil
import subprocess

import pytest


@pytest.fixture
def po(reading):
    return reading("po")


def header(language="cs", charset="UTF-8"):
    return (
        f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Last-Translator: vim ze\\n"\n'
        f'"Content-Type: text/plain; charset={charset}\\n"\n'
        '"Plural-Forms: nplurals=3; plural=(n==1) ? 0 : (n>=2 && n<=4) ? 1 : 2;\\n"\n\n'
    )


def entry(translation, original="Text"):
    return f'msgid "{original}"\nmsgstr "{translation}"\n\n'


@pytest.mark.parametrize(
    ("original", "translation", "prose"),
    [
        ("a", "Soubor %s má %2$-5.1f %% z %(total)d", ["Soubor ￼ má ￼ % z ￼"]),
        ("a", "Mám {n}, {{ a }}, ${b}, $HOME, %1 a %PRODUCTNAME", ["Mám ￼, ￼, ￼, ￼, ￼ a ￼"]),
        ("_Open", "Ote_vřít", ["Otevřít"]),
        ("&Save && quit", "&Uložit && skončit", ["Uložit & skončit"]),
        ("~Print", "Tisk (~P)", ["Tisk"]),
        ("table_name", "název_tabulky", ["￼"]),
        ("Run xyzzyq", "Spustit xyzzyq", ["Spustit ￼"]),
        ("a", 'Jdi <a href=\\"%s\\" title=\\"Domů\\">zpět</a>&nbsp;hned', ["Jdi zpět\xa0hned", "Domů"]),
        ("a", "Spusť <code>vim ze</code> v <SOUBOR>", ["Spusť ￼ v ￼"]),
        ("a", 'Soubor „..“ a \\"slovo\\"', ['Soubor ￼ a "slovo"']),
        ("a", 'Dlou"\n"hé slovo\\n"\n"pokračuje.\\n\\nDalší.', ["Dlouhé slovo pokračuje.", "Další."]),
        ("a", "  -a    vypíše vše\\n  -b\\tmlčí", ["-a", "vypíše vše", "-b", "mlčí"]),
        ("translator-credits", "Vyjímka", []),
    ],
)
def test_the_prose_of_a_message(po, original, translation, prose):
    assert po.prose(entry(translation, original)) == prose


def test_only_translations_are_read(po):
    source = header() + (
        '# vyjímka\n#, fuzzy\n#| msgid "vyjímka"\nmsgctxt "vyjímka"\nmsgid "a"\nmsgid_plural "vyjímky"\n'
        'msgstr[0] "jeden"\nmsgstr[1] "dva"\nmsgstr[2] "pět"\n\n#~ msgid "a"\n#~ msgstr "vyjímka"\n'
    )
    assert po.prose(source) == ["jeden", "dva", "pět"]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ('Chtěl, aby "\n"jsme přišli.', 'Chtěl, abychom"\n" přišli.'),
        ('Je to vyjí"\n"mka.', 'Je to výji"\n"mka.'),
        ('Myslím "\n"že %s spí.\\n', 'Myslím, "\n"že %s spí.\\n'),
        ("Je to vyjím_ka.", "Je to výjim_ka."),
        ("Je to v_yjímka.", "Je to v_yjímka."),
        ('Řekl \\"dobrý den\\" všem.', "Řekl „dobrý den“ všem."),
        ("Šel do\\ndo lesa.", "Šel do\\ndo lesa."),
    ],
)
def test_a_fix_keeps_the_strings(po, wrong, right):
    assert po.findings(entry(wrong, "_Text"))
    assert po.fixed(entry(wrong, "_Text")) == entry(right, "_Text")


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs gettext")
@pytest.mark.parametrize("charset", ["UTF-8", "ISO-8859-2"])
def test_msgfmt_accepts_the_fixed_file(run, tmp_path, charset):
    path = tmp_path / "cs.po"
    forms = "".join(
        f'msgstr[{n}] ""\n"Myslím že %d žáků chce, aby "\n"jsme řekli \\"dobrý den\\" na 50%% míst.\\n"\n'
        for n in range(3)
    )
    source = f'{header("cs", charset)}#, c-format\nmsgid "%d\\n"\nmsgid_plural "%d\\n"\n{forms}'
    path.write_bytes(source.encode(charset))
    run("--fix", "--unsafe-fixes", tmp_path)
    subprocess.run(["msgfmt", "--check", "-o", tmp_path / "cs.mo", path], check=True, capture_output=True)
    assert (tmp_path / "cs.mo").read_bytes().count("Myslím, že %d žáků chce, abychom ".encode(charset)) == 3


def test_no_letter_is_written_that_the_charset_may_spell_otherwise(po):
    source = header("cs", "ISO-8859-2") + entry("Je to vyjímka.")
    assert [finding.replacements for finding in po.findings(source)] == [()]


def test_another_language_gets_one_notice_unless_it_is_czech(po):
    assert po.rules(header("sk") + entry("Myslím že súbor sa nedá otvoriť.")) == ["foreign-passage"]
    assert po.marked(header("en") + entry("Tohle je velká vyjímka.")) == ["vyjímka"]


@pytest.mark.parametrize(
    ("source", "rule"),
    [
        ('msgid "a"\nmsgstr "Bez konce\n', "unclosed-markup"),
        ('msgid "a"\nmsgstr "Text"\nbez uvozovek\n', "unread-prose"),
        (entry("", "Tady je český originál"), "unread-prose"),
    ],
)
def test_what_is_not_read_gets_a_notice(po, source, rule):
    assert po.rules(source) == [rule]


def test_a_comment_silences_its_whole_entry(po):
    silent = "# czcheck: ignore\n#: a.c:1\n" + entry('Text"\n" je vyjímka.')
    assert [finding.line for finding in po.findings(silent + entry("Je to vyjímka."))] == [8]
