"""What else a buyer may state: a ratio, a least service factor, a speed range, an inertia, a peak, a hazardous area."""

import pytest
from pytest import approx

from selector.scripting import size
from tests.support import check, factor, offered, ordered, said, unit

DRIVE = {"load_kw": 5, "output_rpm": 60, "load_class": "M", "hours_per_day": 16}


def test_a_ratio_gives_the_speed_and_fixes_the_poles():
    answer = size(**DRIVE | {"output_rpm": None}, ratio="25:1", input="motor")
    assert answer.duty.output_rpm == 58
    assert {each.input_rpm for each in answer.candidates} == {1450}


def test_with_both_the_speed_counts():
    assert size(**DRIVE, ratio=22.4).duty.ratio == approx(1450 / 60)


@pytest.mark.parametrize(
    ("least", "designation"), [(None, "BW3-29"), (2.0, "BW4-29"), ("III", "BW4-29"), (2.1, "BW5-29")]
)
def test_a_least_service_factor_counts_on_the_motor(least, designation):
    # 5 hp is 3.73 kW. At ratio 29, size 3 is rated 5.5 kW and size 4 is rated 7.5 kW.
    duty = {"motor_kw": "5 hp", "output_rpm": 50, "load_class": "M", "hours_per_day": 24, "family": "cycloidal"}
    assert size(**duty, min_service_factor=least).candidates[0].designation == designation


@pytest.mark.parametrize(("least", "status"), [(1.87, "pass"), (1.88, "fail")])
def test_with_no_motor_given_it_counts_on_the_load(least, status):
    for code in ("BW3-29", "BWD3-29-5.5KW"):
        found = check(unit(code, load_nm=500, output_rpm=50, min_service_factor=least), "service_factor")
        assert found.status == status
        assert found.capacity == approx(935 / 500)


def test_constant_power_is_sized_on_the_lowest_speeds_torque():
    best = size(**DRIVE, min_output_rpm=12, load_law="constant_power").candidates[0]
    assert best.load_torque_nm == approx(3979, abs=0.5)
    assert "from 10 to 50 Hz" in said(best.notes)
    assert "forced fan" in said(best.notes)


def test_at_half_speed_no_fan_is_needed():
    best = size(**DRIVE, min_output_rpm=30).candidates[0]
    assert best.load_torque_nm == approx(9550 * 5 / 60)
    assert "fan" not in said(best.notes)


@pytest.mark.parametrize(("lowest", "status"), [(70, "pass"), (40, "fail")])
def test_strength_must_hold_at_both_ends(lowest, status):
    # Size 5 at ratio 17 has 1842 N·m in the 1500 r/min table, and 1642 N·m in the 1000 r/min one.
    candidate = unit("BW5-17", load_nm=1700, output_rpm=1500 / 17, min_output_rpm=lowest)
    assert check(candidate, "strength").status == "pass"
    assert check(candidate, "low_speed").status == status
    assert candidate.service_factor_load == approx((1842 if status == "pass" else 1642) / 1700)


@pytest.mark.parametrize(("lowest", "asked"), [(12, False), (11, True)])
def test_bevel_lubrication_counts_at_the_lowest_speed(lowest, asked):
    assert bool(check(unit("DCY315-25", load_kw=20, output_rpm=60, min_output_rpm=lowest), "lubrication")) == asked


@pytest.mark.parametrize(
    ("inertia", "ka", "status"), [(2, 1.25, "pass"), (30, 1.5, "pass"), (50, 2, "pass"), (140, 2, "confirm")]
)
def test_inertia_sets_the_load_class(inertia, ka, status):
    candidate = unit("DCY160-25", motor_kw=5.5, ratio=25, load_inertia_kgm2=inertia, hours_per_day=16)
    assert check(candidate, "inertia").demand == approx(inertia / 625 / 0.0214)
    assert check(candidate, "inertia").status == status
    assert factor(candidate, "KA") == ka


def test_a_light_inertia_never_lowers_the_class_and_a_load_picks_its_own_motor():
    candidate = unit("DCY160-25", load_kw=4, ratio=25, load_class="H", load_inertia_kgm2=30)
    assert check(candidate, "inertia").demand == approx(2.24, abs=0.005)
    assert factor(candidate, "KA") == 1.75


@pytest.mark.parametrize(
    "motor", [{"motor_kw": 400}, {"motor_kw": 7.5, "input_rpm": 960}, {"motor_kw": 5.5, "prime_mover": "engine_4_6"}]
)
def test_with_no_typical_motor_the_inertia_is_to_confirm(motor):
    assert check(unit("DCY560-25", **motor, ratio=25, load_inertia_kgm2=1), "inertia").status == "confirm"


@pytest.mark.parametrize(
    ("peaks", "demand"),
    [
        ({"peak_output_nm": 900}, 900),
        ({"peak_output_nm": 900, "peak_input_nm": 40}, 40 * 29 * 0.925),
        ({"peak_output_nm": 100}, 500),
    ],
)
def test_the_higher_peak_counts(peaks, demand):
    assert check(unit("BW3-29", load_nm=500, output_rpm=50, **peaks), "peak").demand == approx(demand)


def test_an_output_peak_reaches_the_bevel_check_through_the_ratio():
    peak = check(unit("DCY315-25", load_kw=65, output_rpm=60, peak_output_nm=955 * 25 * 0.94), "peak")
    assert peak.demand == approx(0.667, abs=0.0005)


def test_no_unit_passes_in_a_hazardous_area():
    candidates = size(**DRIVE, hazardous_area=True).candidates
    assert candidates
    assert {check(each, "hazardous_area").status for each in candidates} == {"confirm"}


@pytest.mark.parametrize(
    ("duty", "worm", "other"),
    [
        ({}, "Y", "standard"),
        ({"min_output_rpm": 20}, "YVP", "inverter"),
        ({"held_by": "brake"}, "YEJ", "brake"),
        ({"min_output_rpm": 20, "machine": "hoist"}, "YVPJ", "inverter_brake"),
        ({"machine": "hoist", "held_by": "external"}, "Y", "standard"),
        ({"hazardous_area": True, "machine": "hoist"}, "B", "flameproof"),
    ],
)
def test_a_supplied_motor_is_of_the_type_that_the_duty_needs(duty, worm, other):
    duty |= {"load_nm": 200, "output_rpm": 35, "input": "motor"}
    assert [ordered(code, **duty).values["motor"] for code in ("S67", "BWD2-43")] == [worm, other]


def test_a_supplied_motor_takes_order_options():
    duty = {"load_nm": 200, "output_rpm": 35, "input": "motor"}
    order = ordered("BWD2-43", {"motor_voltage": "400V", "motor_protection": "IP66"}, **duty)
    chosen = [order.values[f"motor_{name}"] for name in ("voltage", "hz", "protection", "efficiency")]
    assert chosen == ["400V", "50Hz", "IP66", "IE3"]
    assert order.unit.verdict == "pass"
    assert said(ordered("BWD2-43", **duty).unstated) == "Motor voltage"
    assert "sized for 50 Hz" in said(ordered("BWD2-43", {"motor_hz": "60Hz"}, **duty).unit.open_points)


def test_the_typical_motor_and_the_torque_that_it_gives():
    best = offered("B1", motor_kw=4, input_rpm=960, output_rpm=28, hours_per_day=16, load_class="M")[0]
    assert best.typical_motor.frame == "132M"
    assert best.typical_motor.shaft_mm == 38
    assert best.typical_motor.mass_kg == 45
    assert best.motor_torque_nm == approx(9550 * 4 * 0.925 * 35 / 960)
    assert unit("DCY315-25", motor_kw=55, input_rpm=730, output_rpm=29).typical_motor is None


def test_a_load_that_relies_on_a_brake_never_passes_without_one():
    order = ordered("BWD2-43", {"motor": "standard"}, load_nm=200, output_rpm=35, input="motor", held_by="brake")
    assert check(order.unit, "holding").status == "confirm"
