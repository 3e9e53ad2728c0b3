import shutil
import zipfile

import docx
import pytest
from playwright.sync_api import expect, sync_playwright

from czcheck.documents.formats import FORMATS
from czcheck.server.uploads import LARGEST_FILE

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium on PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=CHROMIUM) as browser:
        yield browser


@pytest.fixture
def page(browser, url):
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        page = context.new_page()
        seen = []
        page.on("request", lambda request: seen.append(request.url))
        page.on("pageerror", lambda error: seen.append(str(error)))
        page.goto(url)
        yield page
    assert [item for item in seen if not item.removeprefix("blob:").startswith(url)] == []


def press(page, name):
    page.get_by_role("button", name=name).press("Enter")


def drop(page, name, text):
    script = """([name, text]) => {
        const data = new DataTransfer();
        data.items.add(new File([text], name));
        return data;
    }"""
    page.dispatch_event("body", "drop", {"dataTransfer": page.evaluate_handle(script, [name, text])})


def downloaded(page):
    with page.expect_download() as download:
        press(page, "Stáhnout")
    return download.value.suggested_filename, download.value.path()


def test_click_correct_view_the_tree_and_copy(page):
    page.fill("#text", "🙂 Ano. <b>x</b>. Karlovy žena zalévala květiny.")
    mark = page.locator("mark", has_text="Karlovy")
    box = mark.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.get_by_role("button", name="Zobrazit rozbor").click()
    expect(page.locator("#drawing img")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Karlova", exact=True).click()
    expect(mark).to_have_count(0)
    page.get_by_role("button", name="Zkopírovat text").click()
    expect(page.locator("#marks b")).to_have_count(0)
    assert (
        page.evaluate("navigator.clipboard.readText()") == "🙂 Ano. <b>x</b>. Karlova žena zalévala květiny."
    )


def test_keyboard_alone_on_a_narrow_screen(page):
    page.set_viewport_size({"width": 320, "height": 600})
    page.keyboard.type("Vím že je to vyjímka.")
    expect(page.locator("#status")).to_have_text("2 nálezy")
    for key in ("Tab", "Tab", "Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="vyjímka – Pravopis")).to_be_focused()
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#text")).to_have_value("Vím, že je to výjimka.")
    expect(page.locator("#status")).to_have_text("Žádná chyba nenalezena.")


def test_an_ignored_finding_outlives_typing_and_the_safe_corrections(page):
    page.fill("#text", "🙂 Vím že spí. Myslím že je to vyjímka.")
    press(page, "Myslím – Čárka")
    press(page, "Ignorovat")
    expect(page.get_by_role("button", name="vyjímka – Pravopis")).to_be_focused()
    page.press("#text", "Control+Home")
    page.keyboard.type("Ano. ")
    expect(page.locator("#status")).to_have_text("2 nálezy")
    press(page, "Použít všechny bezpečné opravy")
    expect(page.locator("#text")).to_have_value("Ano. 🙂 Vím, že spí. Myslím že je to výjimka.")
    expect(page.locator("#status")).to_have_text("Použito oprav: 2.")
    press(page, "Vrátit ignorované (1)")
    expect(page.locator("mark")).to_have_text(["Myslím"])
    page.keyboard.press("Control+z")
    expect(page.locator("#text")).to_have_value("Ano. 🙂 Vím že spí. Myslím že je to vyjímka.")


def test_safe_corrections_keep_lines_and_signs_and_are_undone_at_once(page):
    text = "\n  Vím že spí.\n\n\n<b>&amp;</b>\t5\u00a0km \n\nTo je vyjímka.\n"
    page.fill("#text", text)
    press(page, "Použít všechny bezpečné opravy")
    expect(page.locator("#text")).to_have_value(text.replace("Vím", "Vím,").replace("vyjímka", "výjimka"))
    page.keyboard.press("Control+z")
    expect(page.locator("#text")).to_have_value(text)


def test_a_text_file_by_keyboard_comes_back_in_its_encoding(page, tmp_path):
    path = tmp_path / "příliš.dlouhý název.md"
    path.write_bytes("Vím že spí.\r\n\r\nMyslím že *šťastně* žije. Byl to krásný večr.\r\n".encode("cp1250"))
    page.set_viewport_size({"width": 320, "height": 600})
    with page.expect_file_chooser() as chooser:
        press(page, "Otevřít soubor")
    chooser.value.set_files(path)
    expect(page.locator("#status")).to_have_text("3 nálezy")
    for key in ("Tab", "Tab", "Tab", "Enter", "Tab", "Tab", "Enter"):  # ignores the first
        page.keyboard.press(key)
    press(page, "večr – Pravopis")
    page.get_by_role("button", name="večer", exact=True).press("Enter")
    expect(page.locator("#plan")).to_contain_text("2 opravy")
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    name, copy = downloaded(page)
    assert name == "příliš.dlouhý název-opraveno.md"
    assert copy.read_bytes().decode("cp1250") == (
        "Vím že spí.\r\n\r\nMyslím, že *šťastně* žije. Byl to krásný večer.\r\n"
    )


def test_a_word_file_comes_back_with_tracked_changes(page, tmp_path):
    document = docx.Document()
    document.add_paragraph("Vím že je to vyjímka.")
    document.save(tmp_path / "dopis.docx")
    page.set_input_files("#picker", tmp_path / "dopis.docx")
    press(page, "vyjímka – Pravopis")
    press(page, "Ignorovat")
    name, copy = downloaded(page)
    with zipfile.ZipFile(copy) as package:
        body = package.read("word/document.xml").decode()
    assert (name, body.count("<w:ins "), body.count("<w:del ")) == ("dopis-revize.docx", 1, 0)


def test_dropping_and_refusals_leave_the_typed_text(page, tmp_path):
    suffixes = [suffix for own in FORMATS.values() for suffix in own]
    expect(page.locator("#picker")).to_have_attribute("accept", ",".join(suffixes))
    page.fill("#text", "To je vyjímka.")
    drop(page, "<i>.txt", "Vím že <b>spí</b>.")
    expect(page.locator("#file-name")).to_have_text("<i>.txt")
    expect(page.locator(".excerpt")).to_have_text("ř. 1: Vím že <b>spí</b>.")
    drop(page, "a.pdf", "%PDF-")
    expect(page.get_by_role("alert")).to_contain_text("„a.pdf“ má formát, který czcheck nečte")
    expect(page.locator("#file-name")).to_have_text("<i>.txt")
    press(page, "Zavřít soubor")
    expect(page.locator("#text")).to_be_focused()
    drop(page, "a.docx", "Jen text.")
    expect(page.get_by_role("alert")).to_contain_text("a.docx: not a DOCX file")
    (tmp_path / "velký.txt").write_bytes(b" " * (LARGEST_FILE + 1))
    page.set_input_files("#picker", tmp_path / "velký.txt")
    expect(page.get_by_role("alert")).to_contain_text("„velký.txt“ je větší než 20 MB")
    expect(page.locator("#findings b")).to_have_text(["vyjímka"])
