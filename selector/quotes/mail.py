"""Mail to sales, and mail that an engineer sends. Nothing goes by itself to an address that a stranger typed."""

import logging
from collections.abc import Sequence

from django.contrib.auth.models import User
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from selector.access import SALES
from selector.documents.models import Letterhead
from selector.quotes.models import Enquiry, Quote

logger = logging.getLogger(__name__)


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
    if recipients:
        problem = _send(EmailMessage(subject, body, to=recipients), enquiry.number)
    else:
        problem = _("There is nobody to tell: give the letterhead a sales mailbox.")
    Enquiry.objects.filter(pk=enquiry.pk).update(mail_problem=problem)
    return problem


def send_quote(quote: Quote, sender: User, site_url: str) -> str:
    enquiry = quote.enquiry
    context = {"quote": quote, "content": quote.frozen, "link": site_url + enquiry.private_url, "sender": sender}
    body = render_to_string("mail/quote.txt", context)
    reply_to = [address] if (address := sender.email or Letterhead.current().sales_email) else []
    message = EmailMessage(_("Your quote %(number)s") % {"number": quote}, body, to=[enquiry.email], reply_to=reply_to)
    message.attach(f"{quote}.pdf", bytes(quote.pdf.content), "application/pdf")
    problem = _send(message, str(quote))
    Quote.objects.filter(pk=quote.pk).update(
        mail_problem=problem, mailed_at=quote.mailed_at if problem else timezone.now()
    )
    return problem


def _send(message: EmailMessage, about: str) -> str:
    try:
        message.send()
    except (OSError, ValueError) as error:
        # The error's text may hold an address, so the log gets its type alone.
        logger.warning("Mail about %s was not sent: %s", about, type(error).__name__)
        return (str(error) or type(error).__name__)[:300]
    return ""
