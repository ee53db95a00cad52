"""Mail to sales, a customer's receipt, and the quote that an engineer sends."""

import time
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from django.contrib.auth.models import User
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models.functions import Length
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, override

from catalog.languages import ENGLISH, active
from selector.documents.models import Letterhead
from selector.quotes.models import Enquiry, Quote, QuotePdf
from selector.quotes.output.quote_content import ordered_sums
from selector.quotes.output.smtp import Outcome, deliver
from selector.quotes.replies import CHANGE, acceptance
from selector.safety.limits import RateLimited, count
from selector.web.staff_groups import SALES

# Encoding adds over a third, and many mail servers stop at 10 MB.
LARGEST_ATTACHMENT_BYTES = 7_000_000
RECEIPTS_A_DAY = 3
# A server that took this long over one mail would keep the customer waiting as long again.
SLOW_SERVER_S = 10


class Letter(NamedTuple):
    """The mail that a quote goes with."""

    to: str
    copies: list[str]
    subject: str
    text: str


class NoMailServer(BaseEmailBackend):
    """Fails, so that staff see that nothing was sent. The console backend would put contact details in the log."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        raise OSError(_("No mail server is set up: see SELECTOR_SMTP_HOST."))


def is_set_up() -> bool:
    return not isinstance(get_connection(), NoMailServer)


def announce(enquiry: Enquiry, site_url: str) -> None:
    started = time.monotonic()
    tell_sales(enquiry, site_url)
    if is_set_up() and time.monotonic() - started < SLOW_SERVER_S:
        with suppress(RateLimited):
            _send_receipt(enquiry, site_url)


def _send_receipt(enquiry: Enquiry, site_url: str) -> None:
    """Anyone can type anyone's address. So it holds nothing that was typed, and one mailbox gets few."""
    local, _at, domain = enquiry.email.casefold().rpartition("@")
    mailbox = local.strip('"').partition("+")[0].replace(".", "")
    count(f"receipt {mailbox}@{domain}", RECEIPTS_A_DAY, timedelta(days=1))
    letterhead = Letterhead.current()
    context = {"number": enquiry.number, "link": _link(enquiry, site_url), "letterhead": letterhead.heading}
    message = EmailMessage(
        _("We have your enquiry %(number)s") % context,
        render_to_string("mail/receipt.txt", context),
        to=[enquiry.email],
        reply_to=list(filter(None, [letterhead.sales_email])),
        headers={"Auto-Submitted": "auto-generated"},
    )
    deliver(message, enquiry.number)


def _link(enquiry: Enquiry, site_url: str) -> str:
    """It opens in the mail's language."""
    return site_url + enquiry.private_url + ("" if active() == ENGLISH else f"?lang={active()}")


def tell_sales(enquiry: Enquiry, site_url: str) -> str:
    """Tell sales where the enquiry stands. Returns, and records, what went wrong."""
    members = User.objects.filter(groups__name=SALES, is_active=True).exclude(email="").values_list("email", flat=True)
    letterhead = Letterhead.current()
    with override(letterhead.language or ENGLISH):
        message = _news_of(enquiry, site_url + enquiry.get_absolute_url())
        message.to = [letterhead.sales_email] if letterhead.sales_email else list(members)
        if not message.to:
            outcome = Outcome(gettext_noop("There is nobody to tell: give the letterhead a sales mailbox."))
        else:
            Enquiry.objects.filter(pk=enquiry.pk).update(**under_way()._asdict())
            outcome = deliver(message, enquiry.number)
    Enquiry.objects.filter(pk=enquiry.pk).update(**outcome._asdict())
    return outcome.mail_problem


def _news_of(enquiry: Enquiry, link: str) -> EmailMessage:
    """The order, or else the customer's last word on the last quote, or else the enquiry itself."""
    quote = enquiry.quotes.exclude(number="").first()
    context = {"enquiry": enquiry, "link": link, "quote": quote}
    words = {"number": enquiry.number, "quote": quote, "status": enquiry.get_status_display()}
    if quote and quote.status == Quote.Status.ACCEPTED:
        order = {"content": quote.frozen, "reply": acceptance(quote), "ordered": ordered_sums(quote)}
        subject = _("Enquiry %(number)s: Accepted, quote %(quote)s") % words
        message = EmailMessage(subject, render_to_string("mail/order.txt", context | order))
        _attach(quote, message)
        return message
    if quote and quote.replies:
        reply = quote.replies[-1]
        words["status"] = _("A change is asked for") if reply["status"] == CHANGE else quote.state.label
        subject = _("Enquiry %(number)s: %(status)s, quote %(quote)s") % words
        return EmailMessage(subject, render_to_string("mail/reply.txt", context | words | {"reply": reply}))
    return EmailMessage(_("Enquiry %(number)s: %(status)s") % words, render_to_string("mail/to_sales.txt", context))


def under_way() -> Outcome:
    return Outcome(
        gettext_noop("It is being sent, or the server stopped before it could tell."), Enquiry.MailState.UNSURE
    )


def is_attachable(quote: Quote) -> bool:
    pdf = QuotePdf.objects.filter(quote=quote).annotate(size=Length("content"))
    return pdf.filter(size__lte=LARGEST_ATTACHMENT_BYTES).exists()


def _attach(quote: Quote, message: EmailMessage) -> None:
    if is_attachable(quote):
        message.attach(f"{quote}.pdf", bytes(quote.pdf.content), "application/pdf")


def usual_letter(quote: Quote, sender: User, site_url: str) -> Letter:
    with override(quote.language):
        context = {"quote": quote, "content": quote.frozen, "link": _link(quote.enquiry, site_url), "sender": sender}
        text = render_to_string("mail/quote.txt", context | {"is_attached": is_attachable(quote)})
        return Letter(quote.enquiry.email, [], _("Your quote %(number)s") % {"number": quote}, text.strip())


def send_quote(quote: Quote, sender: User, site_url: str, letter: Letter | None = None) -> str:
    letter, stored = letter or usual_letter(quote, sender, site_url), Quote.objects.filter(pk=quote.pk)
    reply_to = [address] if (address := sender.email or Letterhead.current().sales_email) else []
    message = EmailMessage(letter.subject, letter.text, to=[letter.to], cc=letter.copies, reply_to=reply_to)
    _attach(quote, message)
    stored.update(**under_way()._asdict())
    outcome = deliver(message, str(quote))
    stored.update(**outcome._asdict(), **({} if outcome.mail_problem else {"mailed_at": timezone.now()}))
    return outcome.mail_problem
