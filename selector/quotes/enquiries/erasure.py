"""Erasing an enquiry's contact details, from the database and from its file."""

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from selector.quotes.enquiries import search
from selector.quotes.enquiries.sqlite_log import forget_deleted
from selector.quotes.models import Enquiry
from selector.quotes.models.enquiry import new_token
from selector.submissions.models import Submission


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
    Submission.forget_answers()
    enquiry.refresh_from_db()
    enquiry.index_for_search()
    search.purge_index()
