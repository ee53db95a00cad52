import pytest
from pytest import approx

from tests.support import GEARMOTOR_EXAMPLE, check, factor, offered, ordered, said, unit, why_not


@pytest.mark.parametrize(("rpm", "torque"), [(700, 80), (1000, 80), (1001, 74), (1500, 74)])
def test_the_input_speed_picks_the_table(rpm, torque):
    assert check(unit("BW0-17", load_nm=50, input_rpm=rpm, output_rpm=rpm / 17), "strength").capacity == torque


@pytest.mark.parametrize(("rpm", "power"), [(1500, 1.5), (1350, 1.5), (1200, 1.2)])
def test_rated_power_is_scaled_below_nine_tenths_of_the_table_speed(rpm, power):
    assert check(unit("BW2-43", motor_kw=0.75, input_rpm=rpm, output_rpm=rpm / 43), "strength").capacity == approx(
        power
    )


@pytest.mark.parametrize(
    ("duty", "multiple"),
    [
        ({"hours_per_day": 3}, 0.8),
        ({"hours_per_day": 10}, 1.0),
        ({"hours_per_day": 10.5}, 1.2),
        ({"prime_mover": "engine_1_3", "importance": "important"}, 1.5 * 1.2),
        ({"machine": "ball-mill", "hours_per_day": 1}, 1.6),
    ],
)
def test_the_load_coefficient(duty, multiple):
    assert check(unit("BW2-43", load_nm=100, output_rpm=35, **duty), "strength").demand == approx(100 * multiple)


def test_the_motor_must_lie_in_the_printed_range():
    assert unit("BWD2-43", load_nm=20, output_rpm=35).motor_kw == 0.55
    assert check(unit("BWD2-43", motor_kw=0.37, output_rpm=35), "motor").status == "fail"
    assert check(unit("BW2-43", motor_kw=0.37, output_rpm=35), "motor").status == "pass"


def test_three_stages_rate_torque_alone_and_print_no_motor_range():
    candidate = unit("BWD953-8041", motor_kw=0.55, output_rpm=1500 / 8041)
    assert check(candidate, "strength").demand == approx(9550 * 0.55 * 0.79 * 8041 / 1500)
    assert (check(candidate, "strength").capacity, check(candidate, "motor").status) == (29_400, "confirm")


@pytest.mark.parametrize(
    ("designation", "ratio", "limit"),
    [("BW2-43", 43, 5630), ("BW31-187", 187, 5660), ("BW420-8041", 8041, 15_000), ("BW2-9", 9, None)],
)
def test_radial_limits(designation, ratio, limit):
    radial = check(unit(designation, load_nm=100, output_rpm=1500 / ratio, radial_n=5650), "radial")
    assert (radial.capacity, radial.status) == (
        limit,
        "confirm" if limit is None else "pass" if limit > 5650 else "fail",
    )


@pytest.mark.parametrize("extra", [{"ambient_c": 41}, {"min_ambient_c": -11}, {"altitude_m": 1001}])
def test_a_harsh_environment_needs_confirming(extra):
    assert check(unit("BWD2-43", **GEARMOTOR_EXAMPLE | extra), "environment").status == "confirm"


@pytest.mark.parametrize(("peak", "status"), [(9.4, "pass"), (9.5, "confirm")])
def test_a_given_peak_is_held_against_the_rated_torque(peak, status):
    # 377 / (43 × 0.925) = 9.48 N·m
    assert check(unit("BWD2-43", **GEARMOTOR_EXAMPLE, peak_input_nm=peak), "peak").status == status


def test_the_large_sizes_need_a_six_pole_motor():
    assert "6-pole motor" in why_not("B1", load_nm=9000, output_rpm=34)
    assert offered("B1", load_nm=9000, output_rpm=34, input_rpm=960)[0].designation == "BW7-29"


def test_a_machine_that_carries_people_is_sized_as_critical():
    candidate = unit("BW2-43", load_nm=100, output_rpm=35, machine="passenger-lift")
    assert factor(candidate, "KI") == 1.4
    assert "needs a brake" in said(candidate.notes)


def test_the_order_shows_equivalents_flange_and_spares():
    order = ordered("BWD2-43-0.75", **GEARMOTOR_EXAMPLE)
    assert {"XWD4-43-0.75", "B18"} <= {value for _label, value in order.facts}
    assert order.extracts[0].row.frame == "Y80"
    assert ("Eccentric bearing", "502307", 2) in order.spares
    assert ordered("BWD2-43-0.75", {"coupling": "Y"}, **GEARMOTOR_EXAMPLE).code == "BWY2-43-0.75"
    assert ordered("BWD6-59", {"coupling": "Y"}, load_nm=3000, output_rpm=25).refused == {"coupling": "Y"}


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"input_rpm": 1400}, "used unscaled"),
        ({"machine": "thickener"}, "read from a factor f1"),
        ({"altitude_m": 2000}, "above 1000 m"),
        ({"input_rpm": 300, "output_rpm": 7}, "needs an inverter"),
        ({"motor_kw": 0.83}, "no standard metric motor"),
    ],
)
def test_our_own_rules_are_disclosed(duty, words):
    candidate = unit("BWD2-43", **GEARMOTOR_EXAMPLE | duty)
    assert words in said(candidate.assumptions + candidate.notes)
