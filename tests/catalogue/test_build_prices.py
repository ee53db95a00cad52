"""Any build can have a price of its own, and none gets another's unawares."""

import random
from contextlib import suppress
from decimal import Decimal
from itertools import product as every_pair

import pytest
from django.utils import translation

from catalog.editing.edits import EditsRefused
from catalog.editing.review import every_finding, review
from catalog.health.surcharge_options import options_of
from catalog.import_export import Import
from catalog.models import AddedRange, BuildPrice, MotorPrice, Price, RatioPrice, Surcharge
from catalog.store import current
from selector.documents.datasheet.contents import price_keys
from selector.documents.datasheet.stored_shape import upgraded
from selector.documents.models import Letterhead
from selector.engine.codes.designations import UnitError, identify
from selector.engine.families import method_class
from selector.links import unit_by_code
from selector.prices.list_prices import PriceList
from selector.quotes.lines.items import recompute
from tests.catalogue.support import RATINGS, TOOLS, add_range, confirm, save, upload
from tests.quotes.support import edit, start_draft
from tests.support import BEVEL_EXAMPLE, page_text

OTHER_BUILD = "The list has no price for this build"
ADD = "/admin/catalog/buildprice/add/"


@pytest.fixture(autouse=True)
def free_motors():
    MotorPrice.objects.create(power_kw=1.5, price=0)


def read(rows, headings="Model,Price"):
    return Import().read([("list.csv", f"{headings}\n{rows}\n".encode())])


def take(rows, headings="Model,Price"):
    save(read(rows, headings).edits)


def surcharge(series, option, value, price):
    Surcharge.objects.create(series_id=series, option=option, value=value, price=price)


def sheet_of(code, mounting="", shaft="", **options):
    named = identify(code, current())
    builds = [each for each in named.builds if mounting in ("", each.mounting) and shaft in ("", each.output_shaft)]
    return price_keys(unit_by_code.by_name(named._replace(builds=tuple(builds)), current(), options).order)


def amount(code, **choices):
    return PriceList("USD").look_up(sheet_of(code, **choices)).amount


def doubt(code, **choices):
    return PriceList("USD").doubt(sheet_of(code, **choices))


@pytest.mark.parametrize(
    ("plain", "build", "unit"),
    [
        ("S67", "SA67", "SA67-Y1.5-50"),
        ("S67", "SAF67", "SAF67-Y1.5-50"),
        ("S67", "SS67", "SS67-50"),
        ("S67", "S67-YEJ", "S67-YEJ1.5-50"),
        ("BW4", "BLD4", "BLD4-43-1.5"),
        ("DP3NBS16", "DP3NAZ16", "DP3NAZ16-140"),
        ("DP3NBS16", "DP3NBH16", "DP3NBH16-140"),
    ],
)
def test_a_build_in_a_sellers_sheet_gets_its_own_price_though_it_is_the_lower(plain, build, unit):
    take(f"{plain},800\n{build},750")
    assert amount(unit) == 750
    assert doubt(unit) == ""


def test_a_build_is_priced_at_a_ratio_and_over_a_band_and_the_narrowest_holds():
    take("DCY315,25,1\nDCYK315,,2\nDCYK315,16–50,3\nDCYK315-25,,4", "Model,Ratio,Price")
    assert [amount(f"DCYK315-{ratio}") for ratio in (25, 28, 63)] == [4, 3, 2]


def test_a_builds_band_holds_for_an_approximate_ratio():
    take("DP3NAZ16,,900\nDP3NAZ16,100-200,950", "Model,Ratio,Price")
    assert amount("DP3NAZ16-140") == 950


def test_a_size_with_only_a_builds_price_is_withdrawn_and_not_deleted():
    add_range({"Ratings": [*RATINGS, ["40", 10, 800, 1400, None]]}, output_shafts="solid, hollow")
    take("HX40,hollow,900", "Model,For shaft,Price")
    add_range(output_shafts="solid, hollow")
    assert not current().size.require("HX", "40").on_sale


def test_the_usual_build_does_not_get_anothers_price():
    take("BWD4,700")
    assert amount("BW4-43") is None


def test_no_surcharge_is_added_for_a_part_that_the_builds_price_holds():
    take("S67,800\nSA67,860")
    for option, value in (("mounting", "shaft"), ("output_shaft", "hollow"), ("structure", "SA"), ("paint", "grey")):
        surcharge("S", option, value, 10)
    assert amount("SA67-Y1.5-50", paint="grey") == 870


def test_feet_are_not_charged_again_as_an_option():
    take("DP3NAZ16,foot,900", "Model,For mounting,Price")
    surcharge("DP3N", "support", "96", 50)
    assert amount("DP3NAZ16-140", mounting="foot") == 900


def test_a_torque_arm_is_charged_on_top_of_a_shaft_mounted_build():
    take("DP3NAZ16,900")
    surcharge("DP3N", "support", "76", 50)
    assert amount("DP3NAZ16-140", support="76") == 950


def test_a_surcharge_leads_from_one_builds_price_to_another_build():
    take("BWD4,700")
    assert amount("BLD4-43-1.5") is None
    surcharge("B1", "mounting", "flange", 40)
    assert amount("BLD4-43-1.5") == 740


@pytest.mark.parametrize(
    ("plain", "unit", "series", "option", "value"),
    [
        ("BW4", "BL4-43", "B1", "mounting", "flange"),
        ("BW4", "BWD4-43-1.5", "B1", "input", "motor"),
        ("S67", "SS67-50", "S", "input", "shaft"),
        ("DCY315", "DCYK315-25", "DCY", "output_shaft", "hollow"),
        ("DP3NBS16", "DP3NBH16-140", "DP3N", "shaft", "BH"),
    ],
)
def test_a_build_is_in_doubt_until_it_has_a_surcharge(plain, unit, series, option, value):
    take(f"{plain},800")
    assert f"gives that of {plain}" in doubt(unit)
    assert f"No surcharge is listed for {option} = {value}." in doubt(unit)
    take(f"{series},,{option},{value},0", "series,size,option,value,price")
    assert doubt(unit) == ""


def test_a_structures_surcharge_pays_for_its_mounting_and_its_shaft():
    take("S67,800")
    surcharge("S", "structure", "SAF", 90)
    assert doubt("SAF67-Y1.5-50") == ""


def test_another_builds_price_is_flagged_on_the_draft_and_before_issue(sales):
    take("DCY315,5000")
    quote = start_draft(sales, {"duty": BEVEL_EXAMPLE, "designation": "DCYK315-25"})
    assert OTHER_BUILD in page_text(sales.get(quote.get_absolute_url()))
    assert f"Line 1: {OTHER_BUILD}" in page_text(sales.get(f"{quote.get_absolute_url()}review/"))
    assert OTHER_BUILD not in page_text(edit(sales, quote, lines=[{"unit_price": ""}]))


def test_a_line_that_took_the_plain_price_stays_flagged_when_its_build_gets_one(sales):
    take("DCY315,5000")
    quote = start_draft(sales, {"duty": BEVEL_EXAMPLE, "designation": "DCYK315-25"})
    take("DCYK315,5600")
    assert "This is the list price of DCY315" in page_text(sales.get(f"{quote.get_absolute_url()}review/"))


def test_an_earlier_releases_datasheet_prices_and_surcharges_give_the_same_amount():
    Price.objects.create(series_id="B1", size="4", price=600)
    RatioPrice.objects.create(series_id="B1", size="4", ratio=40, ratio_up_to=50, price=650)
    surcharge("B1", "coupling", "d", 20)
    surcharge("B1", "mounting", "flange", 30)
    stored = {"designation": "BLD4-43-1.5", "order_code": "BLD4-43-1.5", "series": "B1", "size": "4", "extras": []}
    stored |= {"build": {"mounting": "flange", "output_shaft": "solid"}, "option_codes": {"coupling": "D"}}
    sheet = upgraded(stored | {"supplied_motor_kw": 1.5, "open_points": [], "checks": []})
    assert PriceList("USD").look_up(sheet).amount == 700
    take("BLD4,777")
    assert PriceList("USD").look_up(sheet).amount == 777


def test_a_ranges_own_option_called_input_keeps_its_surcharge():
    add_range({"Ratings": RATINGS, "Options": [["option", "code", "meaning"], ["input", "IEC", "Flange"]]})
    take("HX10,300")
    surcharge("HX", "input", "IEC", 25)
    assert amount("HX10-20", input="IEC") == 325


@pytest.mark.parametrize("next_year", ["BWD4,650", "bwd 4,650"])
def test_next_years_sheet_changes_this_years_row(next_year):
    take("BWD4,700")
    take(next_year)
    assert list(BuildPrice.objects.values_list("build_code", "price")) == [("BWD4", 650)]


def test_next_years_sheet_is_read_after_an_earlier_release_took_a_build_for_the_size():
    Price.objects.create(series_id="B1", size="4", price=700)
    take("BWD4,650")
    assert amount("BWD4-43-1.5") == 650


def test_a_band_that_ends_elsewhere_replaces_the_old_one():
    take("DCYK315,16-50,700", "Model,Ratio,Price")
    take("DCYK315,16-63,710", "Model,Ratio,Price")
    assert list(BuildPrice.objects.values_list("ratios", "price")) == [("16–63", 710)]


@pytest.mark.parametrize("export", ["prices/price-list.xlsx", "export/build_price.csv", "export/build_price.xlsx"])
def test_an_export_imports_unchanged_and_brings_back_what_was_deleted(editor, export):
    rows = "SA67,,,860\nBLD4-43,,,700\nDCYK315,31.5,,900\nDCYK315,16 to 50,shaft,950"
    take(rows, "Model,Ratio,For mounting,Price")
    stored = set(BuildPrice.objects.values_list("build_code", "for_mounting", "ratios", "price"))
    files = [(export, editor.get(TOOLS + export).content)]
    assert Import().read(files).edits == []
    BuildPrice.objects.all().delete()
    save(Import().read(files).edits)
    assert set(BuildPrice.objects.values_list("build_code", "for_mounting", "ratios", "price")) == stored


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("BLD4,,,1\nbld 4,,,2", "row 3, column A .model.: The same row is given already"),
        ("DCYK450,26,,1", "DCY 450 has no ratio 26"),
        ("DCYK315,50-16,,1", "must not be below 50"),
        ("DCYK315,many,,1", "column B .ratio.: “many” is not a number"),
        ("SA67,,foot,1", "“SA67” is not made as “On feet”"),
        ("SA67,,,0", "column D .price."),
    ],
)
def test_a_builds_row_that_cannot_be_right_is_refused(rows, cause):
    with pytest.raises(EditsRefused, match=cause):
        read(rows, "Model,Ratio,For mounting,Price")


def test_a_build_is_priced_in_admin_by_its_code_and_changed_there(editor):
    confirm(editor, editor.get(ADD), build_code="DCYK315", ratios="16-50", price="1400")
    assert amount("DCYK315-25") == 1400
    confirm(editor, editor.get(f"/admin/catalog/buildprice/{BuildPrice.objects.get().pk}/change/"), price="1450")
    assert amount("DCYK315-25") == 1450


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"build_code": "Kupplung"}, "names no unit"),
        ({"build_code": "BW4"}, "This is the usual build"),
        ({"build_code": "bld 4"}, "has a price already, as BLD4"),
        ({"build_code": "BLD4-43", "ratios": "59"}, "names another ratio"),
        ({"build_code": "DCYK450", "ratios": "26"}, "has no ratio 26"),
        ({"build_code": "BLD4", "ratios": "all"}, "is not a number"),
    ],
)
def test_admin_says_why_a_build_cannot_be_priced(editor, fields, cause):
    take("BLD4,700")
    assert cause in page_text(confirm(editor, editor.get(ADD), price="5", **fields))


def test_a_code_that_no_longer_reads_is_a_finding():
    add_range(output_shafts="solid, hollow")
    take("HX10,hollow,350", "Model,For shaft,Price")
    AddedRange.objects.update(order_code="GEAR{size}-{ratio}")
    assert any("no unit gets this price" in each.message for each in every_finding(current()))


@pytest.mark.parametrize(("scope", "motor"), [("S", 100), ("worm", 100), ("", 110)])
def test_motors_are_raised_only_with_every_series(editor, scope, motor):
    take("SA67,800")
    MotorPrice.objects.update(price=100)
    fields = {"percent": "10", "scope": scope, "step": "1", "tables": ["build_price", "motor_price"], "raise": "1"}
    preview = editor.post(f"{TOOLS}prices/", fields, follow=True)
    assert ("Every series shares the motor prices" in page_text(preview)) == bool(scope)
    confirm(editor, preview)
    assert BuildPrice.objects.get().price == 880
    assert MotorPrice.objects.get().price == motor


def test_the_letterhead_is_not_deleted_from_under_its_prices(boss):
    Letterhead.objects.create(pk=1, company="Example", currency="EUR")
    refused = boss.post("/admin/documents/letterhead/1/delete/", {"post": "yes"}, follow=True)
    assert "in the letterhead's currency, EUR" in page_text(refused)
    boss.post("/admin/documents/letterhead/", {"action": "delete_selected", "_selected_action": 1, "post": "yes"})
    assert Letterhead.current().currency == "EUR"


@pytest.mark.parametrize(
    ("stored", "new"),
    [
        ("DBY180,1600", "DBY200,21000"),
        ("DBY180,1600", "DBY160,125"),
        ("S67,800", "SA67,8600"),
        ("S67,800", "SA67,86"),
        ("SA67,860", "SA77,9900"),
        ("DCY315,1250", "DCY315-50,13000"),
    ],
)
def test_a_new_price_ten_times_its_neighbours_or_a_tenth_gets_a_warning(stored, new):
    take(stored)
    (warning,) = review(read(new).edits).warnings
    assert "Is a digit wrong?" in warning


def test_a_new_motor_price_ten_times_its_neighbours_gets_a_warning():
    assert len(review(read("4,200\n5.5,2600", "power_kw,price").edits).warnings) == 1


def test_only_the_slip_among_many_prices_gets_a_warning(editor):
    rows = b"Model,Price\nS57,600\nS67,800\nSA67,860\nSF67,8400\nSAF67,900\nS77,1200\n"
    preview = page_text(confirm(editor, upload(editor, "prices", "list.csv", rows), mapped="1"))
    assert preview.count("Is a digit wrong?") == 1


def explanation(code):
    return PriceList("USD").look_up(sheet_of(code)).explanation


def test_each_x_name_has_a_price_of_its_own():
    take("BWD4,1200\nXW5,900\nBW3,860")
    take("XWD6,1250\nXWD7,1500")
    units = ("BWD4-43-1.5", "XWD6-43-1.5", "XWD7-43-1.5", "XW5-43", "BW3-43")
    assert [amount(unit) for unit in units] == [1200, 1250, 1500, 900, 860]
    assert not any("another standard" in explanation(unit) for unit in units)


@pytest.mark.parametrize(
    ("priced", "unit"),
    [("XW5", "BW3-43"), ("XWD6", "BWD4-43-1.5"), ("BW3", "XW5-43"), ("XWD6", "XWD7-43-1.5"), ("XWE63", "BW41-187")],
)
def test_a_unit_takes_its_equivalents_price_and_says_so(priced, unit):
    take(f"{priced},900")
    assert amount(unit) == 900
    assert f"the price of {priced}, the equivalent in another standard" in explanation(unit)


def test_a_plain_x_name_serves_every_build_as_a_sizes_price_does():
    take("XW5,900")
    assert amount("BLD3-43-1.5") == 900
    assert "gives that of XW5." in doubt("BLD3-43-1.5")


def test_an_x_names_own_price_takes_no_surcharge_for_its_standard():
    take("XW5,900")
    surcharge("B1", "standard", "x5", 30)
    assert amount("XW5-43") == 900


@pytest.mark.parametrize(
    ("first", "then"), [("XW5", "X5"), ("XWED63", "XWD63"), ("SF77", "S77 flange"), ("DCY355 hollow", "DCYK355")]
)
def test_next_years_sheet_may_spell_a_build_otherwise(first, then):
    take(f"{first},700")
    take(f"{then},650")
    assert BuildPrice.objects.get().price == 650


def test_a_sheet_of_x_names_says_which_stored_prices_it_leaves():
    Price.objects.create(series_id="B1", size="3", price=800)
    assert "BW3 keeps its stored one" in " ".join(read("XW5,900").notes)
    assert read("XW5,900\nBW3,860").notes == []


@pytest.mark.parametrize(
    ("heading", "row", "cause"),
    [
        ("Mounting", "BW5,Flange", "“BW5” is not made as “On a flange”. The model says “On feet”"),
        ("Mounting type", "S87,Flange mounted", "“S87” is not made as “On a flange”"),
        ("安装方式", "BW5,立式", "“BW5” is not made as “On a flange”"),
        ("Output shaft", "DCY315,Hollow shaft", "is not made as “Hollow”. The model says “Solid”"),
        ("输出轴形式", "DCYK315,实心轴", "is not made as “Solid”"),
        ("Mounting", "DCYK315 foot,Shaft", "The model says “On feet”"),
        ("Mounting", "BL5,No flange", "is none of"),
        ("Mounting", "BW5,M1", "column B .for_mounting.: “M1” is none of “On feet”"),
    ],
)
def test_a_column_that_contradicts_the_model_is_refused(heading, row, cause):
    with pytest.raises(EditsRefused, match=cause):
        read(f"{row},1900", f"Model,{heading},Price")


def test_a_sheet_by_series_and_size_may_name_only_the_usual_mounting():
    take("S,87,Foot,7000", "Series,Size,Mounting,Price")
    assert Price.objects.get().price == 7000
    with pytest.raises(EditsRefused, match="needs a column with the model"):
        read("S,87,Flange,7000", "Series,Size,Mounting,Price")


def test_columns_that_agree_with_the_model_are_read():
    take("BW5,Foot,Solid,1800\nBL5,法兰,,1900\nDCYK315,Shaft,Hollow,950", "Model,Mounting,Shaft,Price")
    assert [amount("BW5-43"), amount("BL5-43"), amount("DCYK315-25", mounting="shaft")] == [1800, 1900, 950]


@pytest.mark.parametrize(
    ("model", "unit", "plain"),
    [
        ("DCY355 hollow", "DCYK355-25", "DCY355-25"),
        ("DCY355 (Hollow shaft)", "DCYK355-25", "DCY355-25"),
        ("DCY355空心轴", "DCYK355-25", "DCY355-25"),
        ("S77 flange", "SF77-Y1.5-50", "S77-Y1.5-50"),
        ("XWD6 flange-mounted", "XLD6-43-1.5", "XWD6-43-1.5"),
    ],
)
def test_a_model_may_give_its_build_in_words(model, unit, plain):
    take(f"{model},700")
    assert (amount(unit), doubt(unit)) == (700, "")
    assert amount(plain) is None


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        ("BWD5/BLD5", "names two builds"),
        ("S77 foot/flange", "names two builds"),
        ("DCY315 painted", "“PAINTED” is not understood"),
        ("DCYK315 solid", "is not made as “Solid”"),
        ("S77 hollow", "could be any of SA77, SAT77"),
        ("BWD5-43-4", "A motor has a price of its own"),
    ],
)
def test_a_model_is_refused_with_its_true_cause(model, cause):
    with pytest.raises(EditsRefused, match=cause):
        read(f"{model},700")


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_a_price_that_depends_on_a_shaft_still_to_state_is_in_doubt(language):
    add_range(output_shafts="solid, hollow")
    take("HX10,700")
    with translation.override(language):
        sheet = recompute("unit=HX10-20", current()).sheet
    assert PriceList("USD").doubt(sheet) == ""
    take("HX10 hollow,800")
    assert "still to state. Solid: 700.00; Hollow: 800.00." in PriceList("USD").doubt(sheet)


def test_a_shaft_still_to_state_is_flagged_before_issue_and_a_stated_one_is_not(sales):
    add_range(output_shafts="solid, hollow")
    take("HX10,700")
    surcharge("HX", "output_shaft", "hollow", 100)
    quote = start_draft(sales, {"designation": "HX10-20"})
    assert "Line 1: The list price depends on" in page_text(sales.get(f"{quote.get_absolute_url()}review/"))
    assert PriceList("USD").doubt(recompute("unit=HX10-20&opt_output_shaft=solid", current()).sheet) == ""


def test_the_flag_says_which_build_of_a_shared_code_is_priced():
    add_range(output_shafts="solid, hollow")
    take("HX10,700")
    assert "gives that of HX10 (On feet, Solid)." in doubt("HX10-20", output_shaft="hollow")


def _every_build(catalog, series, size):
    """An order for each build of the size, by its code and the parts that no code says."""
    method = method_class(series.family_id)
    options = options_of(catalog, series.code)
    variants = [{}] + [{key: value} for key in ("structure", "shaft", "coupling") for value in options.get(key, ())]
    found = {}
    for build, drive, chosen in every_pair(method.builds_of(catalog, series.family_id), ("shaft", "motor"), variants):
        named = identify(next(iter(method.stems(catalog, series, size))), catalog)
        named = named._replace(builds=(build,), input=drive, motor_kw=1.5 if drive == "motor" else None, codes=())
        with suppress(UnitError):
            order = unit_by_code.by_name(named, catalog, chosen).order
            code = order.name.partition("-")[0]
            found.setdefault((code, build.mounting, build.output_shaft), []).append(price_keys(order))
    return found


@pytest.mark.parametrize("family", ["bevel", "cycloidal", "worm", "planetary", "hx"])
def test_no_build_gets_anothers_price_unawares(family):
    add_range(mountings="foot, flange", output_shafts="solid, hollow")
    chance = random.Random(family)
    catalog = current()
    series = next(each for each in catalog.series if each.family_id == family)
    builds = _every_build(catalog, series, catalog.sizes_on_sale(series.code)[1])
    assert len(builds) >= 3
    for _trial in range(8):
        Price.objects.all().delete()
        BuildPrice.objects.all().delete()
        listed = {key: Decimal(1000 + index) for index, key in enumerate(builds) if chance.random() < 0.5}
        rows = [",".join([*key, str(price)]) for key, price in listed.items()]
        for each in read("\n".join(rows), "Model,For mounting,For shaft,Price").edits:
            each.spec.instance(each.new).save()
        prices = PriceList("USD")
        for key, sheets in builds.items():
            for sheet in sheets:
                found = prices.look_up(sheet).amount
                if key in listed:
                    assert (found, prices.doubt(sheet)) == (listed[key], ""), key
                else:
                    assert found is None or prices.doubt(sheet), key
