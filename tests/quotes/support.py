from urllib.parse import urlencode

from selector.quotes.models import Enquiry, Quote
from tests.support import BEVEL_EXAMPLE, HEAVY_DUTY, form_of, post_json

CONTACT = {"name": "Test Customer", "company": "Example Quarry", "email": "buyer@example.com"}
BEVEL_LINE = {"duty": BEVEL_EXAMPLE, "designation": "DCY315-25", "quantity": 2}
OPEN_LINE = {"duty": HEAVY_DUTY, "designation": "DP3KBS29-1208"}


def send_enquiry(client, *lines, **contact):
    response = post_json(
        client, "/api/v1/enquiries", {"contact": CONTACT | contact, "lines": list(lines or [BEVEL_LINE])}
    )
    assert response.status_code == 201, response.json()
    return Enquiry.objects.get(number=response.json()["number"])


def start_draft(sales, *lines, **contact):
    enquiry = send_enquiry(sales, *lines, **contact)
    sales.post(f"/sales/enquiries/{enquiry.number}/draft/")
    return enquiry.quotes.get()


def edit(sales, quote, action="save", lines=(), page=None, **terms):
    """Submit the draft's page. `lines` holds the changes to each line, and then a new line."""
    data = form_of(page or sales.get(quote.get_absolute_url())) | terms | {"action": action}
    prefixes = [f"line{line.pk}" for line in quote.lines.all()] + ["line"]
    for prefix, changes in zip(prefixes, lines, strict=False):
        data |= {f"{prefix}-{name}": value for name, value in changes.items()}
    return sales.post(quote.get_absolute_url(), data, follow=True)


def issued_quote(sales, *lines, **contact):
    quote = start_draft(sales, *lines, **contact)
    edit(sales, quote, "issue", [{"unit_price": "1000"}])
    return Quote.objects.get(pk=quote.pk, status="issued")


def pdf_of(sales, quote):
    return sales.get(f"/sales/quotes/{quote.pk}/quote.pdf").content


def prices(quote):
    return [line.unit_price for line in quote.lines.all()]


def add(client, **parameters):
    data = {"query": urlencode(BEVEL_EXAMPLE | parameters), "quantity": "3", "tag": "Conveyor 1"}
    return client.post("/enquiry/add/", data, follow=True)
