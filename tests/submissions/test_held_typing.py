"""Typing that could not be saved comes back in its page."""

import pytest
from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from selector.quotes.models import Enquiry
from selector.submissions import held_typing
from tests.catalogue.support import picture
from tests.quotes.support import CONTACT, add, edit, issued_quote, send_enquiry, start_draft
from tests.submissions.support import BROWSER, address_of, form_with, soup_of
from tests.support import choosing, page_text, signed_in

PASSWORD = "a long secret"


@pytest.fixture
def desk(sales):
    sales.user.set_password(PASSWORD)
    sales.user.save()
    sales.force_login(sales.user)
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(sales.user)
    return browser


def sign_in(browser, page):
    return form_with(page, "username").send(browser, username="sales", password=PASSWORD)


def sent_signed_out(browser, form, button=None, **typed):
    del browser.cookies["sessionid"]
    return form.send(browser, button, **typed)


@pytest.fixture
def notes_form(desk, sales):
    return form_with(desk.get(send_enquiry(sales).get_absolute_url()), "notes")


def test_internal_notes_come_back_and_are_not_saved_unasked(desk, notes_form):
    page = sign_in(desk, sent_signed_out(desk, notes_form, notes="Call </textarea> on\nMonday"))
    assert form_with(page, "notes").values()["notes"] == ["Call </textarea> on\nMonday"]
    assert "not saved yet" in page_text(page)
    assert Enquiry.objects.get().notes == ""


def test_they_outlast_a_reload_and_go_when_another_page_is_opened(desk, notes_form):
    sign_in(desk, sent_signed_out(desk, notes_form, notes="Call on Monday"))
    assert "Call on Monday" in page_text(desk.get(notes_form.page, headers=BROWSER))
    desk.get("/sales/", headers=BROWSER)
    assert "Call on Monday" not in page_text(desk.get(notes_form.page, headers=BROWSER))


def test_a_colleagues_change_meanwhile_is_still_noticed(desk, notes_form):
    asked = sent_signed_out(desk, notes_form, notes="Mine")
    Enquiry.objects.update(notes="Theirs", phone="123")
    refused = form_with(sign_in(desk, asked), "notes").send(desk)
    assert "Internal notes is saved as “Theirs”" in page_text(refused)
    form_with(refused, "notes").send(desk, **choosing(refused, "mine"))
    assert Enquiry.objects.values_list("notes", "phone").get() == ("Mine", "123")


@pytest.mark.pdf
def test_a_mails_text_comes_back_and_nothing_is_mailed(desk, sales, mailoutbox):
    form = form_with(desk.get(issued_quote(sales).get_absolute_url()), "subject")
    mailoutbox.clear()
    page = sign_in(desk, sent_signed_out(desk, form, text="Dear buyer"))
    assert form_with(page, "subject").values()["text"] == ["Dear buyer"]
    assert mailoutbox == []


def test_a_token_that_a_sign_in_made_stale_loses_nothing(desk, notes_form):
    desk.cookies["csrftoken"] = "a" * 32
    assert form_with(notes_form.send(desk, notes="Call"), "notes").values()["notes"] == ["Call"]


def test_a_form_from_another_site_is_not_put_into_ours(desk, notes_form):
    response = desk.post(notes_form.page, {"notes": "Planted"}, headers={"Referer": "http://other.example/sales/"})
    assert response.status_code == 403
    assert "Planted" not in page_text(desk.get(notes_form.page))


def test_a_password_is_never_held(desk):
    sent_signed_out(desk, form_with(desk.get("/sales/password/"), "old_password"), old_password=PASSWORD)
    assert not any(PASSWORD in str(session.get_decoded()) for session in Session.objects.all())


def test_a_file_that_cannot_be_held_is_named(desk):
    form = form_with(desk.get("/sales/drives/"), "pasted")
    asked = sent_signed_out(desk, form, file=SimpleUploadedFile("plant.csv", b"a"))
    assert "Choose these files again: plant.csv" in page_text(sign_in(desk, asked))


def test_strangers_can_hold_only_so_much(desk, notes_form, monkeypatch):
    monkeypatch.setattr(held_typing, "HELD_AN_HOUR", 1)
    sent_signed_out(desk, notes_form, notes="One")
    assert "go back and send it again" in page_text(sent_signed_out(desk, notes_form, notes="Two"))


def test_an_edit_to_a_discarded_draft_says_so_and_shows_what_was_typed(sales):
    quote = start_draft(sales)
    form = form_with(sales.get(quote.get_absolute_url()), "version")
    edit(signed_in("other", "Sales"), quote, "discard")
    page = form.send(sales, terms="Half in advance")
    assert "someone has discarded it" in page_text(page)
    assert soup_of(page).select_one(".notice .typed").get_text() == "Half in advance"


@pytest.mark.pdf
def test_the_language_switch_keeps_a_comment_on_a_quote_and_answers_nothing(client, sales):
    quote = issued_quote(sales)
    page = form_with(client.get(quote.enquiry.private_url), "comment").send(
        client, comment="Soon", choose_lang="zh-hans"
    )
    assert page["Content-Language"] == "zh-hans"
    assert form_with(page, "comment").values()["comment"] == ["Soon"]
    assert quote.enquiry.quotes.get().replies == []


def test_the_language_switch_keeps_the_enquiry_form_its_quantities_codes_and_photo(client):
    form = form_with(add(client, unit="DCY315-25"), "codes")
    quantity = next(name for name in form.values() if name.endswith("-quantity"))
    typed = CONTACT | {quantity: "7", "codes": "2 × BW4"}
    page = form.send(client, **typed, files=SimpleUploadedFile("plate.jpg", picture()), choose_lang="zh-hans")
    assert address_of(page) == "/enquiry/"
    assert {name: form_with(page, "codes").values()[name][0] for name in typed} == typed
    assert "plate.jpg" in page_text(page)
    assert not Enquiry.objects.exists()


def test_an_older_tab_writes_nothing_back_into_an_erased_enquiry(sales):
    enquiry = send_enquiry(sales)
    form = form_with(sales.get(enquiry.get_absolute_url()), "notes")
    sales.post(f"{enquiry.get_absolute_url()}erase/")
    page = page_text(form.send(sales, notes="Ring 555 0100"))
    enquiry.refresh_from_db()
    assert enquiry.notes == ""
    assert "erased meanwhile" in page


@pytest.mark.pdf
def test_an_outcome_that_comes_too_late_shows_its_comment_back(sales):
    quote = issued_quote(sales)
    form = form_with(sales.get(quote.get_absolute_url()), "comment")
    form.send(sales, "Declined")
    assert "They rang again" in page_text(form.send(sales, "Accepted", comment="They rang again"))


def sign_in_as(browser, name):
    user = User.objects.filter(username=name).first() or signed_in(name, "Sales").user
    user.set_password(PASSWORD)
    user.save()
    browser.cookies.pop(settings.SESSION_COOKIE_NAME, None)
    form_with(browser.get("/sales/login/"), "username").send(browser, username=name, password=PASSWORD)


def test_one_users_typing_is_not_given_to_the_next_who_signs_in(desk):
    form = form_with(desk.get(send_enquiry(desk).get_absolute_url()), "notes")
    colleague = signed_in("colleague", "Sales").user
    colleague.set_password(PASSWORD)
    colleague.save()
    del desk.cookies[settings.SESSION_COOKIE_NAME]
    asked = form.send(desk, notes="Mine alone")
    page = form_with(asked, "username").send(desk, username="colleague", password=PASSWORD)
    assert b"Mine alone" not in page.content
    assert "another user's" in page_text(page)


@pytest.mark.parametrize(("name", "is_back"), [("colleague", False), ("sales", True)])
def test_a_page_from_before_a_sign_in_keeps_its_typing_only_for_its_own_user(desk, name, is_back):
    page = desk.get(send_enquiry(desk).get_absolute_url())
    sign_in_as(desk, name)
    desk.handler.enforce_csrf_checks = True
    assert (b"Mine alone" in form_with(page, "notes").send(desk, notes="Mine alone").content) == is_back
