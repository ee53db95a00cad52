"""What stops a draft from being issued, and what an engineer should know before issuing it."""

from collections.abc import Callable, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from selector.documents.datasheet.without_duty import UNCHECKED
from selector.prices import money
from selector.prices.list_prices import PriceList
from selector.quotes.lines.confirmations import still_open
from selector.quotes.lines.items import failure_note
from selector.quotes.lines.line_datasheet import reword
from selector.quotes.models import Quote, QuoteLine
from selector.quotes.output.quote_content import total_of


def obstacles(quote: Quote, changed: Mapping[int, str]) -> list[str]:
    """`changed` is what `refresh_lines` said."""
    lines = list(quote.lines.all())
    found = []
    if not lines:
        found.append(_("The quote has no lines."))
    elif all(line.is_optional for line in lines):
        found.append(_("Every line is optional."))
    if not quote.customer.strip():
        found.append(_("The quote names no customer."))
    total = total_of(quote)
    if total is not None and total < 0:
        found.append(_("The total is below zero."))
    for number, line in enumerate(lines, 1):
        if why := changed.get(line.pk) or _fault(line, quote.currency):
            found.append(_("Line %(number)d: %(why)s") % {"number": number, "why": why})
    return found


def _fault(line: QuoteLine, currency: str) -> str:
    if not (line.has_unit or line.description):
        return _("It needs a unit or a description.")
    if line.sheet.get("verdict") == "fail":
        reword(line)
        return failure_note(line.sheet["name"], line.sheet["failures"])
    if line.unit_price and money.rounded(line.unit_price, currency) != line.unit_price:
        return _("Its price has more decimals than %(currency)s has.") % {"currency": currency}
    return ""


def price_doubt(line: QuoteLine, prices: PriceList) -> str:
    """A typed price is doubted too: it may be the list price of an earlier day."""
    if line.unit_price is None:
        return ""
    return prices.doubt(line.sheet, line.unit_price)


def cautions(quote: Quote) -> list[str]:
    kinds: dict[str, Callable[[QuoteLine], object]] = {
        _("no price, so it says “on request”."): lambda line: line.unit_price is None,
        _("free of charge."): lambda line: line.unit_price == 0 or line.discount_pct == 100,
        _("a price that was set for another unit, or for other options."): lambda line: line.priced_for,
        _("a duty with no unit."): lambda line: line.query and not line.has_unit,
        _("points that the factory has not confirmed."): still_open,
        _("something still to state with the order."): lambda line: line.sheet.get("unstated"),
        _("not checked against a duty."): lambda line: line.sheet.get("verdict") == UNCHECKED,
        _("asked for in other words. See that they call for no extra."): lambda line: line.sheet.get("typed_code"),
        _("parts of the typed code were not read."): lambda line: line.sheet.get("unread"),
    }
    lines, found = list(quote.lines.all()), []
    for words, applies in kinds.items():
        if numbers := [str(number) for number, line in enumerate(lines, 1) if applies(line)]:
            where = ngettext("Line %(numbers)s: %(what)s", "Lines %(numbers)s: %(what)s", len(numbers))
            found.append(where % {"numbers": ", ".join(numbers), "what": words})
    prices = PriceList(quote.currency)
    for number, line in enumerate(lines, 1):
        if why := price_doubt(line, prices):
            found.append(_("Line %(number)d: %(why)s") % {"number": number, "why": why})
    return found
