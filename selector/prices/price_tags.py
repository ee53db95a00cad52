"""The list prices that sales engineers see beside units, on any page. Nobody else sees one."""

from typing import NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import gettext as _

from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.models import Letterhead
from selector.prices import money
from selector.prices.list_prices import ListPrice, PriceList
from selector.web.staff_groups import USE_SALES_DESK


class PriceTag(NamedTuple):
    """For `list_price.html`."""

    text: str
    explanation: str


class PriceTags:
    """With no price list it gives no tags."""

    def __init__(self, prices: PriceList | None = None) -> None:
        self._prices = prices

    @classmethod
    def for_request(cls, request: HttpRequest) -> "PriceTags":
        if settings.SESSION_COOKIE_NAME not in request.COOKIES:
            return cls()  # A visitor with no session costs no query.
        if not request.user.has_perm(USE_SALES_DESK):
            return cls()
        prices = PriceList(Letterhead.current().currency)
        return cls(None if prices.is_empty else prices)

    def of_datasheet(self, sheet: Datasheet) -> PriceTag | None:
        if self._prices is None:
            return None
        return _tag(self._prices.look_up(sheet), self._prices.currency)

    def of_link(self, link: str, designation: str = "") -> PriceTag | None:
        """Of the unit that the link names, or of `designation` for the link's duty."""
        if self._prices is None:
            return None
        return _tag(self._prices.of_link(link, designation), self._prices.currency)


NO_PRICES = PriceTags()


def _tag(price: ListPrice, currency: str) -> PriceTag | None:
    if not price.explanation:
        return None
    if price.amount is None:
        return PriceTag(_("No list price"), price.explanation)
    amount = f"{currency} {money.printed(price.amount, currency)}"
    return PriceTag(_("List price %(amount)s") % {"amount": amount}, price.explanation)
