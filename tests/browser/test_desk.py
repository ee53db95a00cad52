"""A working day at the desk: a long draft, by mouse and by keyboard, and what must not be lost."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.support import (
    DESKTOP,
    PHONE,
    assert_accessible,
    heading,
    new_draft,
    open_line,
    press,
    price,
    sign_in,
    while_waiting,
)
from tests.drives.support import as_csv

pytestmark = pytest.mark.browser
THIRTY = [
    ["Tag", "Load torque (Nm)", "Output rpm", "Class", "Hours per day"],
    ["D-1", 400_000.0, 1.2, "H", 24.0],
    *([f"D-{number}", 150.0 * number, 50.0, "M", 16.0] for number in range(2, 31)),
]


def test_thirty_drives_become_a_quote_ready_to_mail_in_under_twenty_clicks(open_page):
    desk = open_page("/sales/drives/")
    sign_in(desk, "engineer")
    desk.set_input_files("#file", {"name": "plant.csv", "mimeType": "text/csv", "buffer": as_csv(THIRTY)})
    press(desk, "Read the list")
    desk.add_init_script(
        "addEventListener('mousedown', () => (sessionStorage.clicks = +(sessionStorage.clicks ?? 0) + 1))"
    )
    desk.reload()

    def type_in(label, text):
        desk.get_by_role("textbox", name=label).first.click()
        desk.keyboard.type(text)

    press(desk, "Size the drives")
    press(desk, "Quote the ticked rows")
    expect(desk.locator("[data-line]")).to_have_count(30)
    assert desk.evaluate("document.documentElement.scrollHeight") <= 2 * DESKTOP["height"]
    for index in (5, 20):
        line = open_line(desk, index)
        other = line.locator(".swaps button").first
        name = other.inner_text().split()[-1]
        other.click()
        expect(line.locator("[name=open]")).to_contain_text(name)
    line = open_line(desk, 0)
    type_in("Real ratio", "1210.5\n")
    expect(line.locator("[name=open]")).to_contain_text("-1210.5")
    type_in("Unit price", "1000\n500\n")
    type_in("Discount on the whole quote", "10")
    expect(desk.locator("#total")).to_contain_text("1,350.00")
    type_in("Customer, as printed", "Example Mill")
    desk.get_by_label("Append the datasheets").click()
    press(desk, "Check and issue")
    press(desk, "Issue")
    desk.get_by_label("To", exact=True).click()
    assert int(desk.evaluate("sessionStorage.clicks")) + 1 < 20


def test_the_table_works_by_keyboard(open_page):
    desk = new_draft(open_page)
    price(desk).focus()
    desk.keyboard.type("100\n20")
    desk.keyboard.press("Alt+ArrowUp")
    expect(desk.locator("[name=open]").first).to_contain_text("DCY355-25")
    expect(price(desk)).to_be_focused()
    desk.keyboard.press("ArrowDown")
    expect(price(desk, 1)).to_have_value("100.00")
    for _cell in range(4):
        desk.keyboard.press("Shift+Tab")
    desk.keyboard.press("Enter")
    desk.get_by_label("Assembly").select_option("II")
    expect(desk.locator(".opened [name=open]")).to_contain_text("DCY315-25-II")
    desk.keyboard.press("Escape")
    expect(desk.locator(".details")).to_have_count(0)
    expect(desk.locator("#total")).to_contain_text("220.00")


def test_typing_outlasts_leaving_a_wrong_cell_and_being_signed_out(open_page):
    desk = new_draft(open_page)
    address = desk.url
    price(desk, 1).fill("1,200")
    expect(desk.locator("#lines")).to_contain_text("ambiguous")
    desk.get_by_label("An item, such as freight").fill("Crate")
    price(desk).fill("100")
    press(desk, "Inbox", "link")
    desk.goto(address)
    expect(desk.locator("#total")).to_contain_text("200.00")
    expect(price(desk, 1)).to_have_value("1,200")
    expect(desk.get_by_label("An item, such as freight")).to_have_value("Crate")

    desk.context.clear_cookies(name="sessionid")
    price(desk, 1).fill("1200")
    press(desk, "Sign in", "link")
    sign_in(desk, "engineer")
    expect(desk.locator("#total")).to_contain_text("1,400.00")


def test_two_tabs_keep_each_others_cells_and_a_clash_is_shown(open_page):
    desk = new_draft(open_page)
    other = desk.context.new_page()
    other.goto(desk.url)
    price(other).fill("100")
    expect(other.locator("#total")).to_contain_text("200.00")
    price(desk, 1).fill("5")
    expect(desk.locator("#total")).to_contain_text("205.00")
    price(desk).fill("90")
    expect(desk.locator("#lines")).to_contain_text("saved as “100.00”")
    other.reload()
    expect(other.locator("#lines")).to_contain_text("saved as “100.00”")
    desk.get_by_label("Keep mine: 90").check()
    press(desk, "Save my choice")
    expect(desk.locator("#total")).to_contain_text("185.00")


def test_an_open_line_is_accessible_on_a_phone(open_page):
    desk = new_draft(open_page, "SA67-Y1.5-4P-41", viewport=PHONE)
    expect(open_line(desk, 0)).to_contain_text("Real ratio")
    assert_accessible(desk)


def test_a_draft_is_issued_with_no_script(open_page):
    desk = new_draft(open_page, java_script_enabled=False)
    price(desk).fill("100")
    open_line(desk, 1)
    press(desk, "Remove this line")
    desk.get_by_label("Customer, as printed").fill("Example Mill")
    desk.get_by_label("Append the datasheets").uncheck()
    press(desk, "Check and issue")
    press(desk, "Issue")
    heading(desk, "Q-0")
    expect(desk.locator(".priced tbody tr")).to_have_count(2)
    expect(desk.locator(".totals")).to_contain_text("200.00")


def test_what_is_typed_before_the_script_arrives_is_saved(open_page):
    desk = new_draft(open_page)
    with while_waiting(desk, lambda: desk.reload(wait_until="commit"), "**/draft.js"):
        price(desk).fill("100")
    expect(desk.locator("#total")).to_contain_text("200.00")


def test_typing_during_ones_own_save_is_neither_lost_nor_doubled_nor_a_clash(open_page):
    desk = new_draft(open_page)
    codes = desk.get_by_label("Units by code")
    codes.fill("BW4-23")
    with while_waiting(desk, lambda: press(desk, "Add the units")):
        codes.fill("BW4-23\nBW5-23")
        press(desk, "Add the units")
    expect(desk.locator("[name=open] b")).to_have_text(["DCY315-25", "DCY355-25", "DCY400-25", "BW4-23", "BW5-23"])

    desk.get_by_label("Discount on every line").fill("10")
    with while_waiting(desk, lambda: press(desk, "Set it")):
        price(desk).fill("100")
        desk.locator("#lines [name$=discount_pct]").first.fill("25")
    expect(desk.locator("#total")).to_contain_text("150.00")

    open_line(desk, 0).get_by_text("Check it against a duty").click()
    duty = {"load_kw": "65", "output_rpm": "58", "hours_per_day": "10"}
    for name, value in duty.items():
        desk.fill(f"[name$=duty_{name}]", value)
    desk.select_option("[name$=duty_load_class]", "M")
    press(desk, "Check it again")
    expect(desk.locator(".details summary").first).to_contain_text("10 h")
    desk.fill("[name$=duty_hours_per_day]", "8")
    with while_waiting(desk, lambda: press(desk, "Check it again")):
        desk.fill("[name$=duty_hours_per_day]", "10")
        desk.fill("[name$=duty_ambient_c]", "33")
        press(desk, "Check it again")
    expect(desk.locator(".details summary").first).to_contain_text(re.compile(r"10\sh.*33\s°C", re.DOTALL))

    # A code that was typed, and then passed over for a listed unit, is not swapped in later.
    desk.get_by_role("textbox", name="Swap for").fill("DCY500-25")
    desk.locator(".swaps button").first.click()
    expect(desk.locator("[name=open]").first).not_to_contain_text("DCY315-25")
    desk.get_by_label("Customer, as printed").fill("Example Mill")
    press(desk, "Check and issue")
    expect(desk.locator(".priced")).not_to_contain_text("DCY500")
