"""Three visitors, each from the first page to a sent enquiry, and what Back must keep."""

import pytest
from playwright.sync_api import expect

from tests.browser.support import DESKTOP, assert_accessible, heading, press

pytestmark = pytest.mark.browser
PHONE = {"width": 390, "height": 740}
VISITS = pytest.mark.parametrize(("viewport", "scripts"), [(PHONE, True), (DESKTOP, False)], ids=["phone", "no script"])


def request_a_price(page, scripts):
    for part in (".picture", ".product .figures", ".request", ".downloads"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    if scripts:
        assert_accessible(page)
    press(page, "Request a price")
    page.get_by_label("Your name").fill("Test Customer")
    page.get_by_label("Email").fill("buyer@example.com")
    press(page, "Send the enquiry")
    expect(page.locator("main")).to_contain_text("your enquiry is with our sales engineers")


@VISITS
def test_a_fitter_with_a_nameplate(open_page, viewport, scripts):
    page = open_page(viewport=viewport, java_script_enabled=scripts)
    page.get_by_label("Replace a unit that I have").fill("XWD5-43-4kW")
    page.keyboard.press("Enter")
    heading(page, "XWD5-43-4kW is our BWD3-43-4")
    request_a_price(page, scripts)


@VISITS
def test_a_buyer_with_a_power_a_ratio_and_a_service_factor(open_page, viewport, scripts):
    page = open_page(viewport=viewport, java_script_enabled=scripts)
    page.get_by_role("link", name="I know the power").click()
    for name, text in {"motor_kw": "11", "ratio": "23", "min_service_factor": "1.5"}.items():
        page.fill(f"#{name}", text)
    press(page, "Show the result")
    expect(page.locator(".product")).to_contain_text("you asked for 1.5")
    request_a_price(page, scripts)


@VISITS
def test_a_designer_who_knows_only_the_conveyor(open_page, viewport, scripts):
    page = open_page(viewport=viewport, java_script_enabled=scripts)
    page.fill("#machine", "conveyor")
    if not scripts:
        press(page, "Search")
    page.get_by_label("Belt conveyor (bulk material").check()
    press(page, "Belt conveyor")
    expect(page.locator("#flow_t_h")).to_be_in_viewport()
    expect(page.locator("#machines input")).to_have_count(2)
    for name, text in {"flow_t_h": "800", "length_m": "250", "speed_m_s": "2", "diameter_mm": "630"}.items():
        page.fill(f"#{name}", text)
    press(page, "Continue")
    page.fill("#hours_per_day", "16")
    press(page, "Skip to the result")
    heading(page, "DCY")
    with page.expect_download() as download:
        press(page, "3D envelope (STEP)", "link")
    assert download.value.path().read_text().startswith("ISO-10303-21;")
    request_a_price(page, scripts)


def test_back_then_continue_keeps_the_later_answers_the_unit_and_the_tag(open_page):
    page = open_page("/?load_class=M")
    page.fill("#load_kw", "30")
    page.fill("#output_rpm", "50")
    press(page, "Continue")
    page.fill("#hours_per_day", "16")
    press(page, "Continue")
    page.fill("#ambient_c", "35")
    press(page, "Skip to the result")
    other = page.locator(".others a").first
    name = other.inner_text()
    other.click()
    heading(page, name)
    page.fill("#tag", "CV-101")
    page.evaluate("history.go(-4)")
    page.wait_for_url(lambda url: "/?" in url and "tag=CV-101" in url and "result" not in url)
    page.fill("#load_kw", "29")
    press(page, "Continue")
    expect(page.locator("#hours_per_day")).to_have_value("16")
    press(page, "One page")
    expect(page.locator("#ambient_c")).to_have_value("35")
    press(page, "Working and order options", "link")
    heading(page, name)
    page.fill("#quantity", "4")
    page.get_by_role("link", name="Change Load power").click()
    press(page, "5 Result")
    expect(page.locator("#tag")).to_have_value("CV-101")
    expect(page.locator("#quantity")).to_have_value("4")


def test_a_fresh_start_takes_nothing_from_the_last_drive(open_page):
    page = open_page("/duty/?load_class=M&load_kw=30&output_rpm=50")
    page.fill("#hours_per_day", "16")
    press(page, "Skip to the result")
    heading(page, "DCY")
    page.goto("/")
    page.reload()
    assert "hours" not in page.url


def test_the_new_pages_are_accessible_on_a_phone(open_page):
    page = open_page(viewport=PHONE)
    paths = ("/known/?go=result", "/replace/", "/replace/?unit=ZQ500", "/replace/?unit=XWD5", "/catalog/worm/")
    for path in (*paths, "/catalog/bevel/DCY/315/?units=imperial", "/catalog/cycloidal/B1/3/"):
        page.goto(path)
        assert_accessible(page)
