"""Mail to sales, and mail that an engineer sends. Nothing goes by itself to an address that a stranger typed."""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from selector.access import SALES
from selector.documents.models import Letterhead
from selector.quotes.delivery import Outcome, deliver
from selector.quotes.models import Enquiry, Quote

# Encoding adds over a third, and many mail servers stop at 10 MB.
LARGEST_ATTACHMENT_BYTES = 7_000_000


class NoMailServer(BaseEmailBackend):
    """Fails, so that staff see that nothing was sent. The console backend would put contact details in the log."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        raise OSError(_("No mail server is set up: see SELECTOR_SMTP_HOST."))


def tell_sales(enquiry: Enquiry, site_url: str) -> str:
    """Tell sales where the enquiry stands. Returns, and records, what went wrong."""
    members = User.objects.filter(groups__name=SALES, is_active=True).exclude(email="").values_list("email", flat=True)
    mailbox = Letterhead.current().sales_email
    recipients = [mailbox] if mailbox else list(members)
    subject = _("Enquiry %(number)s: %(status)s") % {"number": enquiry.number, "status": enquiry.get_status_display()}
    body = render_to_string("mail/to_sales.txt", {"enquiry": enquiry, "link": site_url + enquiry.get_absolute_url()})
    if not recipients:
        outcome = Outcome(_("There is nobody to tell: give the letterhead a sales mailbox."))
    else:
        Enquiry.objects.filter(pk=enquiry.pk).update(**under_way()._asdict())
        outcome = deliver(EmailMessage(subject, body, to=recipients), enquiry.number)
    Enquiry.objects.filter(pk=enquiry.pk).update(**outcome._asdict())
    return outcome.mail_problem


def under_way() -> Outcome:
    return Outcome(_("It is being sent, or the server stopped before it could tell."), Enquiry.MailState.UNSURE)


def is_attachable(quote: Quote) -> bool:
    return len(quote.pdf.content) <= LARGEST_ATTACHMENT_BYTES


def send_quote(quote: Quote, sender: User, site_url: str) -> str:
    enquiry, is_attached, stored = quote.enquiry, is_attachable(quote), Quote.objects.filter(pk=quote.pk)
    context = {"quote": quote, "content": quote.frozen, "link": site_url + enquiry.private_url, "sender": sender}
    body = render_to_string("mail/quote.txt", context | {"is_attached": is_attached})
    reply_to = [address] if (address := sender.email or Letterhead.current().sales_email) else []
    message = EmailMessage(_("Your quote %(number)s") % {"number": quote}, body, to=[enquiry.email], reply_to=reply_to)
    if is_attached:
        message.attach(f"{quote}.pdf", bytes(quote.pdf.content), "application/pdf")
    stored.update(**under_way()._asdict())
    outcome = deliver(message, str(quote))
    stored.update(**outcome._asdict(), **({} if outcome.mail_problem else {"mailed_at": timezone.now()}))
    return outcome.mail_problem
