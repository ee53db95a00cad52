"""Units with no duty, and list prices wherever sales see a unit."""

import pytest

from catalog.models import Price
from selector.quotes.lines.items import Refused
from selector.quotes.lines.typed_codes import read_codes
from selector.quotes.models import Enquiry, Quote
from tests.quotes.support import CONTACT, edit, issued_quote, pdf_of, prices, send_enquiry, start_draft
from tests.support import BEVEL_EXAMPLE, form_of, page_text, pdf_text


@pytest.mark.parametrize(
    ("row", "quantity", "name"),
    [
        ("2 × DCY315-25, as last time", 2, "DCY315-25"),
        ("2x dcy315-31,5", 2, "DCY315-31.5"),
        ("2xDCY315-25", 2, "DCY315-25"),
        ("3 XWD5-43-4kW", 3, "BWD3-43-4"),
        ("3 x XWD5-43-4kW", 3, "BWD3-43-4"),
        ("3xXWD5-43-4kW", 3, "BWD3-43-4"),
        ("12 pcs of DCY315-25", 12, "DCY315-25"),
        ("４台 DCY315-25", 4, "DCY315-25"),
        ("DCY315-25 x 2", 2, "DCY315-25"),
        ("DCY315-25, 10 pcs", 10, "DCY315-25"),
        ("DCY315-25\t7", 7, "DCY315-25"),
        ("DCY315-25 (2 off)", 2, "DCY315-25"),
        ("2 DCY 315 25, as order 4471", 2, "DCY315-25"),
        ("DCY315-25 qty 8", 8, "DCY315-25"),
        ("BWD3-29-2.2kW，数量4", 4, "BWD3-29-2.2"),
        ("BWED53-17×11-5.5", 1, "BWD53-187-5.5"),
    ],
)
def test_a_code_and_its_quantity_as_people_write_them(catalog, row, quantity, name):
    (item,) = read_codes(row, catalog, 1)
    assert item.quantity == quantity
    assert item.sheet["name"] == name
    assert item.sheet["unread"] == []


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("BWE53-17 x 11", "a quantity or a second stage"),
        ("DCY315-25, 2", "cannot place"),
        ("2x BW1-35, 3x BW2-23", "cannot place"),
        ("DCY180-25, 3 required", "cannot place"),
        ("BW4-43 4", "cannot place"),
        ("BW2-23 - 3", "cannot place"),
        ("two DCY315-25", "cannot place"),
        ("1,000 x BW1-35", "cannot place"),
        ("10 DCY250-40 2", "cannot place"),
        ("1 BW3-71\n2 BW3-59", "line numbers"),
        ("0 × DCY315-25", "from 1 to"),
        ("2 × DCY315", "must also name its ratio"),
        ("ZQ500", "names no unit"),
        ("DCY315-25\n" * 3, "room for 2"),
    ],
)
def test_a_doubtful_row_is_refused(catalog, row, cause):
    with pytest.raises(Refused, match=cause):
        read_codes(row, catalog, 2)


@pytest.mark.pdf
def test_on_the_site_at_the_desk_and_in_the_api(client, sales):
    Price.objects.create(series_id="DCY", size="315", price=5000)
    wrong = client.post("/enquiry/", CONTACT | {"codes": "ZQ500"})
    assert form_of(wrong)["codes"] == "ZQ500"
    assert form_of(wrong)["name"] == "Test Customer"
    shown = client.post("/enquiry/", CONTACT | {"codes": "2 × DCY315-25, as last time"})
    assert "List price" not in page_text(shown)
    assert not Enquiry.objects.exists()
    client.post("/enquiry/", form_of(shown))
    assert Enquiry.objects.get().lines.get().sheet["typed_code"] == "DCY315-25, as last time"

    quote = start_draft(sales, {"designation": "XWD5-43-4kW"})
    edit(sales, quote, **{"all-codes": "2 × DCY315-25, as last time"})
    edit(sales, quote, "issue", [{}, {"opt_assembly": "II"}])
    edit(sales, quote, "issue")
    text = pdf_text(pdf_of(sales, quote))
    # At 1450 r/min: 165 + (225 − 165) × 450 / 500.
    assert prices(quote) == [None, 5000]
    assert "Rated power: 219 kW" in text
    assert "DCY315-25-II" in text
    assert "Asked for as: XWD5-43-4kW" in text
    assert "Asked for as: DCY315-25, as last time" in text
    assert text.count("not checked against a duty") == 4
    assert "Suitable" not in text


def test_a_line_by_code_can_be_given_a_duty(sales):
    quote = start_draft(sales, {"designation": "DCY315-25"})
    edit(sales, quote, lines=[{f"duty_{name}": value for name, value in BEVEL_EXAMPLE.items()}])
    assert quote.lines.get().sheet["verdict"] == "pass"


@pytest.mark.parametrize(
    ("path", "query"),
    [
        *((path, BEVEL_EXAMPLE) for path in ("/result/", "/quick/", "/live/quick/", "/duty/")),
        ("/replace/", {"unit": "DCY315-25"}),
        ("/catalog/bevel/DCY/315/", {}),
    ],
)
def test_sales_alone_see_list_prices(client, sales, editor, path, query):
    Price.objects.create(series_id="DCY", size="315", price=5432)
    seen = ["USD 5,432.00" in page_text(each.get(path, query)) for each in (client, editor, sales)]
    assert seen == [False, False, True]


def moved_into_a_draft(sales, codes):
    return sales.post("/sales/quotes/from-list/", {"codes": codes}, follow=True)


def test_codes_moved_into_a_draft_are_found_and_wrong_ones_stay_typed(sales):
    assert form_of(moved_into_a_draft(sales, "2 × NOSUCH-1"))["codes"] == "2 × NOSUCH-1"
    moved_into_a_draft(sales, "2 × DCY315-25")
    assert "E-000001" in page_text(sales.get("/sales/", {"q": "dcy315"}))


def test_what_a_customer_wrote_outlasts_a_change_and_reaches_no_other_customer(sales):
    moved_into_a_draft(sales, "DCY315-25-ZQ, as for the north pit")
    quote = Quote.objects.get()
    page = page_text(edit(sales, quote, lines=[{"opt_backstop": "yes"}]))
    assert "north pit" in page
    assert "Not read in the code as typed: ZQ" in page
    copy = page_text(sales.post(f"/sales/quotes/{quote.pk}/copy/", follow=True))
    assert "DCY315-25" in copy
    assert "north pit" not in copy
    assert "ZQ" not in copy


@pytest.mark.pdf
@pytest.mark.parametrize("duty", [None, {"load_nm": 900, "output_rpm": 7.8, "load_class": "U", "hours_per_day": 8}])
def test_an_x_series_code_from_the_api_reaches_the_summary_and_the_quote(sales, duty):
    quote = issued_quote(sales, {"designation": "XWED63-187-1.1kW", "duty": duty})
    assert "XWED63-187-1.1kW" in pdf_text(sales.get(f"{quote.enquiry.private_url}summary.pdf").content)
    (line,) = quote.frozen["lines"]
    assert line["order_code"] == "XWED63-187-1.1"
    assert line["typed_code"] == "XWED63-187-1.1kW"
    assert "our BWD41-187-1.1" in str(line["options"])


def test_a_code_that_is_checked_against_a_duty_stays_beside_ours_in_the_basket(client):
    page = client.get("/result/", BEVEL_EXAMPLE | {"unit": "dcy 315 25 ii ZZ9"})
    assert "Asked for as: dcy 315 25 ii ZZ9" in page_text(client.post("/enquiry/add/", form_of(page), follow=True))


def test_a_motor_that_is_too_large_is_an_open_point_of_its_line(sales):
    line = start_draft(sales, {"designation": "XWD5-43-40kW"}).lines.get()
    assert line.sheet["open_points"] == ["a motor of 40 kW: this size takes 11 kW at most"]


def test_a_code_with_a_part_that_is_not_read_is_never_called_ours(client):
    text = page_text(client.get("/replace/", {"unit": "SA67-41.07-ZZ9"}))
    assert "is our" not in text
    assert "Our best guess is" in text


VERTICAL_DUTY = {"motor_kw": 4, "ratio": 43, "load_class": "U", "hours_per_day": 8}


def test_a_vertical_code_stands_where_its_duty_does_not_say(client):
    sheet = send_enquiry(client, {"designation": "XLD6-43-4KW", "duty": VERTICAL_DUTY}).lines.get().sheet
    assert sheet["option_codes"]["installation"] == "standard"


def test_a_vertical_code_for_a_duty_that_lies_is_still_to_state_on_the_draft(sales):
    draft = start_draft(sales, {"designation": "XLD6-43-4KW", "duty": VERTICAL_DUTY | {"orientation": "horizontal"}})
    assert "Whether it does lie" in " ".join(draft.lines.get().sheet["unstated"])


def test_checking_a_vertical_code_against_a_duty_keeps_it_vertical(client):
    assert b"orientation=vertical_down" in client.get("/replace/", {"unit": "XLD6-43-4KW"}).content


@pytest.mark.parametrize(
    ("code", "words"),
    [("BWD3-43-4KW 立式", "What “立式” in the code means"), ("DCY315-25-IN-75KW", "the motor of 75 kW")],
)
def test_what_a_code_says_and_its_order_does_not_hold_is_still_to_state(client, code, words):
    assert words in " ".join(send_enquiry(client, {"designation": code}).lines.get().sheet["unstated"])
