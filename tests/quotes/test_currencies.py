from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command

from catalog.models import Price
from selector.documents.models import Letterhead
from selector.prices.money import rounded
from selector.quotes.models import Quote
from tests.quotes.support import edit, start_draft
from tests.support import form_of, page_text


@pytest.mark.parametrize(
    ("codes", "amount"),
    [
        ("BHD IQD JOD KWD LYD OMR TND", "12.346"),
        ("BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF", "12"),
        ("CLF UYW", "12.3457"),
        ("CNY EUR USD RMB", "12.35"),  # A stored quote may still hold RMB.
    ],
)
def test_minor_units_follow_iso_4217(codes, amount):
    assert {str(rounded(Decimal("12.34567"), code)) for code in codes.split()} == {amount}


@pytest.mark.pdf
def test_a_quote_in_dinars_keeps_its_fils(sales):
    quote = start_draft(sales)
    edit(sales, quote, lines=[{"unit_price": "12.345"}], currency="KWD", tax_pct="5")
    assert "12.345" in form_of(sales.get(quote.get_absolute_url())).values()
    edit(sales, quote, "issue")
    # 2 × 12.345 = 24.690, and 5 % of that is 1.2345.
    assert [Quote.objects.get().frozen[key] for key in ("subtotal", "tax", "total")] == ["24.690", "1.235", "25.925"]


@pytest.mark.parametrize(
    ("price", "currency", "message"),
    [
        ("10", "rmb", "Use CNY"),
        ("10", "XYZ", "not an ISO 4217"),
        ("1.2345", "KWD", "KWD has 3 decimals"),
        ("0.125", "EUR", "EUR has 2"),
    ],
)
def test_a_wrong_currency_or_fraction_is_refused(sales, price, currency, message):
    assert message in page_text(edit(sales, start_draft(sales), lines=[{"unit_price": price}], currency=currency))


def test_the_letterhead_refuses_an_unknown_code(boss):
    data = {"company": "Example Drives", "currency": "RMB", "tax_pct": "0", "valid_days": "30"}
    assert "Use CNY" in page_text(boss.post("/admin/documents/letterhead/add/", data))


def test_the_price_list_takes_three_decimals_only_in_a_currency_that_has_them(tmp_path):
    (file := tmp_path / "price.csv").write_text("series,size,price\nDCY,355,1250.125\nDCY,315,912.345\n")
    with pytest.raises(CommandError, match="at most 2 decimals"):
        call_command("catalog_import", file)
    Letterhead.objects.create(pk=1, company="Example Drives", currency="KWD")
    call_command("catalog_import", file)
    assert sorted(map(str, Price.objects.values_list("price", flat=True))) == ["1250.125", "912.345"]
