"""A range's workbook, and its way through admin."""

from decimal import Decimal
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.utils.translation import override

from catalog.editing.edits import EditsRefused
from catalog.health.likely_slips import findings
from catalog.import_export import Import
from catalog.models import AddedGearmotor, Change, Price, Size
from catalog.ranges.range_sheet import DETAILS as LABELS
from catalog.spreadsheets.writing import write_csv, write_xlsx
from catalog.store import current
from selector.prices.list_prices import PriceList
from selector.quotes.lines.items import recompute
from tests.catalogue.support import DETAILS, GEARMOTORS, RATINGS, TOOLS, add_range, confirm, upload, workbook
from tests.support import form_of, page_text, pdf_text, post_json

QUERY = "load_nm=80&input_rpm=1400&output_rpm=70&load_class=U&hours_per_day=8"
SIZES = [
    ["size", "Weight (kg)", "oil_l", "A (mm)", "a", "Thread"],
    ["10", 8, 0.3, 120, 40, "M8"],
    ["20", 14, None, 150, None, "M10"],
]
EVERYTHING = {
    "Ratings": RATINGS,
    "Sizes": SIZES,
    "Service factors": [["load_class", "hours_up_to", "factor"], ["uniform", 24, 1], ["M", 24, 1.3]],
    "Options": [["option", "code", "meaning"], ["seal", "V", "Viton"]],
}


def test_a_bare_table_goes_on_sale_through_the_guided_page_and_is_undone(editor, client, catalog):
    assert editor.get("/admin/catalog/family/add/").url == f"{TOOLS}range/"
    again = upload(editor, "range", "table.csv", write_csv(GEARMOTORS), code="hx", name="Helical", layout="inline")
    assert (
        "Efficiency: This is required, unless every rating has its own. The table's own figures mean 0.96"
        in page_text(again)
    )
    review = confirm(editor, again, efficiency="96 %")  # The file is kept.
    assert "gearmotors' figures mean 1400 r/min" in page_text(review)
    assert "HX02-20 Pass" in page_text(review)
    tried = editor.get(review.request["PATH_INFO"] + "?" + QUERY.replace("80", "900"))
    assert "HX: Too weak" in page_text(tried)
    assert current().revision == catalog.revision
    saved = confirm(editor, review)
    assert (
        Change.objects.get().summary
        == "Range HX added; Translations: 2 added; Sizes: 2 added; Range gearmotors: 7 added"
    )
    assert "HX01-20" in page_text(client.get(f"/result/?{QUERY}"))
    confirm(editor, confirm(editor, saved, undo="1"))
    assert current().revision == catalog.revision


@pytest.mark.pdf
def test_it_is_browsed_printed_priced_and_known_to_the_api(client):
    add_range(EVERYTHING)
    for path in ("/catalog/", "/catalog/hx/", "/catalog/hx/HX/", "/quick/?unit=HX10-20", f"/mounting/?{QUERY}"):
        assert "In-line helical" in page_text(client.get(path)), path
    text = pdf_text(client.get(f"/datasheet.pdf?{QUERY}&unit=HX10-20").content)
    assert all(
        words in text
        for words in ("HX catalogue of Example Gears", "8 kg", "0.3 L", "A 120 mm", "a 40 mm", "Thread M8")
    )
    duty = dict(pair.split("=") for pair in QUERY.split("&")) | {"family": "hx"}
    assert post_json(client, "/api/v1/select", duty).json()["candidates"][0]["order_code"] == "HX10-20"
    assert b'"hx"' in client.get("/api/v1/openapi.json").content
    Price.objects.create(series_id="HX", size="10", price=310)
    plain, sealed = (recompute(f"{QUERY}&unit=HX10-20{more}", current()).sheet for more in ("", "&opt_seal=V"))
    assert [PriceList("USD").look_up(sheet).amount for sheet in (plain, sealed)] == [Decimal(310), None]


def test_its_workbook_and_the_whole_export_import_unchanged(editor, tmp_path):
    add_range(EVERYTHING)
    add_range({"Gearmotors": GEARMOTORS}, code="GM", mountings="Flange and feet")
    AddedGearmotor.objects.filter(motor_kw=1.5).update(mark="corrected", reason="A misprint.")
    for code in ("HX", "GM"):
        assert Import().read([("x.xlsx", editor.get(f"{TOOLS}range/export/{code}.xlsx").content)]).edits == []
    call_command("catalog_export", tmp_path, stdout=StringIO())
    for folder in (tmp_path, tmp_path / "ranges"):
        call_command("catalog_import", folder, stdout=(output := StringIO()), stderr=output)
        assert output.getvalue().endswith("Nothing would change.\n")


def test_the_template_asks_for_what_it_lacks(editor):
    with pytest.raises(EditsRefused, match="code: This is required"):
        Import().read([("t.xlsx", editor.get(f"{TOOLS}range/template.xlsx").content)])


def test_importing_again_takes_out_the_rows_and_sizes_that_are_gone():
    add_range({"Ratings": [*RATINGS, ["30", 10, 400, 1400, None], ["40", 10, 800, 1400, None]]})
    Price.objects.create(series_id="HX", size="40", price=900)
    add_range({"Ratings": [*RATINGS[:-1], ["20", 20.5, 220, 1400, None]]}, name="Renamed")
    assert [row.ratio for row in current().added_rating.under("HX", "20")] == [10, 20.5]
    assert dict(Size.objects.filter(series="HX").values_list("size", "on_sale")) == {
        "10": True,
        "20": True,
        "40": False,
    }
    assert current().family.require("hx").name == "Renamed"


def test_sheets_and_columns_go_by_label_in_any_order_and_sizes_by_torque():
    table = [["Helical units"], [], ["T2 (Nm)", "i", "FRAME"], ["300", "10", "A"], ["150,5", "10", "B"]]
    front = [[name.upper().replace("_", " "), value] for name, value in DETAILS.items()]
    found = Import().read([("r.xlsx", write_xlsx({"Page 1": table, "RANGE": front}))]).contents
    assert found["added_rating"]["HX", "B", 10, 1400]["torque_nm"] == 150.5
    assert found["size"]["HX", "B"]["position"] < found["size"]["HX", "A"]["position"]


def test_a_makers_notations_are_read_and_what_is_no_length_is_never_a_dimension():
    table = [
        ["size", "ratio", "torque_nm", "Pt (kW)"],
        ["A", "5:1", 100, 3],
        ["A", "1/10", 110, 2],
        ["* Ask for higher ratios"],
    ]
    sizes = [["size", "Weight (lb)", "Price", "H"], ["A", 20, 300, 90]]
    found = Import().read([("r.xlsx", workbook({"Ratings": table, "Sizes": sizes}))])
    assert {key[2]: row["thermal_kw"] for key, row in found.contents["added_rating"].items()} == {5: 3, 10: 2}
    assert list(found.contents["dimension"]) == [("HX", "A", "H")]
    assert not found.contents["size"]["HX", "A"]["weight_kg"]
    assert sum("not used" in note for note in found.notes) == 3


def test_a_file_that_would_take_most_of_a_range_away_is_warned_of(editor):
    add_range({"Gearmotors": GEARMOTORS})
    text = page_text(
        upload(editor, "range", "more.csv", write_csv([GEARMOTORS[0], ["03", 20, 3, 70, 393, 1.2]]), code="HX")
    )
    assert "HX is here already, as “In-line helical”" in text
    assert "HX would lose 7 of its 7 rows" in text


def test_a_range_can_come_as_csv_files():
    front = "".join(f"{name},{value}\n" for name, value in DETAILS.items()) + "mountings,foot, flange\n"
    found = Import().read([("Gearmotors.csv", write_csv(GEARMOTORS)), ("Range.csv", front.encode())]).contents
    assert found["added_range"]["HX",]["mountings"] == "foot, flange"
    assert len(found["added_gearmotor"]) == 7


@pytest.mark.parametrize(
    ("sheets", "details", "cause"),
    [
        (None, {"max_ambient": 50}, "“max_ambient” is not one of a range's details. Did you mean max_ambient_c"),
        (None, {"efficiency": 96}, "efficiency: .* less than or equal to 1"),
        (None, {"layout": "bent"}, "layout: Write inline"),
        (None, {"mountings": "shaft"}, "needs a hollow output shaft"),
        (
            {"Ratings": [["size", "ratio", "Torque (kNm)"], ["1", 10, 2]]},
            {},
            "needs the columns torque_nm. Give each input speed rows of its own, torques in N·m",
        ),
        ({"Ratings": [["Torques in daNm"], *RATINGS]}, {}, "may change what the figures mean"),
        ({"Ratings": [RATINGS[0][:3], ["1", 10, 2]]}, {"input_rpm": None}, "input_rpm: Give the input speed"),
        ({"Ratings": [*RATINGS, RATINGS[1]]}, {}, r"row 7, column D \(input_rpm\): The same row is given already"),
        ({"Gearmotors": [GEARMOTORS[0], ["1", 10, 1, 140, 65, "high"]]}, {}, r"row 2, column F .* not a number"),
        ({"Ratings": RATINGS, "Sizes": SIZES[:2]}, {}, "has no size 20"),
        ({"Sizes": SIZES}, {}, "needs rows on a sheet"),
    ],
)
def test_a_fault_is_named_by_its_place(sheets, details, cause):
    with pytest.raises(EditsRefused, match=cause):
        Import().read([("range.xlsx", workbook(sheets, **details))])


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["01", 20, 1.1, 70, 144, 0.6], "86 N·m, where its other rows give 121 N·m. The lowest counts"),
        (["01", 20, 1.1, 70, 144, 1.1], "158 N·m, where its other rows give 122 N·m"),
        (["01", 15, 0.55, 39.3, 128, 0.9], "a motor at 590 r/min"),
        (["01", 15, 0.55, 93.3, 45, 2.6], "an efficiency of 0.80"),
        (["01", 15, 0.55, 93.3, 54, 22], "1188 N·m"),
    ],
)
def test_a_misprint_is_found_at_its_own_row(row, words):
    add_range({"Gearmotors": [*GEARMOTORS, row]})
    (found,) = [each for each in findings(current()) if each.table == "added_gearmotor"]
    assert found.key[1:4] == tuple(row[:3])
    assert words in found.message


def test_a_row_is_mended_in_its_grid_and_keeps_its_bound(editor):
    add_range({"Gearmotors": GEARMOTORS})
    grid = editor.get(f"{TOOLS}grid/added_gearmotor/?series=HX")
    cells = form_of(grid)
    assert cells["c0_0_service_factor"] == ">4"
    editor.post(
        f"{TOOLS}grid/added_gearmotor/?series=HX", cells | {"c0_0_service_factor": "4,9", "c1_0_torque_nm": "23.6"}
    )
    rows = AddedGearmotor.objects.filter(size="01", torque_nm__lt=25).order_by("ratio")
    assert list(rows.values_list("torque_nm", "service_factor", "is_bound")) == [(24, 4.9, False), (23.6, 4, True)]


def test_a_csv_files_encoding_can_be_named(editor):
    details = "\n".join(f"{name},{value}" for name, value in (DETAILS | {"name": "Ч"}).items())
    files = {"range.csv": f"Name,Value\n{details}".encode("cp1251"), "ratings.csv": write_csv(RATINGS)}
    uploads = [SimpleUploadedFile(*each) for each in files.items()]
    confirm(editor, editor.post(f"{TOOLS}range/", {"files": uploads, "encoding": "windows-1251"}, follow=True))
    assert current().series.require("HX").name == "Ч"


def test_a_workbook_with_english_labels_is_read_by_a_chinese_admin():
    labelled = [["Name", "Value"], *([str(LABELS[name].label), value] for name, value in DETAILS.items())]
    with override("zh-hans"):
        assert Import().read([("range.xlsx", write_xlsx({"Range": labelled, "Ratings": RATINGS}))]).edits
