"""The enquiry before it is sent: changing a line, and two tabs."""

import pytest

from selector.quotes.models import Enquiry
from tests.quotes.support import CONTACT, add, send_enquiry
from tests.submissions.support import address_of, form_with, soup_of
from tests.support import page_text


def basket(client):
    return form_with(client.get("/enquiry/"), "codes")


def fields_named(form, ending):
    return [name for name in form.values() if name.endswith(ending)]


def quantities(client):
    form = basket(client)
    return [form.values()[name][0] for name in fields_named(form, "-quantity")]


def set_quantity(client, form, quantity, button="Continue", **typed):
    return form.send(client, button, **{fields_named(form, "-quantity")[0]: quantity}, **typed)


@pytest.fixture
def form(client):
    return form_with(add(client, unit="DCY315-25"), "codes")


def test_back_to_this_unit_changes_its_line(client, form):
    page = form_with(form.send(client, "Back to this unit"), "query").send(client, quantity="5", opt_assembly="II")
    assert quantities(client) == ["5"]
    assert "DCY315-25-II" in page_text(page)


def test_from_there_it_can_be_added_as_another_line(client, form):
    form_with(form.send(client, "Back to this unit"), "query").send(client, "as another line", quantity="5")
    assert quantities(client) == ["3", "5"]


def test_enter_in_a_quantity_keeps_it_and_sends_nothing(client, form):
    set_quantity(client, form, "4", form.buttons[0], **CONTACT)
    assert quantities(client) == ["4"]
    assert not Enquiry.objects.exists()


def test_an_older_tab_leaves_a_newer_ones_quantity_alone_and_shows_it_before_sending(client, form):
    set_quantity(client, basket(client), "9")
    page = form.send(client, **CONTACT)
    assert "Line 1: Quantity is now “9”." in page_text(page)
    assert not Enquiry.objects.exists()
    form_with(page, "codes").send(client)
    assert Enquiry.objects.get().lines.get().quantity == 9


def test_a_quantity_typed_in_both_tabs_is_named(client, form):
    set_quantity(client, basket(client), "9")
    assert "was set to “9”. What you typed here, “4”, now stands." in page_text(set_quantity(client, form, "4"))


def test_an_older_tab_sends_no_line_that_it_never_showed(client, form):
    add(client, unit="DCY355-25")
    assert "Line 2: It was added." in page_text(form.send(client, **CONTACT))
    assert not Enquiry.objects.exists()


def test_nor_does_it_move_one_into_a_draft(sales):
    form = form_with(add(sales, unit="DCY315-25"), "codes")
    add(sales, unit="DCY355-25")
    assert "Line 2: It was added." in page_text(form.send(sales, "Move into the draft"))


def test_units_for_a_discarded_draft_stay_in_the_basket(sales):
    form = form_with(add(sales, unit="DCY315-25"), "codes")
    page = page_text(form.send(sales, "Move into the draft", draft="999999"))
    assert "someone has discarded it" in page
    assert "DCY315-25" in page


def test_the_same_codes_pasted_again_are_added_again(client):
    for _paste in range(2):
        basket(client).send(client, "Add them", codes="2 × DCY315-25")
    assert quantities(client) == ["2", "2"]


def test_another_drive_starts_in_the_units_of_the_last(client):
    form = form_with(add(client, unit="DCY315-25", units="imperial"), "codes")
    assert address_of(form.send(client, "Add another drive")) == "/?units=imperial"


def test_the_header_counts_the_unsent_lines(client, form):
    add(client, unit="DCY355-25")
    assert "(2 lines not sent yet)" in page_text(client.get("/catalog/"))


def test_an_error_names_its_line(client, form):
    form = form_with(add(client, unit="DCY355-25"), "codes")
    page = form.send(client, **CONTACT, **{fields_named(form, "-quantity")[1]: "two"})
    assert "Line 2, Quantity: Enter a whole number." in page_text(page)


def test_the_focus_goes_to_the_line_after_a_removed_one(client, form):
    page = form_with(add(client, unit="DCY355-25"), "codes").send(client, "Remove")
    assert "DCY355-25" in soup_of(page).select_one("[autofocus]").get_text()


def test_the_private_page_shows_the_email_and_the_phone(client):
    text = page_text(client.get(send_enquiry(client, phone="+1 555 0100").private_url))
    assert "buyer@example.com · +1 555 0100" in text


def test_a_correction_from_a_page_that_was_sent_already_is_shown_back(client, form):
    form.send(client, **CONTACT)
    page = page_text(form.send(client, **CONTACT | {"message": "Make it five"}))
    assert "sent already" in page
    assert "Make it five" in page


def test_back_to_a_page_of_errors_shows_the_enquiry_as_it_now_is(client, form):
    errors = form.send(client, **CONTACT | {"email": "nope"})
    form_with(errors, "codes").send(client, **CONTACT)
    assert "It is empty." in page_text(client.get(errors.redirect_chain[-1][0], follow=True))


def test_a_second_line_with_the_same_unit_and_duty_is_pointed_out(client):
    add(client, unit="DCY315-25")
    query = client.session["basket"][0]["query"]
    assert "Line 1 is the same unit for the same duty." in page_text(
        client.post("/enquiry/add/", {"query": query, "quantity": "5"}, follow=True)
    )
