import csv
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from catalog.models import BevelRating, Change, Machine, Price
from catalog.spreadsheets.writing import write_csv, write_xlsx
from catalog.store import current
from selector.scripting import size
from tests.support import HEAVY_DUTY, factor, form_of, page_text, unit

IMPORT = "/admin/catalog/change/import/"
HEADINGS = "series,size,ratio,input_rpm,power_kw\n"


def run(*arguments):
    call_command(*arguments, stdout=(output := StringIO()), stderr=output)
    return output.getvalue()


@pytest.fixture
def load(tmp_path):
    def load_(text, *options, name="upload.csv"):
        (tmp_path / name).write_text(text)
        return run("catalog_import", tmp_path / name, *options)

    return load_


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_export_followed_by_import_changes_nothing(tmp_path, kind):
    Machine.objects.filter(slug="hoist").update(name="=cmd|' /C calc'!A0", synonyms="a,\r\nb ", name_zh="'+1")
    Price.objects.create(series_id="B1", size="09", price="1125.50")
    BevelRating.objects.filter(size="160", ratio=90).update(power_kw=4.125)
    run("catalog_export", tmp_path, "--format", kind)
    assert run("catalog_import", tmp_path) == "Nothing would change.\n"


def test_the_whole_workbook_from_admin_imports_unchanged(editor):
    book = editor.get("/admin/catalog/change/export/catalogue.xlsx").content
    assert "Nothing was changed" in page_text(
        editor.post(IMPORT, {"files": SimpleUploadedFile("all.xlsx", book)}, follow=True)
    )


def test_a_dry_run_shows_each_cell_and_changes_nothing(load, catalog):
    output = load("Ratings\n\nRated power P1 (kW);Ratio;Input speed;Size;SERIES\n226,5;25;1.500;315;dcy\n", "--dry-run")
    assert "Bevel rating DCY · 315 · 25 · 1500, Rated power P1 (kW): 225 → 226.5" in output
    assert current().revision == catalog.revision
    assert not Change.objects.exists()


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("DCY,355,25,1500,nan", r"row 3, column E \(power_kw\): “nan” is not a number"),
        ("DCY,355,25,1500,", r"row 3, column E \(power_kw\): This is required"),
        ("DCY,355,0,1500,5", r"row 3, column C \(ratio\): This must be above zero"),
        ("DCX,355,25,1500,5", r"row 3, column A \(series\): “DCX” is not in the table"),
        ("B1,2,25,1500,5", "is a cycloidal series"),
        ("DCY,356,25,1500,5", "has no size 356"),
        ("DCY,315,25,1500,227", "given already, at upload.csv, row 2"),
        ("DCY,355,25,1500,350,5", "row 3: It has more cells"),
        ('DCY,355,25,1500,"1,350"', "ambiguous"),
        ("DCY,355,25,1500,3500", "far from its neighbours"),
    ],
)
def test_one_bad_row_stops_the_whole_import(load, catalog, row, message):
    with pytest.raises(CommandError, match=message):
        load(f"{HEADINGS}DCY,315,25,1500,226\n{row}\n")
    assert current().revision == catalog.revision


def test_a_whole_number_is_never_cut(load):
    with pytest.raises(CommandError, match="whole number"):
        load("series,size,position\nDCY,315,7.9\n", name="size.csv")


def test_an_import_that_breaks_a_method_is_refused(load):
    with pytest.raises(CommandError, match="gap between 1000 and 1200"):
        load("altitude_over,altitude_up_to,factor\n1200,2000,0.95\n", "--anyway")


def test_a_slip_saved_anyway_fails_the_check(load):
    assert "Open findings: 0" in run("catalog_check")
    load(f"{HEADINGS}DCY,315,25,1500,2250\n", "--anyway")
    with pytest.raises(CommandError, match="Open findings: [1-9]"):
        run("catalog_check")


def test_planetary_tables_from_a_workbook_turn_confirm_into_pass(editor):
    book = write_xlsx(
        {
            "Thermal": [["Series", "Size", "Site", "Thermal rating PG1 (kW)"], ["DP3K", 29, "Small room", "120"]],
            "Ratios": [["Series", "Size", "Nominal ratio", "Actual ratio", "Page"], ["DP3K", 29, 1250, 1210.5, 22]],
        }
    )
    preview = editor.post(IMPORT, {"files": SimpleUploadedFile("From the factory.xlsx", book)}, follow=True)
    assert "(new) 1210.5" in page_text(preview)
    assert "“Page”, is not in this table" in page_text(preview)
    assert size(**HEAVY_DUTY).candidates[0].verdict == "confirm"
    editor.post(preview.request["PATH_INFO"], form_of(preview) | {"save": "1"})
    best = size(**HEAVY_DUTY).candidates[0]
    assert best.designation == "DP3KBS29-1250"
    assert best.verdict == "pass"


def test_codes_are_read_as_a_spreadsheet_or_an_input_method_writes_them(load):
    assert "225 → 226" in load(f"{HEADINGS}ＤＣＹ,315.0,25,1500,226\n")


def test_a_missing_key_column_is_named(load):
    with pytest.raises(CommandError, match="needs the columns series"):
        load("size,ratio,input_rpm,power_kw,circulating_oil\n315,25,1500,226,no\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADINGS}DBY,160,16,1450,42\n", "Few ratings are at this input speed"),
        (f"{HEADINGS}DBY,160,80,1500,40\n", "where this size has about"),
        ("series,size,site,PG1 (kW)\nDP2N,9,hall,21000\n", "far above the most"),
        ("series,size,nominal ratio\nDP2N,9,250\n", "far outside"),
        ("name,value\nbevel_peak_limit,5.2\n", "is usual"),
        ("series;size;price\nDCY;160;1.250\nDCY;180;1499.50\n", "ambiguous"),
        ("size,torque_nm,flange_bolt\n99,22000,M16\n", "No series of this family"),
    ],
)
def test_slips_in_new_rows_are_caught_too(load, text, message):
    with pytest.raises(CommandError, match=message):
        load(text)


def test_an_empty_yes_or_no_changes_nothing_and_a_star_is_read(load):
    assert load("series,size,position,on_sale\nDCY,315,70,\n") == "Nothing would change.\n"
    assert "Needs circulating oil: no → yes" in load(f"{HEADINGS}DCY,315,25,1500,225*\n")


def test_the_first_releases_single_band_for_combined_worm_units_still_imports(tmp_path):
    (file := tmp_path / "worm_efficiency.csv").write_text(
        "series,ratio_up_to,ratio_over,low,high\nSR,1000000000,0,0.45,0.7\n"
    )
    call_command("catalog_import", file)
    duty = {"load_nm": 1000, "load_class": "U", "hours_per_day": 8}
    assert [factor(unit(f"S97R57-{i}", output_rpm=1500 / i, **duty), "η") for i in (1574, 1860)] == [0.56, 0.45]


def test_an_empty_yes_or_no_in_a_rows_key_is_named(load, tmp_path):
    run("catalog_export", tmp_path, "--format", "csv")
    heading, row, *_rest = csv.reader((tmp_path / "planetary_peak_factor.csv").read_text("utf-8-sig").splitlines())
    row[heading.index("reversing")] = ""
    with pytest.raises(CommandError, match="reversing.*required"):
        load(write_csv([heading, row]).decode(), name="planetary_peak_factor.csv")
