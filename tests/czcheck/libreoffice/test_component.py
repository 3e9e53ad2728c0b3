"""The extension in a real LibreOffice, with a profile of its own."""

import ast
import json
import os
import shutil
import signal
import subprocess
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

import pytest

UNO_PYTHON = "/usr/bin/python3"


def has_writer():
    if not (shutil.which("lowriter") and shutil.which("unopkg") and shutil.which(UNO_PYTHON)):
        return False
    return subprocess.run([UNO_PYTHON, "-I", "-c", "import uno"], capture_output=True).returncode == 0


@pytest.fixture(scope="module")
def writer(request, tmp_path_factory):
    """Calls a function of uno_client.py."""
    if not has_writer():
        pytest.skip("needs libreoffice-writer and python3-uno")
    home, pipe = tmp_path_factory.mktemp("uživatel Writeru"), f"czcheck{uuid4().hex}"
    profile = f"-env:UserInstallation={(home / 'profile').as_uri()}"
    # LibreOffice must see neither this virtual environment nor its archives.
    env = {"PATH": os.defpath, "HOME": str(home), "LANG": "C.UTF-8"}
    # As root, unopkg installs only into the shared folder, so that one is moved here too.
    shared = f"-env:UNO_SHARED_PACKAGES_CACHE={(home / 'shared').as_uri()}"
    add = ["unopkg", "add", *["--shared"] * (os.getuid() == 0), profile, shared]
    subprocess.run([*add, request.getfixturevalue("extension")], env=env, check=True, timeout=120)
    office = subprocess.Popen(
        ["soffice", profile, shared, "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"],
        env=env,
        start_new_session=True,
    )
    command = [UNO_PYTHON, Path(__file__).with_name("uno_client.py"), pipe]
    client = subprocess.Popen(command, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(*call):
        print(json.dumps(call), file=client.stdin, flush=True)
        return json.loads(client.stdout.readline())

    try:
        yield ask
        client.communicate(timeout=30)
        office.wait(30)
    finally:
        client.kill()
        with suppress(ProcessLookupError):
            os.killpg(office.pid, signal.SIGKILL)


def fixes(errors):
    return [(error["marked"], *error["replacements"][:1]) for error in errors]


def test_each_mistake_of_a_paragraph_has_its_message_and_replacement(writer):
    errors = writer("typed", ["Děti si hráli. Myslím že prší. Lampy celou noc svítili."])
    assert fixes(errors) == [("hráli", "hrály"), ("Myslím", "Myslím,"), ("svítili", "svítily")]
    assert "“Děti”" in errors[0]["message"]


def test_positions_hold_after_emoji(writer):
    errors = writer("typed", ["Ahoj 😀😀. Vím že spí 😀. Děti si hráli."])
    assert fixes(errors) == [("Vím", "Vím,"), ("hráli", "hrály")]


def test_the_line_after_a_salutation_needs_no_capital(writer):
    errors = writer("typed", ["Vážený pane,\rděkuji za dopis. Vím že spěcháte."])
    assert fixes(errors) == [("Vím", "Vím,")]


def test_unknown_words_and_other_languages_are_left_alone(writer):
    assert writer("typed", ["Koupil jsem blabloxu a je to vyjímka."]) == []
    assert writer("typed", ["Vím že spí."], "sk-SK") == []


def test_fields_footnotes_and_comments_raise_no_alarm(writer):
    pieces = ["Zpráva", "footnote", " má ", "field", " stran", "comment", ". Vím že je dlouhá."]
    assert fixes(writer("typed", pieces)) == [("Vím", "Vím,")]


def test_no_replacement_would_delete_a_picture_or_a_field(writer):
    assert writer("typed", ["Stiskněte ", "picture", " a počkejte."]) == []
    for pieces in (["Stiskněte ", "picture", ", pak počkejte."], ["Píše na straně ", "field", " že prší."]):
        assert [error["replacements"] for error in writer("typed", pieces)] == [[]]


def test_a_mistake_is_reported_once_wherever_sentences_are_cut(writer):
    found = writer("sentences", "Vím že spí.  Děti si hráli.", [2, 3, 11, 27])
    assert [fixes(errors) for errors in found] == [[("Vím", "Vím,")], [], [("hráli", "hrály")]]


def test_an_ignored_rule_is_silent_until_reset(writer):
    text = ["Vím že děti spali."]
    comma, agreement = writer("typed", text)
    writer("ignore", comma["rule"])
    assert writer("typed", text) == [agreement]
    writer("reset")
    assert writer("typed", text) == [comma, agreement]


@pytest.mark.parametrize(("language", "advice"), [("cs", "Nainstalujte"), ("en-US", "Install")])
def test_an_old_python_is_named_with_the_release_to_install(writer, unpacked, language, advice):
    writer("interface", language)
    (error,) = writer("unpacked", str(unpacked / "component.py"), "Dobrý den.", [3, 10, 18])
    assert error["marked"] == "Dobrý"
    assert f"Python 3.10. {advice} LibreOffice 25.8" in error["message"]


def test_damaged_tables_are_named(writer, unpacked, tmp_path):
    copy = shutil.copytree(unpacked, tmp_path / "copy")
    table = next(copy.glob("tables/morphology-*"))
    table.write_bytes(b"cut short")
    (error,) = writer("unpacked", str(copy / "component.py"), "Dobrý den.", [3, 11, 2])
    assert "Install the extension again" in error["message"]
    assert f"{table} is damaged" in error["message"]


def test_the_component_parses_on_python_3_8(unpacked):
    tree = ast.parse((unpacked / "component.py").read_bytes(), feature_version=(3, 8))
    imported = [node.module for node in tree.body if isinstance(node, ast.ImportFrom)]
    assert imported[0] == "__future__"
    assert not [name for name in imported if name.startswith("czcheck")]
