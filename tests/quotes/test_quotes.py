from datetime import timedelta
from decimal import Decimal
from io import BytesIO
from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from django.utils import timezone
from django.utils.formats import date_format
from PIL import Image
from pypdf import PdfReader

from catalog.models import BevelRating, MotorPrice, Price, Surcharge
from selector.documents.admin import logo_png
from selector.documents.models import Letterhead
from selector.quotes.models import Enquiry, FrozenQuote, Quote, QuoteLine, QuotePart, QuotePdf
from selector.quotes.output import pdfs
from tests.quotes.support import BEVEL_LINE, OPEN_LINE, edit, issued_quote, pdf_of, prices, start_draft
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, choosing, form_of, page_text, pdf_text, signed_in

GEARMOTOR_LINE = {"duty": GEARMOTOR_EXAMPLE, "designation": "BWD2-43-0.75"}


def test_list_prices_add_surcharges_and_motors_and_never_leave_a_part_out(sales):
    assert not Price.objects.exists()
    Price.objects.create(series_id="DCY", size="315", price=5000)
    Price.objects.create(series_id="B1", size="2", price=300)
    Surcharge.objects.create(series_id="DCY", option="backstop", value="yes", price=400)
    lines = [
        BEVEL_LINE | {"options": {"backstop": "yes"}},
        BEVEL_LINE | {"options": {"auxiliary": "DTZ"}},
        GEARMOTOR_LINE,
    ]
    quote = start_draft(sales, *lines)
    assert prices(quote) == [5400, None, None]
    MotorPrice.objects.create(power_kw=0.75, price="80.50")
    edit(sales, quote, "price", [{"unit_price": "5 100,25"}])
    assert prices(quote) == [Decimal("5100.25"), None, Decimal("380.50")]


@pytest.mark.pdf
def test_the_printed_lines_add_up_to_the_printed_total(sales):
    quote = start_draft(sales, BEVEL_LINE, OPEN_LINE)
    freight = {"description": "Freight", "unit_price": "0.05", "discount_pct": "50"}
    edit(
        sales,
        quote,
        "issue",
        [{"quantity": "3", "unit_price": "1333.35", "discount_pct": "10"}, {}, freight],
        tax_pct="19",
    )
    text = pdf_text(pdf_of(sales, quote))
    # 3 × 1333.35 × 0.9 = 3600.045 and 0.05 × 0.5 = 0.025 both round up. 19 % of 3600.08 is 684.0152.
    for expected in ("3,600.05", "0.03", "3,600.08", "684.02", "4,284.10", "on request", "The total leaves out line 2"):
        assert expected in text
    assert "Q-000001, line 1" in text
    assert "171.6 kW" in text


@pytest.mark.parametrize(
    ("price", "currency", "message"),
    [
        ("1,200", "USD", "ambiguous"),
        ("-5", "USD", "greater than"),
        ("1e999", "USD", "number"),
        ("10.50", "jpy", "JPY has no decimals"),
    ],
)
def test_a_doubtful_price_is_refused_and_kept(sales, price, currency, message):
    quote = start_draft(sales)
    response = edit(sales, quote, lines=[{"unit_price": price}], currency=currency)
    assert message in page_text(response)
    assert price in form_of(response).values()
    assert prices(quote) == [None]


@pytest.mark.pdf
def test_each_open_point_is_confirmed_by_someone_or_printed_as_open(sales):
    quote = start_draft(sales, OPEN_LINE)
    edit(sales, quote, "issue", [{"confirmed": [quote.lines.get().sheet["open_points"][0]]}])
    text = pdf_text(pdf_of(sales, quote))
    assert f"Confirmed: the nearest ratio that it builds to 1208 (sales, {date_format(timezone.localdate())})" in text
    assert "Open point: the factory must confirm a thermal rating" in text


def test_swapping_a_unit_recomputes_it_and_keeps_a_typed_price_marked(sales):
    quote = start_draft(sales)
    edit(sales, quote, lines=[{"unit_price": "1000"}])
    assert "fails this duty" in page_text(edit(sales, quote, lines=[{"swap": "DCY280-25"}]))
    edit(sales, quote, lines=[{"swap": "dcy 355-25-II-N"}])
    assert quote.lines.get().sheet["order_code"] == "DCY355-25-II-N"
    assert prices(quote) == [1000]
    assert "This price was set for DCY315-25." in page_text(sales.get(quote.get_absolute_url()))
    assert "Line 1: a price that was set for another unit" in page_text(edit(sales, quote, "review"))
    edit(sales, quote, lines=[{"price": "keep"}])
    assert "set for" not in page_text(edit(sales, quote, "review"))
    assert prices(quote) == [1000]


@pytest.mark.pdf
def test_a_quote_can_start_with_no_enquiry_and_take_sized_units(sales):
    sales.post("/sales/quotes/new/")
    quote = Quote.objects.get()
    assert "no lines" in page_text(edit(sales, quote, "issue"))
    sales.post("/enquiry/add/", {"query": urlencode(BEVEL_EXAMPLE | {"unit": "DCY315-25"})})
    sales.post("/sales/quotes/from-list/", {"draft": quote.pk})
    assert "Q-000001 is issued" in page_text(edit(sales, quote, "issue", customer="Example Mill"))
    assert "Example Mill" in page_text(sales.get("/sales/", {"q": "mill dcy315"}))


def test_two_editors_are_warned_and_not_overwritten(sales):
    quote, other = start_draft(sales), signed_in("other", "Sales")
    stale = other.get(quote.get_absolute_url())
    edit(sales, quote, lines=[{"unit_price": "1000"}])
    response = edit(other, quote, lines=[{"unit_price": "900"}], page=stale)
    assert response.status_code == 409
    assert "Unit price is saved as “1000.00”" in page_text(response)
    assert prices(quote) == [1000]
    other.post(quote.get_absolute_url(), form_of(response) | choosing(response, "mine"))
    assert prices(quote) == [900]


def test_a_unit_that_the_catalogue_no_longer_passes_is_not_issued(sales):
    quote = start_draft(sales)
    BevelRating.objects.filter(size="315").update(power_kw=100)
    assert "Line 1: DCY315-25 fails this duty" in page_text(edit(sales, quote, "issue"))
    assert Quote.objects.get().is_draft


@pytest.mark.pdf
def test_nothing_alters_an_issued_quote(sales):
    quote = issued_quote(sales)
    before = pdf_of(sales, quote)
    BevelRating.objects.update(power_kw=1)
    Letterhead.objects.create(pk=1, company="New Name")
    attempts = [
        quote.save,
        quote.delete,
        quote.lines.get().save,
        QuoteLine(quote=quote, position=9).save,
        Quote.objects.all().delete,
        QuoteLine.objects.all().delete,
        QuotePdf.objects.all().delete,
        Enquiry.objects.all().delete,
        lambda: Quote.objects.update(terms="x"),
        lambda: Quote.objects.update(status="draft"),
        lambda: Quote.objects.bulk_update([quote], ["terms"]),
        lambda: QuoteLine.objects.bulk_create([QuoteLine(quote=quote, position=9)]),
        lambda: quote.lines.update(quantity=9),
        lambda: QuotePdf.objects.update(content=b""),
    ]
    for attempt in attempts:
        with pytest.raises((FrozenQuote, ProtectedError, IntegrityError)), transaction.atomic():
            attempt()
    assert sales.post(quote.get_absolute_url(), {"action": "discard", "version": quote.version}).status_code == 409
    assert pdf_of(sales, quote) == before


@pytest.mark.pdf
def test_a_change_is_a_new_revision_that_replaces_the_old(client, sales):
    first = issued_quote(sales)
    link = first.enquiry.private_url
    sales.post(f"/sales/enquiries/{first.enquiry.number}/draft/")
    Enquiry.objects.update(notes="Thin margin")
    second = Quote.objects.get(revision=2)
    edit(sales, second, lines=[{"unit_price": "777"}])
    assert not any(secret in page_text(client.get(link)) for secret in ("777", "Thin margin", "Draft"))
    assert client.get(f"{link}quote-2.pdf").status_code == 404
    assert "Q-000001-R2 is issued" in page_text(edit(sales, second, "issue"))
    assert "no longer open" in page_text(client.post(f"{link}quote-1/", {"status": "accepted"}, follow=True))
    client.post(f"{link}quote-2/", {"status": "accepted"})
    assert [quote.status for quote in Quote.objects.all()] == ["accepted", "expired"]
    assert issued_quote(sales).number == "Q-000002"


@pytest.mark.pdf
def test_a_lapsed_quote_cannot_be_accepted(client, sales, monkeypatch):
    quote = issued_quote(sales)
    monkeypatch.setattr(timezone, "localdate", lambda: quote.valid_until + timedelta(days=1))
    response = client.post(f"{quote.enquiry.private_url}quote-1/", {"status": "accepted"}, follow=True)
    assert "no longer open: Expired" in page_text(response)


def picture(kind="PNG", size=(120, 40)):
    Image.new("RGB", size, "navy").save(file := BytesIO(), kind)
    return file.getvalue()


def save_letterhead(boss, logo):
    data = {"company": "齿轮 Drives", "currency": "EUR", "tax_pct": "0", "valid_days": "30", "terms": "Net 30"}
    return boss.post("/admin/documents/letterhead/add/", data | {"new_logo": SimpleUploadedFile("logo.png", logo)})


@pytest.mark.pdf
def test_the_letterhead_and_any_name_print_as_text(client, sales, boss):
    save_letterhead(boss, picture("JPEG"))
    quote = issued_quote(sales, name="Ёлка Müller <b>&amp;</b>", company="上海机械")
    for content in (pdf_of(sales, quote), client.get("/datasheet.pdf", BEVEL_EXAMPLE).content):
        logos = [each for each in PdfReader(BytesIO(content)).pages[0].images if each.image.width != each.image.height]
        assert "齿轮 Drives" in pdf_text(content)
        assert len(logos) == 1
    text = pdf_text(pdf_of(sales, quote))
    assert "上海机械 Ёлка Müller <b>&amp;</b>" in text
    assert "Net 30" in text
    assert "EUR" in text


@pytest.mark.parametrize(
    "logo",
    [
        b'<svg xmlns="http://www.w3.org/2000/svg"/>',
        picture()[:60],
        picture(size=(4001, 1)),
        picture() + bytes(2_100_000),
        picture("TIFF"),
    ],
    ids=["svg", "cut short", "too wide", "too large", "tiff"],
)
def test_a_logo_must_be_a_real_raster_picture_of_bounded_size(boss, logo):
    assert "The logo" in page_text(save_letterhead(boss, logo))
    assert not Letterhead.objects.exists()


@pytest.mark.pdf
def test_fifty_lines_break_over_pages_under_a_repeated_heading(sales):
    quote = start_draft(sales, *[BEVEL_LINE | {"tag": f"Drive {number}."} for number in range(50)])
    pages = [page.extract_text() for page in PdfReader(BytesIO(pdf_of(sales, quote))).pages]
    assert len(pages) > 1
    assert all("Unit price" in page for page in pages)
    assert "Drive 49." in pages[-1]
    assert "Total" in pages[-1]
    assert "DRAFT" in pages[0]


@pytest.mark.pdf
def test_a_long_quote_prints_in_steps_that_any_request_carries_on(client, sales, monkeypatch):
    monkeypatch.setattr(pdfs, "SECONDS_A_REQUEST", 0)
    quote = start_draft(sales, BEVEL_LINE, GEARMOTOR_LINE)
    assert "1 of 3 done" in page_text(edit(sales, quote, "issue"))
    link = f"{quote.enquiry.private_url}quote-1.pdf"
    assert "2 of 3 done" in page_text(client.get(link))
    assert "line 2" in pdf_text(client.get(link).content)
    assert not QuotePart.objects.exists()


def test_a_swap_keeps_the_options_that_it_can_and_names_the_rest(sales):
    quote = start_draft(sales, BEVEL_LINE | {"options": {"backstop": "yes", "assembly": "II"}})
    edit(sales, quote, lines=[{"swap": "DCY355-25"}])
    assert quote.lines.get().sheet["option_codes"] == {"backstop": "yes", "assembly": "II"}
    edit(sales, quote, lines=[{"swap": "DCY355-25-III"}])
    assert quote.lines.get().sheet["option_codes"] == {"backstop": "yes", "assembly": "III"}
    assert "Backstop (Fitted)" in page_text(edit(sales, quote, lines=[{"swap": "DP2NBS10-25"}]))


def test_saving_again_keeps_what_only_the_other_editor_changed(sales):
    quote, other = start_draft(sales), signed_in("other", "Sales")
    edit(sales, quote, lines=[{"unit_price": "1000"}], terms="One\r\nTwo")
    stale = other.get(quote.get_absolute_url())
    edit(sales, quote, lines=[{"swap": "DCY355-25"}], lead_time="6 weeks", terms="Three")
    warned = edit(other, quote, page=stale, tax_pct="19")
    assert "Line 1: It is now DCY355-25." in page_text(warned)
    other.post(quote.get_absolute_url(), form_of(warned))
    stored = Quote.objects.get()
    assert stored.lead_time == "6 weeks"
    assert stored.terms == "Three"
    assert stored.tax_pct == 19
    assert prices(quote) == [1000]


@pytest.mark.pdf
def test_a_double_click_issues_one_quote(sales):
    quote = start_draft(sales)
    page = sales.get(quote.get_absolute_url())
    assert [edit(sales, quote, "issue", [{"unit_price": "5"}], page).status_code for _click in range(2)] == [200, 200]
    assert Quote.objects.get().number == "Q-000001"


@pytest.mark.parametrize(("six_pole_price", "price"), [(None, None), (450, 1450)])
def test_a_six_pole_motor_never_takes_the_four_pole_price(sales, six_pole_price, price):
    Price.objects.create(series_id="B1", size="4", price=1000)
    MotorPrice.objects.create(power_kw=4, price=300, six_pole_price=six_pole_price)
    duty = {"motor_kw": 4, "output_rpm": 30, "load_class": "M", "hours_per_day": 16, "input": "motor"}
    assert start_draft(sales, {"duty": duty, "designation": "BWD4-35-4-6P"}).lines.get().unit_price == price


def test_a_swap_says_which_part_of_the_code_was_not_read(sales):
    response = edit(sales, start_draft(sales), lines=[{"swap": "DCY355-25-IIS-ZZ9"}])
    assert "DCY355-25-II-S: These parts of the code were not read" in page_text(response)


@pytest.mark.parametrize("clear", [None, 0])
def test_a_16_bit_grey_logo_keeps_its_shades(clear):
    picture = Image.new("I;16", (2, 1))
    picture.putpixel((1, 0), 0x8080)
    picture.save(file := BytesIO(), "PNG", **({} if clear is None else {"transparency": clear}))
    logo = Image.open(BytesIO(logo_png(SimpleUploadedFile("logo.png", file.getvalue()))))
    opacity = 255 if clear is None else 0
    assert logo.getpixel((0, 0)) == (0, 0, 0, opacity)
    assert logo.getpixel((1, 0)) == (128, 128, 128, 255)


@pytest.mark.pdf
def test_a_tab_from_another_database_decides_nothing(sales):
    quote = issued_quote(sales)
    data = form_of(sales.get(quote.get_absolute_url())) | {"status": "accepted"}
    assert sales.post(f"/sales/quotes/{quote.pk}/decide/", data | {"token": "another"}).status_code == 404
    assert Quote.objects.get().status == "issued"
    sales.post(f"/sales/quotes/{quote.pk}/decide/", data)
    assert Quote.objects.get().status == "accepted"
