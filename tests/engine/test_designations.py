import pytest

from selector.engine.codes.designations import UnitError, identify, unknown_parts
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, check, ordered, said, unit


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ("dcy 315-25", ("DCY", "315", 25)),
        ("ＤＣＹＫ315／22,4", ("DCY", "315", 22.4)),
        ("DCY 315 – 25 – II – N", ("DCY", "315", 25)),
        ("dcy31525", ("DCY", "315", 25)),
        ("XWD2.2-4-43", ("B1", "2", 43)),
        ("XWD4-5-43", ("B1", "3", 43)),
        ("dby160", ("DBY", "160", None)),
        ("XWD4-43", ("B1", "2", 43)),
        ("BWED 31-121-1.5kW", ("B2", "31", 121)),
        ("BW18-43", ("B1", "2", 43)),
        ("bl09-9", ("B1", "09", 9)),
        ("HWSA 67 R37 712", ("SR", "67R37", 712)),
        ("SAF37-Y 0.55-4P-12.08-M1-270°-A-φ25", ("S", "37", 12.08)),
        ("dp 2s az 12-80", ("DP2S", "12", 80)),
        ("XWD2.2-1/43", ("B1", "09", 43)),
        ("DP2SAZ12-75-96", ("DP2S", "12", 75)),
        ("SS67-90", ("S", "67", 90)),
        ("XWD4 43速比 2.2KW", ("B1", "2", 43)),
        ("BW1/43", ("B1", "1", 43)),
        ("BWD3-7-11", ("B1", "3", 7)),
        ("XWD4-7-11", ("B1", "4", 11)),
        ("DCY315 i 25", ("DCY", "315", 25)),
        ("S67-Y1.5-4P-[i≈36.3]", ("S", "67", 36.3)),
    ],
)
def test_a_designation_is_read_however_it_is_written(catalog, typed, named):
    assert identify(typed, catalog)[:3] == named


@pytest.mark.parametrize(
    ("typed", "message"), [("DCY316-25", "no size 316"), ("gearbox", "names no unit"), ("DCY315-26", "no ratio 26")]
)
def test_a_wrong_designation_says_what_is_wrong(typed, message):
    with pytest.raises(UnitError, match=message):
        unit(typed, **BEVEL_EXAMPLE)


def test_a_unit_that_fails_shows_every_check():
    candidate = unit("DCY250-28", **BEVEL_EXAMPLE | {"orientation": "vertical_up"})
    assert {each.key for each in candidate.checks if each.status == "fail"} == {"mounting", "output_speed", "strength"}
    assert check(candidate, "peak").status == "pass"


def test_a_designation_cannot_contradict_the_duty():
    assert unit("BLD2-43-0.75", **GEARMOTOR_EXAMPLE).verdict == "fail"
    assert unit("BWD2-43-1.1", **GEARMOTOR_EXAMPLE).verdict == "fail"


def test_a_typed_order_code_sets_the_options():
    assert ordered("dcy 315 25 ii n", **BEVEL_EXAMPLE).values == {"assembly": "II", "rotation": "N"}


@pytest.mark.parametrize(
    ("typed", "size", "ratio", "motor_kw"),
    [
        ("XWD5-1/43-4KW", "3", 43, 4),
        ("XLD4-1:17-4kW", "2", 17, 4),
        ("BWD3-29-Y4-4P", "3", 29, 4),
        ("BWED53-17×11-5.5", "53", 187, 5.5),
        ("摆线针轮减速机 BWD3-29-4KW", "3", 29, 4),
        ("BWD3 4kW i=29", "3", 29, 4),
        ("XWD5 速比43 4千瓦 4极", "3", 43, 4),
    ],
)
def test_a_motor_in_the_code_is_the_motor(typed, size, ratio, motor_kw):
    order = ordered(typed, load_nm=20, output_rpm=1500 / ratio)
    assert order.unit.size == size
    assert order.unit.ratio == ratio
    assert order.unit.motor_kw == motor_kw
    assert order.unread == []


@pytest.mark.parametrize(
    ("typed", "code"),
    [("DCY315-31.5-IIS", "DCY315-31.5-II-S"), ("DCYK400-40-IN", "DCYK400-40-I-N"), ("DCY315-25ⅢN", "DCY315-25-III-N")],
)
def test_assembly_and_rotation_may_be_run_together(typed, code):
    assert ordered(typed, **BEVEL_EXAMPLE).code == code


@pytest.mark.parametrize(
    ("typed", "ratio", "unread"),
    [
        ("SA67 MS90L4 i=41.07", 41.07, "MS90L4"),
        ("ACME SA67 41.07", 41.07, "ACME"),
        ("BWD3-29-4KW 防爆", 29, "防爆"),
        ("BWD3-29-4-8P", 29, "8P"),
        ("XWD5-43 x2", 43, "X2"),
        ("DCY315-25-II-III", 25, "III"),
        ("BWY6-59-11", 59, "Y"),
        ("SA67-41.07-B5", 41.07, "B5"),
        ("SA67-41.07-M1-D35", 41.07, "D35"),
    ],
)
def test_a_part_that_is_not_read_is_named(typed, ratio, unread):
    order = ordered(typed, load_nm=100, output_rpm=1500 / ratio)
    assert order.unit.ratio == ratio
    assert order.unread == [unread]
    assert f"do not apply to this unit: {unread}." in said(order.unit.notes)


def test_a_side_is_never_taken_for_a_motor_type():
    values = ordered("S67-36-M1-B", load_nm=100, output_rpm=41, input="motor").values
    assert values["motor"] == "Y"
    assert values["side"] == "B"


@pytest.mark.parametrize(
    ("typed", "rpm", "outcome"),
    [
        ("BWD4-35-4-6P", None, ("BWD4-35-4-6P", 960, "pass")),
        ("BWD4-35-4-6P", 1450, ("BWD4-35-4-6P", 960, "pass")),
        ("BWD4-35-4", None, ("BWD4-35-4-6P", 960, "pass")),
        ("BWD4-35-4-6P", 970, ("BWD4-35-4", 970, "pass")),
        ("BWD4-35-4-6P", 1480, ("BWD4-35-4", 1480, "fail")),
        ("BWD4-35-4-4P", 960, ("BWD4-35-4", 960, "fail")),
    ],
)
def test_the_poles_in_a_code_meet_the_dutys_speed(typed, rpm, outcome):
    candidate = unit(typed, motor_kw=4, input_rpm=rpm, output_rpm=28, input="motor")
    assert (candidate.designation, candidate.input_rpm, candidate.verdict) == outcome


@pytest.mark.parametrize(("typed", "nearest"), [("DYC315-25", "DCY315-25"), ("DCY316-25", "DCY315-25"), ("S68", "S67")])
def test_an_unknown_code_gets_the_nearest_matches(catalog, typed, nearest):
    with pytest.raises(UnitError, match=nearest) as error:
        identify(typed, catalog)
    assert error.value.nearest[0] == nearest


@pytest.mark.parametrize(
    ("typed", "ratio", "motor_kw", "unread"),
    [
        ("BWD3-43-Y132M-4", 43, None, "Y132M-4"),
        ("BWD3-43-YE3-100L1-4-2.2KW", 43, 2.2, "YE3-100L1-4"),
        ("BWD3-43 Y2-100L1-4 2.2KW", 43, 2.2, "Y2-100L1-4"),
        ("BWD3-43 2台", 43, None, "2台"),
        ("2 x BWD3-43", 43, None, "2 X"),
        ("BWD3-43 qty 2", 43, None, "QTY-2"),
        ("BWD3-43-3 HP", 43, None, "3HP"),
        ("BWD3-43 1450 r/min", 43, None, "1450RPM"),
        ("BWD1-43-750W", 43, 0.75, ""),
        ("BWD3-2.2-43", 43, 2.2, ""),
        ("BWD3-43-YEJ2.2", 43, 2.2, ""),
        ("XWD5 1比43 4KW", 43, 4, ""),
        ("SA67-Y2-1.5KW-41.07", 41.07, 1.5, ""),
        ("SA67-Y2-0.75-41.07", 41.07, 0.75, ""),
        ("SA67-41.07-Y2-1.5KW", 41.07, 1.5, ""),
        ("SA67-Y1.5-4-41.07-M1", 41.07, 1.5, ""),
        ("SA67-Y3-4-41.07", 41.07, 3, ""),
        ("SA67-Y2-4-4P-41.07", 41.07, 4, ""),
        ("SA67-YE3-1.5-4P-41.07", 41.07, 1.5, "YE3"),
        ("SA67-B3-4P-41.07", 41.07, 3, ""),
    ],
)
def test_no_stray_number_becomes_the_motor_or_the_ratio(catalog, typed, ratio, motor_kw, unread):
    named = identify(typed, catalog)
    assert named.ratio == ratio
    assert named.motor_kw == motor_kw
    assert " ".join(unknown_parts(named, catalog)) == unread
