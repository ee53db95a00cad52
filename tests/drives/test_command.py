import csv
import json
from io import BytesIO, StringIO

import pytest
from django.core.management import call_command
from openpyxl import load_workbook

from catalog.spreadsheets.writing import write_xlsx
from selector.drives.words.headings import meaning_of
from selector.duty.fields import FIELDS
from tests.drives.support import HEADINGS, PRINTED, ROWS, as_csv
from tests.support import DATA, PRINTED_EXAMPLES


def leaders(output):
    return [
        answer["candidates"][0]["designation"] if "duty" in answer else answer
        for answer in map(json.loads, output.splitlines())
    ]


@pytest.mark.parametrize(
    "data",
    [
        as_csv([HEADINGS, *ROWS]),
        as_csv([["Request for quotation"], [], HEADINGS, *ROWS, []], ";", ",", "utf-8-sig"),
        as_csv([HEADINGS, *ROWS], "\t", ",", "utf-16"),
        as_csv([row[::-1] for row in [[heading.upper() for heading in HEADINGS], *ROWS]], encoding="gbk"),
        write_xlsx({"Cover": [["Project"], ["Example"]], "Drives": [HEADINGS, *ROWS]}),
        write_xlsx({"Drives": [HEADINGS, *([str(cell) for cell in row] for row in ROWS)]}),
        "\n".join(json.dumps(duty) for duty, _unit in PRINTED_EXAMPLES).encode("utf-16"),
    ],
    ids=["csv", "semicolons", "utf-16", "gbk", "xlsx", "numbers as text", "json lines"],
)
def test_the_printed_examples_however_the_sheet_was_saved(size, data):
    output, _remarks, status = size(data, "--format", "json")
    assert leaders(output) == PRINTED
    assert status == 0
    assert json.loads(output.splitlines()[0])["duty"]["ambient_c"] == 40


def test_every_field_is_recognised_by_its_name_and_its_label():
    for name, field in FIELDS.items():
        assert meaning_of(name.upper()).field == meaning_of(str(field.label)).field == name


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("Motor HP", ("motor_kw", "hp")),
        ("motor_hp", ("motor_kw", "hp")),
        ("Output torque in kNm", ("load_nm", "kN·m")),
        ("输出转速（r/min）", ("output_rpm", "r/min")),
        ("输出扭矩kN·m", ("load_nm", "kN·m")),
        ("电机功率 Motor power (HP)", ("motor_kw", "hp")),
        ("Load class (U/M/H)", ("load_class", "")),
        ("Gearbox output speed (rpm)", ("output_rpm", "r/min")),
        ("Duty (hrs/day)", ("hours_per_day", "h")),
        ("No. of starts per hour", ("starts_per_hour", "")),
        ("Amb. temp (°C)", ("ambient_c", "°C")),
        ("Belt speed (m/s)", ("", "m/s")),
        ("Abtriebsdrehzahl [min-1]", ("output_rpm", "r/min")),
        ("Potencia del motor (CV)", ("motor_kw", "PS")),
        ("Rated power (kW)", ("motor_kw", "kW")),
        ("Operating hours/day", ("hours_per_day", "h")),
        ("额定功率", ("motor_kw", "")),
        ("减速比i", ("ratio", "")),
        ("Motor service factor", ("", "")),
        ("Material temperature (°C)", ("", "")),
        ("Motor voltage", ("", "")),
    ],
)
def test_headings_that_people_use(heading, meaning):
    assert meaning_of(heading)[:2] == meaning


def test_a_row_of_units_a_ratio_and_values_for_missing_columns(size):
    data = b"Motor power,Ratio,Machine\nhp,-,\n10,25:1,ball mill\n"
    duty = json.loads(size(data, "--set", "hours_per_day=8")[0])["duty"]
    assert round(duty["motor_kw"], 3) == 7.457
    assert duty["output_rpm"] == 58
    assert duty["machine"] == "ball-mill"
    assert duty["hours_per_day"] == 8


def test_a_bad_row_gets_its_message_and_never_stops_the_others(size):
    bad = ["x", "lots", *ROWS[0][2:]]
    output, _remarks, status = size(as_csv([HEADINGS, bad, *ROWS]), "--format", "table")
    assert "Load power (kW): “lots” is not a number." in output
    assert all(unit in output for unit in PRINTED)
    assert status == 1
    assert leaders(size(b'{"load_kw": 1,\n' + json.dumps(PRINTED_EXAMPLES[0][0]).encode())[0])[1] == "DCY315-25"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Torque (x1000 Nm),Output rpm\n3,2\n", "“x1000” is not a unit"),
        (b"Ambient (K),Output rpm\n300,2\n", "“K” is not a unit"),
        (b"a,b\n1,2\n", "No heading names a field"),
        (b"output_rpm\n" + b"1\n" * 10_001, "more than 10,000 rows"),
        (b"{}\n" * 10_001, "more than 10,000 rows"),
    ],
    ids=["scale", "unit", "unknown", "long", "long json"],
)
def test_a_list_that_would_be_misread_is_refused(size, data, cause):
    output, remarks, status = size(data)
    assert output == ""
    assert status == 2
    assert cause in remarks


def test_the_result_keeps_the_users_columns_as_text_and_can_be_read_again(size, tmp_path):
    size(as_csv([HEADINGS, *ROWS]), "--output", tmp_path / "out.xlsx")
    content = (tmp_path / "out.xlsx").read_bytes()
    page = load_workbook(BytesIO(content)).active
    assert [(page[cell].value, page[cell].data_type) for cell in ("A2", "A4")] == [("=1+1", "s"), ("007", "s")]
    assert [cell.value for cell in page["N"]] == ["Result: unit", *PRINTED]
    assert leaders(size(content)[0]) == PRINTED
    assert size(content, "--format", "csv")[0].splitlines()[1].startswith("'=1+1,")


def test_a_json_array_is_read_like_json_lines(size, tmp_path):
    (tmp_path / "duties.json").write_text(json.dumps([duty for duty, _unit in PRINTED_EXAMPLES], indent=2))
    call_command("size", tmp_path / "duties.json", stdout=(output := StringIO()))
    assert leaders(output.getvalue()) == leaders(size((tmp_path / "duties.json").read_bytes())[0]) == PRINTED


@pytest.mark.parametrize(
    "data",
    [
        b"Motor (kW),RPM,Gear ratio\n15,960,i=30\n",
        b"Tag,Motor,,Output\nTag,Power (kW),Speed (rpm),Speed (rpm)\nA,15,960,32\n",
        b"Motor,Motor power,Input rpm,Ratio\nSome make,15,960,1/30\n",
    ],
)
def test_a_motors_speed_is_never_taken_for_the_outputs(size, data):
    duty = json.loads(size(data, "--set", "hours_per_day=8", "--set", "load_class=M")[0])["duty"]
    assert duty["motor_kw"] == 15
    assert duty["input_rpm"] == 960
    assert duty["output_rpm"] == 32
    assert duty["load_kw"] is None


def test_a_ratio_must_agree_with_the_speeds(size):
    assert "1450 / 45 r/min is 32.22" in size(b"motor_kw,output_rpm,ratio,class,hours\n15,45,10,M,8\n")[0]


def test_a_held_row_is_an_error_until_its_note_is_accepted(size):
    data = b"Torques are at the motor shaft\nTag,Torque (Nm),Output rpm,Class,Hours,Qty\nA,500,35,M,8,2\n"
    output, remarks, status = size(data)
    assert status == 1
    assert "Row 3: Held back: “Torques are at the motor shaft”" in remarks
    assert json.loads(output).keys() >= {"errors", "row", "tag", "quantity"}
    output, _remarks, status = size(data, "--accept-notes")
    assert status == 0
    assert json.loads(output)["tag"] == "A"
    assert json.loads(output)["quantity"] == 2


@pytest.mark.parametrize("data", [b"Couple [kNm],n2\n6.5,35\n", b"Torques in kNm\nCouple,n2\n6.5,35\n"])
def test_a_column_named_on_the_command_line_keeps_its_unit(size, data):
    output = size(data, "--column", "A=load_nm", "--set", "hours_per_day=8", "--set", "load_class=M")[0]
    assert json.loads(output)["duty"]["load_nm"] == 6500


def test_an_encoding_can_be_chosen(size):
    data = "Tag,Motor kW,n2,Class,Hours\n컨베이어,4,35,M,8\n".encode("cp949")
    assert json.loads(size(data, "--encoding", "cp949")[0])["tag"] == "컨베이어"


def test_a_json_line_may_have_a_tag_and_a_quantity(size):
    answer = json.loads(size(json.dumps(PRINTED_EXAMPLES[0][0] | {"tag": "M1", "quantity": 2}).encode())[0])
    assert answer["tag"] == "M1"
    assert answer["quantity"] == 2
    assert answer["candidates"][0]["designation"] == PRINTED[0]


def test_a_list_keeps_its_order(size):
    assert leaders(size(as_csv([HEADINGS, *ROWS * 3]))[0]) == PRINTED * 3


def test_every_heading_that_the_first_release_knew_is_still_known(size):
    listed = (DATA / "release_1_headings.csv").read_text(encoding="utf-8")
    for name, *headings in csv.reader(listed.splitlines()):
        unit = getattr(FIELDS[name], "unit", "")
        written = [*headings, *(f"{heading} ({unit})" for heading in headings if unit)]
        assert [each for each in written if meaning_of(each).field != name or meaning_of(each).is_doubtful] == []
    assert json.loads(size(b"Gearbox type,Motor kW,n2,Class,Hours\nworm,1.5,35,M,8")[0])["duty"]["family"] == "worm"


def test_a_wrong_choice_is_answered_with_names_and_not_keys(size):
    output = size(b"Motor kW,n2,Class,Hours,Orientation\n4,35,M,8,sideways\n4,35,M,8,Shaft down", "--format", "table")[
        0
    ]
    assert "Horizontal; Shaft down; Shaft up" in output
    assert output.count("is not a choice") == 1
