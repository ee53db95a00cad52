"""A visitor's enquiry until it is sent: their units, codes and files, and the enquiries that their browser sent."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from catalog.files.formats import BadFile
from catalog.store import current
from selector.quotes.enquiries import attachments
from selector.quotes.enquiries import submission as enquiries
from selector.quotes.enquiries.basket import Basket, ready_items
from selector.quotes.forms import ContactForm, problems_of
from selector.quotes.lines.items import Refused, recompute
from selector.quotes.models import Enquiry, Quote
from selector.quotes.models.enquiry import new_token
from selector.safety.limits import RateLimited, count_enquiry, count_upload
from selector.web.responses import site_url
from selector.web.staff_groups import USE_SALES_DESK

SENT_COOKIE, SENT_KEPT_S, MOST_SENT = "sent", 180 * 24 * 3600, 20
# The page's buttons that do not send it.
STAYING = frozenset(["remove", "add", "detach", "forget"])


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
    basket, unsent, posted = Basket(request), attachments.Unsent(request.session), request.POST
    # The key belongs to this visitor's form, so that a second click finds the first one's enquiry.
    key = posted.get("key") or new_token()
    submission = f"form {request.META.get('CSRF_COOKIE')} {key}"
    if posted and (sent := enquiries.already_sent(submission)):
        return _to_sent(request, sent)
    faults = _take_in(request, basket, unsent) if posted else {}
    entries, files = basket.entries(), list(unsent.files)
    leaving = [entry.url for entry in entries if entry.stored["id"] == posted.get("back")]
    leaving += [reverse("load")] * ("more" in posted)
    if leaving and not faults:
        return redirect(leaving[0])
    # Codes that were read just now are shown first.
    sending = bool(posted) and not (leaving or STAYING & posted.keys() or posted.get("codes", "").strip())
    form = ContactForm(posted if sending else None, initial=request.session.get("contact"))
    if sending and not (entries or files or faults):
        faults["codes"] = _("Add a unit, a code or a file first.")
    status = 422 if sending or faults else 200
    try:
        if sending and form.is_valid() and not faults and (items := ready_items(entries)) is not None:
            count_enquiry(request)
            sent = enquiries.submit(form.cleaned_data, items, submission, site_url(request), [f.pk for f in files])
            basket.keep([])
            del request.session["contact"]
            messages.success(request, _("Thank you: your enquiry is with our sales engineers."))
            return _to_sent(request, sent)
    except RateLimited as limited:
        status = 429
        messages.error(request, str(limited))
    labels = {"codes": _("Codes"), "files": _("Files")}
    problems = [
        *({"id": f"entry-{e.stored['id']}", "label": _("Unit"), "errors": [e.problem]} for e in entries if e.problem),
        *({"id": name, "label": labels[name], "errors": [fault]} for name, fault in faults.items()),
        *problems_of(*(entry.form for entry in entries), form),
    ]
    context = {"entries": entries, "form": form, "key": key, "problems": problems, "faults": faults, "files": files}
    context |= {"codes": posted.get("codes", "") if "codes" in faults else "", "limits": attachments}
    context["sent"] = [] if "forget" in posted else Enquiry.objects.filter(token__in=_sent(request)).order_by("-pk")
    if request.user.has_perm(USE_SALES_DESK):
        context |= {
            "at_desk": True,
            "drafts": Quote.objects.filter(number="").select_related("enquiry").order_by("-edited_at")[:10],
        }
    response = render(request, "quotes/basket.html", context, status=status)
    if "forget" in posted:
        response.delete_cookie(SENT_COOKIE, reverse("basket"))
    return response


def _take_in(request: HttpRequest, basket: Basket, unsent: attachments.Unsent) -> dict[str, str]:
    """Keeps all that the page sent. Returns what is wrong with its codes and its files."""
    posted, faults, refused = request.POST, {}, []
    basket.update(posted)
    request.session["contact"] = {name: posted.get(name, "")[:10_000] for name in ContactForm.base_fields}
    try:
        basket.add_codes(posted.get("codes", ""))
    except Refused as refusal:
        faults["codes"] = str(refusal)
    else:
        if posted.get("codes", "").strip():
            messages.info(request, _("Check how we read your codes, then send the enquiry."))
    if "detach" in posted:
        unsent.remove(posted["detach"])
    for upload in request.FILES.getlist("files"):
        try:
            count_upload(request)
            unsent.add(upload)
        except (BadFile, RateLimited) as fault:
            refused.append(f"{upload.name}: {fault}")
    return faults | ({"files": "\n".join(refused)} if refused else {})


def _sent(request: HttpRequest) -> list[str]:
    return str(request.get_signed_cookie(SENT_COOKIE, "")).split(".")


def _to_sent(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    """A cookie of its own remembers it, since a quote outlives a session."""
    tokens, response = dict.fromkeys(filter(None, [*_sent(request), enquiry.token])), redirect(enquiry.private_url)
    response.set_signed_cookie(
        SENT_COOKIE,
        ".".join(list(tokens)[-MOST_SENT:]),
        max_age=SENT_KEPT_S,
        path=reverse("basket"),
        secure=request.is_secure(),
        httponly=True,
        samesite="Lax",
    )
    return response
