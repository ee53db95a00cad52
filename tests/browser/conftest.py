import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.support import DESKTOP

expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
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
