import pytest

from catalog.models import BevelRating
from selector.quotes.models import Enquiry
from tests.quotes.support import BEVEL_LINE, CONTACT, add, issued_quote, send_enquiry
from tests.support import BEVEL_EXAMPLE, form_of, page_text, pdf_text, post_json

ENQUIRIES = "/api/v1/enquiries"


def test_a_double_click_makes_one_enquiry(client):
    add(client, unit="DCY315-25", opt_assembly="II")
    data = form_of(add(client, unit="DCY315-25", opt_assembly="II")) | CONTACT
    first, second = client.post("/enquiry/", data), client.post("/enquiry/", data)
    (line,) = Enquiry.objects.get().lines.all()
    assert first["Location"] == second["Location"]
    assert line.sheet["order_code"] == "DCY315-25-II"
    assert line.quantity == 3
    assert line.tag == "Conveyor 1"
    assert "E-000001" in page_text(client.get(first["Location"]))


def test_a_duty_that_nothing_fits_can_be_sent(client):
    assert "Ask our engineers" in page_text(client.get("/result/", BEVEL_EXAMPLE | {"load_kw": 90_000}))
    page = client.post("/enquiry/", form_of(add(client, load_kw=90_000)) | CONTACT, follow=True)
    assert "A duty for our engineers to size" in page_text(page)
    assert "90,000 kW" in page_text(page)


def test_a_mistake_in_the_form_loses_nothing(client):
    response = client.post(
        "/enquiry/", form_of(add(client, unit="DCY315-25")) | CONTACT | {"email": "nope", "message": "Soon"}
    )
    assert response.status_code == 422
    assert form_of(response)["message"] == "Soon"
    assert Enquiry.objects.count() == 0
    assert "Email: Enter a valid email address." in page_text(response)


def test_a_unit_that_fails_its_duty_is_refused(client):
    assert "DCY280-25 fails this duty" in page_text(add(client, unit="DCY280-25"))
    page = add(client, unit="DCY315-25")
    BevelRating.objects.filter(size="315").update(power_kw=100)
    assert "fails this duty" in page_text(client.post("/enquiry/", form_of(page) | CONTACT))
    assert not Enquiry.objects.exists()


@pytest.mark.parametrize(
    ("line", "contact", "field"),
    [
        ({"designation": "DCY280-25"}, {}, "lines.0.designation"),
        ({"designation": 5}, {}, "lines.0.designation"),
        ({"options": {"assembly": "V"}}, {}, "lines.0.designation"),
        ({"options": {"\ud800": "V"}}, {}, "lines.0.options.\ud800"),
        ({"quantity": 1.5}, {}, "lines.0.quantity"),
        ({"quantity": True}, {}, "lines.0.quantity"),
        ({"price": 1}, {}, "lines.0.price"),
        ({"duty": BEVEL_EXAMPLE | {"site": "moon"}}, {}, "lines.0.duty.site"),
        ({}, {"email": "a@example.com\nBcc: b@example.com"}, "contact.email"),
        ({}, {"name": "a\0b"}, "contact.name"),
        ({}, {"name": "\ud800"}, "contact.name"),
        ({}, {"company": ["x"]}, "contact.company"),
    ],
    ids=ascii,
)
def test_the_api_names_the_field_at_fault(client, line, contact, field):
    response = post_json(client, ENQUIRIES, {"contact": CONTACT | contact, "lines": [BEVEL_LINE | line]})
    assert response.status_code == 422
    assert list(response.json()["errors"]) == [field]


@pytest.mark.pdf
def test_a_retry_with_an_idempotency_key_makes_one_enquiry(client):
    body = {"contact": CONTACT, "lines": [BEVEL_LINE]}
    first, second = (post_json(client, ENQUIRIES, body, headers={"Idempotency-Key": "1"}).json() for _try in range(2))
    assert first == second
    assert Enquiry.objects.count() == 1
    assert "2 × DCY315-25" in pdf_text(client.get(first["pdf_url"]).content)


def test_an_enquiry_never_changes_with_the_catalogue(client, sales):
    enquiry = send_enquiry(client)
    BevelRating.objects.filter(size="315").update(power_kw=100)
    assert "171.6 kW of 225 kW" in page_text(sales.get(enquiry.get_absolute_url()))


def test_the_inbox_finds_by_words_status_and_owner(client, sales):
    first, second = send_enquiry(client, company="ЖЕЛЕЗО"), send_enquiry(client)
    sales.post(f"/sales/enquiries/{second.number}/draft/")

    def found(**filters):
        return sales.get("/sales/", filters).context["rows"]

    assert found(q="железо dcy315") == found(status="new") == found(owner="none") == [first]
    assert found(owner=sales.user.pk) == found(q=second.number) == [second]
    assert found(before=second.pk) == [first]


@pytest.mark.pdf
def test_erasing_leaves_only_what_an_issued_quote_printed(client, sales):
    quote = issued_quote(sales)
    link, number = quote.enquiry.private_url, quote.enquiry.number
    sales.post(f"/sales/enquiries/{number}/draft/")
    sales.post(f"/sales/enquiries/{number}/erase/")
    stored = str([*Enquiry.objects.values(), *quote.enquiry.quotes.filter(status="draft").values()]).casefold()
    assert not any(text.casefold() in stored for text in CONTACT.values())
    assert client.get(link).status_code == 404
    kept = pdf_text(sales.get(f"/sales/quotes/{quote.pk}/quote.pdf").content)
    assert "Example Quarry" in kept
    assert "buyer@example.com" not in kept


def test_a_page_left_open_does_not_bring_erased_details_back(client, sales):
    enquiry = send_enquiry(client)
    stale = form_of(sales.get(enquiry.get_absolute_url()))
    sales.post(f"/sales/enquiries/{enquiry.number}/erase/")
    sales.post(enquiry.get_absolute_url(), stale | {"status": "closed"})
    assert Enquiry.objects.values_list("name", "email", "status").get() == ("", "", "closed")
