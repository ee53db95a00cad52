"""Price lists as they are kept outside the product."""

from decimal import Decimal

import pytest

from catalog.editing.edits import EditsRefused
from catalog.import_export import Import
from selector.documents.models import Letterhead
from tests.drives.support import LISTS


def prices(data, currency="USD"):
    Letterhead.objects.update_or_create(pk=1, defaults={"currency": currency})
    return {key: row["price"] for key, row in Import().read([("price", data)]).contents["price"].items()}


def sample(folder):
    return next((LISTS / folder).iterdir()).read_bytes()


@pytest.mark.parametrize(
    ("folder", "currency", "expected"),
    [
        ("S01-catalogue", "USD", {("DCY", "315"): 100, ("DCY", "355"): 200, ("DBY", "315"): 300}),
        ("S10-size-09", "USD", {("B1", "09"): 100}),
        ("R10-calculated-price", "USD", {("DCY", "315"): Decimal("1320.98")}),
        ("R10-currency-text", "USD", {("DCY", "315"): 1250}),
        ("R10-heading-with-currency", "EUR", {("DCY", "315"): 1250}),
        ("R10-yuan-format", "CNY", {("DCY", "315"): Decimal("1250.5")}),
    ],
)
def test_a_sample_gives_its_prices(folder, currency, expected):
    assert prices(sample(folder), currency) == expected


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (sample("R10-heading-with-currency"), "in EUR, and the price list is in USD"),
        (sample("R10-yuan-format"), "in 元, and the price list is in USD"),
        (b"All prices in EUR\nseries,size,price\nDCY,315,100", "in EUR"),
        (b"series,size,price,currency\nDCY,315,100,GBP", "in GBP"),
        (b"Prices in thousands\nseries,size,price\nDCY,315,1.5", "may change what the figures mean"),
    ],
    ids=["heading", "format", "title", "column", "scale"],
)
def test_a_price_in_another_currency_or_scale_is_refused(data, cause):
    with pytest.raises(EditsRefused) as refusal:
        prices(data)
    assert cause in " ".join(refusal.value.problems)
