"""The page on which a visitor gathers units, codes and files, and sends them as an enquiry."""

from typing import Any
from urllib.parse import parse_qsl

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from catalog.files.formats import BadFile
from selector.prices.price_tags import PriceTags
from selector.quotes.customer_pages import sent_cookie
from selector.quotes.enquiries import attachments, submission
from selector.quotes.enquiries.basket import Basket, Entry, ready_items
from selector.quotes.enquiries.basket_as_shown import Shown, written
from selector.quotes.forms import ContactForm, problems_of
from selector.quotes.lines.items import Refused
from selector.quotes.models import Enquiry, Quote
from selector.quotes.models.enquiry import new_token
from selector.safety.limits import RateLimited, count_enquiry, count_upload
from selector.submissions import held_typing
from selector.submissions.middleware import keeps_its_own_typing
from selector.web.addresses import with_parameters
from selector.web.language import CHOOSING
from selector.web.responses import site_url
from selector.web.staff_groups import USE_SALES_DESK

# The page's buttons that do not send it.
STAYING = frozenset(["remove", "add", "detach", "forget", "update"])
# What is wrong with the page's "codes" and its "files".
Faults = dict[str, str]


@keeps_its_own_typing
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def basket(request: HttpRequest) -> HttpResponse:
    """Whichever button is pressed, all that the page holds is kept first."""
    posted = request.POST
    if not posted:
        return _page(request)
    if sent := submission.already_sent(_submission_key(request)):
        return _sent_already(request, sent)
    unseen = _changes_elsewhere(request)
    beside_removed = _neighbour_of(request, posted.get("remove", ""))
    faults = _keep_typing(request)
    if CHOOSING in posted:
        return _switch_language(request, faults)
    faults = _keep_codes(request) | faults
    if unseen:
        return _page(request, faults, status=409, unseen=unseen)
    if elsewhere := _way_out(request):
        return _page(request, faults, status=422) if faults else redirect(elsewhere)
    # Codes that were read just now are shown first.
    if STAYING & posted.keys() or posted.get("codes", "").strip():
        return _page(request, faults, status=422 if faults else 200, focus=beside_removed)
    return _send(request, faults)


def _changes_elsewhere(request: HttpRequest) -> list[str]:
    found = Basket(request).changes_elsewhere(request.POST)
    if Shown.sent_in(request.POST).had_other_files(_file_ids(request)):
        found.append(_("Its files have changed."))
    return found


def _file_ids(request: HttpRequest) -> list[int]:
    return [file.pk for file in attachments.Unsent(request.session).files]


def _neighbour_of(request: HttpRequest, line_id: str) -> str:
    """The id of the line that takes its place. With no other line, the heading does."""
    ids = [line["id"] for line in Basket(request).stored]
    if line_id not in ids:
        return ""
    place = ids.index(line_id)
    return next(iter(ids[place + 1 :] or ids[:place][-1:]), "heading")


def _switch_language(request: HttpRequest, faults: Faults) -> HttpResponse:
    """Codes wait for their own button, so they go back into their field."""
    if "files" in faults:
        messages.error(request, faults["files"])
    form = held_typing.form_in(request, held_typing.Reason.LANGUAGE)
    codes = {"codes": request.POST.getlist("codes")}
    return held_typing.switch_language(request, form | {"fields": codes, "files": []})


def _submission_key(request: HttpRequest) -> str:
    """It belongs to this visitor's form, so that a second click finds the first one's enquiry."""
    return f"form {request.META.get('CSRF_COOKIE')} {request.POST.get('key') or new_token()}"


def _keep_typing(request: HttpRequest) -> Faults:
    Basket(request).update(request.POST)
    typed = Shown.sent_in(request.POST).changes_to_contact()
    request.session["contact"] = request.session.get("contact", {}) | typed
    refused = _keep_files(request)
    return {"files": refused} if refused else {}


def _keep_codes(request: HttpRequest) -> Faults:
    codes = request.POST.get("codes", "")
    try:
        Basket(request).add_codes(codes)
    except Refused as refusal:
        return {"codes": str(refusal)}
    if codes.strip():
        messages.info(request, _("Check how we read your codes, then send the enquiry."))
    return {}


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
        return _first_step(request)
    return ""


def _first_step(request: HttpRequest) -> str:
    """In the units of the last drive that was sized."""
    links = [dict(parse_qsl(line["query"])) for line in Basket(request).stored]
    sized = [link for link in links if "hours_per_day" in link or "units" in link]
    return with_parameters(reverse("load"), units=sized[-1].get("units") if sized else None)


def _send(request: HttpRequest, faults: Faults) -> HttpResponse:
    basket, contact = Basket(request), ContactForm(request.POST)
    files = _file_ids(request)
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


def _sent_already(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    """An old page has sent its form again, perhaps with corrections."""
    message = _("This enquiry was sent already, and is as you see it here. Nothing was changed or sent again.")
    response = held_typing.gone(request, message, enquiry.private_url)
    sent_cookie.remember(request, response, enquiry)
    return response


def _to_sent(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    response = redirect(enquiry.private_url)
    sent_cookie.remember(request, response, enquiry)
    return response


def _page(
    request: HttpRequest,
    faults: Faults | None = None,
    contact: ContactForm | None = None,
    status: int = 200,
    **more: Any,
) -> HttpResponse:
    faults = faults or {}
    typed_contact = request.session.get("contact", {})
    contact = contact or ContactForm(initial=typed_contact)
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
        "shown": written(Basket(request).stored, _file_ids(request), typed_contact),
        **more,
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
    for number, entry in enumerate(entries, 1):
        own = problems_of(entry.form)
        if entry.problem:
            own.insert(0, {"id": f"entry-{entry.stored['id']}", "label": _("Unit"), "errors": [entry.problem]})
        for problem in own:
            problem["label"] = _("Line %(number)d, %(field)s") % {"number": number, "field": problem["label"]}
        problems += own
    labels = {"codes": _("Codes"), "files": _("Files")}
    for name, fault in faults.items():
        problems.append({"id": name, "label": labels[name], "errors": [fault]})
    return problems + problems_of(contact)
