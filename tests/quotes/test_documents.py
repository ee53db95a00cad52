"""A quote's PDF and workbook, its copy, and the list of quotes."""

import csv
import re
from datetime import timedelta
from io import BytesIO, StringIO

import pytest
from django.utils import timezone
from openpyxl import load_workbook
from pypdf import PdfReader

from selector.documents.models import Letterhead
from selector.quotes.models import Quote
from tests.quotes.support import BEVEL_LINE, OPEN_LINE, edit, issued_quote, pdf_of, prices, start_draft
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, page_text, pdf_text

GEARMOTOR_LINE = {"duty": GEARMOTOR_EXAMPLE, "designation": "BWD2-43-0.75"}
MAKERS = re.compile(r"\bNER\b|Julian|Cyclo Drive|Yiding|Motive|Delphi")


@pytest.mark.pdf
def test_a_line_gives_its_figures_and_pages_are_numbered_through(sales):
    quote = start_draft(sales, BEVEL_LINE, GEARMOTOR_LINE)
    edit(sales, quote, "issue", [{"unit_price": "1000", "discount_pct": "12.5"}], contact="sales, +1 555 0100")
    pages = [pdf_page.extract_text() for pdf_page in PdfReader(BytesIO(pdf_of(sales, quote))).pages]
    first = " ".join(pages[0].split())
    # 9550 × 225 / 60 = 35,813 N·m, and 225 / 65 = 3.46.
    assert (
        "Load power: 65 kW · Output speed: 60 r/min · Rated torque: 35,813 N·m · Service factor on the load: 3.46"
        in first
    )
    assert "No motor is included" in first
    assert "The motor is included: 0.75 kW, 4 poles" in first
    assert "1,000.00 12.5 % 875.00 1,750.00" in first
    assert "Engineer to call sales, +1 555 0100" in first
    numbers = [re.findall(r"(\d+) / (\d+)$", page) for page in pages]
    assert numbers == [[(str(number), str(len(pages)))] for number in range(1, len(pages) + 1)]
    assert start_draft(sales).contact == "sales, +1 555 0100"


@pytest.mark.pdf
def test_datasheets_can_be_left_out(sales):
    quote = start_draft(sales)
    edit(sales, quote, "issue", has_datasheets=[])
    assert len(PdfReader(BytesIO(pdf_of(sales, quote))).pages) == 1


@pytest.mark.parametrize("unit", ["DCYK315-25", "BWD3-43-4", "SA67-Y1.5-4P-41", "DP3KAZ29-1208"])
@pytest.mark.pdf
def test_the_letterhead_keeps_the_makers_off_a_units_documents(client, unit):
    texts = lambda: [pdf_text(client.get(path, {"unit": unit}).content) for path in ("/datasheet.pdf", "/manual.pdf")]  # noqa: E731
    assert all(map(MAKERS.search, texts()))
    Letterhead.objects.create(pk=1, company="Example Drives", hides_makers=True)
    assert not any(map(MAKERS.search, texts()))


@pytest.mark.pdf
def test_a_quote_hides_the_makers_and_not_a_customer_of_that_name_and_the_catalogue_keeps_its_credit(client, sales):
    Letterhead.objects.create(pk=1, company="Example Drives", hides_makers=True)
    quote = issued_quote(sales, BEVEL_LINE, OPEN_LINE, GEARMOTOR_LINE, company="Julian Quarry")
    assert MAKERS.findall(pdf_text(pdf_of(sales, quote))) == ["Julian"]
    assert not MAKERS.search(pdf_text(client.get("/datasheet.pdf", BEVEL_EXAMPLE).content))
    assert "NER and Julian" in page_text(client.get("/catalog/bevel/DCY/"))


@pytest.mark.pdf
def test_the_unit_to_replace_keeps_its_makers_name(client):
    Letterhead.objects.create(pk=1, company="Example Drives", hides_makers=True)
    typed = BEVEL_EXAMPLE | {"replaces": "Julian ZQ500", "old_shaft_mm": "80"}
    text = pdf_text(client.get("/datasheet.pdf", typed).content)
    assert text.count("Julian ZQ500") == text.count("ZQ500") == len(MAKERS.findall(text)) > 0


@pytest.mark.pdf
def test_the_workbook_holds_numbers_and_text_as_text(client, sales):
    quote = start_draft(sales, BEVEL_LINE | {"tag": "=1+1"}, BEVEL_LINE)
    edit(
        sales,
        quote,
        "issue",
        [{"unit_price": "1000.5", "discount_pct": "10"}, {"unit_price": "7", "is_optional": "on"}],
    )
    sheet = load_workbook(BytesIO(client.get(f"{quote.enquiry.private_url}quote-1.xlsx").content))["Lines"]
    rows = list(sheet.values)
    assert rows[1][:10] == (1, "DCY315-25", "=1+1", None, 2, 1000.5, 10, 900.45, 1800.9, None)
    assert sheet["C2"].data_type == "s"
    assert rows[2][8:10] == (None, 14)
    assert rows[6][3] == "Total (USD)"
    assert rows[6][8] == 1800.9


@pytest.mark.pdf
def test_a_copy_for_another_customer_has_the_lines_and_nothing_of_the_customer(sales):
    source = issued_quote(sales)
    page = sales.post(f"/sales/quotes/{source.pk}/copy/", follow=True)
    copy = Quote.objects.get(status="draft")
    assert prices(copy) == [1000]
    assert copy.revision == 1
    assert copy.enquiry.number == "E-000002"
    assert "Quarry" not in page.content.decode()
    assert not copy.enquiry.email


@pytest.mark.pdf
def test_the_list_puts_what_needs_following_up_first_and_exports_it(client, sales, monkeypatch):
    names = ["Fresh", "Accepted", "Lapsed", "Expiring", "Unmailed", "=Change"]
    quotes = {}
    for name, days in zip(names, (30, 30, 1, 5, 30, 30), strict=True):
        quotes[name] = quote = start_draft(sales, company=name)
        edit(sales, quote, "issue", [{"unit_price": "1000"}], valid_days=days, tax_pct="10", has_datasheets=[])
        if name != "Unmailed":
            sales.post(f"/sales/quotes/{quote.pk}/mail/")
    edit(sales, start_draft(sales, company="Drafted"), lines=[{"unit_price": "3"}])
    sales.post(f"/sales/quotes/{quotes['Accepted'].pk}/decide/", {"status": "accepted", "order_number": "PO-7"})
    client.post(f"{quotes['=Change'].enquiry.private_url}quote-1/", {"status": "change", "comment": "Sooner"})
    later = timezone.localdate() + timedelta(days=2)
    monkeypatch.setattr(timezone, "localdate", lambda: later)

    rows = list(csv.DictReader(StringIO(sales.get("/sales/quotes.csv").content.decode("utf-8-sig"))))
    assert [row["Customer"] for row in rows] == [
        "'=Change",
        "Unmailed",
        "Expiring",
        "Lapsed",
        "Drafted",
        "Accepted",
        "Fresh",
    ]
    assert [rows[5][key] for key in ("Value before tax", "Total", "Order number")] == ["2000.00", "2200.00", "PO-7"]
    assert "Drafted USD 6.00 Draft" in page_text(sales.get("/sales/quotes/"))
    expired = page_text(sales.get("/sales/quotes/", {"status": "expired"}))
    assert "Lapsed" in expired
    assert "Expiring" not in expired


@pytest.mark.pdf
def test_a_declined_quote_with_a_later_revision_is_replaced_on_its_page_as_in_the_list(client, sales):
    quote = issued_quote(sales)
    client.post(f"{quote.enquiry.private_url}quote-1/", {"status": "declined", "comment": "change"})
    sales.post("/sales/enquiries/E-000001/draft/")
    edit(sales, Quote.objects.get(revision=2), "issue")
    assert "Q-000001 E-000001 Replaced" in page_text(sales.get(quote.get_absolute_url()))
    assert "Q-000001" in page_text(sales.get("/sales/quotes/", {"status": "replaced"}))
