"""Hands one message to the mail server, and says truly what became of it."""

import logging
import smtplib
from contextlib import suppress
from typing import NamedTuple

from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.smtp import EmailBackend
from django.core.mail.message import sanitize_address
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from selector.quotes.models.enquiry import Mailed
from selector.web.mail_addresses import ascii_address

logger = logging.getLogger(__name__)

# A server may scan a message before it accepts it. This stays under the minute that proxies allow a request.
ACCEPTANCE_WAIT_S = 45
LONGEST_PROBLEM = 300


class Outcome(NamedTuple):
    """The values of `Mailed`'s fields."""

    mail_problem: str = ""
    mail_state: str = ""


def deliver(message: EmailMessage, about: str) -> Outcome:
    try:
        message.from_email = ascii_address(message.from_email)
        message.reply_to = list(map(ascii_address, message.reply_to))
        refused: dict[str, str] = {}
        message.to, message.cc = _writable(message.to, refused), _writable(message.cc, refused)
        backend = get_connection()
        if isinstance(backend, EmailBackend):
            outcome = _over_smtp(backend, message, refused)
        else:
            backend.send_messages([message])
            outcome = _with_refusals(refused, len(message.recipients()))
    except smtplib.SMTPResponseException as error:
        outcome = Outcome(_reply(error.smtp_code, error.smtp_error))
    except (OSError, ValueError) as error:
        outcome = Outcome(str(error) or type(error).__name__)
    if outcome.mail_problem:
        # The problem's text may hold an address, so the log gets its kind alone.
        logger.warning("Mail about %s: %s", about, outcome.mail_state or "not sent")
    return outcome._replace(mail_problem=outcome.mail_problem.replace("\0", "")[:LONGEST_PROBLEM])


def _writable(addresses: list[str], refused: dict[str, str]) -> list[str]:
    written = []
    for address in addresses:
        try:
            written.append(ascii_address(address))
        except ValueError as error:
            refused[address] = str(error)
    return written


def _over_smtp(backend: EmailBackend, message: EmailMessage, refused: dict[str, str]) -> Outcome:
    """Django's own way hides a refused recipient, and cannot tell a refusal from an answer that never came."""
    content, accepted = message.message().as_bytes(linesep="\r\n"), 0
    try:
        backend.open()
        server = backend.connection
        assert server
        assert server.sock, "it opens or raises"
        server.ehlo_or_helo_if_needed()
        code, text = server.mail(sanitize_address(message.from_email, "utf-8"))
        if code != 250:
            return Outcome(_reply(code, text))
        for address in message.recipients():
            code, text = server.rcpt(address)
            if code in (250, 251):
                accepted += 1
            else:
                refused[address] = _reply(code, text)
        if accepted:
            server.sock.settimeout(ACCEPTANCE_WAIT_S)
            try:
                code, text = server.data(content)
            except smtplib.SMTPServerDisconnected:
                problem = gettext_noop(
                    "The mail server took the message and did not answer. It may well have been delivered."
                )
                return Outcome(problem, Mailed.MailState.UNSURE)
            if code != 250:
                return Outcome(_reply(code, text))
            server.sock.settimeout(1)  # Only the goodbye is left.
        return _with_refusals(refused, accepted)
    finally:
        with suppress(OSError):
            backend.close()


def _with_refusals(refused: dict[str, str], accepted: int) -> Outcome:
    if not refused:
        return Outcome()
    listed = "; ".join(f"{address} ({why})" for address, why in refused.items())
    state = Mailed.MailState.PARTLY if accepted else Mailed.MailState.FAILED
    return Outcome(_("Refused: %(addresses)s.") % {"addresses": listed}, state)


def _reply(code: int, text: bytes | str) -> str:
    return f"{code} {text.decode(errors='replace') if isinstance(text, bytes) else text}"
