"""A quote's arithmetic.

One rule: round half up to the currency's smallest unit, once for each line, once for a discount on the whole
quote and once for the tax. Totals are sums of those rounded amounts, so what is printed always adds up.
"""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from django.utils.translation import pgettext

from selector.documents.currencies import decimals_of


class Totals(NamedTuple):
    subtotal: Decimal
    tax: Decimal
    total: Decimal


def rounded(amount: Decimal, currency: str) -> Decimal:
    return amount.quantize(Decimal(1).scaleb(-decimals_of(currency)), ROUND_HALF_UP) + 0  # Never -0.00.


def line_amount(quantity: int, unit_price: Decimal | None, discount_pct: Decimal, currency: str) -> Decimal | None:
    return None if unit_price is None else rounded(quantity * unit_price * (100 - discount_pct) / 100, currency)


def totals(amounts: Iterable[Decimal | None], tax_pct: Decimal, currency: str) -> Totals | None:
    """Of the priced lines. None when there are none."""
    priced = [amount for amount in amounts if amount is not None]
    if not priced:
        return None
    subtotal = sum(priced, Decimal(0))
    tax = rounded(subtotal * tax_pct / 100, currency)
    return Totals(subtotal, tax, subtotal + tax)


def discount(amounts: Iterable[Decimal | None], discount_pct: Decimal, currency: str) -> tuple[Decimal, Decimal]:
    """What a discount on the whole quote applies to, and what it takes off. A rebate is not made smaller by it."""
    base = sum((amount for amount in amounts if amount and amount > 0), Decimal(0))
    return base, rounded(base * discount_pct / 100, currency)


def percentage(value: Decimal) -> str:
    return f"{value.normalize():f}"


def printed(amount: Decimal | None, currency: str) -> str:
    return pgettext("of a price", "on request") if amount is None else f"{rounded(amount, currency):,}"


def from_print(text: str) -> Decimal | None:
    """An amount as an issued quote holds it. None for "on request", in any language."""
    return Decimal(text.replace(",", "")) if text[-1:].isdigit() else None
