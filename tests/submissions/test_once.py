"""A request that is repeated, and the way back to a page that answered a form."""

from datetime import timedelta
from urllib.parse import urlencode

import pytest
from django.test import Client
from django.utils import timezone

from selector.quotes.models import Quote
from selector.submissions import once
from selector.submissions.models import Submission
from tests.quotes.support import CONTACT, add, issued_quote, send_enquiry, start_draft
from tests.submissions.support import BROWSER, address_of, form_with, forms_on, soup_of
from tests.support import BEVEL_EXAMPLE, page_text


def new_quote_form(sales):
    return next(form for form in forms_on(sales.get("/sales/")) if form.tag["action"] == "/sales/quotes/new/")


def test_a_double_click_makes_one_new_quote(sales):
    form = new_quote_form(sales)
    form.send(sales)
    form.send(sales)
    assert Quote.objects.count() == 1


def test_the_same_button_on_a_fresh_page_makes_another(sales):
    new_quote_form(sales).send(sales)
    new_quote_form(sales).send(sales)
    assert Quote.objects.count() == 2


@pytest.mark.pdf
def test_a_double_click_mails_the_customer_once(sales, mailoutbox):
    form = form_with(sales.get(issued_quote(sales).get_absolute_url()), "subject")
    mailoutbox.clear()
    form.send(sales)
    form.send(sales)
    assert len(mailoutbox) == 1


def test_the_second_click_brings_the_cookies_that_the_first_one_set(client):
    form = form_with(client.get("/result/", BEVEL_EXAMPLE), "query")
    form.send(client)
    del client.cookies["sessionid"]
    assert "DCY315-25" in page_text(form.send(client))


def test_an_old_button_acts_again_once_something_else_was_done(client):
    adding = form_with(client.get("/result/", BEVEL_EXAMPLE), "query")
    form_with(adding.send(client), "codes").send(client, "Remove")
    assert "Line 1" in page_text(adding.send(client))


def test_an_item_whose_answer_was_lost_is_added_once(sales):
    quote = start_draft(sales)
    item = {"draft": quote.key, "line-description": "Freight"}
    for key in ("first", "first", "second"):
        sales.post(f"/sales/quotes/{quote.pk}/save/", item, headers={"Idempotency-Key": key})
    assert quote.lines.filter(description="Freight").count() == 2


def test_a_save_that_was_refused_for_a_sign_out_is_done_after_signing_in(sales):
    quote = start_draft(sales)
    address, item = f"/sales/quotes/{quote.pk}/save/", {"draft": quote.key, "line-description": "Freight"}
    for browser in (Client(), sales):
        browser.post(address, item, headers={"Idempotency-Key": "one", "X-Requested-With": "fetch"})
    assert quote.lines.filter(description="Freight").count() == 1


@pytest.mark.parametrize(("age", "quotes"), [(timedelta(), 1), (once.GIVEN_UP_AFTER, 2)])
def test_a_request_under_way_is_waited_for_unless_its_worker_has_died(sales, monkeypatch, age, quotes):
    monkeypatch.setattr(once, "LONGEST_WAIT_S", 0)
    form = new_quote_form(sales)
    form.send(sales)
    Submission.objects.update(status=None, started_at=timezone.now() - age)
    form.send(sales)
    assert Quote.objects.count() == quotes


@pytest.fixture
def refused_enquiry(client):
    return form_with(add(client, unit="DCY315-25"), "codes").send(client, **CONTACT | {"email": "nope"})


def test_a_page_of_errors_can_be_opened_again_with_no_resubmission(client, refused_enquiry):
    again = client.get(address_of_answer(refused_enquiry), headers=BROWSER)
    assert again.status_code == 422
    assert form_with(again, "codes").values()["email"] == ["nope"]


def address_of_answer(response):
    return response.redirect_chain[-1][0]


def test_another_browser_cannot_open_it(refused_enquiry):
    assert "Test Customer" not in Client().get(address_of_answer(refused_enquiry), follow=True).content.decode()


def test_once_it_is_forgotten_its_own_page_opens(client, refused_enquiry):
    Submission.objects.update(until=timezone.now())
    assert address_of(client.get(address_of_answer(refused_enquiry), follow=True)) == "/enquiry/"


def test_erasing_contact_details_forgets_the_stored_pages(sales, refused_enquiry):
    sales.post(f"/sales/enquiries/{send_enquiry(sales).number}/erase/")
    assert not Submission.objects.exists()


@pytest.mark.parametrize("action", ["mail/", "decide/", "copy/", "save/"])
def test_back_to_where_a_form_was_sent_leads_to_its_page(sales, action):
    page = start_draft(sales).get_absolute_url()
    assert address_of(sales.get(page + action, headers=BROWSER, follow=True)) == page


@pytest.mark.parametrize("page", ["{draft}", "{draft}review/", "{draft}quote.pdf", "{draft}quote.xlsx", "{enquiry}"])
def test_back_to_a_discarded_draft_says_so(sales, page):
    form = form_with(new_quote_form(sales).send(sales), "version")
    draft = Quote.objects.get()
    address = page.format(draft=draft.get_absolute_url(), enquiry=draft.enquiry.get_absolute_url())
    form.send(sales, "discard")
    response = sales.get(address, headers=BROWSER, follow=True)
    assert "discarded" in page_text(response)


def test_the_language_switch_on_a_page_of_errors_leads_to_the_forms_page(client):
    form = form_with(client.get(f"/result/?{urlencode(BEVEL_EXAMPLE)}"), "query")
    refused = form_with(form.send(client), "codes").send(client, email="nope")
    link = soup_of(refused).select_one("[data-language]")["href"]
    assert address_of(client.get(link, follow=True)) == "/enquiry/"
