"""One known list, laid out in many ways. Its duties come out the same, or are held back."""

from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from catalog.store import current
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.sizing.row_summary import Sizer
from selector.drives.values.row_reader import RowReader
from tests.catalogue.support import add_range
from tests.drives.support import as_csv, nearly

NAMES = ("tag", "motor_kw", "load_nm", "output_rpm", "input_rpm", "hours_per_day", "quantity")
DRIVES = [
    dict(zip(NAMES, values, strict=True))
    for values in [
        ("CV-1", 7.5, 1500, 35, 1470, 16, 2),
        ("CV-2", 55, 15_000, 20, 985, 24, 1),
        ("AG-3", 1.5, 240, 42.5, 1420, 8, 4),
        ("SC-4", 18.5, 2250, 60, 1480, 10, 3),
    ]
]
# A group, and what stands under it.
HEADINGS = {
    "tag": ["Tag", "Equip. No.", "位号"],
    "motor_kw": ["Motor|Power", "Inst. power", "Motorleistung", "电机|功率", "Potencia motor"],
    "load_nm": ["Output|Torque", "Load torque", "Abtriebsdrehmoment", "输出扭矩", "Par de salida"],
    "output_rpm": ["Output|Speed", "O/P Speed", "Abtriebsdrehzahl", "输出转速", "n2"],
    "input_rpm": ["Motor|Speed", "Mtr speed", "Motordrehzahl", "电机|转速", "Velocidad de entrada"],
    "hours_per_day": ["Hours", "Op. hrs/d", "Betriebsstunden", "每天工作时间", "Horas/día"],
    "quantity": ["Qty", "No. off", "Anzahl", "数量", "Cantidad"],
}
UNITS = {
    "motor_kw": {"kW": 1, "HP": 0.7457},
    "load_nm": {"Nm": 1, "kNm": 1000, "lb-in": 0.112985},
    "output_rpm": {"rpm": 1, "1/min": 1},
    "input_rpm": {"rpm": 1, "r/min": 1},
}


def block(random, drives, written):
    names = ["tag", *random.sample(NAMES[1:], len(NAMES) - 1)]
    units = {name: random.choice(list(UNITS[name])) if name in UNITS else "" for name in names}
    place, in_two_rows = random.choice(["heading", "above", "below", "cell"]), random.random() < 0.4
    pairs = [random.choice(HEADINGS[name]).rpartition("|")[::2] for name in names]
    rows = [[*row] for row in zip(*pairs, strict=True)] if in_two_rows else [[" ".join(pair).strip() for pair in pairs]]
    if place == "heading":
        rows[-1] = [f"{text} ({unit})" if unit else text for text, unit in zip(rows[-1], units.values(), strict=True)]
    elif place != "cell":
        rows.insert(0 if place == "above" else len(rows), list(units.values()))
    for drive in drives:
        values = [drive[name] / UNITS[name][unit] if unit else drive[name] for name, unit in units.items()]
        after = [unit if place == "cell" else "" for unit in units.values()]
        rows.append([values[0], *map(written, values[1:], after[1:])])
    return [row for row in rows if any(row)]


def laid_out(random):
    is_workbook, marks = random.random() < 0.25, random.choice([".", ".,", ",", ",."])

    def written(value, unit):
        if is_workbook and not unit:
            return value
        text = f"{round(value, 2):,.10g}".translate({ord("."): marks[0], ord(","): marks[1:]})
        return f"{text} {unit}".strip()

    cut = random.choice([4, 4, 2])
    rows = block(random, DRIVES[:cut], written)
    if cut < 4:
        rows += random.choice([[], [[]], [[], ["Area 300"]]]) + block(random, DRIVES[cut:], written)
    elif len(rows) == 5 and random.random() < 0.5:
        rows = [list(column) for column in zip(*rows, strict=True)]
    else:
        rows.insert(-2, ["Crushing section"])
        rows += random.choice([[], [["Total", "", "82.5"]], [["Note: all motors IE3"]]])
    rows = random.choice([[], [["Drive schedule rev C"], []]]) + rows
    if not is_workbook:
        width = max(map(len, rows))
        rows = [row + [""] * (width - len(row)) for row in rows]
        return as_csv(rows, random.choice(",;\t"), encoding=random.choice(["utf-8", "utf-16", "gb18030"]))
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := BytesIO())
    return file.getvalue()


def test_a_known_list_gives_the_same_duties_however_it_is_laid_out():
    catalog, was_read = current(), []

    @settings(max_examples=200, derandomize=True, deadline=None, database=None)
    @given(st.randoms(use_true_random=True))
    def check(random):
        drives = read_drive_list(laid_out(random))
        drives.fill = {"load_class": "M"}
        rows = list(map(RowReader(drives, catalog).read, range(len(drives.table.lines))))
        assert [row.tag for row in rows] == [drive["tag"] for drive in DRIVES]
        for row, drive in zip(rows, DRIVES, strict=True):
            is_held = drives.problems() or row.errors or row.holds or any(each.is_doubtful for each in row.guesses)
            was_read.append(not is_held)
            assert is_held or {name: row.values.get(name) for name in NAMES} == nearly(drive, 5e-3)

    check()
    assert sum(was_read) > 0.9 * len(was_read)


def read_rows(catalog, text, fill=None, edits=None):
    drives = read_drive_list(text.encode())
    drives.fill, drives.repairs.edits = fill or {}, edits or {}
    return list(map(Sizer(drives, catalog).outcome, range(len(drives.table.lines))))


@pytest.mark.parametrize(
    ("answer", "read"),
    [
        *(
            (text, None)
            for text in ("Not sure", "not yet known", "no data", "不确定", "不清楚", "无资料", "non-sparking")
        ),
        *(
            (text, False)
            for text in ("Not required", "Non-hazardous", "non hazardous area", "不需要", "非防爆区", "无")
        ),
    ],
)
def test_only_a_plain_no_rules_out_a_hazardous_area(catalog, answer, read):
    (outcome,) = read_rows(catalog, f"Motor kW,n2,Class,Hours,Hazardous area\n4,35,M,8,{answer}")
    assert outcome.row.values.get("hazardous_area") is read or (read is None and outcome.verdict == "confirm")
    assert (outcome.verdict == "pass") is (read is False)


@pytest.mark.parametrize("ditto", ["ditto", "Ditto", "Same as above", "DO"])
def test_a_ditto_in_any_case_repeats_the_remark(catalog, ditto):
    rows = read_rows(catalog, f"Tag,Motor kW,n2,Class,Hours,Remarks\nA,4,35,M,8,ATEX zone 1\nB,3,35,M,8,{ditto}")
    assert [each.answer.duty.hazardous_area for each in rows] == [True, True]


@pytest.mark.parametrize(("cell", "edit", "motor_kw"), [("10", "", 7.5), ("10.0", "", 7.5), ("10 hp", "6", 6)])
def test_a_supplied_motor_in_horsepower_is_the_metric_one(catalog, cell, edit, motor_kw):
    edits = {"0": {"motor_kw": edit}} if edit else {}
    (outcome,) = read_rows(catalog, f"Motor HP,n2,Class,Hours\n{cell},50,M,8", {"input": "motor"}, edits)
    assert outcome.answer.duty.motor_kw == motor_kw


def test_of_two_load_classes_the_heavier_counts(catalog):
    rows = read_rows(catalog, "Machine,Load class,Motor kW,n2,Hours\nU,H,4,35,8\nH,U,4,35,8")
    assert [each.answer.duty.load_class for each in rows] == ["H", "H"]


def test_values_for_every_row_count_in_any_order(catalog):
    fills = ({"output_rpm": "50", "ratio": "25"}, {"ratio": "25", "output_rpm": "50"})
    one, other = (read_rows(catalog, "Motor kW,Class,Hours\n4,M,8", fill)[0].row.values for fill in fills)
    assert one == other
    assert one["output_rpm"] == 50
    assert one["ratio"] == 25


def test_the_family_column_can_name_an_added_range():
    add_range()
    (outcome,) = read_rows(current(), "Family,Motor kW,n2,Class,Hours\nHX,0.37,70,U,8")
    assert [unit.family for unit in outcome.answer.candidates] == ["hx"]
