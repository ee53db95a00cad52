"""The page on which a visitor gathers units, codes and files, and sends them as an enquiry."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from catalog.files.formats import BadFile
from catalog.store import current
from selector.prices.price_tags import PriceTags
from selector.quotes.customer_pages import sent_cookie
from selector.quotes.enquiries import attachments, submission
from selector.quotes.enquiries.basket import Basket, Entry, ready_items
from selector.quotes.forms import ContactForm, problems_of
from selector.quotes.lines.items import Refused, recompute
from selector.quotes.models import Enquiry, Quote
from selector.quotes.models.enquiry import new_token
from selector.safety.limits import RateLimited, count_enquiry, count_upload
from selector.web.responses import site_url
from selector.web.staff_groups import USE_SALES_DESK

# The page's buttons that do not send it.
STAYING = frozenset(["remove", "add", "detach", "forget"])
# What is wrong with the page's "codes" and its "files".
Faults = dict[str, str]


@require_POST
def add(request: HttpRequest) -> HttpResponse:
    basket = Basket(request)
    try:
        if len(basket) >= submission.MOST_LINES:
            raise Refused(
                _("An enquiry holds at most %(count)d lines. Send this one first.") % {"count": submission.MOST_LINES}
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
    """Whichever button is pressed, all that the page holds is kept first."""
    posted = request.POST
    if not posted:
        return _page(request)
    if sent := submission.already_sent(_submission_key(request)):
        return _to_sent(request, sent)
    faults = _keep_typing(request)
    if elsewhere := _way_out(request):
        return _page(request, faults, status=422) if faults else redirect(elsewhere)
    # Codes that were read just now are shown first.
    if STAYING & posted.keys() or posted.get("codes", "").strip():
        return _page(request, faults, status=422 if faults else 200)
    return _send(request, faults)


def _submission_key(request: HttpRequest) -> str:
    """It belongs to this visitor's form, so that a second click finds the first one's enquiry."""
    return f"form {request.META.get('CSRF_COOKIE')} {request.POST.get('key') or new_token()}"


def _keep_typing(request: HttpRequest) -> Faults:
    Basket(request).update(request.POST)
    request.session["contact"] = {name: request.POST.get(name, "")[:10_000] for name in ContactForm.base_fields}
    faults = {"codes": _keep_codes(request), "files": _keep_files(request)}
    return {name: fault for name, fault in faults.items() if fault}


def _keep_codes(request: HttpRequest) -> str:
    codes = request.POST.get("codes", "")
    try:
        Basket(request).add_codes(codes)
    except Refused as refusal:
        return str(refusal)
    if codes.strip():
        messages.info(request, _("Check how we read your codes, then send the enquiry."))
    return ""


def _keep_files(request: HttpRequest) -> str:
    unsent = attachments.Unsent(request.session)
    if "detach" in request.POST:
        unsent.remove(request.POST["detach"])
    refused = []
    for upload in request.FILES.getlist("files"):
        try:
            count_upload(request)
            unsent.add(upload)
        except (BadFile, RateLimited) as fault:
            refused.append(f"{upload.name}: {fault}")
    return "\n".join(refused)


def _way_out(request: HttpRequest) -> str:
    """Where "Back to this unit" or "Add another drive" leads, if one was pressed."""
    if "back" in request.POST:
        for entry in Basket(request).entries():
            if entry.stored["id"] == request.POST["back"]:
                return entry.url
    if "more" in request.POST:
        return reverse("load")
    return ""


def _send(request: HttpRequest, faults: Faults) -> HttpResponse:
    basket, contact = Basket(request), ContactForm(request.POST)
    files = [file.pk for file in attachments.Unsent(request.session).files]
    if not (len(basket) or files or faults):
        faults = {"codes": _("Add a unit, a code or a file first.")}
    items = ready_items(basket.entries())
    if faults or items is None or not contact.is_valid():
        return _page(request, faults, contact, status=422)
    try:
        count_enquiry(request)
    except RateLimited as limited:
        messages.error(request, str(limited))
        return _page(request, contact=contact, status=429)
    sent = submission.submit(contact.cleaned_data, items, _submission_key(request), site_url(request), files)
    basket.keep([])
    del request.session["contact"]
    messages.success(request, _("Thank you: your enquiry is with our sales engineers."))
    return _to_sent(request, sent)


def _to_sent(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    response = redirect(enquiry.private_url)
    sent_cookie.remember(request, response, enquiry)
    return response


def _page(
    request: HttpRequest, faults: Faults | None = None, contact: ContactForm | None = None, status: int = 200
) -> HttpResponse:
    faults = faults or {}
    contact = contact or ContactForm(initial=request.session.get("contact"))
    entries = Basket(request).entries(PriceTags.for_request(request))
    is_forgetting = "forget" in request.POST
    context = {
        "entries": entries,
        "form": contact,
        "key": request.POST.get("key") or new_token(),
        "problems": _problems(entries, faults, contact),
        "faults": faults,
        "files": list(attachments.Unsent(request.session).files),
        "codes": request.POST.get("codes", "") if "codes" in faults else "",
        "limits": attachments,
        "sent": [] if is_forgetting else sent_cookie.sent_enquiries(request),
    }
    if request.user.has_perm(USE_SALES_DESK):
        context["at_desk"] = True
        context["drafts"] = Quote.objects.filter(number="").select_related("enquiry").order_by("-edited_at")[:10]
    response = render(request, "quotes/basket.html", context, status=status)
    if is_forgetting:
        sent_cookie.forget(response)
    return response


def _problems(entries: list[Entry], faults: Faults, contact: ContactForm) -> list[dict[str, Any]]:
    problems = []
    for entry in entries:
        if entry.problem:
            problems.append({"id": f"entry-{entry.stored['id']}", "label": _("Unit"), "errors": [entry.problem]})
    labels = {"codes": _("Codes"), "files": _("Files")}
    for name, fault in faults.items():
        problems.append({"id": name, "label": labels[name], "errors": [fault]})
    return problems + problems_of(*(entry.form for entry in entries), contact)
