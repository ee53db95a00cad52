"""One quote at the desk: starting it, and what can be done with it once issued."""

from django.contrib import messages
from django.db import transaction
from django.db.models import F, QuerySet
from django.forms import BaseForm
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from selector.documents.pdf.print_queue import PrintingUnavailable
from selector.quotes import lifecycle
from selector.quotes.customer_pages import basket_page
from selector.quotes.desk.draft import page
from selector.quotes.desk.forms import LetterForm
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.quotes.enquiries.basket import Basket, ready_items
from selector.quotes.forms import problems_of
from selector.quotes.lines.arrangement import add_items
from selector.quotes.lines.items import Refused
from selector.quotes.models import Enquiry, Quote, QuotePdf
from selector.quotes.output import mail, pdfs
from selector.quotes.output.downloads import issued_pdf_response, progress_response, workbook_response
from selector.quotes.replies import ReplyForm
from selector.submissions.held_typing import gone
from selector.web.responses import Progress, download, site_url


@at_desk("POST")
def new_quote(request: DeskRequest) -> HttpResponse:
    return redirect(lifecycle.start_without_enquiry(request.user))


@at_desk("POST")
def quote_basket(request: DeskRequest) -> HttpResponse:
    """Move the engineer's own list of units into a draft, new or in hand."""
    basket = Basket(request)
    if basket.changes_elsewhere(request.POST):
        return basket_page.basket(request)  # It shows what has changed.
    basket.update(request.POST)
    try:
        basket.add_codes(request.POST.get("codes", ""))
    except Refused:
        return basket_page.basket(request)  # It shows the codes as typed, with their fault.
    items, chosen = ready_items(basket.entries()), request.POST.get("draft", "")
    if not items:
        return redirect("basket")
    try:
        with transaction.atomic():
            if chosen.isdecimal():
                draft = Quote.objects.filter(pk=chosen[:18]).first()
                if draft is None:
                    raise Refused(_("That draft is no longer there: someone has discarded it."))
                quote = lifecycle.locked(draft)
                if not quote.is_draft:
                    raise Refused(_("That quote has been issued. Make a new revision of it first."))
                add_items(quote, items)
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
    quote = Quote.objects.filter(pk=pk).first()
    if quote is None:
        return page.discarded(request)
    if request.method == "POST":
        try:
            return page.edit(request, quote)
        except Refused as refusal:
            messages.error(request, str(refusal))
            return redirect(quote if Quote.objects.filter(pk=pk).exists() else "desk")
    if quote.is_draft:
        return page.show(request, quote)
    try:
        if not QuotePdf.objects.filter(quote=quote).exists():
            outcome = pdfs.quote_pdf(quote, site_url(request))
            if isinstance(outcome, Progress):
                return progress_response(request, quote, outcome)
    except PrintingUnavailable:
        messages.warning(request, _("The quote is issued, but its PDF could not be printed yet. Reload to try again."))
    return _issued_page(request, quote)


def _issued_page(request: DeskRequest, quote: Quote, status: int = 200, **sent: BaseForm) -> HttpResponse:
    letter = LetterForm(None, mail.usual_letter(quote, request.user, site_url(request)))
    context = {"quote": quote, "content": quote.frozen, "enquiry": quote.enquiry}
    context |= {"letter": letter, "reply": ReplyForm(None, quote), "problems": problems_of(*sent.values())}
    return render(request, "desk/issued.html", context | sent, status=status)


@at_desk("POST")
def copy(request: DeskRequest, pk: int) -> HttpResponse:
    if not Quote.objects.filter(pk=pk).exists():
        return page.discarded(request)
    source = _as_seen(request, Quote.objects.all(), pk)
    messages.info(
        request,
        _("This is a copy of %(quote)s. Name its customer, and check its tags, prices and discounts.")
        % {"quote": source},
    )
    return redirect(lifecycle.copy_for_another(source, request.user))


@at_desk("GET")
def xlsx(request: DeskRequest, pk: int) -> HttpResponse:
    quote = Quote.objects.filter(pk=pk).first()
    return workbook_response(quote) if quote else page.discarded(request)


@at_desk("GET")
def pdf(request: DeskRequest, pk: int) -> HttpResponse:
    quote = Quote.objects.filter(pk=pk).first()
    if quote is None:
        return page.discarded(request)
    return download(pdfs.draft_pdf(quote), "draft.pdf") if quote.is_draft else issued_pdf_response(request, quote)


def _as_seen(request: DeskRequest, quotes: QuerySet[Quote], pk: int) -> Quote:
    """A tab left open may outlive its database, and a new one gives the same id to another customer's quote."""
    quote = get_object_or_404(quotes, pk=pk)
    if request.POST.get("token", quote.enquiry.token) != quote.enquiry.token:
        raise Http404
    return quote


@at_desk("POST")
def send(request: DeskRequest, pk: int) -> HttpResponse:
    quote, site = _as_seen(request, Quote.objects.exclude(number=""), pk), site_url(request)
    form = LetterForm(request.POST, mail.usual_letter(quote, request.user, site))
    if not quote.may_be_mailed:
        message = _("This quote is replaced or no longer open, so it is not mailed.")
        return gone(request, message, quote.get_absolute_url())
    if not QuotePdf.objects.filter(quote=quote).exists():
        form.add_error("text", _("The PDF is not printed yet."))
    elif form.is_valid() and not mail.is_attachable(quote) and quote.enquiry.token not in form.cleaned_data["text"]:
        form.add_error("text", _("The PDF is too large for mail, so the text must hold the customer's link."))
    if not form.is_valid():
        return _issued_page(request, quote, 422, letter=form)
    letter = mail.Letter(**form.cleaned_data)
    if Enquiry.objects.filter(pk=quote.enquiry_id, email="").update(email=letter.to, version=F("version") + 1):
        quote.enquiry.add_to_search(letter.to)
    if mail.send_quote(quote, request.user, site, letter):
        quote.refresh_from_db()
        return _issued_page(request, quote, letter=form)
    messages.success(
        request, _("The quote is mailed to %(address)s.") % {"address": ", ".join([letter.to, *letter.copies])}
    )
    if not mail.is_attachable(quote):
        messages.info(request, _("Its PDF is too large for mail, so the link went alone."))
    return redirect(quote)


@at_desk("POST")
def decide(request: DeskRequest, pk: int) -> HttpResponse:
    quote = _as_seen(request, Quote.objects.exclude(number=""), pk)
    form = ReplyForm(request.POST, quote)
    if not form.is_valid():
        return _issued_page(request, quote, 422, reply=form)
    if form.status not in (Quote.Status.ACCEPTED, Quote.Status.DECLINED, Quote.Status.EXPIRED):
        return redirect(quote)
    try:
        is_news = lifecycle.decide(quote, form.status, lifecycle.name_of(request.user), form.reply())
    except Refused as refusal:
        return gone(request, str(refusal), quote.get_absolute_url())
    is_order = is_news and form.status == Quote.Status.ACCEPTED
    if is_order and (problem := mail.tell_sales(Enquiry.objects.get(pk=quote.enquiry_id), site_url(request))):
        messages.warning(request, _("The order was not mailed to sales. %(why)s") % {"why": problem})
    return redirect(quote)
