"""One quote at the desk: editing the draft, and what can be done with it once issued."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from selector.documents.models import Letterhead
from selector.documents.printing import PrintingUnavailable
from selector.quotes import lifecycle, mail, pdfs
from selector.quotes.basket import Basket, ready_items
from selector.quotes.content import quote_content
from selector.quotes.desk import conflicts
from selector.quotes.desk.access import DeskRequest, at_desk
from selector.quotes.desk.editor import DraftEditor
from selector.quotes.models import Quote, QuotePdf
from selector.quotes.sizing import Refused
from selector.quotes.views import issued_pdf_response, progress_response
from selector.web import Progress, download, site_url


@at_desk("POST")
def new_quote(request: DeskRequest) -> HttpResponse:
    return redirect(lifecycle.start_without_enquiry(request.user))


@at_desk("POST")
def quote_basket(request: DeskRequest) -> HttpResponse:
    """Move the engineer's own list of units into a draft, new or in hand."""
    basket = Basket(request)
    basket.update(request.POST)
    items, chosen = ready_items(basket.entries()), request.POST.get("draft", "")
    if not items:
        return redirect("basket")
    try:
        with transaction.atomic():
            if chosen.isdecimal():
                quote = lifecycle.locked(get_object_or_404(Quote, pk=chosen[:18]))
                if not quote.is_draft:
                    raise Refused(_("That quote has been issued. Make a new revision of it first."))
                lifecycle.add_items(quote, items)
                lifecycle.touch(quote, request.user)
            else:
                quote = lifecycle.start_without_enquiry(request.user, items)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("basket")
    basket.keep([])
    return redirect(quote)


@at_desk("GET", "POST")
def quote(request: DeskRequest, pk: int) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    if request.method == "POST":
        try:
            return _edit(request, quote)
        except Refused as refusal:
            messages.error(request, str(refusal))
            return redirect(quote if Quote.objects.filter(pk=pk).exists() else quote.enquiry)
    if quote.is_draft:
        return _draft_page(request, DraftEditor(quote))
    try:
        if not QuotePdf.objects.filter(quote=quote).exists():
            outcome = pdfs.quote_pdf(quote, site_url(request))
            if isinstance(outcome, Progress):
                return progress_response(request, quote, outcome)
    except PrintingUnavailable:
        messages.warning(request, _("The quote is issued, but its PDF could not be printed yet. Reload to try again."))
    return render(request, "desk/issued.html", {"quote": quote, "content": quote.frozen, "enquiry": quote.enquiry})


def _edit(request: DeskRequest, quote: Quote) -> HttpResponse:
    action = request.POST.get("action")
    with transaction.atomic():
        quote = lifecycle.locked(quote)
        editor = DraftEditor(quote, request.POST)
        is_own = quote.edited_by == lifecycle.name_of(request.user)
        if (
            not quote.is_draft
            and action == "issue"
            and is_own
            and request.POST.get("version") == str(quote.version - 2)
        ):
            return redirect(quote)  # A double click: the first one saved, then issued.
        if not quote.is_draft or request.POST.get("version") != str(quote.version):
            merged = DraftEditor(quote, conflicts.on_top_of(editor.stored_values(), request.POST))
            return _draft_page(request, merged, 409, is_stale=True, conflict=editor.clashes(request.POST))
        if action == "discard":
            quote.delete()
            return redirect(quote.enquiry)
        if not editor.is_valid():
            return _draft_page(request, editor, 422)
        editor.save(request.user, take_list_prices=action == "price")
    for warning in editor.warnings:
        messages.warning(request, warning)
    if action == "issue":
        if editor.swaps or editor.warnings:
            raise Refused(_("Saved, but not issued: read the changed units and prices first."))
        issued = lifecycle.issue(quote, quote.version, request.user)
        messages.success(request, _("Quote %(number)s is issued.") % {"number": issued})
    elif action == "preview":
        return redirect("desk-quote-pdf", quote.pk)
    elif action == "size":
        messages.info(request, _("Size the unit and press “Add to enquiry”. You can then move it into the draft."))
        request.session["draft"] = quote.pk
        return redirect("quick")
    else:
        messages.success(request, _("Saved."))
    return redirect(quote)


def _draft_page(request: DeskRequest, editor: DraftEditor, status: int = 200, **more: object) -> HttpResponse:
    quote = editor.quote
    context = {"quote": quote, "enquiry": quote.enquiry, "content": quote_content(quote, Letterhead.current())}
    return render(request, "desk/draft.html", context | editor.context() | more, status=status)


@at_desk("GET")
def pdf(request: DeskRequest, pk: int) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    return download(pdfs.draft_pdf(quote), "draft.pdf") if quote.is_draft else issued_pdf_response(request, quote)


def _issued_as_seen(request: DeskRequest, pk: int) -> Quote:
    """A tab left open may outlive its database, and a new one gives the same id to another customer's quote."""
    quote = get_object_or_404(Quote.objects.exclude(number=""), pk=pk)
    if request.POST.get("token", quote.enquiry.token) != quote.enquiry.token:
        raise Http404
    return quote


@at_desk("POST")
def send(request: DeskRequest, pk: int) -> HttpResponse:
    quote = _issued_as_seen(request, pk)
    if not quote.enquiry.email:
        messages.error(request, _("Give the enquiry an email address first."))
    elif not QuotePdf.objects.filter(quote=quote).exists():
        messages.error(request, _("The PDF is not printed yet."))
    elif not mail.send_quote(quote, request.user, site_url(request)):
        messages.success(request, _("The quote is mailed to %(address)s.") % {"address": quote.enquiry.email})
        if not mail.is_attachable(quote):
            messages.info(request, _("Its PDF is too large for mail, so the link went alone."))
    return redirect(quote)


@at_desk("POST")
def decide(request: DeskRequest, pk: int) -> HttpResponse:
    quote, status = _issued_as_seen(request, pk), request.POST.get("status", "")
    try:
        if status in (Quote.Status.ACCEPTED, Quote.Status.DECLINED, Quote.Status.EXPIRED):
            lifecycle.decide(quote, status, lifecycle.name_of(request.user))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(quote)
