"""What is on the screen counts, however late an answer comes."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.browser.support import assert_accessible, heading, new_draft, open_line, press, price, sign_in, while_waiting
from tests.catalogue.support import picture
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE

EXAMPLE = urlencode(BEVEL_EXAMPLE)
SAVED = "[data-state=saved]"


def test_an_imperial_number_stays_imperial_after_back(open_page):
    page = open_page(f"/ambient/?{EXAMPLE}&units=imperial")
    page.fill("#ambient_c", "95")
    press(page, "Continue")
    page.get_by_text("Loads on the output shaft").click()
    page.fill("#radial_n", "6000")
    page.go_back()
    expect(page.locator("body:not([inert]) #panel")).to_contain_text("6000\xa0lbf")
    press(page, "Skip to the result")
    expect(page.locator("#duty")).to_contain_text("6000\xa0lbf")
    expect(page.locator("#duty")).to_contain_text("95\xa0°F")


def test_what_is_typed_while_the_next_step_is_on_its_way_goes_along(open_page):
    page = open_page(f"/duty/?{EXAMPLE}")
    with while_waiting(page, lambda: press(page, "Continue"), "**/duty/**"):
        page.fill("#hours_per_day", "12")
    heading(page, "Where")
    assert "hours_per_day=12" in page.url


def test_a_voltage_is_typed_at_a_persons_pace(open_page):
    page = open_page(f"/result/?{urlencode(GEARMOTOR_EXAMPLE)}")
    page.get_by_text("Order options", exact=True).click()
    page.get_by_label("Motor voltage").focus()
    page.keyboard.type("460", delay=400)
    press(page, "Add to enquiry")
    expect(page.locator("main")).to_contain_text("Motor voltage: 460")


def test_a_second_option_does_not_undo_the_first_and_adding_drops_neither(open_page):
    page = open_page(f"/result/?{EXAMPLE}")
    page.get_by_text("Order options", exact=True).click()
    page.route("**/result/**", lambda _never_answered: None)
    page.get_by_label("Assembly").select_option("II")
    page.get_by_label("Backstop", exact=True).select_option("yes")
    press(page, "Add to enquiry")
    expect(page.locator("main")).to_contain_text("DCY315-25-II")
    expect(page.locator("main")).to_contain_text("Backstop: ")


def test_the_one_page_form_adds_the_duty_as_it_stands(open_page):
    page = open_page(f"/quick/?{EXAMPLE}")
    with while_waiting(page, lambda: page.fill("#load_kw", "60"), "**/live/quick/**"):
        press(page, "Add to enquiry")
    expect(page.locator("main")).to_contain_text("Load power: 60")


def test_the_language_switch_keeps_the_enquiry_form_and_its_photo(open_page):
    page = open_page(f"/result/?{EXAMPLE}")
    press(page, "Request a price")
    page.get_by_label("Quantity").fill("7")
    page.get_by_label("Your name").fill("Test Customer")
    page.set_input_files("#files", {"name": "plate.jpg", "mimeType": "image/jpeg", "buffer": picture()})
    press(page, "简体中文", "link")
    expect(page.locator("main")).to_contain_text("plate.jpg")
    expect(page.get_by_label("数量")).to_have_value("7")
    expect(page.locator("[name=name]")).to_have_value("Test Customer")
    assert_accessible(page)


def test_with_no_script_it_keeps_a_steps_typing_and_enter_still_continues(open_page):
    page = open_page(f"/duty/?{EXAMPLE}", java_script_enabled=False)
    page.fill("#hours_per_day", "12")
    press(page, "简体中文")
    expect(page.get_by_role("button", name="English")).to_be_visible()
    expect(page.locator("#hours_per_day")).to_have_value("12")
    page.locator("#hours_per_day").press("Enter")
    expect(page.locator("#ambient_c")).to_be_visible()


def test_a_half_typed_price_is_never_left_stored(open_page):
    desk = new_draft(open_page, "DCY315-25")
    price(desk).fill("100")
    expect(desk.locator("#total")).to_contain_text("100.00")
    desk.keyboard.press("Tab")
    price(desk).select_text()
    desk.keyboard.type("17")
    expect(desk.locator("#total")).to_contain_text("17.00")
    desk.keyboard.type(",5")
    expect(desk.locator("#total")).to_contain_text("100.00")
    desk.keyboard.type("00")
    expect(desk.locator("#lines")).to_contain_text("ambiguous")
    expect(desk.locator("#total")).to_contain_text("100.00")
    price(desk).fill("17,5")
    desk.keyboard.press("Tab")
    expect(desk.locator("#total")).to_contain_text("17.50")


def test_a_clash_outlasts_typing_tab_and_check_and_issue(open_page):
    desk = new_draft(open_page, "DCY315-25")
    other = open_page(desk.url)
    sign_in(other, "engineer")
    other.get_by_label("Lead time").fill("6 weeks")
    expect(other.locator(SAVED)).to_be_visible()
    desk.get_by_label("Lead time").fill("8")
    expect(desk.locator("#clashes")).to_contain_text("Keep mine: 8")
    desk.keyboard.type(" weeks\t")
    expect(desk.locator("#clashes")).to_contain_text("Keep mine: 8 weeks")
    with desk.expect_response("**/save/"):
        press(desk, "Check and issue")
    assert_accessible(desk)
    desk.get_by_label("Keep theirs: 6 weeks").check()
    press(desk, "Save my choice")
    expect(desk.locator("[name=lead_time]")).to_have_value("6 weeks")
    expect(desk.locator(SAVED)).to_be_visible()


def test_an_item_whose_answer_was_lost_is_added_once(open_page):
    desk = new_draft(open_page, "DCY315-25")
    desk.route("**/save/", lambda route: (route.fetch(), route.abort()), times=1)
    desk.get_by_label("An item, such as freight").fill("Crate")
    press(desk, "Add the item")
    expect(desk.locator("[data-state=offline]")).to_be_visible()
    press(desk, "Add the item")
    expect(desk.locator(SAVED)).to_be_visible()
    desk.reload()
    expect(desk.locator("[data-line]")).to_have_count(2)


def test_one_users_typing_is_not_saved_under_the_next(site, open_page):
    site.add_staff(colleague="Sales")
    desk = new_draft(open_page, "DCY315-25")
    address = desk.url
    desk.context.clear_cookies(name="sessionid")
    price(desk).fill("100")
    press(desk, "Sign in", "link")
    sign_in(desk, "colleague")
    desk.goto(address)
    expect(price(desk)).to_have_value("")


def test_the_focus_goes_to_the_line_after_a_removed_one(open_page):
    desk = new_draft(open_page)
    open_line(desk, 1)
    press(desk, "Remove this line")
    expect(desk.get_by_role("button", name="DCY400-25")).to_be_focused()


def test_forward_to_a_result_brings_what_was_typed_since(open_page):
    page = open_page(f"/duty/?{EXAMPLE}")
    press(page, "Skip to the result")
    expect(page.locator("#duty")).to_contain_text("24\xa0h")
    page.go_back()
    page.locator("body:not([inert]) #hours_per_day").fill("9")
    page.go_forward()
    expect(page.locator("#duty")).to_contain_text("9\xa0h")


def test_a_file_that_a_reload_has_dropped_is_asked_for_again(open_page):
    page = open_page("/enquiry/")
    page.set_input_files("#files", {"name": "plate.png", "mimeType": "image/png", "buffer": picture("PNG")})
    page.reload()
    expect(page.get_by_role("alert")).to_have_text("Choose these files again: plate.png")
