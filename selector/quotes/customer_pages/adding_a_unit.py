"""What the order form under a unit sends: its options as they stand, its quantity and its tag."""

from urllib.parse import parse_qsl, urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import is_valid_path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalog.store import current
from selector.links.brief import LINE, OPTION_PREFIX
from selector.quotes.enquiries.basket import Basket
from selector.quotes.enquiries.submission import MOST_LINES
from selector.quotes.lines.items import Refused, recompute
from selector.submissions.middleware import keeps_its_own_typing
from selector.web.addresses import with_parameters
from selector.web.language import CHOOSING

_LONGEST_QUERY = 8000


@keeps_its_own_typing
@require_POST
def add(request: HttpRequest) -> HttpResponse:
    """`query` names the unit as its page was last worked out. Options chosen since then go on top of it."""
    shown = dict(parse_qsl(request.POST.get("query", "")[:_LONGEST_QUERY]))
    changed_options = {
        name: str(value)[:100]
        for name, value in request.POST.items()
        if name.startswith(OPTION_PREFIX) and value != shown.get(name, "")
    }
    unit_page = _unit_page(request, changed_options)
    if unit_page and "go_to" in request.POST:
        return redirect(unit_page)
    if unit_page and ("update" in request.POST or CHOOSING in request.POST):
        return redirect(f"{unit_page}#order")
    try:
        _put_in_basket(request, urlencode(shown | changed_options))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(unit_page or "basket")
    return redirect("basket")


def _unit_page(request: HttpRequest, changed_options: dict[str, str]) -> str:
    """The page that the form was on, or that its button leads to, with all that the form now holds."""
    page = (request.POST.get("go_to") or request.POST.get("page", ""))[:_LONGEST_QUERY]
    if not is_valid_path(page.partition("?")[0]):
        return ""
    typed = {name: request.POST[name][:300] for name in (*LINE, CHOOSING) if name in request.POST}
    return with_parameters(page, **changed_options | typed)


def _put_in_basket(request: HttpRequest, query: str) -> None:
    basket, posted = Basket(request), request.POST
    item = recompute(query, current())
    line = (item.query, posted.get("quantity", "1")[:20], posted.get("tag", "")[:300], "drawing" in posted)
    if "as_another" not in posted and basket.replace(posted.get("enquiry_line", ""), *line):
        return
    if len(basket) >= MOST_LINES:
        raise Refused(_("An enquiry holds at most %(count)d lines. Send this one first.") % {"count": MOST_LINES})
    twins = [number for number, each in enumerate(basket.stored, 1) if each["query"] == item.query]
    if not basket.add(*line):
        messages.info(request, _("This unit is in your enquiry once already. For more, raise its quantity."))
    elif twins and "as_another" not in posted:
        message = _("Line %(number)d is the same unit for the same duty. If the new line replaces it, remove it.")
        messages.warning(request, message % {"number": twins[-1]})
