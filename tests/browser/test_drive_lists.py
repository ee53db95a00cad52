"""What only a browser shows of a drive list's result: typing while a row is sized, Back, and being signed out."""

import pytest
from playwright.sync_api import expect

from tests.browser.support import PHONE, assert_accessible, press, sign_in, while_waiting

LIST = "Tag,Machine,Motor kW,n2,Hours,Remarks\nA,ball mill,4,35,8,\nB,ball mill,3,35,8,deleted"
CORRECTING = "**/correct/**"


@pytest.fixture
def desk(open_page):
    page = open_page("/sales/drives/", PHONE)
    sign_in(page, "engineer")
    page.fill("#pasted", LIST)
    press(page, "Read the list")
    press(page, "Size the drives")
    page.wait_for_selector("#row1")
    page.wait_for_load_state()
    return page


def correct(page, cell, text):
    page.fill(cell, text)
    page.keyboard.press("Tab")


def test_what_is_entered_while_a_row_is_sized_is_quoted_once_and_is_there_after_back(desk):
    with while_waiting(desk, lambda: correct(desk, "#motor_kw0", "5.5"), CORRECTING):
        desk.check("#tick1")
        desk.locator("#quantity0").select_text()
        desk.keyboard.type("1")
    expect(desk.locator("#row0 .motor_kw.edited")).to_be_visible()
    desk.keyboard.type("2")
    press(desk, "Quote the ticked rows")
    expect(desk.locator("#lines [name$=-quantity]").first).to_have_value("12")
    desk.go_back()
    expect(desk.locator("#tick1")).to_be_checked()
    press(desk, "Quote the ticked rows")
    expect(desk.locator("main")).to_contain_text("2 were in this quote already")


def test_a_clash_shows_in_its_row_and_a_sign_out_loses_no_correction(desk):
    colleague = desk.context.new_page()
    colleague.goto(desk.url)
    correct(colleague, "#motor_kw0", "5.5")
    expect(colleague.locator("#row0 .edited")).to_be_visible()
    correct(desk, "#motor_kw0", "7.5")
    expect(desk.locator("#row0")).to_contain_text("is saved as “5.5”")
    assert_accessible(desk)
    desk.get_by_label("Keep mine").check()
    with desk.expect_navigation():
        press(desk, "Save my choice")
    expect(desk.locator("#motor_kw0")).to_have_value("7.5")

    press(colleague, "Sign out")
    colleague.wait_for_load_state()
    correct(desk, "#quantity0", "6")
    sign_in(desk, "engineer")
    press(desk, "Quote the ticked rows")
    expect(desk.locator("#lines [name$=-quantity]").first).to_have_value("6")
