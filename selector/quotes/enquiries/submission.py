"""Taking an enquiry in: it is numbered, stored and announced, once."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import IntegrityError, transaction

from catalog.languages import active
from selector.quotes.lines.items import Item
from selector.quotes.models import Attachment, Counter, Enquiry, EnquiryLine
from selector.quotes.output import mail

MOST_LINES = 50


def already_sent(key: str) -> Enquiry | None:
    return Enquiry.objects.filter(submission_key=_digest(key)).first()


def submit(
    contact: Mapping[str, Any], items: Sequence[Item], key: str, site_url: str, files: Sequence[int] = ()
) -> Enquiry:
    """Store the enquiry with its `files`, then announce it. The same `key` twice gives the same enquiry."""
    try:
        with transaction.atomic():
            enquiry = open_enquiry(**contact, submission_key=_digest(key), **mail.under_way()._asdict())
            EnquiryLine.objects.bulk_create(
                EnquiryLine(enquiry=enquiry, position=position, **item._asdict())
                for position, item in enumerate(items, 1)
            )
            Attachment.objects.filter(enquiry=None, pk__in=files).update(enquiry=enquiry)
            enquiry.index_for_search()
    except IntegrityError:
        if first := already_sent(key):
            return first
        raise
    mail.announce(enquiry, site_url)
    return enquiry


def open_enquiry(**fields: Any) -> Enquiry:
    return Enquiry.objects.create(number=Counter.next_number("E"), language=active(), **fields)


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
