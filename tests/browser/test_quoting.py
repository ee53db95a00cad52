from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.support import PHONE, assert_accessible, heading, press, sign_in, while_waiting
from tests.drives.support import HEADINGS, LISTS, ROWS, as_csv
from tests.support import BEVEL_EXAMPLE, pdf_text

pytestmark = pytest.mark.browser


def test_from_the_wizard_to_an_accepted_quote(site, open_page):
    customer = open_page(f"/mounting/?{urlencode(BEVEL_EXAMPLE)}", PHONE)
    press(customer, "Show the result")
    customer.fill("#quantity", "2")
    customer.get_by_text("Order options", exact=True).click()
    customer.get_by_label("Backstop", exact=True).select_option("yes")
    expect(customer.locator("#verdict")).to_contain_text("a backstop")
    press(customer, "Request a price")
    customer.get_by_label("Your name").fill("Test Customer")
    customer.get_by_label("Email").fill("buyer@example.com")
    assert_accessible(customer)
    customer.get_by_role("button", name="Send the enquiry").dblclick()
    heading(customer, "Enquiry E-000001")

    desk = open_page("/sales/")
    sign_in(desk, "engineer")
    expect(desk.locator("tbody tr")).to_have_count(1)
    assert_accessible(desk)
    press(desk, "E-000001", "link")
    assert_accessible(desk)
    press(desk, "Start the quote")
    desk.get_by_label("Unit price").first.fill("12 500")
    desk.get_by_role("button", name="DCY315-25").click()
    desk.get_by_label("A backstop that holds").check()
    desk.get_by_label("Tax").fill("10")
    assert_accessible(desk)
    press(desk, "Check and issue")
    heading(desk, "Issue this quote?")
    assert_accessible(desk)
    press(desk, "Issue")
    heading(desk, "Q-000001")

    assert_accessible(desk)
    customer.reload()
    assert_accessible(customer)
    text = pdf_text(customer.request.get(customer.get_by_role("link", name="Quote (PDF)").get_attribute("href")).body())
    assert "27,500.00" in text
    assert "Confirmed: a backstop" in text
    assert "171.6 kW" in text
    customer.get_by_label("Order number").fill("PO-7")
    press(customer, "Accept this quote")
    expect(customer.locator("main")).to_contain_text("We have your answer")
    desk.reload()
    expect(desk.locator(".heading .status")).to_have_text("Accepted")
    press(desk, "Quotes", "link")
    assert_accessible(desk)


def test_from_a_drive_list_to_a_draft(site, open_page):
    desk = open_page("/sales/drives/", PHONE)
    sign_in(desk, "engineer")
    desk.set_input_files("#file", {"name": "plant.csv", "mimeType": "text/csv", "buffer": as_csv([HEADINGS, *ROWS])})
    press(desk, "Read the list")
    heading(desk, "Check how the columns were read")
    assert_accessible(desk)
    press(desk, "Size the drives")
    expect(desk.locator("#row2")).to_be_visible()
    assert_accessible(desk)
    press(desk, "Tick all or none")
    desk.get_by_label("007").check()
    press(desk, "Quote the ticked rows")
    expect(desk.locator("main")).to_contain_text("BL0-17")
    expect(desk.locator("#lines")).not_to_contain_text("DCY315-25")


def test_a_plant_schedule_is_repaired_in_place_and_quoted(site, open_page):
    desk = open_page("/sales/drives/")
    sign_in(desk, "engineer")
    desk.set_input_files("#file", LISTS / "T08-plant-schedule.csv")
    press(desk, "Read the list")
    press(desk, "Size the drives")
    desk.get_by_label("CV-102").uncheck()
    desk.get_by_label("“Rotary valve” means").fill("M")
    with desk.expect_navigation():
        press(desk, "Apply")
    # The second cell is typed while the row is sized for the first.
    desk.locator("#motor_kw7").fill("5.5")
    desk.keyboard.press("Tab")
    desk.locator("#load_kw7").fill("4.4")
    desk.keyboard.press("Tab")
    expect(desk.locator("#row7")).to_contain_text("on the load")
    expect(desk.locator("#filters")).not_to_contain_text("Error")
    # A selected cell stays selected while its row is sized.
    desk.locator("#motor_kw7").fill("7.5")
    with desk.expect_response(lambda response: "/correct/" in response.url):
        desk.locator("#load_kw7").select_text()
    expect(desk.locator("#motor_kw7")).to_have_attribute("value", "7.5")
    desk.keyboard.type("5")
    expect(desk.locator("#load_kw7")).to_have_value("5")
    assert_accessible(desk)
    press(desk, "Quote the ticked rows")
    expect(desk.locator("input[name$='-tag'][value*='-10']")).to_have_count(7)


def test_a_choice_made_while_its_row_is_being_sized_is_sent_without_leaving_it(site, open_page):
    desk = open_page("/sales/drives/")
    sign_in(desk, "engineer")
    desk.set_input_files("#file", {"name": "plant.csv", "mimeType": "text/csv", "buffer": as_csv([HEADINGS, *ROWS])})
    press(desk, "Read the list")
    press(desk, "Size the drives")
    load_class = desk.locator("#load_class1")
    desk.locator("#hours_per_day1").fill("9")
    with while_waiting(desk, load_class.focus, "**/correct/**"):
        load_class.select_option("H")
    expect(desk.locator("#row1 .edited select")).to_have_value("H")
    expect(desk.locator("#row1 .edited input")).to_have_value("9")
