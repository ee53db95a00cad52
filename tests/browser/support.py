"""Short ways to work a page, and to check it."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.sites import PASSWORD

PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1280, "height": 900}
WCAG_22_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}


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


def slow_down(page, latency_ms=60):
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    conditions = {"offline": False, "latency": latency_ms, "downloadThroughput": -1, "uploadThroughput": -1}
    session.send("Network.emulateNetworkConditions", conditions)


def new_draft(open_page, codes="2 × DCY315-25\nDCY355-25\nDCY400-25", **options):
    desk = open_page("/sales/", **options)
    sign_in(desk, "engineer")
    press(desk, "New quote")
    desk.get_by_label("Units by code").fill(codes)
    press(desk, "Add the units")
    expect(desk.locator("[data-line]")).to_have_count(len(codes.splitlines()))
    return desk


def price(desk, index=0):
    return desk.locator("#lines [name$=unit_price]").nth(index)


def open_line(desk, index):
    desk.locator("[name=open]").nth(index).click()
    return desk.locator("[data-line]").nth(index)
