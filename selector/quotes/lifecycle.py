"""A quote from draft to issued, and on to accepted, declined or expired."""

from collections.abc import Sequence
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.store import current
from selector.documents.models import Letterhead, Terms
from selector.quotes.content import quote_content
from selector.quotes.enquiries import open_enquiry
from selector.quotes.models import Counter, Enquiry, Quote, QuoteLine
from selector.quotes.prices import PriceList
from selector.quotes.sizing import Draft, Item, Refused, recompute

MOST_LINES = 500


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
def start_without_enquiry(user: User, items: Sequence[Item | Draft] = ()) -> Quote:
    enquiry = open_enquiry(owner=user)
    enquiry.index_for_search()
    quote = draft_for(enquiry, user)
    add_items(quote, items)
    return quote


@transaction.atomic
def draft_for(enquiry: Enquiry, user: User) -> Quote:
    """The enquiry's draft: the one in hand, or a copy of its last quote, or a first one from its lines."""
    enquiry = Enquiry.objects.select_for_update().get(pk=enquiry.pk)
    last = enquiry.quotes.first()
    if last and last.is_draft:
        return last
    source = last or Letterhead.current()
    quote = Quote(enquiry=enquiry, revision=last.revision + 1 if last else 1)
    for field in Terms._meta.fields:
        setattr(quote, field.name, getattr(source, field.name))
    quote.customer = (
        last.customer if last and not enquiry.erased_at else "\n".join(filter(None, (enquiry.company, enquiry.name)))
    )
    touch(quote, user)
    if last:
        copied = last.lines.values(
            "position", "tag", "quantity", "query", "sheet", "description", "unit_price", "discount_pct", "confirmed"
        )
        QuoteLine.objects.bulk_create(QuoteLine(quote=quote, **line) for line in copied)
    else:
        add_items(quote, [Item(line.query, line.sheet, line.quantity, line.tag) for line in enquiry.lines.all()])
    enquiry.owner = enquiry.owner or user
    enquiry.save(update_fields=["owner"])
    if enquiry.status == Enquiry.Status.NEW:
        _set_status(enquiry, Enquiry.Status.OPEN)
    return quote


def add_items(quote: Quote, items: Sequence[Item | Draft]) -> None:
    positions = list(quote.lines.values_list("position", flat=True))
    if len(positions) + len(items) > MOST_LINES:
        raise Refused(_("A quote holds at most %(count)d lines.") % {"count": MOST_LINES})
    prices = PriceList(quote.currency)
    drafts = [each if isinstance(each, Draft) else Draft(each) for each in items]
    QuoteLine.objects.bulk_create(
        QuoteLine(
            quote=quote,
            position=position,
            description=description,
            unit_price=prices.look_up(priced_as or item.sheet).amount,
            **item._asdict(),
        )
        for position, (item, description, priced_as) in enumerate(drafts, max(positions, default=0) + 1)
    )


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
        problems = _unfinished(quote) + _refresh_lines(quote)
        if not problems:
            _freeze(quote, user)
    if problems:
        raise Refused(" ".join(problems))
    return quote


def _unfinished(quote: Quote) -> list[str]:
    lines = list(quote.lines.all())
    problems = [] if lines else [_("The quote has no lines.")]
    if not quote.customer.strip():
        problems.append(_("The quote names no customer."))
    blank = [number for number, line in enumerate(lines, 1) if not (line.has_unit or line.description)]
    return problems + [_("Line %(number)d needs a unit or a description.") % {"number": number} for number in blank]


def _refresh_lines(quote: Quote) -> list[str]:
    """Recompute each line that was sized on another catalogue revision, and say what the engineer must look at."""
    catalog, problems = current(), []
    for number, line in enumerate(quote.lines.all(), 1):
        if not line.has_unit or line.sheet["revision"] == catalog.revision:
            continue
        try:
            sheet = recompute(line.query, catalog).sheet
        except Refused as refusal:
            problems.append(_("Line %(number)d: %(why)s") % {"number": number, "why": refusal})
            continue
        if any(sheet[key] != line.sheet[key] for key in ("open_points", "order_code")):
            problems.append(
                _("Line %(number)d has changed with the catalogue: read it, then issue again.") % {"number": number}
            )
        line.sheet = sheet
        line.save()
    return problems


def _freeze(quote: Quote, user: User) -> None:
    letterhead, earlier, today = Letterhead.current(), quote.enquiry.quotes.exclude(number=""), timezone.localdate()
    previous = earlier.first()
    earlier.filter(status=Quote.Status.ISSUED).update(status=Quote.Status.EXPIRED, decided_at=timezone.now())
    quote.number = previous.number if previous else Counter.next_number("Q")
    quote.status, quote.issued_at = Quote.Status.ISSUED, timezone.now()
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
def decide(quote: Quote, status: str, by: str) -> bool:
    """Accept, decline or expire an issued quote. False if it already had that status."""
    quote = locked(quote)
    if quote.state == status:
        return False
    if quote.state != Quote.Status.ISSUED:
        raise Refused(
            _("Quote %(number)s is no longer open: %(state)s.") % {"number": quote, "state": quote.state.label}
        )
    Quote.objects.filter(pk=quote.pk).update(status=status, decided_at=timezone.now(), decided_by=by)
    _set_status(quote.enquiry, Enquiry.Status.ACCEPTED if status == Quote.Status.ACCEPTED else Enquiry.Status.CLOSED)
    return True


def _set_status(enquiry: Enquiry, status: str) -> None:
    enquiry.status, enquiry.version = status, enquiry.version + 1
    enquiry.save(update_fields=["status", "version"])
