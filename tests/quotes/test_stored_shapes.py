"""What is stored, by this release or an earlier one, has the keys and the types that its shape declares."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path
from types import UnionType
from typing import Union, get_args, get_origin, get_type_hints, is_typeddict

import pytest

from selector.documents.datasheet import stored_shape
from selector.documents.datasheet.stored_shape import Datasheet
from selector.drives.models import SizedRow, Upload
from selector.drives.sizing.stored_summary import StoredSummary
from selector.quotes import stored_shapes
from selector.quotes.models import Quote
from selector.quotes.stored_shapes import QuoteContent
from tests.quotes.support import BEVEL_LINE, OPEN_LINE, edit, start_draft

RELEASES = sorted((Path(__file__).parents[1] / "data").glob("release_*.sqlite3.gz"))


def misfits(value, shape, where=""):
    kind, parts = get_origin(shape), get_args(shape)
    if is_typeddict(shape):
        hints = get_type_hints(shape)
        required = hints.keys() if shape is Datasheet else shape.__required_keys__
        yield from (f"{where}.{key} is missing" for key in required - value.keys())
        yield from (f"{where}.{key} is not declared" for key in value.keys() - hints.keys())
        for key in value.keys() & hints.keys():
            yield from misfits(value[key], hints[key], f"{where}.{key}")
    elif kind in (Union, UnionType):
        if value is not None:
            yield from misfits(value, parts[0], where)
    elif kind is list:
        for each in value:
            yield from misfits(each, parts[0], where)
    elif kind is tuple:
        for each, part in zip(value, parts, strict=True):
            yield from misfits(each, part, where)
    elif kind is dict:
        for each in value.values():
            yield from misfits(each, parts[1], where)
    elif not isinstance(value, int | float if shape is float else shape):
        yield f"{where} is {value!r}"


def stored_in(release, query, folder):
    (folder / "stored").write_bytes(gzip.decompress(release.read_bytes()))
    with closing(sqlite3.connect(folder / "stored")) as database:
        return [json.loads(text) for (text,) in database.execute(query)]


@pytest.mark.pdf
def test_todays_datasheets_and_quotes_fit_their_shapes(sales):
    quote = start_draft(sales, BEVEL_LINE, OPEN_LINE, {"designation": "XWD5-43-4kW"})
    edit(sales, quote, lines=[{"unit_price": "100"}, {"figure_ratio": "1210.5"}], discount_pct="5")
    edit(sales, quote, "issue")
    for sheet in quote.lines.values_list("sheet", flat=True):
        assert list(misfits(sheet, Datasheet)) == []
    assert list(misfits(Quote.objects.values_list("frozen", flat=True).get(), QuoteContent)) == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_released_datasheet_is_upgraded_and_loses_nothing(release, tmp_path):
    query = "SELECT sheet FROM quotes_enquiryline UNION SELECT sheet FROM quotes_quoteline WHERE sheet != '{}'"
    sheets = stored_in(release, query, tmp_path)
    assert sheets
    for old in sheets:
        new = stored_shape.upgraded(old)
        assert list(misfits(new, Datasheet)) == []
        assert [key for key in old if key != "checks" and new[key] != old[key]] == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_released_quote_is_upgraded_and_loses_nothing(release, tmp_path):
    quotes = stored_in(release, "SELECT frozen FROM quotes_quote WHERE number != ''", tmp_path)
    assert quotes
    for old in quotes:
        new = stored_shapes.upgraded(old)
        assert list(misfits(new, QuoteContent)) == []
        assert [key for key in old if key != "lines" and new[key] != old[key]] == []
        assert new["lines"][0].items() >= old["lines"][0].items()


def test_a_lists_summaries_fit_their_shape_and_an_older_one_is_sized_again(sales):
    sales.post("/sales/drives/", {"pasted": "Tag,Motor kW,Output rpm,Load class,Hours\nM1,4,35,M,8\nM2,x,35,M,8"})
    page = Upload.objects.get().get_absolute_url()
    sales.get(page)
    row, row_in_error = SizedRow.objects.order_by("index")
    assert list(misfits(row.summary, StoredSummary)) == []
    assert list(misfits(row_in_error.summary, StoredSummary)) == []
    SizedRow.objects.filter(pk=row.pk).update(summary={"verdict": "pass", "edits": {}})
    sales.get(page)
    assert SizedRow.objects.get(pk=row.pk).summary == row.summary
