from typing import Any

from django import template
from django.conf import settings
from django.utils.html import format_html
from django.utils.translation import gettext as _

from selector.documents.models import Letterhead
from selector.quotes import money
from selector.quotes.lines.list_prices import PriceList
from selector.quotes.output import remarks
from selector.quotes.output.quote_content import ordered_sums
from selector.web.staff_groups import USE_SALES_DESK

register = template.Library()
for function in (remarks.remarks, remarks.total_rows, remarks.total_notes, ordered_sums):
    register.filter(function)


@register.simple_tag(takes_context=True)
def list_price(context: template.Context, unit: Any = "", query: str = "") -> str:
    """For sales alone. `unit` is a datasheet, or a designation to put in place of the one in `query`, a link."""
    prices = _prices_for(context.get("request"))
    if prices is None:
        return ""
    price = prices.look_up(unit) if isinstance(unit, dict) else prices.of_link(query, unit)
    if not price.explanation:
        return ""
    amount = f"{prices.currency} {money.printed(price.amount, prices.currency)}"
    shown = _("No list price") if price.amount is None else _("List price %(amount)s") % {"amount": amount}
    return format_html('<span class="list-price" title="{}">{}</span>', price.explanation, shown)


def _prices_for(request: Any) -> PriceList | None:
    """Read once for a request. A visitor with no session costs no query."""
    if request is None or settings.SESSION_COOKIE_NAME not in request.COOKIES:
        return None
    if not hasattr(request, "price_list"):
        is_sales = request.user.has_perm(USE_SALES_DESK)
        request.price_list = PriceList(Letterhead.current().currency) if is_sales else None
    prices: PriceList | None = request.price_list
    return prices if prices and not prices.is_empty else None
