"""The Prices page, prices by ratio, and surcharges for real options."""

from decimal import Decimal
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from catalog.editing.edits import EditsRefused
from catalog.health.surcharge_options import options_of
from catalog.import_export import Import
from catalog.models import MotorPrice, Price, RatioPrice, Size, Surcharge
from catalog.store import current
from selector.documents.models import Letterhead
from selector.prices.list_prices import PriceList
from selector.quotes.lines.items import recompute
from selector.scripting import size
from tests.catalogue.support import TOOLS, confirm, upload
from tests.support import form_of, ordered, page_text

SHEET = b"""Model,Description,Cost,List price (USD)
Bevel units,,,
DCY315,Three-stage,900,"1,250.00"
DCYK315,Hollow,950,1400
dcy 315-50,,,1300
BW2,,,210
DP2N9,,,on request
"""


def price_of(unit, **duty):
    query = "&".join(f"{k}={v}" for k, v in ({"load_class": "U", "hours_per_day": 8, "unit": unit} | duty).items())
    return PriceList("USD").look_up(recompute(query, current()).sheet)


def test_a_sellers_own_sheet_prices_sizes_ratios_and_builds(editor):
    columns = upload(editor, "prices", "list.csv", SHEET)
    assert [form_of(columns)[f"role{index}"] for index in range(4)] == ["model", "", "", "price"]
    confirm(editor, confirm(editor, columns, mapped="1"))
    assert set(Price.objects.values_list("series", "size", "price")) == {("DCY", "315", 1250), ("B1", "2", 210)}
    units = {"DCY315-25": 58, "DCYK315-25": 58, "DCY315-50": 29}
    assert [price_of(unit, load_kw=20, output_rpm=rpm).amount for unit, rpm in units.items()] == [1250, 1400, 1300]
    assert Import().read([("out.xlsx", editor.get(f"{TOOLS}prices/price-list.xlsx").content)]).edits == []


def test_columns_are_mapped_by_hand_and_other_goods_left_out(editor):
    columns = upload(editor, "prices", "list.csv", b"Ware;A;B\nDCY315;900;1250,50\nKupplung;5;9\nBWD2-43-0.75;1;400\n")
    refused = confirm(editor, columns, role0="model", role2="price")
    assert "row 3, column A (model): “Kupplung” names no unit" in page_text(refused)
    review = confirm(editor, refused, skip="on")
    assert "row 4 was left out. “BWD2-43-0.75” names more than a size" in page_text(review)
    confirm(editor, review)
    assert Price.objects.get().price == Decimal("1250.50")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Model,List price (EUR)\nDCY315,1\n", "in EUR, and the price list is in USD"),
        (b"Model,Price 2026,Price 2027\nDCY315,1,2\n", "could each be the price"),
        (b"Model,Price\nBW2,1\nB2,2\n", "given already"),
        (b"Model,Ratio,Price\nDCY315-25,50,1\n", "names another ratio"),
        (b"Model,Price\nDCY450-26,1\n", "DCY 450 has no ratio 26"),
        (b"series,size,option,value,price\nDCY,,mountng,shaft,5\n", "no option “mountng”. Did you mean mounting"),
        (b"series,size,option,value,price\nS,,motor,flameproof,5\n", "no choice for motor. It has Y, "),
    ],
)
def test_a_price_that_could_be_misread_is_refused(data, cause):
    with pytest.raises(EditsRefused, match=cause):
        Import().read([("list.csv", data)])


def test_the_narrowest_band_of_ratios_holds():
    found = Import().read([("p.csv", "series,size,ratio,price\nDCY,315,16–50,1000\nDCY,315,25,1100\n".encode())])
    RatioPrice.objects.bulk_create(edit.spec.instance(edit.new) for edit in found.edits)
    assert [price_of(f"DCY315-{i}", load_kw=20, ratio=i).amount for i in (25, 28, 63)] == [1100, 1000, None]


def test_ratios_may_run_across_and_a_size_may_be_listed_only_with_its_motor_flange():
    across = Import().read([("p.csv", b"Model,i=25,i=50 (USD)\nDCY315,1000,1100\n")]).contents["ratio_price"]
    assert {key: row["price"] for key, row in across.items()} == {("DCY", "315", 25): 1000, ("DCY", "315", 50): 1100}
    found = Import().read([("p.csv", b"Model,Price\nXWD4,210\nBW3,300\nBWD3,320\n")]).contents
    assert {row["build_code"]: row["price"] for row in found["build_price"].values()} == {"XWD4": 210, "BWD3": 320}


def test_a_size_far_cheaper_than_a_smaller_one_is_a_slip(editor):
    columns = upload(editor, "prices", "list.csv", b"Model,Price\nDCY500,20000\nDCY630,150\n")
    assert "It costs 150, and the smaller size 500 costs 20000" in page_text(confirm(editor, columns, mapped="1"))


def test_the_currency_of_stored_prices_is_not_changed_by_oversight(boss):
    Letterhead.objects.create(pk=1, company="Example", currency="EUR")
    Price.objects.create(series_id="DCY", size="315", price=8200)
    asked = confirm(boss, boss.get("/admin/documents/letterhead/1/change/"), currency="CNY")
    assert "The price list is in EUR" in page_text(asked)
    assert Letterhead.current().currency == "EUR"
    confirm(boss, asked, keep_prices="on")
    assert Letterhead.current().currency == "CNY"


def test_the_export_lists_every_size(editor):
    lines = editor.get(f"{TOOLS}export/price.csv").content.decode("utf-8-sig").splitlines()
    assert len(lines) == Size.objects.count() + 1
    assert "DCY,315," in lines


def test_prices_are_raised_after_a_preview(editor):
    Price.objects.bulk_create(
        [Price(series_id="DCY", size="315", price=1250), Price(series_id="B1", size="2", price=200)]
    )
    Surcharge.objects.create(series_id="DCY", option="backstop", value="yes", price=0)
    MotorPrice.objects.create(power_kw=4, price=100)
    review = confirm(editor, editor.get(f"{TOOLS}prices/"), percent="3,5", scope="bevel", step="5", **{"raise": "1"})
    assert "1250.00 1295" in page_text(review)
    assert Price.objects.get(size="315").price == 1250
    confirm(editor, review)
    assert [row.price for model in (Price, Surcharge, MotorPrice) for row in model.objects.order_by("pk")] == [
        1295,
        200,
        0,
        100,
    ]


def test_a_surcharge_is_chosen_from_real_options_and_a_stored_wrong_one_is_a_finding(editor):
    page = editor.get("/admin/catalog/surcharge/add/")
    assert "YEJ: With brake" in page_text(page)
    assert "B1 has no option “backstop”" in page_text(
        confirm(editor, page, series="B1", option="backstop", value="yes", price="5")
    )
    confirm(editor, page, series="DCY", option="backstop", value="yes", price="5")
    assert Surcharge.objects.update(option="bakstop") == 1
    assert "Did you mean backstop" in page_text(editor.get(f"{TOOLS}health/"))
    with pytest.raises(CommandError, match="Open findings: 1"):
        call_command("catalog_check", stdout=StringIO())


@pytest.mark.parametrize("mounting", ["foot", "flange", "shaft"])
@pytest.mark.parametrize("more", [{}, {"input": "motor", "min_output_rpm": 5}, {"orientation": "vertical_down"}])
def test_every_option_of_an_order_can_have_a_surcharge(catalog, mounting, more):
    duty = {"load_nm": 600, "output_rpm": 30, "load_class": "U", "hours_per_day": 8, "mounting": mounting} | more
    units = [unit for family in catalog.family for unit in size(**duty, family=family.code).candidates]
    options = [(unit.series, option) for unit in units for option in ordered(unit.designation, **duty).options]
    assert options
    assert [
        (series, option.key)
        for series, option in options
        if not set(option.choices) <= set(options_of(catalog, series).get(option.key, ()))
    ] == []


@pytest.mark.parametrize(
    "option", [{"opt_motor": "flameproof"}, {"opt_motor_efficiency": "IE4"}, {"opt_motor_protection": "IP66"}]
)
def test_a_dearer_motor_never_silently_costs_the_same(option):
    Price.objects.create(series_id="B1", size="2", price=200)
    MotorPrice.objects.create(power_kw=0.75, price=100)
    duty = {"motor_kw": 0.75, "output_rpm": 34, "input": "motor"}
    assert [price_of("BWD2-43-0.75", **duty | more).amount for more in ({}, option)] == [300, None]
    assert "No surcharge is listed for mounting = flange" in price_of("BLD2-43-0.75", **duty).explanation
