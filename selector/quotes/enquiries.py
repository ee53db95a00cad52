"""Taking an enquiry in, and erasing its contact details."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import F
from django.utils import timezone

from catalog.languages import active
from selector.database import forget_deleted
from selector.quotes import mail, search
from selector.quotes.models import Attachment, Counter, Enquiry, EnquiryLine
from selector.quotes.models.enquiry import new_token
from selector.quotes.sizing import Item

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


def erase_contact(enquiry: Enquiry) -> bool:
    """False if a long reader of the database kept the old values from being overwritten on disk."""
    _blank_contact(enquiry)
    return forget_deleted()


@transaction.atomic
def _blank_contact(enquiry: Enquiry) -> None:
    """Free text and files go too, since they may name people. An issued quote keeps what it printed."""
    blank = dict.fromkeys(("name", "company", "email", "phone", "message", "notes", "mail_problem"), "")
    secrets = {"token": new_token(), "submission_key": new_token()}
    Enquiry.objects.filter(pk=enquiry.pk).update(**blank, **secrets, erased_at=timezone.now(), version=F("version") + 1)
    enquiry.quotes.filter(number="").update(customer="", version=F("version") + 1)
    for pk, replies in enquiry.quotes.values_list("pk", "replies"):
        unnamed = [reply | {"name": "", "comment": ""} for reply in replies]
        enquiry.quotes.filter(pk=pk).update(mail_problem="", replies=unnamed)
    enquiry.files.delete()
    enquiry.refresh_from_db()
    enquiry.index_for_search()
    search.purge_index()


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
