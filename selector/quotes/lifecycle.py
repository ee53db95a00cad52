"""A quote from draft to issued, and on to accepted, declined or expired."""

from collections.abc import Sequence
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import override

from selector.documents.models import Letterhead, Terms
from selector.quotes.enquiries.submission import open_enquiry
from selector.quotes.issue_checks import obstacles
from selector.quotes.lines.arrangement import add_items, copy_lines
from selector.quotes.lines.catalogue_updates import refresh_lines
from selector.quotes.lines.items import Item, NewLine, Refused
from selector.quotes.lines.line_datasheet import reword
from selector.quotes.models import Counter, Enquiry, Quote
from selector.quotes.output.quote_content import quote_content
from selector.quotes.replies import MOST_REPLIES, said_in
from selector.quotes.stored_shapes import Reply


def name_of(user: User) -> str:
    return user.get_full_name() or user.username


def locked(quote: Quote) -> Quote:
    """The quote as it is now. Its enquiry's row is the lock for all of that enquiry's quotes."""
    enquiry = Enquiry.objects.select_for_update().get(pk=quote.enquiry_id)
    fresh = enquiry.quotes.filter(pk=quote.pk).first()
    if fresh is None:
        raise Refused(_("Someone has discarded this draft."))
    return fresh


def touch(quote: Quote, user: User) -> None:
    quote.version, quote.edited_by, quote.edited_at = quote.version + 1, name_of(user), timezone.now()
    quote.save()


@transaction.atomic
def start_without_enquiry(user: User, items: Sequence[Item | NewLine] = ()) -> Quote:
    quote = draft_for(open_enquiry(owner=user), user)
    add_items(quote, items)
    return quote


@transaction.atomic
def draft_for(enquiry: Enquiry, user: User) -> Quote:
    """The enquiry's draft: the one in hand, or a copy of its last quote, or a first one from its lines."""
    enquiry = Enquiry.objects.select_for_update().get(pk=enquiry.pk)
    last = enquiry.quotes.first()
    if last and last.is_draft:
        return last
    quote = Quote(enquiry=enquiry, revision=last.revision + 1 if last else 1, contact=_contact_of(user))
    quote.language = (last or enquiry).language
    _take_terms(last or Letterhead.current(), quote)
    quote.customer = (
        last.customer if last and not enquiry.erased_at else "\n".join(filter(None, (enquiry.company, enquiry.name)))
    )
    touch(quote, user)
    if last:
        copy_lines(last, quote)
    else:
        add_items(quote, [Item(line.query, line.sheet, line.quantity, line.tag) for line in enquiry.lines.all()])
    enquiry.owner = enquiry.owner or user
    enquiry.save(update_fields=["owner"])
    if enquiry.status == Enquiry.Status.NEW:
        _set_status(enquiry, Enquiry.Status.OPEN)
    return quote


@transaction.atomic
def add_to_draft(enquiry: Enquiry, user: User, items: Sequence[Item | NewLine]) -> Quote:
    quote = draft_for(enquiry, user)
    add_items(quote, items)
    touch(quote, user)
    return quote


def _contact_of(user: User) -> str:
    """As this engineer last gave it, since a user has no phone number."""
    name = name_of(user)
    earlier = Quote.objects.filter(enquiry__owner=user, contact__startswith=f"{name},").order_by("-edited_at")
    return earlier.values_list("contact", flat=True).first() or ", ".join(filter(None, (name, user.email)))


@transaction.atomic
def copy_for_another(source: Quote, user: User) -> Quote:
    """A new enquiry's draft, with the lines and the terms and no customer."""
    quote = start_without_enquiry(user)
    _take_terms(source, quote)
    touch(quote, user)
    copy_lines(source, quote)
    quote.enquiry.index_for_search()
    return quote


def _take_terms(source: Quote | Letterhead, quote: Quote) -> None:
    own = ("language", "discount_pct", "has_datasheets") if isinstance(source, Quote) else ()
    for name in (*(field.name for field in Terms._meta.fields), *own):
        with override(quote.language):
            setattr(quote, name, source.worded(name) if isinstance(source, Letterhead) else getattr(source, name))


def change_language(quote: Quote, language: str) -> bool:
    """The letterhead's own terms follow it, and what was typed stays. True if any did follow."""
    letterhead, before = Letterhead.current(), (quote.lead_time, quote.terms)
    for name in ("lead_time", "terms"):
        with override(quote.language):
            is_usual = getattr(quote, name).splitlines() == letterhead.worded(name).splitlines()
        with override(language):
            setattr(quote, name, letterhead.worded(name) if is_usual else getattr(quote, name))
    quote.language = language
    return before != (quote.lead_time, quote.terms)


def discard(quote: Quote) -> Enquiry | None:
    """Returns its enquiry, unless that was made for this draft alone and goes with it."""
    enquiry = quote.enquiry
    quote.delete()
    holds_words = any((enquiry.name, enquiry.email, enquiry.phone, enquiry.message, enquiry.notes))
    if holds_words or enquiry.erased_at or enquiry.lines.exists() or enquiry.quotes.exists():
        enquiry.index_for_search()
        return enquiry
    enquiry.delete()
    return None


def issue(quote: Quote, version: int, user: User) -> Quote:
    """Number and freeze the draft, provided that it still is the `version` that the engineer saw."""
    with transaction.atomic():
        quote = locked(quote)
        if not quote.is_draft:
            return quote
        if quote.version != version:
            raise Refused(
                _("%(name)s changed this draft just now. Read it again before you issue it.")
                % {"name": quote.edited_by}
            )
        changed = refresh_lines(quote)
        problems = obstacles(quote, changed)
        if not problems:
            _freeze(quote, user)
    if problems:
        raise Refused(" ".join(problems))
    return quote


def _freeze(quote: Quote, user: User) -> None:
    letterhead, earlier, today = Letterhead.current(), quote.enquiry.quotes.exclude(number=""), timezone.localdate()
    previous = earlier.first()
    with override(quote.language):
        for line in quote.lines.all():
            sheet = line.sheet
            reword(line)
            if line.sheet is not sheet:
                line.save(update_fields=["sheet"])
    earlier.filter(status=Quote.Status.ISSUED).update(status=Quote.Status.EXPIRED, decided_at=timezone.now())
    quote.number = previous.number if previous else Counter.next_number("Q")
    quote.status, quote.issued_at = Quote.Status.ISSUED, timezone.now()
    quote.contact = quote.contact or _contact_of(user)
    quote.valid_until = today + timedelta(days=quote.valid_days)
    quote.frozen = quote_content(quote, letterhead) | {
        "reference": str(quote),
        "replaces": str(previous or ""),
        "issued_on": today.isoformat(),
        "issued_by": name_of(user),
    }
    quote.logo = letterhead.logo
    touch(quote, user)
    _set_status(quote.enquiry, Enquiry.Status.QUOTED)
    quote.enquiry.index_for_search()


@transaction.atomic
def decide(quote: Quote, status: str, by: str, reply: Reply | None = None) -> bool:
    """Accept, decline or expire an issued quote. False if it already had that status."""
    quote = locked(quote)
    if quote.state == status:
        _refuse_if_new(quote, reply)
        return False
    if quote.state != Quote.Status.ISSUED:
        raise Refused(
            _("Quote %(number)s is no longer open: %(state)s.") % {"number": quote, "state": quote.state.label}
        )
    replies = [*quote.replies, *filter(None, [reply])]
    Quote.objects.filter(pk=quote.pk).update(status=status, decided_at=timezone.now(), decided_by=by, replies=replies)
    quote.enquiry.add_to_search(reply["order_number"] if reply else "")
    _set_status(quote.enquiry, Enquiry.Status.ACCEPTED if status == Quote.Status.ACCEPTED else Enquiry.Status.CLOSED)
    return True


def _refuse_if_new(quote: Quote, reply: Reply | None) -> None:
    """A double click says nothing new. A second person's answer must not be thanked for and dropped."""
    said = said_in(reply) if reply else []
    if said and said not in map(said_in, quote.replies):
        message = _("Quote %(number)s already has its answer (%(state)s), so this was not recorded: %(said)s")
        raise Refused(message % {"number": quote, "state": quote.state.label, "said": "; ".join(said)})


@transaction.atomic
def ask_for_change(quote: Quote, reply: Reply) -> bool:
    """The quote stays as it is, and its enquiry is in progress again. False if this was asked already."""
    quote = locked(quote)
    if quote.replies and quote.replies[-1] == reply:
        return False
    if quote.status == Quote.Status.ACCEPTED or quote.successor or len(quote.replies) >= MOST_REPLIES:
        raise Refused(_("Quote %(number)s can no longer be changed here. Please call us.") % {"number": quote})
    Quote.objects.filter(pk=quote.pk).update(replies=[*quote.replies, reply])
    _set_status(quote.enquiry, Enquiry.Status.OPEN)
    return True


def _set_status(enquiry: Enquiry, status: str) -> None:
    enquiry.status, enquiry.version = status, enquiry.version + 1
    enquiry.save(update_fields=["status", "version"])
