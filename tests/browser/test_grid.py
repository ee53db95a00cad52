import pytest
from playwright.sync_api import expect

from tests.browser.support import press, sign_in

pytestmark = pytest.mark.browser
PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_a_block_pastes_from_a_spreadsheet(site, open_page):
    page = open_page("/admin/catalog/change/grid/planetary_thermal/?series=DP3K")
    sign_in(page, "editor")
    expect(page.get_by_text("The block does not fit")).to_be_hidden()
    page.get_by_label("Small room, 36").evaluate(PASTE, "1\t2\r\n")
    expect(page.get_by_text("The block does not fit")).to_be_visible()
    page.get_by_label("Small room, 29").evaluate(PASTE, "120,5\t130\r\n160\t175\r\n")
    press(page, "Save")
    expect(page.get_by_text("Saved.")).to_be_visible()
    expect(page.get_by_label("Small room, 29")).to_have_value("120.5")
    expect(page.get_by_label("Large hall, 30")).to_have_value("175")


def test_a_pasted_block_outlasts_the_language_switch_and_a_reload(site, open_page):
    page = open_page("/admin/catalog/change/grid/planetary_thermal/?series=DP2N")
    sign_in(page, "editor")
    warnings = []
    page.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.accept()))
    page.locator(".grid td input").first.evaluate(PASTE, "120\t130\r\n")
    with page.expect_navigation(url=lambda url: "choose_lang" not in url):
        page.locator("a[data-language]").click()
    expect(page.locator(".changed")).to_have_count(2)
    assert warnings == []
    page.reload()
    expect(page.locator(".changed").last).to_have_value("130")


def test_typing_is_not_put_back_into_a_grid_whose_cells_have_moved(site, open_page):
    page = open_page("/admin/catalog/change/grid/planetary_thermal/?series=DP2S")
    sign_in(page, "editor")
    page.on("dialog", lambda dialog: dialog.accept())
    page.locator(".grid td input").first.fill("120")
    site.python("from catalog.models import Size; Size.objects.filter(series='DP2S').first().delete()")
    page.reload()
    expect(page.locator(".grid td input").first).to_have_value("")
