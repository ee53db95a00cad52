import os
import shutil
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.sites import PASSWORD

PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 900}
WCAG_22_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    # The headless shell is the same engine with no window, and much lighter.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        outcome = pytest.fail if os.environ.get("SELECTOR_REQUIRE_BROWSER") else pytest.skip
        outcome("Chromium is not installed, so the browser tests cannot run.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking", "--disable-gpu"]
        )


@pytest.fixture
def open_page(browser, site):
    """Opens pages as separate visitors, and fails the test on any script error or policy violation."""
    contexts, errors = [], []

    def open_(path="/", viewport=DESKTOP, **options):
        contexts.append(browser.new_context(base_url=site.url, viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda message: "Content Security Policy" in message.text and errors.append(message.text))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(path)
        return page

    yield open_
    for context in contexts:
        context.close()
    assert errors == []


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def heading(page, text):
    expect(page.get_by_role("heading", level=1)).to_contain_text(text)


def assert_accessible(page):
    page.wait_for_load_state()
    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    results = Axe().run(page, options=WCAG_22_AA)
    assert results.violations_count == 0, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def sign_in(page, username):
    page.fill("[name=username]", username)
    page.fill("[name=password]", PASSWORD)
    with page.expect_navigation():
        page.keyboard.press("Enter")


@contextmanager
def while_waiting(page, action, address="**/save/"):
    """The block runs after `action` has sent its request to `address`, and before the answer comes."""
    held = []
    page.route(address, lambda route: route.continue_() if held else held.append(route))
    action()
    while not held:
        page.wait_for_timeout(20)
    yield
    held[0].continue_()
