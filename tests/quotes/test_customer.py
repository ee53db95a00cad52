"""The customer's side: files, what their browser remembers, and their answer to a quote."""

import re
import zipfile
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image

from catalog.spreadsheets.writing import write_xlsx
from selector.drives.models import Upload
from selector.quotes.enquiries import attachments
from selector.quotes.models import Attachment, Enquiry, Quote
from tests.drives.support import HEADINGS, ROWS
from tests.quotes.support import BEVEL_LINE, CONTACT, OPEN_LINE, edit, issued_quote, pdf_of, start_draft
from tests.support import form_of, page_text, pdf_text


def photo():
    Image.new("RGB", (40, 30), "navy").save(file := BytesIO(), "JPEG")
    return file.getvalue()


def zipped(*names):
    with zipfile.ZipFile(file := BytesIO(), "w") as archive:
        for name in names:
            archive.writestr(name, "x")
    return file.getvalue()


def send(client, files, **contact):
    uploads = [SimpleUploadedFile(name, content) for name, content in files.items()]
    return client.post("/enquiry/", CONTACT | contact | {"files": uploads}, follow=True)


def test_files_outlast_a_fault_in_the_form_and_only_the_desk_gets_them(client, sales):
    assert "铭牌.jpg" in page_text(
        send(client, {"铭牌.jpg": photo(), "spec.docx": zipped("word/document.xml")}, email="x")
    )
    assert "铭牌.jpg" not in page_text(Client().get("/enquiry/"))
    assert "Attached: 铭牌.jpg, spec.docx" in page_text(send(client, {}))
    address = f"/sales/enquiries/E-000001/files/{Attachment.objects.first().pk}"
    file = sales.get(address)
    assert file.content == photo()
    assert file["Content-Type"] == "application/octet-stream"
    assert file["Content-Disposition"].startswith("attachment")
    assert client.get(address).status_code == 302


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("run.exe", b"MZ", "We take these kinds"),
        ("page.svg", b"<svg/>", "We take these kinds"),
        ("photo.jpg", b"<html><script>", "not the kind of file"),
        ("spec.pdf", photo(), "not the kind of file"),
        ("list.csv", b"MZ\0\0", "not the kind of file"),
        ("list.xlsx", zipped("xl/workbook.xml", "xl/vbaProject.bin"), "holds macros"),
        ("list.txt", b"", "empty"),
        ("list.txt", b"a" * 2001, "larger than"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_file_of_another_kind_is_named_and_nothing_is_sent(client, monkeypatch, name, content, cause):
    monkeypatch.setattr(attachments, "MOST_BYTES", 2000)
    response = send(client, {name: content}, message="Urgent")
    assert f"{name}: " in page_text(response)
    assert cause in page_text(response)
    assert form_of(response)["message"] == "Urgent"
    assert not Enquiry.objects.exists()
    assert not Attachment.objects.exists()


def test_an_enquiry_takes_five_files(client):
    assert "5.txt: An enquiry takes 5 files" in page_text(send(client, {f"{n}.txt": b"a" for n in range(6)}))


def test_a_drive_list_opens_as_one_is_quoted_in_its_enquiry_and_is_erased_with_it(client, sales):
    send(client, {"plant.xlsx": write_xlsx({"Drives": [HEADINGS, *ROWS]})})
    columns = sales.post(f"/sales/drives/from-file/{Attachment.objects.get().pk}/", follow=True)
    sales.post(columns.request["PATH_INFO"], form_of(columns))
    sales.post(Upload.objects.get().get_absolute_url(), {"row": ["0", "2"]})
    quote = Enquiry.objects.get().quotes.get()
    assert [line.sheet["name"] for line in quote.lines.all()] == ["DCY315-25", "BL0-17"]
    assert quote.customer[:14] == "Example Quarry"
    sales.post("/sales/enquiries/E-000001/erase/")
    assert not Attachment.objects.exists()
    assert not Upload.objects.exists()


def test_the_enquiry_page_remembers_what_this_browser_sent_until_told_to_forget(client):
    send(client, {"a.txt": b"a"})
    del client.cookies["sessionid"]
    assert Enquiry.objects.get().private_url in client.get("/enquiry/").content.decode()
    client.post("/enquiry/", {"forget": "1"})
    assert not any("E-000001" in page_text(each.get("/enquiry/")) for each in (client, Client()))


@pytest.mark.pdf
def test_the_order_mail_holds_the_accepted_quote_line_for_line(client, sales, mailoutbox):
    quote = start_draft(sales, BEVEL_LINE, OPEN_LINE, BEVEL_LINE, BEVEL_LINE)
    optional = [{"unit_price": price, "is_optional": "on"} for price in ("10", "20")]
    edit(
        sales,
        quote,
        lines=[{"swap": "DCY355-25", "unit_price": "1000", "discount_pct": "10"}, {"unit_price": "50"}, *optional],
    )
    edit(sales, quote, "issue", terms="Net 30", tax_pct="10", has_datasheets=[])
    link = quote.enquiry.private_url
    assert "Terms Net 30" in page_text(client.get(link))
    answer = {"status": "accepted", "order_number": "PO-7", "comment": "Gate 2", "taken": ["3"]}
    nameless = client.post(f"{link}quote-1/", answer | {"name": ""})
    assert "Say who accepts" in page_text(nameless)
    assert form_of(nameless)["comment"] == "Gate 2"
    client.post(f"{link}quote-1/", answer | {"name": "Test Buyer"})

    order, printed = mailoutbox[-1], pdf_text(pdf_of(sales, quote))
    assert order.subject == "Enquiry E-000001: Accepted, quote Q-000001"
    assert order.attachments[0][0] == "Q-000001.pdf"
    # 1800 + 50 and 10 % tax. Line 3 adds 20.
    expected = [
        "1. 2 × DCY355-25",
        "3. ORDERED TOO:",
        "4. NOT ORDERED:",
        "Total (USD): 2,035.00",
        "Total (USD): 2,057.00",
    ]
    assert [text for text in (*expected, "PO-7", "Test Buyer", "Gate 2") if text not in order.body] == []
    remarks = [row.strip() for row in order.body.splitlines() if row.startswith("   ") and "Unit price" not in row]
    assert len(remarks) > 12
    assert [text for text in remarks if "".join(text.split()) not in "".join(printed.split())] == []


@pytest.mark.pdf
def test_a_change_reaches_sales_leaves_the_quote_open_and_is_erased_with_the_contact(client, sales, mailoutbox):
    quote = issued_quote(sales)
    address, before = f"{quote.enquiry.private_url}quote-1/", len(mailoutbox)
    assert "Say what you would like changed" in page_text(client.post(address, {"status": "change"}))
    for _click in range(2):
        client.post(address, {"status": "change", "comment": "Three, please"})
    assert ["Three, please" in each.body for each in mailoutbox[before:]] == [True]
    assert Quote.objects.get().status == "issued"
    assert Enquiry.objects.get().status == "open"
    assert "Three, please" in page_text(sales.post("/sales/enquiries/E-000001/draft/", follow=True))
    sales.post("/sales/enquiries/E-000001/erase/")
    assert "Three" not in str(list(Quote.objects.values_list("replies")))


@pytest.mark.pdf
def test_a_second_answer_is_not_thanked_for_and_dropped(client, sales):
    address = f"{issued_quote(sales).enquiry.private_url}quote-1/"
    answer = {"status": "accepted", "name": "Test Buyer", "order_number": "PO-1"}
    for _click in range(2):
        assert "We have your answer" in page_text(client.post(address, answer, follow=True))
    late = page_text(client.post(address, answer | {"order_number": "PO-2"}, follow=True))
    assert "not recorded: PO-2" in late
    assert "We have your answer" not in late


@pytest.mark.pdf
def test_each_revision_shows_its_own_total_with_optional_lines(client, sales):
    first = start_draft(sales, BEVEL_LINE, BEVEL_LINE)
    edit(sales, first, lines=[{"unit_price": "100"}, {"unit_price": "10", "is_optional": "on"}])
    edit(sales, first, "issue", has_datasheets=[])
    link, answer = first.enquiry.private_url, {"status": "accepted", "name": "Test Buyer", "taken": ["2"]}
    client.post(f"{link}quote-1/", answer)
    sales.post("/sales/enquiries/E-000001/draft/")
    edit(sales, Quote.objects.get(revision=2), "issue", [{"unit_price": "300"}])
    client.post(f"{link}quote-2/", answer)
    for page in (client.get(link), sales.get("/sales/enquiries/E-000001/")):
        assert re.findall(r"with them is USD ([0-9]+)", page_text(page)) == ["620", "220"]
