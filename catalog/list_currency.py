"""The price list's currency. It is the letterhead's, so the product answers: see `product.py`."""

from importlib import import_module
from typing import Protocol, cast

from django.conf import settings


class Currency(Protocol):
    def price_currency(self) -> str: ...

    def price_decimals(self) -> int: ...


def list_currency() -> Currency:
    return cast(Currency, import_module(settings.CATALOG_PRODUCT))
