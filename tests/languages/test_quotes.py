"""A quote has a language of its own."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from selector.documents.models import Letterhead
from selector.quotes.models import Enquiry, Quote
from tests.languages.support import DUTIES, ZH, english_in, english_on
from tests.quotes.support import BEVEL_LINE, CONTACT, OPEN_LINE, edit, pdf_of, start_draft
from tests.support import form_of, page_text, pdf_text, post_json, size

BACKSTOP_LINE = BEVEL_LINE | {"options": {"backstop": "yes"}}


@pytest.fixture
def chinese_desk(sales):
    sales.get("/", {"choose_lang": "zh-hans"})
    return sales


def send_in_chinese(client, *lines):
    post_json(client, "/api/v1/enquiries?lang=zh-hans", {"contact": CONTACT, "lines": list(lines)})
    return Enquiry.objects.latest("pk")


@pytest.mark.pdf
def test_a_chinese_desk_from_the_enquiry_to_the_order(client, chinese_desk, mailoutbox):
    desk = chinese_desk
    Letterhead.objects.create(pk=1, company="Example Drives", language="zh-hans")
    enquiry = send_in_chinese(
        client, *({"duty": d, "designation": size(**d).candidates[0].designation} for d in DUTIES)
    )
    pages = [desk.get(path) for path in ("/sales/", enquiry.get_absolute_url(), "/sales/drives/")]
    pages.append(desk.post(f"{enquiry.get_absolute_url()}draft/", follow=True))
    quote = Quote.objects.get()
    pages += [desk.get(quote.get_absolute_url(), {"open": line.pk}) for line in quote.lines.all()]
    pages += [edit(desk, quote, "review", [{"unit_price": "1000"}, {}, {}, {"figure_ratio": "1210.5"}])]
    pages += [edit(desk, quote, "issue"), desk.get("/sales/quotes/"), client.get(enquiry.private_url, ZH)]
    assert [left for page in pages if (left := english_on(page))] == []
    desk.post(f"/sales/quotes/{quote.pk}/mail/")
    client.post(f"{enquiry.private_url}quote-1/", {"status": "accepted"})
    book = load_workbook(BytesIO(desk.get(f"/sales/quotes/{quote.pk}/quote.xlsx").content))
    texts = [pdf_text(pdf_of(desk, quote)), pdf_text(client.get(f"{enquiry.private_url}summary.pdf").content)]
    texts += [f"{each.subject} {each.body}" for each in mailoutbox]
    texts += [" ".join(str(cell or "") for row in sheet.values for cell in row) for sheet in book]
    assert len(mailoutbox) == 4
    assert [left for text in texts if (left := english_in(text))] == []


@pytest.mark.pdf
def test_a_chinese_desk_quotes_in_english_and_its_confirmations_hold(chinese_desk):
    quote = start_draft(chinese_desk, BACKSTOP_LINE, OPEN_LINE)
    key = quote.lines.first().sheet["open_points"][0]
    edit(
        chinese_desk,
        quote,
        lines=[{"confirmed": [key], "opt_assembly": "II"}, {"figure_ratio": "1210.5", "figure_thermal": "90"}],
    )
    assert "已确认：可在输出轴上承受" in page_text(
        chinese_desk.get(quote.get_absolute_url(), {"open": quote.lines.first().pk})
    )
    edit(chinese_desk, quote, "issue")
    text = pdf_text(pdf_of(chinese_desk, quote))
    assert "Confirmed: a backstop" in text
    assert "stated as 90 kW" in text
    assert "Open point:" not in text
    assert not any("一" <= character <= "鿿" for character in text)
    assert form_of(chinese_desk.get(quote.get_absolute_url()))["subject"] == "Your quote Q-000001"


@pytest.mark.pdf
def test_an_english_desk_reads_a_chinese_enquiry_and_quotes_in_chinese_for_good(client, sales):
    wordings = {"zh-hans": {"company": "示例传动", "terms": "月结 30 天"}}
    Letterhead.objects.create(pk=1, company="Example Drives", terms="Net 30", wordings=wordings)
    enquiry = send_in_chinese(client, BACKSTOP_LINE)
    assert "once the factory confirms a backstop" in page_text(sales.get(enquiry.get_absolute_url()))
    sales.post(f"{enquiry.get_absolute_url()}draft/")
    quote = Quote.objects.get()
    assert quote.language == "zh-hans"
    assert quote.terms == "月结 30 天"
    edit(sales, quote, "issue")
    printed = pdf_of(sales, quote)
    assert "示例传动" in pdf_text(printed)
    assert "须由厂家确认" in pdf_text(printed)
    assert "日" in pdf_text(printed)
    assert client.get(f"{enquiry.private_url}quote-1.pdf", {"lang": "en"}).content == printed

    sales.post(f"{enquiry.get_absolute_url()}draft/")
    edit(sales, second := enquiry.quotes.first(), "issue", language="en")
    assert "Net 30" in pdf_text(pdf_of(sales, second))
    assert "must confirm a backstop" in pdf_text(pdf_of(sales, second))


@pytest.mark.pdf
def test_the_open_points_print_in_chinese_for_the_factory_with_no_customer(sales):
    quote = start_draft(sales, BEVEL_LINE, OPEN_LINE)
    assert "factory.pdf?lang=zh-hans" in sales.get(quote.enquiry.get_absolute_url()).content.decode()
    text = pdf_text(sales.get("/sales/enquiries/E-000001/factory.pdf", ZH).content)
    assert "许用热功率" in text
    assert "DP3KBS29" in text
    assert english_in(text) == []
    assert "DCY315" not in text
    assert "Quarry" not in text
