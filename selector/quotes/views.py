"""What a customer sees: their list of units, and the enquiry behind their private link."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from catalog.store import current
from selector.access import USE_SALES_DESK
from selector.quotes import enquiries, lifecycle, mail, pdfs
from selector.quotes.basket import Basket, ready_items
from selector.quotes.forms import ContactForm, problems_of
from selector.quotes.models import Enquiry, Quote
from selector.quotes.models.enquiry import new_token
from selector.quotes.sizing import Refused, recompute
from selector.safety.limits import RateLimited, count_enquiry, count_pdf
from selector.web import Progress, download, progress_page, site_url

View = Callable[..., HttpResponse]


@require_POST
def add(request: HttpRequest) -> HttpResponse:
    basket = Basket(request)
    try:
        if len(basket) >= enquiries.MOST_LINES:
            raise Refused(
                _("An enquiry holds at most %(count)d lines. Send this one first.") % {"count": enquiries.MOST_LINES}
            )
        item = recompute(request.POST.get("query", "")[:8000], current())
    except Refused as refusal:
        messages.error(request, str(refusal))
    else:
        quantity, tag = request.POST.get("quantity", "1")[:20], request.POST.get("tag", "")[:300]
        if not basket.add(item.query, quantity, tag, "drawing" in request.POST):
            messages.info(request, _("This unit is in your enquiry once already. For more, raise its quantity."))
    return redirect("basket")


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def basket(request: HttpRequest) -> HttpResponse:
    basket, posted = Basket(request), request.method == "POST"
    # The key belongs to this visitor's form, so that a second click finds the first one's enquiry.
    key = request.POST.get("key") or new_token()
    submission = f"form {request.META.get('CSRF_COOKIE')} {key}"
    if posted and (sent := enquiries.already_sent(submission)):
        return redirect(sent.private_url)
    if posted:
        basket.update(request.POST)
        request.session["contact"] = {name: request.POST.get(name, "")[:10_000] for name in ContactForm.base_fields}
        if "more" in request.POST:
            return redirect("load")
    sending = posted and "remove" not in request.POST
    form = ContactForm(request.POST if sending else None, initial=request.session.get("contact"))
    entries = basket.entries()
    status = 422 if sending and entries else 200
    try:
        if sending and form.is_valid() and (items := ready_items(entries)):
            count_enquiry(request)
            enquiry = enquiries.submit(form.cleaned_data, items, submission, site_url(request))
            basket.keep([])
            del request.session["contact"]
            messages.success(request, _("Thank you: your enquiry is with our sales engineers."))
            return redirect(enquiry.private_url)
    except RateLimited as limited:
        status = 429
        messages.error(request, str(limited))
    refused = [
        {"id": f"entry-{e.stored['id']}", "label": _("Unit"), "errors": [e.problem]} for e in entries if e.problem
    ]
    problems = refused + problems_of(*(entry.form for entry in entries), form)
    context = {"entries": entries, "form": form, "key": key, "problems": problems}
    if request.user.has_perm(USE_SALES_DESK):
        context |= {
            "at_desk": True,
            "drafts": Quote.objects.filter(number="").select_related("enquiry").order_by("-edited_at")[:10],
        }
    return render(request, "quotes/basket.html", context, status=status)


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
    context = {
        "enquiry": enquiry,
        "quotes": enquiry.quotes.exclude(number=""),
        "link": site_url(request) + enquiry.private_url,
    }
    return render(request, "quotes/enquiry.html", context)


@require_safe
@private
def summary(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    count_pdf(request)
    return download(pdfs.enquiry_pdf(enquiry), f"{enquiry.number}.pdf")


@require_safe
@private
def quote_pdf(request: HttpRequest, enquiry: Enquiry, revision: int) -> HttpResponse:
    return issued_pdf_response(request, get_object_or_404(enquiry.quotes.exclude(number=""), revision=revision))


@require_POST
@private
def decide(request: HttpRequest, enquiry: Enquiry, revision: int) -> HttpResponse:
    quote = get_object_or_404(enquiry.quotes.exclude(number=""), revision=revision)
    status = request.POST.get("status", "")
    try:
        if status not in (Quote.Status.ACCEPTED, Quote.Status.DECLINED):
            raise Refused(_("Choose to accept or to decline."))
        if lifecycle.decide(quote, status, _("the customer, at their link")):
            enquiry.refresh_from_db()
            mail.tell_sales(enquiry, site_url(request))
        messages.success(request, _("Thank you. We have your answer."))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(enquiry.private_url)


def issued_pdf_response(request: HttpRequest, quote: Quote) -> HttpResponse:
    pdf = pdfs.quote_pdf(quote, site_url(request))
    return progress_response(request, quote, pdf) if isinstance(pdf, Progress) else download(pdf, f"{quote}.pdf")


def progress_response(request: HttpRequest, quote: Quote, progress: Progress) -> HttpResponse:
    return progress_page(request, _("Printing quote %(number)s") % {"number": quote}, progress)
