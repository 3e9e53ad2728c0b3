import pytest

SENTENCE = "Myslím že to je vyjímka."
RULE = "-" * 26
PLACES = [
    "§\n" + "=" * 24,
    f"{RULE}\n §\n{RULE}",
    "- bod\n\n  #. §",
    "Pojem\n\t§",
    ":param x: §",
    "-a, --all  §",
    "| Verš.\n| §",
    "Text [#]_.\n\n.. [#] §",
    "Kód::\n\n   vim ze\n\n§",
    "- Kód::\n\n    vim ze\n\n  §",
    ">>> vim ze\n\n§",
    "..\n\n   §",
    ".. note:: §",
    ".. warning::\n   :class: vim ze\n\n   .. tip::\n      §",
    ".. admonition:: §\n\n   Text.",
    ".. versionadded:: 1.2 §",
    ".. figure:: vim ze.png\n   :width: 5\n\n   §",
    ".. image:: a.png\n   :alt: §",
    ".. code-block:: sh\n   :caption: §\n\n   vim ze",
    ".. py:function:: vim(ze)\n\n   §",
    ".. toctree::\n\n   § <vim>\n   vim/ze",
    ".. |a| replace:: §",
    ".. vlastni:: vim\n\n   §",
    ".. list-table::\n\n   * - a\n     - §",
    '.. csv-table::\n\n   a, "§"',
    f"+---+{RULE}+\n| a | § |\n+---+{RULE}+",
    "=== ===\na   b\n\nC   §\n=== ===",
    ":ref:`§ <vim>`",
    "`§ <https://a.cz>`_",
    "Viz :guilabel:`§`.",
    "Viz :abbr:`EU (§)`.",
]


@pytest.fixture
def rst(reading):
    return reading("rst")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("place", PLACES)
def test_prose_is_found_in_every_place(rst, place, line_end):
    assert rst.marked(place.replace("§", SENTENCE).replace("\n", line_end)) == ["Myslím", "vyjímka"]


@pytest.mark.parametrize(
    ("source", "prose"),
    [
        ("Viz ``vim ze``, :py:func:`a`, `b`, |c| a [CIT]_.", ["Viz ￼, ￼, ￼, ￼ a ￼."]),
        ("Je **to** *tak\ndobře*, ne\\ *jen* 2 * 3 [1]_.", ["Je to tak dobře, nejen 2 * 3."]),
        ('Řekl "ano" -- a šel...', ["Řekl „ano“ – a šel…"]),
        ("Přijel\n5. května domů.", ["Přijel 5. května domů."]),
        (".. _cil: https://a.cz\n.. vim ze\n   spi\n\n:tags: vim ze\n\n----\n\nText.", ["Text."]),
        ("+---+---+\n| a | b |\n| c +---+\n| d | e |\n+---+---+\n| f | g |\n+---+---+", ["a c d", *"befg"]),
        ("+---+---+\n| a | b |\n+===+===+\n| c   d |\n+-------+", ["a", "b", "c d"]),
    ],
)
def test_the_prose(rst, source, prose):
    assert rst.prose(source) == prose


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("*Myslím* že to je **vyjímka**.", "*Myslím,* že to je **výjimka**."),
        ("`Myslím <https://a.cz>`_ že spí.", "`Myslím <https://a.cz>`_, že spí."),
        ("- Chtěl, aby\n  jsme přišli.", "- Chtěl, abychom přišli."),
        ("Myslím že je vyjímka\n====================", "Myslím že je výjimka\n===================="),
        ("== ==\na  Vím že je vyjímka.\n== ==", "== ==\na  Vím že je výjimka.\n== =="),
    ],
)
def test_a_fix_keeps_the_markup(rst, wrong, right):
    assert rst.fixed(wrong) == right


@pytest.mark.parametrize(
    "source",
    [
        "Přišel *více* krát.",
        "Je to `velká vyjímka`_.",
        "Je to vyjímka_.",
        "Je to :term:`vyjímka`.",
        ".. glossary::\n\n   vyjímka\n      Text.",
        "Velká vyjímka\n=============\n\nViz `velká\nvyjímka`_.",
        ".. csv-table::\n\n   a, Vím že spí",
    ],
)
def test_no_replacement_is_offered_that_would_break_it(rst, source):
    assert {finding.replacements for finding in rst.findings(source)} == {()}


@pytest.mark.parametrize(
    ("source", "rule"),
    [
        ("Text::\n\n   Tohle je celá věta, která není kódem.", "unread-prose"),
        (".. raw:: html\n\n   <p>Tohle je celá věta, která není kódem.</p>", "unread-prose"),
        (".. note: Tohle je celá věta, které chybí dvojtečka.", "unread-prose"),
        ("Viz ``a bez konce a ``b``.", "unclosed-markup"),
        ("- " * 100 + "Text.", "deep-nesting"),
    ],
)
def test_what_is_not_read_gets_a_notice(rst, source, rule):
    assert rst.rules(source) == [rule]


def test_a_comment_silences_the_next_paragraph(rst):
    source = ".. czcheck: ignore\n\nJe to\nvyjímka.\n\nJe to vyjímka.\n\n.. czcheck: off\n\nJe to vyjímka."
    assert [finding.line for finding in rst.findings(source)] == [6]


def test_included_files_are_followed_unless_they_are_code(found, tmp_path):
    source = ".. include:: a.inc\n.. include:: b.txt\n   :literal:\n.. include:: <isonum.txt>\n"
    (tmp_path / "index.rst").write_text(source, "utf-8")
    for name in ("a.inc", "b.txt"):
        (tmp_path / name).write_text("Je to *vyjímka*.", "utf-8")
    assert [finding["file"] for finding in found(tmp_path / "index.rst")] == [str(tmp_path / "a.inc")]
