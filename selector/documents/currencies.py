"""Currencies and their smallest units, from ISO 4217."""

from functools import cache

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.words import quoted

# For a code that a stored quote holds and the standard does not, or no longer does.
USUAL_DECIMALS = 2
TRADE_NAMES = {"RMB": "CNY", "CNH": "CNY", "NTD": "TWD", "NIS": "ILS", "STG": "GBP", "UKP": "GBP", "YEN": "JPY"}


@cache
def _decimals() -> dict[str, int]:
    from iso4217 import Currency

    return {each.code: each.exponent for each in Currency if each.exponent is not None}


def decimals_of(currency: str) -> int:
    return _decimals().get(currency, USUAL_DECIMALS)


def validate_currency(code: str) -> None:
    if code in _decimals():
        return
    words = {"typed": quoted(code), "code": TRADE_NAMES.get(code.upper(), code.upper())}
    if words["code"] in _decimals():
        raise ValidationError(_("%(typed)s is not an ISO 4217 currency code. Use %(code)s.") % words)
    raise ValidationError(_("%(typed)s is not an ISO 4217 currency code, such as EUR, USD or CNY.") % words)
