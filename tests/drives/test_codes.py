"""A list's codes: ours, guesses and other makers'."""

import pytest

from selector.quotes.models import Quote
from tests.drives.support import sized, submit, ticks
from tests.support import page_text

HEADINGS = "Item,Model,Motor kW,Output rpm,Hours,Load class\n"


def quoted(sales, row):
    page = sales.get(sized(sales, HEADINGS + row))
    submit(sales, page, action="quote")
    return Quote.objects.get().lines.get().sheet


@pytest.mark.parametrize("row", ["1,K77 DRN100L4/BE5,3,33,16,M", "1,SA47/T DRS71M4,0.55,96,16,M"])
def test_another_makers_unit_is_replaced_and_not_called_ours(sales, row):
    path = sized(sales, HEADINGS + row)
    assert "is not ours, so a replacement is sized" in page_text(sales.get(path))
    assert ticks(sales, path) == []


def test_a_replaced_code_stays_beside_ours_on_the_quote(sales):
    assert quoted(sales, "1,NMRV050-30,0.37,47,16,M")["typed_code"] == "NMRV050-30"


def test_a_code_with_a_part_that_is_not_read_is_not_ticked(sales):
    path = sized(sales, HEADINGS + "1,BWD4-43-3 ZZ9,3,34,8,U\n2,BWD4-43-3,3,34,8,U")
    assert len(ticks(sales, path)) == 1
    assert "not known: ZZ9" in page_text(sales.get(path))


def test_a_vertical_code_makes_its_row_vertical(sales):
    assert quoted(sales, "1,BLD4-43-3,3,34,8,U")["option_codes"]["installation"] == "standard"
