from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.support import DESKTOP, PHONE, assert_accessible, heading, press
from tests.support import BEVEL_EXAMPLE, HEAVY_DUTY, pdf_text

pytestmark = pytest.mark.browser
EXAMPLE = urlencode(BEVEL_EXAMPLE)


def fill(page, **answers):
    for name, text in answers.items():
        page.fill(f"#{name}", text)


def datasheet_text(page):
    return pdf_text(page.request.get(page.get_by_role("link", name="Datasheet (PDF)").get_attribute("href")).body())


@pytest.mark.parametrize("scripts", [True, False])
def test_the_printed_example_through_every_step_and_back(open_page, scripts):
    page = open_page(java_script_enabled=scripts)
    page.get_by_text("Not listed? Choose a load class").click()
    page.get_by_label("H: heavy shocks").check()
    fill(page, load_kw="65", output_rpm="60", motor_kw="75", input_rpm="1500")
    press(page, "Continue")
    heading(page, "How hard")
    press(page, "Three shifts")
    expect(page.locator("#hours_per_day")).to_have_value("24")
    page.get_by_text("Peak torque and reversing").click()
    fill(page, peak_input_nm="955")
    press(page, "Continue")
    heading(page, "Where")
    page.go_back()
    expect(page.locator("#peak_input_nm")).to_have_value("955")
    page.locator("#hours_per_day").press("Enter")
    fill(page, ambient_c="40")
    page.get_by_label("Outdoors").check()
    press(page, "Continue")
    press(page, "Show the result")
    heading(page, "DCY315-25")
    page.reload()
    for expected in ("KA = 2.2", "171.6 kW", "0.667", "91.8 kW"):
        expect(page.locator("main")).to_contain_text(expected)
    assert "91.8 kW" in datasheet_text(page)


def choose_a_belt_conveyor_with_a_drum(page):
    page.fill("#machine", "belt convyor")
    page.get_by_label("Belt conveyor (bulk material").check()
    press(page, "Drum, pulley or wheel")
    expect(page.locator("#calc-drum")).to_have_attribute("aria-pressed", "true")


def test_a_load_on_a_slope_in_imperial_units_on_a_phone(open_page):
    page = open_page(viewport=PHONE)
    press(page, "Imperial")
    expect(page.locator("#units-imperial")).to_be_focused()
    choose_a_belt_conveyor_with_a_drum(page)
    fill(page, mass_kg="500", slope_deg="38", speed_m_s="105", diameter_mm="9")
    expect(page.locator("#mass_kg-note")).to_contain_text("226.8 kg")
    expect(page.locator("#load-working")).to_contain_text("44.6 r/min")
    press(page, "Continue")
    press(page, "One shift")
    press(page, "Skip to the result")
    # 176.5 N·m × 1.2 = 212 N·m at a ratio of 32.5: size 1 has 227 N·m at ratio 35.
    heading(page, "BW1-35")
    assert "sin 38°" in datasheet_text(page)
    assert "500 lb" in datasheet_text(page)


def test_a_drum_torque_on_two_shifts_on_a_phone(open_page):
    page = open_page(viewport=PHONE)
    choose_a_belt_conveyor_with_a_drum(page)
    fill(page, torque_nm="850 N·m", diameter_mm="350 mm", speed_m_s="0,7 m/s")
    press(page, "Continue")
    press(page, "Two shifts")
    # 850 N·m × 1.35 = 1148 N·m at a ratio of 38: size 3 has 820 N·m at ratio 35, and size 4 has 1540.
    expect(page.locator("#panel")).to_contain_text("BW4-35")
    press(page, "Skip to the result")
    heading(page, "BW4-35")
    assert "BW4-35" in datasheet_text(page)


def test_the_error_summary_takes_the_focus_and_leads_to_the_field(open_page):
    page = open_page()
    press(page, "Continue")
    expect(page.locator(".problems")).to_be_focused()
    page.get_by_role("link", name="Output speed: This is required.").click()
    expect(page.locator("#output_rpm")).to_be_focused()


def test_a_lost_connection_is_announced_and_loses_nothing(open_page):
    page = open_page(f"/duty/?{EXAMPLE}")
    page.context.set_offline(True)
    fill(page, hours_per_day="12")
    press(page, "Continue")
    expect(page.get_by_text("The connection is lost")).to_be_visible()
    page.context.set_offline(False)
    press(page, "Continue")
    heading(page, "Where")
    assert "hours_per_day=12" in page.url


def test_order_options_change_the_code_and_the_verdict(open_page):
    page = open_page(f"/result/?{EXAMPLE}")
    page.get_by_text("Order options", exact=True).click()
    page.get_by_label("Assembly").select_option("II")
    expect(page.locator(".order-code")).to_contain_text("DCY315-25-II")
    page.get_by_label("Backstop", exact=True).select_option("yes")
    expect(page.locator("#verdict")).to_contain_text("once the factory confirms a backstop")


def test_one_page_by_keyboard_alone(open_page):
    page = open_page("/quick/#machine")
    page.keyboard.type("ball mill")
    expect(page.get_by_label("Ball mill").first).to_be_visible()
    page.keyboard.press("ArrowDown")
    for name, text in (("load_kw", "65"), ("output_rpm", "58"), ("hours_per_day", "24")):
        for _press in range(20):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.id") == name:
                break
        page.keyboard.type(text)
    # In a small room, size 315 sheds 81 × 0.79 = 64 kW, just under the load.
    expect(page.locator("#outcome .designation")).to_have_text("DCY315-25")
    expect(page.locator("#outcome .beside")).to_contain_text("DCY355-25")


@pytest.mark.parametrize("viewport", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_every_page_is_accessible_and_fits_the_screen(open_page, viewport):
    page = open_page(viewport=viewport)
    steps = [f"{path}?{EXAMPLE}" for path in ("/", "/duty/", "/ambient/", "/mounting/", "/result/", "/quick/")]
    others = [
        "/?go=next&calc=belt&search=mixer",
        f"/result/?{urlencode(HEAVY_DUTY)}",
        "/catalog/",
        "/catalog/bevel/DBY/",
        "/api/v1/",
    ]
    for path in steps + others:
        page.goto(path)
        assert_accessible(page)


def test_a_specification_is_entered_just_so(open_page):
    page = open_page(viewport=PHONE)
    page.fill("#machine", "mixer")
    page.get_by_label("Mixer, in general").check()
    fill(page, motor_kw="15 hp", input_rpm="1750 r/min", output_rpm="25:1")
    expect(page.locator("#output_rpm-note")).to_contain_text("looks like a ratio")
    press(page, "Give the ratio instead")
    expect(page.locator("#ratio")).to_be_focused()
    press(page, "Continue")
    press(page, "One shift")
    page.get_by_text("service factor", exact=False).first.click()
    fill(page, min_service_factor="1.5")
    page.get_by_role("button", name="Mounting").click()
    page.get_by_label("Shaft down").check()
    press(page, "Show the result")
    heading(page, "BL5-23")
    assert "1.65, you asked for 1.5" in datasheet_text(page)


def test_a_machine_leads_to_its_calculator(open_page):
    page = open_page()
    page.fill("#machine", "bucket elevator")
    page.get_by_label("Bucket elevator, steady").check()
    press(page, "Work out its load: Bucket elevator")
    expect(page.locator("#calc-elevator")).to_be_focused()
    expect(page.locator("#calc-elevator")).to_be_in_viewport()
