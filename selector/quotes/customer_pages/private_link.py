"""What a customer sees behind their private link."""

from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from selector.quotes import lifecycle
from selector.quotes.forms import problems_of
from selector.quotes.lines.items import Refused
from selector.quotes.lines.line_datasheet import reworded
from selector.quotes.models import Enquiry, Quote
from selector.quotes.output import mail, pdfs
from selector.quotes.output.downloads import issued_pdf_response, workbook_response
from selector.quotes.replies import CHANGE, ReplyForm
from selector.safety.limits import count_pdf
from selector.web.responses import View, download, site_url


def private(view: View) -> View:
    """The link is the key: keep its pages out of caches and search engines."""

    @never_cache
    @wraps(view)
    def open_link(request: HttpRequest, token: str, **kwargs: Any) -> HttpResponse:
        response = view(request, get_object_or_404(Enquiry, token=token), **kwargs)
        response["X-Robots-Tag"] = "noindex, nofollow"
        return response

    return open_link


@require_safe
@private
def enquiry(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    return _enquiry_page(request, enquiry)


def _enquiry_page(
    request: HttpRequest, enquiry: Enquiry, form: ReplyForm | None = None, status: int = 200
) -> HttpResponse:
    quotes = list(enquiry.quotes.exclude(number=""))
    context = {"enquiry": enquiry, "quotes": quotes, "link": site_url(request) + enquiry.private_url}
    context["lines"] = reworded(enquiry.lines.all())
    if quotes:
        form = form or ReplyForm(None, quotes[0])
        context |= {"form": form, "problems": problems_of(form)}
    return render(request, "quotes/enquiry.html", context, status=status)


@require_safe
@private
def summary(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    count_pdf(request)
    return download(pdfs.enquiry_pdf(enquiry), f"{enquiry.number}.pdf")


@require_safe
@private
def quote_pdf(request: HttpRequest, enquiry: Enquiry, revision: int) -> HttpResponse:
    return issued_pdf_response(request, get_object_or_404(enquiry.quotes.exclude(number=""), revision=revision))


@require_safe
@private
def quote_xlsx(request: HttpRequest, enquiry: Enquiry, revision: int) -> HttpResponse:
    return workbook_response(get_object_or_404(enquiry.quotes.exclude(number=""), revision=revision))


@require_POST
@private
def decide(request: HttpRequest, enquiry: Enquiry, revision: int) -> HttpResponse:
    quote = get_object_or_404(enquiry.quotes.exclude(number=""), revision=revision)
    form = ReplyForm(request.POST, quote)
    if not form.is_valid():
        return _enquiry_page(request, enquiry, form, 422)
    try:
        if form.status == CHANGE:
            is_news = lifecycle.ask_for_change(quote, form.reply())
        elif form.status in (Quote.Status.ACCEPTED, Quote.Status.DECLINED):
            is_news = lifecycle.decide(quote, form.status, gettext_noop("the customer, at their link"), form.reply())
        else:
            raise Refused(_("Choose to accept, to decline or to ask for a change."))
    except Refused as refusal:
        messages.error(request, str(refusal))
        if form.cleaned_data["comment"] or form.cleaned_data["order_number"]:
            kept = {name: form.cleaned_data[name] for name in ("name", "order_number", "comment")}
            return _enquiry_page(request, enquiry, ReplyForm(kept, quote.successor or quote), 409)
        return redirect(enquiry.private_url)
    if is_news:
        enquiry.refresh_from_db()
        mail.tell_sales(enquiry, site_url(request))
    messages.success(request, _("Thank you. We have your answer."))
    return redirect(enquiry.private_url)
