"""The method of an added range, on a made-up one."""

import pytest
from pytest import approx

from catalog.editing.edits import EditsRefused
from catalog.store import current
from selector.duty.reading import InvalidDuty
from selector.engine.codes.designations import UnitError, identify
from selector.scripting import size
from tests.catalogue.support import GEARMOTORS, RATINGS, add_range
from tests.support import PRINTED_EXAMPLES, check, factor, offered, ordered, said, unit, why_not

AT_70 = {"input_rpm": 1400, "output_rpm": 70}
FACTORS = [["load_class", "hours_up_to", "factor"], ["U", 8, 0.9], ["U", 16, 1.1], ["M", 8, 1.3], ["M", 16, 1.45]]


def test_it_ranks_with_the_other_families_and_can_be_asked_for():
    add_range()
    answer = size(load_nm=80, load_class="U", hours_per_day=8, **AT_70)
    assert answer.candidates[0].designation == "HX10-20"
    assert answer.candidates[0].verdict == "pass"
    assert len({each.family for each in answer.candidates}) > 1
    assert {
        each.family for each in size(load_nm=100, load_class="U", hours_per_day=8, family="HX", **AT_70).candidates
    } == {"hx"}
    assert [size(**duty).candidates[0].designation for duty, _name in PRINTED_EXAMPLES] == [
        name for _duty, name in PRINTED_EXAMPLES
    ]
    with pytest.raises(InvalidDuty, match="planetary, hx"):
        size(load_nm=100, load_class="U", hours_per_day=8, family="hy", **AT_70)


@pytest.mark.parametrize(
    ("rpm", "torque", "verdict"),
    [
        (700, 125, "pass"),
        (900, 125, "pass"),
        (960, 110, "pass"),
        (1470, 110 * 1400 / 1470, "pass"),
        (1750, 88, "confirm"),
    ],
)
def test_the_rating_is_the_slowest_table_at_or_above_the_speed(rpm, torque, verdict):
    add_range()
    found = unit("HX10-20", load_nm=50, input_rpm=rpm, output_rpm=rpm / 20)
    assert found.rated_torque_nm == approx(torque)
    assert found.verdict == verdict


def test_it_is_rejected_past_its_own_limits():
    add_range(max_input_rpm=1500)
    assert "limit of 1500" in why_not("HX", load_nm=50, input_rpm=1750, output_rpm=87)
    assert "between −10 °C and 40 °C" in why_not("HX", load_nm=50, ambient_c=45, **AT_70)
    assert "mounting" in why_not("HX", load_nm=50, mounting="flange", **AT_70)


def test_a_gearmotor_table_rates_by_its_lowest_product_and_a_bound_counts_last():
    add_range({"Gearmotors": GEARMOTORS})
    assert unit("HX01-20", load_nm=50, **AT_70).rated_torque_nm == 48 * 2.5
    assert unit("HX01-10", load_nm=50, input_rpm=1400, output_rpm=140).rated_torque_nm == 24 * 4


def test_a_supplied_motor_must_be_printed_with_its_poles():
    add_range({"Gearmotors": GEARMOTORS})
    (found,) = offered("HX", motor_kw=0.55, input="motor", **AT_70)
    assert found.designation == "HX01-20"
    assert found.verdict == "pass"
    assert check(found, "strength").demand == approx(9550 * 0.55 * 0.96 / 70 * 1.25)
    assert check(unit("HX01-20", motor_kw=0.25, input="motor", **AT_70), "motor").status == "confirm"
    assert "6-pole motor of 0.37" in said(
        unit("HX01-20", motor_kw=0.37, input="motor", input_rpm=960, output_rpm=48).open_points
    )


def test_a_ratio_printed_only_with_a_slower_motor_is_not_passed_at_full_speed():
    add_range({"Gearmotors": [*GEARMOTORS, ["02", 30, 0.55, 30, 168, 1.4]]})
    found = unit("HX02-30", load_nm=50, input_rpm=1400, output_rpm=46.7)
    assert found.rated_torque_nm == approx(168 * 1.4 * 900 / 1400)
    assert check(found, "speed").status == "confirm"


def test_with_no_factors_of_its_own_ka_stands_in_and_the_result_says_so():
    add_range()
    found = unit("HX20-20", load_nm=50, load_class="H", hours_per_day=24, importance="important", **AT_70)
    assert factor(found, "f") == 2.2
    assert factor(found, "KI") == 1.2
    assert check(found, "strength").demand == approx(132)
    assert "KA stands in" in said(found.assumptions)
    assert factor(unit("HX20-20", load_nm=50, reversing=True, hours_per_day=2, **AT_70), "f") == 1.2
    assert check(unit("HX20-20", load_nm=50, starts_per_hour=61, **AT_70), "starts").status == "confirm"


def test_its_own_factors_hold_and_a_duty_beyond_them_is_to_confirm():
    add_range({"Ratings": RATINGS, "Service factors": FACTORS})
    duty = {"load_nm": 50, **AT_70}
    assert factor(unit("HX20-20", load_class="M", hours_per_day=9, **duty), "f") == 1.45
    assert check(unit("HX20-20", **duty), "strength").demand == 50  # 0.9 never lifts a rating.
    for beyond, expected in (({"load_class": "H"}, 1.75), ({"load_class": "M", "hours_per_day": 20}, 1.5)):
        found = unit("HX20-20", **duty | beyond)
        assert factor(found, "f") == expected
        assert found.verdict == "confirm"


def test_a_column_for_starts_takes_the_place_of_our_rule():
    rows = [[*FACTORS[0], "starts_up_to"], ["U", 24, 1, 30], ["U", 24, 1.15, 120]]
    add_range({"Ratings": RATINGS, "Service factors": rows})
    found = [unit("HX20-20", load_nm=50, starts_per_hour=starts, **AT_70) for starts in (30, 100, 121)]
    assert [(factor(each, "f"), each.verdict) for each in found] == [(1, "pass"), (1.15, "pass"), (1.25, "confirm")]


def test_what_the_tables_do_not_hold_is_never_passed():
    add_range()
    assert [check(unit("HX10-20", load_nm=50, radial_n=n, **AT_70), "radial").status for n in (1800, 1801)] == [
        "pass",
        "fail",
    ]
    for key, more in {
        "radial": {"radial_n": 1},
        "mounting": {"orientation": "vertical_down"},
        "environment": {"altitude_m": 1500},
        "motor": {"input": "motor"},
        "peak": {"peak_output_nm": 221},
    }.items():
        assert check(unit("HX20-20", load_nm=50, **AT_70 | more), key).status == "confirm"


def test_heat_is_checked_where_it_is_printed_and_open_where_it_matters():
    rows = [
        ["size", "ratio", "torque_nm", "efficiency", "thermal_kw"],
        ["50", 20, 100, 0.7, 0.8],
        ["63", 20, 200, 0.75, None],
    ]
    add_range({"Ratings": rows}, efficiency=None)
    heat = check(unit("HX50-20", load_nm=80, **AT_70), "thermal")
    assert heat.demand == approx(80 * 70 / 9550 / 0.7)
    assert heat.status == "fail"
    assert check(unit("HX63-20", load_nm=80, **AT_70), "thermal").status == "confirm"


def test_an_order_code_is_written_and_read_by_its_own_pattern():
    options = [["option", "code", "meaning"], ["mounting", "P", "On feet"], ["mounting", "F", "Flange"]]
    options += [["Seal", "N", "Nitrile"], ["Seal", "V", "Viton"], ["paint", "RAL7031", "Grey"]]
    pattern = "{code}{mounting}{size} i={ratio}-Y{motor_kw}-{poles}P-{seal}"
    add_range({"Gearmotors": GEARMOTORS, "Options": options}, order_code=pattern, mountings="foot, flange")
    assert offered("HX", load_nm=90, **AT_70)[0].designation == "HXP01 i=20-N"
    assert (
        offered("HX", motor_kw=0.55, input="motor", mounting="flange", **AT_70)[0].designation
        == "HXF01 i=20-Y0.55-4P-N"
    )
    order = ordered("hxf 01 i=20-Y0.55-4P-V-RAL7031", load_nm=60, **AT_70)
    assert order.code == "HXF01 i=20-Y0.55-4P-V"
    assert order.values["paint"] == "RAL7031"
    assert order.unread == []
    assert order.method.build.mounting == "flange"
    assert order.unit.motor_kw == 0.55
    assert order.extras == {"seal", "paint"}


@pytest.mark.parametrize("typed", ["HX01-20-0.55", "hx 01 i=20 0,55kW", "减速机 HX01-1/20-0.55KW"])
def test_a_code_is_read_as_people_write_it(typed):
    add_range({"Gearmotors": GEARMOTORS})
    named = identify(typed, current())
    assert named.series == "HX"
    assert named.size == "01"
    assert named.ratio == 20
    assert named.motor_kw == 0.55
    with pytest.raises(UnitError, match="HX has no size 03. Its sizes are 01, 02"):
        identify("HX03-20", current())


@pytest.mark.parametrize(
    ("details", "size", "cause"),
    [
        ({"code": "XW"}, "4", "XW4 would name a unit of both XW and B1"),
        ({"code": "SAF"}, "37", "both SAF and S"),
        ({"order_code": "DCY{size}/{ratio}"}, "315", "both HX and DCY"),
        ({"code": "DCY"}, "1", "DCY is taken"),
        ({"code": "Worm"}, "1", "WORM is taken"),
        ({"order_code": "{code}{size}{ratio}"}, "1", "run together"),
        ({"order_code": "{code}-{ratio}"}, "1", "It needs {size}"),
        ({"order_code": "{code}{size}-{ratio}-{colour}"}, "1", "no such option"),
        ({"order_code": "{code}-{size}X{ratio}"}, "30", "cannot be read back"),
    ],
)
def test_a_range_whose_codes_could_be_mistaken_is_refused(details, size, cause):
    with pytest.raises(EditsRefused, match=cause):
        add_range({"Ratings": [RATINGS[0][:3], [size, 10, 100]]}, **details)
    assert not len(current().added_range)


def test_two_ranges_cannot_share_a_designation():
    add_range({"Ratings": [RATINGS[0][:3], ["110", 10, 100]]})
    with pytest.raises(EditsRefused, match="both HX and HX1"):
        add_range({"Ratings": [RATINGS[0][:3], ["10", 10, 100]]}, code="HX1")
