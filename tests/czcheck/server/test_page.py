import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium on PATH")


@pytest.fixture
def page(url):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_context(permissions=["clipboard-read", "clipboard-write"]).new_page()
        seen = []
        page.on("request", lambda request: seen.append(request.url))
        page.on("pageerror", lambda error: seen.append(str(error)))
        page.goto(url)
        yield page
        browser.close()
    assert [item for item in seen if not item.removeprefix("blob:").startswith(url)] == []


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
