"""The inbox, and one enquiry."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from catalog.languages import every_language
from selector.prices.price_tags import PriceTags
from selector.quotes import lifecycle
from selector.quotes.desk.forms import EnquiryForm, InboxFilter
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.quotes.enquiries import search
from selector.quotes.enquiries.erasure import erase_contact
from selector.quotes.forms import problems_of
from selector.quotes.lines.line_datasheet import reworded
from selector.quotes.models import Attachment, Enquiry
from selector.quotes.output import mail, pdfs
from selector.submissions.held_typing import gone
from selector.web.responses import download, site_url

PAGE_SIZE = 50


@at_desk("GET")
def inbox(request: DeskRequest) -> HttpResponse:
    form = InboxFilter(request.GET)
    found = Enquiry.objects.select_related("owner").order_by("-id").defer("message", "notes", "search_text")
    wanted = form.cleaned_data if form.is_valid() else {}
    found = search.holding(found, form.words).filter(form.of_owner("owner"))
    if wanted.get("status"):
        found = found.filter(status=wanted["status"])
    # Paging by id needs no count and no offset, so it costs the same however many enquiries there are.
    if wanted.get("before"):
        found = found.filter(id__lt=wanted["before"])
    rows = list(found[: PAGE_SIZE + 1])
    context = {
        "form": form,
        "rows": rows[:PAGE_SIZE],
        "older": rows[PAGE_SIZE - 1].pk if len(rows) > PAGE_SIZE else None,
    }
    return render(request, "desk/inbox.html", context)


@at_desk("GET", "POST")
def enquiry(request: DeskRequest, number: str) -> HttpResponse:
    enquiry = Enquiry.objects.filter(number=number).first()
    if enquiry is None:
        return gone(request, _("There is no such enquiry. One made for a draft goes when that is discarded."), "desk")
    if request.method != "POST":
        return _enquiry_page(request, enquiry, EnquiryForm(None, enquiry))
    with transaction.atomic():
        enquiry = Enquiry.objects.select_for_update().get(pk=enquiry.pk)
        form = EnquiryForm(request.POST, enquiry)
        is_erased_since = enquiry.erased_at and request.POST.get("was_erased") == "no"
        if is_erased_since and form.changes - {"status", "owner"}:
            message = _("Its contact details were erased meanwhile, so nothing was saved.")
            return gone(request, message, enquiry.get_absolute_url())
        if form.open_clashes():
            return _enquiry_page(request, enquiry, form, 409)
        if form.errors:
            return _enquiry_page(request, enquiry, form, 422)
        _save_details(enquiry, form.news)
        if "draft" in request.POST:
            return redirect(lifecycle.draft_for(enquiry, request.user))
    messages.success(request, _("Saved."))
    return redirect(enquiry)


def _save_details(enquiry: Enquiry, news: dict[str, Any]) -> None:
    for name, value in news.items():
        setattr(enquiry, name, value)
    enquiry.version += 1
    enquiry.save(update_fields=[*news, "version"])
    enquiry.index_for_search()


def _enquiry_page(request: DeskRequest, enquiry: Enquiry, form: EnquiryForm, status: int = 200) -> HttpResponse:
    prices = PriceTags.for_request(request)
    context = {
        "enquiry": enquiry,
        "form": form,
        "problems": problems_of(form),
        "clashes": form.open_clashes(),
        "lines": [(line, prices.of_datasheet(line.sheet)) for line in reworded(enquiry.lines.all())],
        "languages": every_language(),
        "has_open_points": pdfs.has_open_points(enquiry),
        "link": site_url(request) + enquiry.private_url,
    }
    return render(request, "desk/enquiry.html", context, status=status)


@at_desk("GET")
def for_factory(request: DeskRequest, number: str) -> HttpResponse:
    return download(pdfs.factory_pdf(get_object_or_404(Enquiry, number=number)), f"{number}-factory.pdf")


@at_desk("GET")
def attachment(request: DeskRequest, number: str, pk: int) -> HttpResponse:
    """A stranger sent it, so no browser may take it for a page."""
    file = get_object_or_404(Attachment, enquiry__number=number, pk=pk)
    disposition = content_disposition_header(as_attachment=True, filename=file.name)
    return HttpResponse(bytes(file.content), "application/octet-stream", headers={"Content-Disposition": disposition})


@at_desk("POST")
def start_draft(request: DeskRequest, number: str) -> HttpResponse:
    return redirect(lifecycle.draft_for(get_object_or_404(Enquiry, number=number), request.user))


@at_desk("POST")
def mail_again(request: DeskRequest, number: str) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry, number=number)
    if not mail.tell_sales(enquiry, site_url(request)):
        messages.success(request, _("Sales have been mailed."))
    return redirect(enquiry)


@at_desk("GET", "POST")
def erase(request: DeskRequest, number: str) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry, number=number)
    if request.method != "POST":
        others = Enquiry.objects.filter(email__iexact=enquiry.email).exclude(pk=enquiry.pk).exclude(email="")
        return render(request, "desk/erase.html", {"enquiry": enquiry, "others": others[:PAGE_SIZE]})
    is_overwritten = erase_contact(enquiry)
    messages.success(request, _("The contact details are erased, and the customer's link no longer opens."))
    if not is_overwritten:
        messages.warning(request, _("A backup or another long reader keeps a copy in the database's log. Erase again."))
        return redirect(request.path)
    return redirect(enquiry)
