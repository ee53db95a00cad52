"""Lists in the forms that plants send, each with the duties that an engineer reads in it."""

import json

import pytest
from openpyxl.comments import Comment

from tests.drives.support import LISTS, nearly
from tests.spreadsheet_support import saved, workbook

USUAL = {"motor_kw": 7.5, "output_rpm": 35, "load_class": "M", "hours_per_day": 16, "load_kw": None}
TORQUE = {"load_nm": 6500, "output_rpm": 35}
WINTER_AND_SUMMER = [{"min_ambient_c": 5, "ambient_c": 45}]


def each(name, *values):
    return [{name: value} for value in values]


def asks(field):
    return {"errors": [field]}


READINGS = {
    **dict.fromkeys(["F01", "F02", "F03", "L01", "L03", "R01-kw", "R02-chinese", "R04", "W02"], [USUAL]),
    "F04": [{"tag": "CV-1 north", "motor_kw": 7.5, "ambient_c": 45}],
    "R01-ambient": each("ambient_c", 40),
    "R01-power": each("load_nm", 1500),
    "R01-ratio": each("ratio", 40),
    **dict.fromkeys(["R02-min", "R02-winter", "S05-subheadings-winter"], WINTER_AND_SUMMER),
    "R02-two": [{"motor_kw": 7.5, "input_rpm": 1450, "output_rpm": 35, "load_nm": 1500, "ambient_c": 30}],
    "R03": [USUAL | {"tag": "CV-1"}, {"tag": "CV-2", "motor_kw": 11, "output_rpm": 40}],
    "R05": each("ratio", 40, 40, 20, 40, 40, 40, 40),
    "R06": [
        {"min_ambient_c": -10, "ambient_c": 40},
        {"min_ambient_c": 0, "ambient_c": 40},
        *each("ambient_c", 40, 40),
        *each("output_rpm", 35, 35),
        {"min_output_rpm": 20, "output_rpm": 60},
        {"motor_kw": 7.5, "input_rpm": 1450},
        {"motor_kw": 75, "quantity": 2},
        {"motor_kw": 7.5},
        *each("hours_per_day", 24, 16, 24, 24),
    ],
    "R07-description": [{"machine": None, "load_class": "M"}],
    "R07-quantity": each("quantity", 2),
    "R08": [{"motor_kw": 7.5, "output_rpm": 35, "hours_per_day": 16}],
    "R09-big5": each("tag", "皮帶輸送機"),
    "R09-cp1251": each("tag", "Конвейер ленточный"),
    "S01-rows": each("motor_kw", 7.5, 11, 15),
    "S02-bilingual": [{"load_nm": 195 * 1450 / 35, "is_doubtful": True}],
    "S02-input": each("load_nm", 195 * 1470 / 35),
    "S02-motor": [USUAL],
    **dict.fromkeys(["S03-column", "S03-unit-column", "S03-unit-in-title", "S03-unit-row"], [TORQUE]),
    "S03-unit-in-number": [TORQUE] * 4,
    "S04-second-block-other-order": [USUAL, {"motor_kw": 55, "output_rpm": 20}],
    "S04-second-block-other-unit": each("load_nm", 1500, 15_000),
    "S05-subheadings-normal": [{"load_nm": 500, "peak_output_nm": 2000}],
    "S06-poles": each("input_rpm", 960, 1750),
    "S06-service": each("min_service_factor", 1.5, 2),
    "S06-site": [{"ambient_c": 45, "altitude_m": 3200}],
    "S07-no": each("quantity", 4),
    "S07-quantity": each("quantity", 2),
    "S08-one": [{"quantity": 1, "remarks": ["IP55; with brake"]}],
    "S08-struck": each("is_doubtful", False, True),
    "S08-total": each("motor_kw", 7.5, 11),
    "S09-cells": [asks("motor_kw"), asks("motor_kw"), {"ratio": 40}, {"run_pct": 80}],
    "S09-thousands-comma": [{"load_nm": 1200}, {"output_rpm": 42.5}],
    "S09-thousands-point": each("load_nm", 1500),
    "S11-continued": [{"motor_kw": 5.5}, asks("row"), asks("row")],
    "S11-second": each("motor_kw", 7.5, 15),
    "S12": [asks("radial_n")],
    "T01": [
        {"tag": "20 BC1", "quantity": 1, "reversing": True},
        *each("quantity", 2, 2),
        {"quantity": 3, "hazardous_area": True, "remarks": ["flameproof motor; VFD"]},
        {"quantity": 2},
    ],
    "T02": [*each("listed_unit", "DCY315-31.5-II-S", "BLD3-29-4KW", "XWED74-187-4"), *[asks("code")] * 3],
    "T03": [{"min_service_factor": 2, "hazardous_area": True, "motor_kw": 5 * 0.7457, "is_doubtful": True}],
    "T04": each("ratio", 7.1, 29, 29, 29, 187, 29, 29),
    "T05": [*each("quantity", 2, 3, 2, 2, 4), {"quantity": 0, "is_doubtful": True}, asks("quantity"), {"quantity": 3}],
    "T06": each("motor_kw", 55, 37, 5.5, 55),
    # n = 60 v / (π D)
    "T07": [
        {"output_rpm": 60.16, "motor_kw": 315, "quantity": 2},
        {"output_rpm": 59.68, "motor_kw": 90, "quantity": 2},
        {"output_rpm": 48.50, "motor_kw": 37, "quantity": 3},
    ],
    "T08": [
        {"tag": "CV-101", "motor_kw": 4, "load_kw": 3.2, "hours_per_day": 24, "min_service_factor": 2},
        {"mounting": "foot", "input_rpm": 980, "is_doubtful": False},
        {"input_rpm": 1470, "quantity": 2, "is_doubtful": False},
        {"mounting": "flange", "orientation": "vertical_down", "output_rpm": 42.5, "min_ambient_c": 0},
        {"mounting": "flange", "orientation": "horizontal", "machine": None},
        {"min_output_rpm": 30, "output_rpm": 60, "is_doubtful": False},
        {"output_rpm": 2, "is_doubtful": False},
        {"errors": ["motor_kw", "load_kw"]},
    ],
    "W01-cp1250": each("tag", "Przenośnik taśmowy"),
    "W01-cp1251": each("tag", "Шнек"),
    "W01-shift": each("tag", "ベルトコンベヤ"),
}


def assert_read(size, data, expected):
    output, _remarks, _status = size(data, "--set", "hours_per_day=8", "--set", "load_class=U")
    rows = [json.loads(line) for line in output.splitlines()]
    assert len(rows) == len(expected)
    for row, wanted in zip(rows, expected, strict=True):
        found = row | row.get("duty", {}) | {"errors": list(row.get("errors", ())), "is_doubtful": "doubts" in row}
        wanted = {"errors": []} | wanted
        assert {name: found.get(name) for name in wanted} == nearly(wanted, 1e-3)


@pytest.mark.parametrize("path", sorted(set(LISTS.glob("*.*")) - {*LISTS.glob("L04*")}), ids=lambda path: path.name)
def test_a_sample_gives_its_right_result(size, path):
    (expected,) = [rows for start, rows in READINGS.items() if path.name.startswith(start)]
    assert_read(size, path.read_bytes(), expected)


def test_a_refusal_names_its_limit(size):
    assert "more than 200 columns" in size((LISTS / "L04-205-columns.csv").read_bytes())[1]


@pytest.mark.parametrize(
    ("name", "remark"),
    [
        ("R04-section-total-note-rows.csv", "Row 5, “Note: all motors IE3”, is no drive and was set aside."),
        ("L01-wide-other-sheet.xlsx", "not read for drives: Schedule."),
        ("S07-quantity-conveyed.csv", "Not used for sizing: Quantity conveyed (t/h)."),
        ("S09-thousands-comma.csv", "Row 2: Load torque: “1,200” was read as 1200 N·m."),
    ],
)
def test_each_guess_and_each_thing_set_aside_is_reported(size, name, remark):
    _output, remarks, status = size((LISTS / name).read_bytes())
    assert status == 0
    assert remark in remarks


HEAD = "Tag,Motor kW,Output rpm"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            f"Ambient 30 °C\n{HEAD}\nA1,4,35\nKiln area: ambient 50 °C\nA2,4,35\nYard\nA3,4,35",
            each("ambient_c", 30, 50, 30),
        ),
        (f"{HEAD}\nA1,4,35\nA2,4,35\nNote: site is 2400 m above sea level", each("altitude_m", 2400, 2400)),
        (f"{HEAD}\nA1,4,35\nA2,4,35\nNote: A2 stands in ambient 45 °C", each("ambient_c", 20, 45)),
        (f"{HEAD}\nKiln area: ambient 50 °C\nA1,4,35\nFeeders\nA2,4,35", each("is_doubtful", False, True)),
        (f"Power supply 460/3/60. Cota: 1500 m\n{HEAD}\nA1,4,35 min-1", [{"mains_hz": 60, "altitude_m": 1500}]),
        (f"{HEAD},Starts/min\nA1,4,35,2", each("starts_per_hour", 120)),
        (f"{HEAD},Number required\nA1,4,35,3\nA2,4,35,1 duty + 1 standby", each("quantity", 3, 2)),
        (f"{HEAD}\nA1,4,35\nA1,5.5,35\nCV1-CV4,4,35", each("is_doubtful", False, True, True)),
        (f"{HEAD},In scope\nA1,4,35,Yes\nA2,4,35,No", each("is_doubtful", False, True)),
        (
            f"{HEAD},Remarks\nA1,4,35,2 off\nA2,4,35,diesel\nA3,4,35,V-belt 2:1\nA4,4,35,reuse",
            [{"is_doubtful": True}] * 4,
        ),
        (f"{HEAD}\nA1,4,35\nNote: two of each required", each("is_doubtful", True)),
        (f"{HEAD}\nA1,4,35\nFuture - do not quote\nA2,4,35", each("is_doubtful", False, True)),
        ("Tag,Motor (kW),n2\nA1,4,35\n,HP,rpm\nA2,10,35", each("motor_kw", 4, 7.457)),
        ("Tag,Model\nA1,BWD3-29-2.2\nA2,BWD3-29-40", each("is_doubtful", False, True)),
        (f"{HEAD},Input,Remarks\nA1,4,35,shaft,brake\nA2,4,35,motor,brake", each("is_doubtful", False, True)),
        ("Motor kW (HP),load_kw (hp),n2\n18.5 (25),20,35", [{"motor_kw": 18.5, "load_kw": 20 * 0.7457}]),
        (f"Site: 1 620 mamsl\n{HEAD}\nA1,4,35", each("altitude_m", 1620)),
        (f"Elevation (ft),3000\n{HEAD}\nA1,4,35", each("altitude_m", 914.4)),
        (f"{HEAD},Spare gearboxes to supply,Operating\nA1,4,35,1,2", each("quantity", 3)),
        (f"{HEAD},Shifts per day\nA1,4,35,2", each("hours_per_day", 16)),
        (f"{HEAD},Notes\nA1,30,35,(1)\nA2,30,35,\n(1) Backstop required", each("backstop", True, False)),
        (f"{HEAD}\nP-101 A/B,4,35", each("is_doubtful", True)),
        ("MTR_PWR,PWR_UOM,OUT_SPD_RPM\n10,HP,35", each("motor_kw", 7.457)),
        (f"Ambient 30 °C\n{HEAD}\nA1,4,35\nNote: ambient 45 °C", [asks("row")]),
        (f"Service factor 1.5 except mixers\n{HEAD}\nA1,4,35", [asks("row")]),
        ("Torques in kNm\nTag,Torque (Nm),Output rpm\nA1,400,35", [asks("row")]),
        (f"{HEAD}\nA1,4,35\nRepère,Vitesse,Puissance\nA2,35,4", [{"motor_kw": 4}, asks("row")]),
        (f"Ambient,Altitude\n45,3200\n\n{HEAD}\nA1,4,35", [{"ambient_c": 45, "altitude_m": 3200}]),
        (f"{HEAD}\nA1,4,35\nA2,ditto,〃", [{}, {"motor_kw": 4, "output_rpm": 35}]),
        (f"{HEAD}\nA1,4,35\nA2,,", [{}, {"errors": ["output_rpm", "load_kw"]}]),
        (f"{HEAD},Wärme\nA1,4,35,55", each("is_doubtful", True)),
        (
            f"{HEAD},Remarks\nA1,4,35,gets to 120 F in there\nA2,4,35,no backstop",
            [{"is_doubtful": True}, {"backstop": False}],
        ),
        (f"{HEAD},Motor HP\nA1,4,35,20", [asks("motor_kw")]),
        (f"{HEAD},Duty,Standby\nA1,4,35,2,1", each("quantity", 3)),
        (f"{HEAD},Ambient\nA1,4,35,#N/A\nA2,4,35,(5)\nA3,4,35,5-\nA4,4,35,40±5", [asks("ambient_c")] * 4),
        ("Tag,Torque,Output rpm\nA1,6.5,35", each("is_doubtful", True)),
        ("Tag,Motor,Speed out\nA1,40 HP 1775 RPM 460V,62", [{"motor_kw": 40 * 0.7457, "input_rpm": 1775}]),
        (f"{HEAD},Model\nA1,75,60,BWD2-43\nA2,4,35,ZQ500", each("is_doubtful", True, False)),
    ],
)
def test_what_could_change_a_figure_is_understood_or_asked_about(size, text, expected):
    assert_read(size, text.encode(), expected)


def test_a_comment_on_a_cell_leaves_its_row_in_doubt(size):
    book = workbook(HEAD.split(","), ["A1", 30, 35], ["A2", 30, 35])
    book.active["B3"].comment = Comment("now 45 kW", "")
    assert_read(size, saved(book), each("is_doubtful", False, True))


def test_a_listed_unit_whose_load_cannot_be_checked_is_in_doubt(size):
    row = json.loads(size(b"Model,Class,Motor kW\nBWD3-29,M,90")[0])
    assert row["doubts"] == ["Existing unit's code: To check it against the row's load, give: Hours a day."]
