"""A currency beside a price, held against the price list's. Nothing is ever converted."""

import re
import unicodedata
from functools import cache

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.models.prices import price_currency

DOLLARS = "USD CAD AUD NZD SGD HKD TWD MXN CLP COP ARS"
SIGNS = {
    "US$": "USD",
    "R$": "BRL",
    "$": DOLLARS,
    "€": "EUR",
    "EURO": "EUR",
    "£": "GBP",
    "¥": "CNY JPY",
    "万元": "",
    "美元": "USD",
    "欧元": "EUR",
    "人民币": "CNY",
    "元": "CNY TWD",
    "RMB": "CNY",
    "₹": "INR",
    "RS.": "INR PKR LKR NPR",
}
_SIGN = "|".join(map(re.escape, SIGNS))
BESIDE_A_PRICE = re.compile(rf"\A({_SIGN}|[A-Z]{{3}}(?![A-Z]))|({_SIGN}|(?<![A-Z])[A-Z]{{3}})\Z", re.IGNORECASE)
IN_A_HEADING = re.compile(rf"(?:[ (\[,/]+(?:in )?)({_SIGN}|[A-Z]{{3}})[)\]]?\Z", re.IGNORECASE)


def require_list_currency(sign: str) -> None:
    if (currency := price_currency()) not in SIGNS.get(sign.upper(), sign.upper()).split():
        message = _("This is in %(sign)s, and the price list is in %(currency)s, the letterhead's currency.")
        raise ValidationError(message % {"sign": sign, "currency": currency})


def without_currency(price: str) -> str:
    text = unicodedata.normalize("NFKC", price)
    if not re.search("[0-9]", text) or not (match := BESIDE_A_PRICE.search(text)):
        return price
    require_list_currency(match[0])
    return text.replace(match[0], "", 1).strip()


def split_heading(heading: str) -> tuple[str, str]:
    """“Price (EUR)” is Price and EUR."""
    text = unicodedata.normalize("NFKC", heading)
    match = IN_A_HEADING.search(text)
    if match:
        return (text[: match.start()], match[1])
    return (heading, "")


@cache
def _codes() -> frozenset[str]:
    """Without those that are English words too."""
    from iso4217 import Currency

    return frozenset(currency.code for currency in Currency) - {"ALL", "TOP", "TRY", "CUP", "PEN"}


def named_in(text: str) -> list[str]:
    found = re.findall(rf"{_SIGN}|\b[A-Z]{{3}}\b", unicodedata.normalize("NFKC", text))
    return [sign for sign in found if sign in SIGNS or sign in _codes()]
