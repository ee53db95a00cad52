import asyncio
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller

from selector.documents.models import Letterhead
from selector.quotes.output import mail
from selector.quotes.output import smtp as delivery
from tests.quotes.support import edit, issued_quote, send_enquiry
from tests.sites import free_port
from tests.support import form_of, page_text, signed_in


class Inbox(list):
    delay, answer = 0, "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("gone"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        await asyncio.sleep(self.delay)
        return self.answer


@pytest.fixture
def smtp(settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", free_port(), False
    server = Controller(inbox := Inbox(), hostname="127.0.0.1", port=settings.EMAIL_PORT)
    server.start()
    yield inbox
    server.stop()


def mail_quote(sales, quote):
    return page_text(sales.post(f"/sales/quotes/{quote.pk}/mail/", follow=True))


@pytest.mark.pdf
def test_sales_get_the_enquiry_and_the_customer_a_receipt_and_then_the_quote(sales, smtp):
    quote = issued_quote(sales, name="张伟 & Co\nBcc: other@example.com")
    (recipients, message), (customer, receipt) = smtp
    assert recipients == ["sales@example.com"]
    assert "张伟 & Co" in message.get_content()
    assert customer == ["buyer@example.com"]
    assert quote.enquiry.token in receipt.get_content()
    assert not any(typed in str(receipt) + receipt.get_content() for typed in ("张伟", "other@", "Quarry", "DCY315"))
    sales.post(f"/sales/quotes/{quote.pk}/mail/")
    recipients, message = smtp[2]
    assert recipients == ["buyer@example.com"]
    assert quote.enquiry.token in message.get_body().get_content()
    assert next(message.iter_attachments()).get_content() == bytes(quote.pdf.content)


def test_a_mail_failure_loses_nothing_and_shows_at_the_desk(client, sales, settings, mailoutbox):
    Letterhead.objects.create(pk=1, company="Example Drives", sales_email="desk@example.com")
    working, settings.EMAIL_BACKEND = settings.EMAIL_BACKEND, "selector.quotes.output.mail.NoMailServer"
    enquiry = send_enquiry(client)
    assert "Not mailed" in page_text(sales.get("/sales/"))
    settings.EMAIL_BACKEND = working
    sales.post(f"/sales/enquiries/{enquiry.number}/mail/")
    assert mailoutbox[0].to == ["desk@example.com"]
    assert "Not mailed" not in page_text(sales.get("/sales/"))


@pytest.mark.pdf
def test_a_domain_with_a_sharp_s_keeps_it(sales, smtp, settings):
    settings.DEFAULT_FROM_EMAIL = "Büro <desk@straße.example>"
    mail_quote(sales, issued_quote(sales, email="buyer@großmann.example"))
    recipients, message = smtp[-1]
    assert recipients == [message["To"]] == ["buyer@xn--gromann-2va.example"]
    assert message["From"] == "Büro <desk@xn--strae-oqa.example>"


def test_one_refused_recipient_among_several_is_named(client, sales, smtp):
    signed_in("gone", "Sales")
    enquiry = send_enquiry(client)
    assert smtp[0][0] == ["sales@example.com"]
    assert "Not mailed to everyone" in page_text(sales.get("/sales/"))
    assert "gone@example.com (550 No such user)" in page_text(sales.get(enquiry.get_absolute_url()))


@pytest.mark.pdf
def test_a_server_that_is_slow_to_accept_has_still_mailed(sales, smtp, settings):
    quote = issued_quote(sales)
    settings.EMAIL_TIMEOUT, smtp.delay = 1, 1.2
    assert "The quote is mailed" in mail_quote(sales, quote)


@pytest.mark.pdf
def test_a_server_that_never_answers_may_have_mailed(sales, smtp, monkeypatch):
    quote, smtp.delay = issued_quote(sales), 1
    monkeypatch.setattr(delivery, "ACCEPTANCE_WAIT_S", 0.1)
    text = mail_quote(sales, quote)
    assert "may well have been delivered" in text
    assert "not mailed" not in text.lower()


@pytest.mark.pdf
def test_a_refused_message_is_not_mailed(sales, smtp):
    quote, smtp.answer = issued_quote(sales), "554 Rejected"
    assert "The quote was not mailed. 554 Rejected" in mail_quote(sales, quote)


@pytest.mark.pdf
def test_a_pdf_too_large_for_mail_goes_as_its_link(sales, mailoutbox, monkeypatch):
    quote = issued_quote(sales)
    monkeypatch.setattr(mail, "LARGEST_ATTACHMENT_BYTES", len(quote.pdf.content) - 1)
    assert "the link went alone" in mail_quote(sales, quote)
    assert not mailoutbox[-1].attachments
    assert quote.enquiry.token in mailoutbox[-1].body
    assert "is attached" not in mailoutbox[-1].body


def test_one_mailbox_gets_few_receipts_however_it_is_spelt(client, mailoutbox):
    for address in ("a.b@example.com", "AB@example.com", "ab+1@example.com", "ab+2@EXAMPLE.com", "other@example.com"):
        send_enquiry(client, email=address)
    assert [each.to for each in mailoutbox][3:] == [["other@example.com"]]


@pytest.mark.pdf
def test_the_engineer_edits_the_mail_and_adds_copies(sales, smtp):
    quote, letter = issued_quote(sales), {"subject": "Your\r\nBcc: drives", "text": "As we said."}
    address = f"/sales/quotes/{quote.pk}/mail/"
    refused = sales.post(address, letter | {"copies": "boss@example.com, nobody"})
    assert "“nobody” is no email address" in page_text(refused)
    assert form_of(refused)["text"] == "As we said."
    sales.post(address, letter | {"copies": "boss@example.com; plant@example.com"})
    recipients, message = smtp[-1]
    assert recipients == ["buyer@example.com", "boss@example.com", "plant@example.com"]
    assert message["Subject"] == "Your Bcc: drives"
    assert message.get_body().get_content().strip() == "As we said."


@pytest.mark.pdf
def test_a_replaced_revision_is_not_mailed(sales, mailoutbox):
    first = issued_quote(sales)
    sales.post(f"/sales/enquiries/{first.enquiry.number}/draft/")
    edit(sales, first.enquiry.quotes.first(), "issue")
    text, before = page_text(sales.get(first.get_absolute_url())), len(mailoutbox)
    assert "Q-000001-R2 replaces this quote" in text
    assert "Send the mail" not in text
    assert "so it is not mailed" in mail_quote(sales, first)
    assert len(mailoutbox) == before
