"""Every quote, with what needs following up first."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import islice
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Value, When
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.spreadsheets.writing import CONTENT_TYPES, write_csv, write_xlsx
from selector.prices.money import from_print
from selector.quotes.desk.forms import InboxFilter
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.quotes.models import Quote, QuoteLine
from selector.quotes.output.quote_content import SUMMED, sums_of
from selector.quotes.replies import CHANGE, acceptance
from selector.web.responses import download

PAGE_SIZE, EXPORTED_AT_A_TIME = 50, 500
WEEK, MONTH = timedelta(days=7), timedelta(days=30)
REPLACED = "replaced"


class QuoteFilter(InboxFilter):
    status = forms.ChoiceField(
        label=_("Status"), required=False, choices=[("", _("Any")), *Quote.Status.choices, (REPLACED, _("Replaced"))]
    )


def _follow_ups() -> dict[Any, Q]:
    """The most pressing first."""
    today, is_issued = timezone.localdate(), Q(status=Quote.Status.ISSUED)
    is_open = is_issued & Q(valid_until__gte=today)
    asks_for_change = Q(replies__icontains=f'"status": "{CHANGE}"', enquiry__status="open", has_next=False)
    return {
        _("The customer asks for a change"): asks_for_change & ~Q(status=Quote.Status.ACCEPTED),
        _("Not mailed yet"): is_open & (Q(mailed_at=None) | ~Q(mail_problem="")),
        _("Expires within a week"): is_open & Q(valid_until__lte=today + WEEK),
        _("Expired with no answer"): is_issued & Q(valid_until__range=(today - MONTH, today), has_next=False),
        _("Not issued yet"): Q(status=Quote.Status.DRAFT),
        _("No answer for a week"): is_open & Q(mailed_at__lte=timezone.now() - WEEK),
    }


def _found(form: QuoteFilter) -> QuerySet[Quote]:
    later = Quote.objects.filter(enquiry=OuterRef("enquiry"), revision__gt=OuterRef("revision"))
    ranks = [When(condition, rank) for rank, condition in enumerate(_follow_ups().values())]
    quotes = Quote.objects.annotate(has_next=Exists(later), has_successor=Exists(later.exclude(number="")))
    quotes = quotes.annotate(rank=Case(*ranks, default=Value(len(ranks))))
    wanted = form.cleaned_data if form.is_valid() else {}
    for word in form.words:
        quotes = quotes.filter(Q(enquiry__search_text__contains=word) | Q(customer__icontains=word))
    quotes = quotes.filter(form.of_owner("enquiry__owner"))
    soonest = Case(When(rank__lt=len(ranks), then="valid_until"))
    quotes = quotes.filter(_of_status(wanted.get("status", ""))).order_by("rank", soonest, "-pk")
    return quotes.select_related("enquiry__owner").defer("logo", "terms", "enquiry__search_text")


def _of_status(status: str) -> Q:
    """A replaced revision shows only when it is asked for, unless it was accepted."""
    is_replaced = Q(has_successor=True) & ~Q(status=Quote.Status.ACCEPTED)
    has_lapsed = Q(status=Quote.Status.ISSUED, valid_until__lt=timezone.localdate())
    if status == REPLACED:
        return is_replaced
    if status == Quote.Status.EXPIRED:
        return ~is_replaced & (Q(status=status) | has_lapsed)
    return ~is_replaced & (Q(status=status) & ~has_lapsed if status else Q())


def _rows(quotes: Sequence[Any]) -> Iterator[dict[str, Any]]:
    """A draft's value, and an order's with optional lines, is added up here."""
    taken = {quote.pk: reply["taken"] for quote in quotes if (reply := acceptance(quote)) and reply["taken"]}
    unfrozen, lines = [quote.pk for quote in quotes if quote.is_draft or quote.pk in taken], defaultdict(list)
    for pk, *line in QuoteLine.objects.filter(quote__in=unfrozen).values_list("quote", *SUMMED):
        lines[pk].append(tuple(line))
    reasons = [*_follow_ups(), ""]
    for quote in quotes:
        content = sums_of(quote, lines[quote.pk], taken.get(quote.pk, ())) if quote.pk in unfrozen else quote.frozen
        yield {
            "quote": quote,
            "customer": quote.customer.partition("\n")[0],
            "value": content.get("net", content["subtotal"]),
            "total": content["total"],
            "is_partial": bool(content["unpriced"]),
            "status": quote.standing_given(quote.has_successor),
            "follow_up": reasons[quote.rank],
        }


@at_desk("GET")
def quotes(request: DeskRequest) -> HttpResponse:
    form = QuoteFilter(request.GET)
    page = Paginator(_found(form), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "desk/quotes.html", {"form": form, "page": page, "rows": list(_rows(list(page)))})


@at_desk("GET")
def export(request: DeskRequest, kind: str) -> HttpResponse:
    if kind not in CONTENT_TYPES:
        raise Http404
    headings = [_("Number"), _("Enquiry"), _("Customer"), _("Currency"), _("Value before tax"), _("Total")]
    headings += [_("Has unpriced lines"), _("Status"), _("Issued on"), _("Valid until"), _("Owner")]
    headings += [_("Order number"), _("To follow up")]
    found = _found(QuoteFilter(request.GET)).iterator(EXPORTED_AT_A_TIME)
    rows: list[Sequence[Any]] = [list(map(str, headings))]
    while some := list(islice(found, EXPORTED_AT_A_TIME)):
        rows += map(_exported, _rows(some))
    content = write_csv(rows) if kind == "csv" else write_xlsx({str(_("Quotes")): rows})
    return download(content, f"quotes.{kind}", CONTENT_TYPES[kind])


def _exported(row: dict[str, Any]) -> list[Any]:
    quote, reply = row["quote"], acceptance(row["quote"])
    return [
        *(str(quote), quote.enquiry.number, row["customer"], quote.currency),
        *(from_print(row["value"]), from_print(row["total"]), row["is_partial"], str(row["status"])),
        *(quote.frozen.get("issued_on"), quote.valid_until and quote.valid_until.isoformat()),
        *(str(quote.enquiry.owner or ""), reply and reply["order_number"], str(row["follow_up"])),
    ]
