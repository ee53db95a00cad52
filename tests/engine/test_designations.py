import pytest

from selector.engine.designations import UnitError, identify
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, check, ordered, unit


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
