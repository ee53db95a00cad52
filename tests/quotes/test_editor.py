"""A draft's table: saving one cell, arranging lines, discounts, and changes that keep what they can."""

import json
from decimal import Decimal

import pytest
from django.test import Client

from catalog.models import Price, Surcharge
from selector.quotes.models import Enquiry, Quote
from tests.quotes.support import BEVEL_LINE, OPEN_LINE, edit, pdf_of, prices, start_draft
from tests.support import choosing, form_of, page_text, pdf_text, signed_in

BACKSTOP_LINE = BEVEL_LINE | {"options": {"backstop": "yes"}}


def save(sales, quote, part, was, **typed):
    """As the page's script sends it."""
    data = {"draft": quote.key, "version": quote.version, f"{part}-seen": json.dumps(was)} | typed
    return sales.post(f"/sales/quotes/{quote.pk}/save/", data)


def save_price(sales, quote, price, was=()):
    part = f"line{quote.lines.first().pk}"
    return save(sales, quote, part, {f"{part}-unit_price": list(was)}, **{f"{part}-unit_price": price})


def tagged(sales, tags):
    return start_draft(sales, *(BEVEL_LINE | {"tag": tag} for tag in tags))


def tags(quote):
    return "".join(quote.lines.values_list("tag", flat=True))


def test_one_cell_is_saved_and_the_totals_come_back(sales):
    quote = tagged(sales, "AB")
    answer = save_price(sales, quote, "1 250,50").json()
    assert prices(quote) == [Decimal("1250.50"), None]
    assert tags(quote) == "AB"
    assert answer["version"] == quote.version + 1
    assert "2,501.00" in answer["html"][0]
    assert "<input" not in "".join(answer["html"])


@pytest.mark.parametrize(
    ("name", "first", "second"),
    [
        ("line{}-unit_price", "1", "1500"),
        ("line{}-unit_price", "1 250,5", "1250,55"),
        ("line{}-discount_pct", "1,0", "1,05"),
        ("line{}-quantity", "01", "12"),
        ("line{}-description", " Spare  ", "Spare unit"),
        ("tax_pct", "1.", "1.5"),
        ("discount_pct", "2.50", "2.505"),
        ("currency", "eur", "gbp"),
        ("customer", "Example \r\n", "Example\r\nQuarry"),
    ],
)
def test_typing_on_in_a_saved_cell_is_no_clash_with_oneself(sales, name, first, second):
    quote = start_draft(sales)
    name = name.format(quote.lines.get().pk)
    part = name.partition("-")[0] if "-" in name else "terms"
    saved = save(sales, quote, part, {}, **{name: first}).json()["stored"][name]
    assert save(sales, quote, part, {name: saved}, **{name: second}).json()["errors"] == {}


def test_a_cell_never_overwrites_a_colleagues_unseen(sales):
    quote, other = start_draft(sales), signed_in("other", "Sales")
    save_price(other, quote, "1000")
    answer = save_price(sales, quote, "900").json()
    assert "saved as “1000.00”" in str(answer["errors"])
    assert "other has changed" in answer["others"]
    assert prices(quote) == [1000]
    assert answer["version"] is None
    save_price(sales, quote, "900", was=["1000.00"])
    assert prices(quote) == [900]


def test_a_wrong_cell_holds_up_no_other_line(sales):
    quote = tagged(sales, "AB")
    first, second = (f"line{line.pk}" for line in quote.lines.all())
    answer = save(sales, quote, first, {}, **{f"{first}-quantity": "two", f"{second}-tag": "C"}).json()
    assert answer["unsaved"] == [first]
    assert list(answer["errors"]) == [f"{first}-quantity"]
    assert tags(quote) == "AC"


@pytest.mark.pdf
def test_nothing_is_saved_into_an_issued_quote_or_another_draft(sales):
    quote = start_draft(sales)
    assert save(sales, quote, "terms", {}, draft="1-1", lead_time="Soon").status_code == 409
    edit(sales, quote, "issue")
    assert "has issued this quote" in save_price(sales, quote, "5").json()["refusal"]
    assert prices(quote) == [None]


@pytest.mark.parametrize(
    ("changes", "order"),
    [
        ([{"move": "1"}], "BACD"),
        ([{"move": "-1"}], "ABCD"),
        ([{}, {}, {}, {"move": "-1"}], "ABDC"),
        ([{}, {}, {}, {"move": "1"}], "ABCD"),
        ([{"place": "3"}], "BCAD"),
        ([{"place": "99"}], "BCDA"),
        ([{}, {}, {}, {"place": "1"}], "DABC"),
        ([{}, {"copy": "on"}], "ABBCD"),
        ([{}, {"remove": "on", "quantity": "wrong"}], "ACD"),
    ],
)
def test_lines_move_and_are_copied_and_removed(sales, changes, order):
    quote = tagged(sales, "ABCD")
    edit(sales, quote, lines=changes)
    assert tags(quote) == order


@pytest.mark.pdf
def test_discounts_an_optional_line_and_a_rebate_add_up(sales):
    quote = tagged(sales, "ABC")
    lines = [{"unit_price": "1000"}, {"unit_price": "250.55"}, {"unit_price": "70", "is_optional": "on"}]
    edit(sales, quote, "rebate", [*lines, {"unit_price": "100"}], **{"all-discount_pct": "10"})
    edit(sales, quote, "issue", discount_pct="5", tax_pct="20")
    # Two of each at 10 % off: 1800.00 and 450.99. 5 % of 2250.99 is 112.5495. 20 % of 2038.44 is 407.688.
    text = pdf_text(pdf_of(sales, quote))
    assert "Rebate 1 -100.00 -100.00 -100.00" in text
    assert "70.00 10 % 63.00 (126.00)" in text
    assert "Subtotal 2,150.99 Discount, 5 % of 2,250.99 -112.55 Before tax 2,038.44 Tax, 20 % 407.69" in text
    assert "Total (USD) 2,446.13 Line 3 is optional" in text


def test_an_option_keeps_the_confirmation_of_an_unchanged_point_and_names_one_that_goes(sales):
    quote = start_draft(sales, BACKSTOP_LINE)
    (point,) = quote.lines.get().sheet["point_ids"]
    edit(sales, quote, lines=[{"confirmed": [point]}])
    for change in ({"opt_assembly": "II"}, {"swap": "DCY315-25-III"}):
        edit(sales, quote, lines=[change])
        assert list(quote.lines.get().confirmed) == [point]
    assert "no longer confirmed: a backstop" in page_text(edit(sales, quote, lines=[{"swap": "DCY355-25"}]))


def test_a_list_price_follows_a_swap_or_an_option_and_says_so(sales):
    Price.objects.bulk_create(
        Price(series_id="DCY", size=size, price=price) for size, price in (("315", 5000), ("355", 7000))
    )
    Surcharge.objects.create(series_id="DCY", option="backstop", value="yes", price=400)
    quote = start_draft(sales)
    page = sales.get(quote.get_absolute_url(), {"open": quote.lines.get().pk})
    assert "Still to state with the order: Assembly" in page_text(page)
    assert "Swap for DCY355-25" in page_text(page)
    assert "it was 5,000.00, and is now 5,400.00" in page_text(edit(sales, quote, lines=[{"opt_backstop": "yes"}]))
    edit(sales, quote, lines=[{"pick": "DCY355-25"}])
    assert prices(quote) == [7400]
    listed = page_text(sales.get(quote.get_absolute_url(), {"open": quote.lines.get().pk}))
    assert "Swap for DCY315-25" in listed
    assert "5,400.00" in listed


def test_an_open_line_sent_back_untouched_changes_nothing(sales):
    quote = start_draft(sales, OPEN_LINE, {"duty": BEVEL_LINE["duty"] | {"machine": "ball-mill", "reversing": True}})
    for line in quote.lines.all():
        edit(sales, quote, page=sales.get(quote.get_absolute_url(), {"open": line.pk}))
    assert Quote.objects.get().version == quote.version


def test_a_lines_duty_changes_and_a_unit_that_fails_it_is_not_issued(sales):
    quote = start_draft(sales)
    wrong = edit(sales, quote, lines=[{"duty_hours_per_day": "25"}])
    assert "Hours a day (h):" in page_text(wrong)
    assert "25" in form_of(wrong).values()
    # 100 kW × 2.2 × 1.2 = 264 kW, and size 315 is rated for 225 kW.
    assert "now fails its duty" in page_text(
        edit(sales, quote, lines=[{"duty_load_kw": "100", "duty_motor_kw": "110"}])
    )
    refused = page_text(edit(sales, quote, "review"))
    assert "Line 1: DCY315-25 fails this duty" in refused
    assert "Issue this quote?" not in refused
    edit(sales, quote, lines=[{"pick": "DCY355-25"}])
    assert "Issue this quote?" in page_text(edit(sales, quote, "review"))


def test_a_discarded_new_quote_takes_its_enquiry_along_and_a_customers_stays(sales):
    sent = start_draft(sales)
    sales.post("/sales/quotes/new/")
    new = Quote.objects.exclude(pk=sent.pk).get()
    for customer in ("Exa", "Example Mill"):
        edit(sales, new, customer=customer)
    assert Enquiry.objects.get(pk=new.enquiry_id).company == "Example Mill"
    for quote in (sent, new):
        edit(sales, quote, "discard")
    assert list(Enquiry.objects.all()) == [sent.enquiry]
    assert not Quote.objects.exists()


def test_what_is_sent_while_signed_out_comes_back_after_signing_in(sales):
    quote, browser = start_draft(sales), Client()
    sales.user.set_password("a long secret")
    sales.user.save()
    browser.force_login(sales.user)
    page = browser.get(quote.get_absolute_url())
    browser.logout()
    asked = edit(browser, quote, lines=[{"unit_price": "777"}], page=page)
    back = browser.post(
        "/sales/login/", form_of(asked) | {"username": "sales", "password": "a long secret"}, follow=True
    )
    assert "not saved yet" in page_text(back)
    assert prices(quote) == [None]
    edit(browser, quote, page=back)
    assert prices(quote) == [777]


def test_a_price_is_not_saved_onto_a_unit_that_a_colleague_swapped_in_unseen(sales):
    quote = start_draft(sales)
    part = f"line{quote.lines.get().pk}"
    edit(signed_in("other", "Sales"), quote, lines=[{"swap": "DCY355-25"}])
    answer = save(sales, quote, part, {f"{part}-unit": ["DCY315-25"]}, **{f"{part}-unit_price": "333"}).json()
    assert "made this line DCY355-25" in str(answer["errors"])
    assert prices(quote) == [None]


def test_taking_a_list_price_that_is_not_there_keeps_the_typed_one(sales):
    quote = start_draft(sales)
    edit(sales, quote, lines=[{"unit_price": "1000"}])
    edit(sales, quote, lines=[{"swap": "DCY355-25"}])
    assert "no list price" in page_text(edit(sales, quote, lines=[{"price": "list"}]))
    assert prices(quote) == [1000]


@pytest.fixture
def clash(sales):
    """A draft, and the page that tells its second editor of a clash."""
    quote, other = start_draft(sales), signed_in("other", "Sales")
    stale = sales.get(quote.get_absolute_url())
    edit(other, quote, terms="Theirs")
    return quote, edit(sales, quote, page=stale, terms="Mine")


@pytest.mark.parametrize("action", ["save", "review", "issue"])
def test_a_clash_stays_through_any_button(sales, clash, action):
    quote, page = clash
    assert "Keep mine: Mine" in page_text(edit(sales, quote, action, page=page))
    assert Quote.objects.get().terms == "Theirs"


@pytest.mark.parametrize("whose", ["mine", "theirs"])
def test_the_chosen_value_is_saved(sales, clash, whose):
    quote, page = clash
    edit(sales, quote, page=page, **choosing(page, whose), lead_time="6 weeks")
    assert Quote.objects.values_list("terms", "lead_time").get() == (whose.title(), "6 weeks")


def test_a_choice_does_not_count_against_a_later_change(sales, clash):
    quote, page = clash
    Quote.objects.update(terms="A third")
    assert "saved as “A third”" in page_text(edit(sales, quote, page=page, **choosing(page, "mine")))


@pytest.mark.parametrize("field", ["unit_price", "figure_ratio"])
def test_an_edit_to_a_removed_line_says_so(sales, field):
    quote = start_draft(sales)
    part = f"line{quote.lines.get().pk}"
    quote.lines.all().delete()
    assert (
        "has been removed. You had typed: 42"
        in save(sales, quote, part, {}, **{f"{part}-{field}": "42"}).json()["lost"]
    )


def test_an_edit_to_a_discarded_draft_says_so(sales):
    quote = start_draft(sales)
    edit(sales, quote, "discard")
    assert save(sales, quote, "terms", {}, terms="Cash").json()["refusal"] == "Someone has discarded this draft."


def test_one_users_open_page_saves_nothing_under_the_next_user(sales):
    quote, next_user = start_draft(sales), signed_in("next", "Sales")
    typed = {"draft": quote.key, "terms": "Cash"}
    next_user.post(f"/sales/quotes/{quote.pk}/save/", typed, headers={"X-Editor": str(sales.user.pk)})
    assert Quote.objects.get().terms == ""
