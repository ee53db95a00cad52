import pytest
from pytest import approx

from selector.engine.codes.designations import UnitError
from tests.support import GEARMOTOR_EXAMPLE, check, factor, offered, ordered, said, unit, why_not


@pytest.mark.parametrize(("rpm", "torque"), [(700, 80), (1000, 80), (1001, 74), (1500, 74)])
def test_the_input_speed_picks_the_table(rpm, torque):
    assert check(unit("BW0-17", load_nm=50, input_rpm=rpm, output_rpm=rpm / 17), "strength").capacity == torque


@pytest.mark.parametrize(("rpm", "power"), [(1500, 1.5), (1425, 1.5), (1400, 1.4), (1200, 1.2)])
def test_rated_power_is_scaled_below_95_per_cent_of_the_table_speed(rpm, power):
    assert check(unit("BW2-43", motor_kw=0.75, input_rpm=rpm, output_rpm=rpm / 43), "strength").capacity == approx(
        power
    )


@pytest.mark.parametrize(
    ("duty", "multiple"),
    [
        ({"hours_per_day": 3}, 1.0),  # K is 0.8, and counts as 1.
        ({"hours_per_day": 3, "importance": "critical"}, 0.8 * 1.4),
        ({"starts_per_hour": 10}, 1.0),
        ({"starts_per_hour": 11}, 1.2),
        ({"reversing": True, "hours_per_day": 3}, 1.2),
        ({"reversing": True, "load_class": "H"}, 1.5),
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
    assert check(candidate, "strength").capacity == 29_400
    assert check(candidate, "motor").status == "confirm"


@pytest.mark.parametrize(
    ("designation", "ratio", "limit"),
    [("BW2-43", 43, 5630), ("BW31-187", 187, 5660), ("BW420-8041", 8041, 15_000), ("BW2-9", 9, None)],
)
def test_radial_limits(designation, ratio, limit):
    radial = check(unit(designation, load_nm=100, output_rpm=1500 / ratio, radial_n=5650), "radial")
    assert radial.capacity == limit
    if limit is None:
        assert radial.status == "confirm"
    elif limit > 5650:
        assert radial.status == "pass"
    else:
        assert radial.status == "fail"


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
        ({"input_rpm": 1450}, "used unscaled"),
        ({"machine": "thickener"}, "read from a factor f1"),
        ({"altitude_m": 2000}, "above 1000 m"),
        ({"input_rpm": 300, "output_rpm": 7}, "needs an inverter"),
        ({"motor_kw": 0.83}, "no standard metric motor"),
    ],
)
def test_our_own_rules_are_disclosed(duty, words):
    candidate = unit("BWD2-43", **GEARMOTOR_EXAMPLE | duty)
    assert words in said(candidate.assumptions + candidate.notes)


@pytest.mark.parametrize(("starts", "verdict"), [(60, "pass"), (61, "confirm")])
def test_very_frequent_starts_need_confirming(starts, verdict):
    assert unit("BWD2-43", **GEARMOTOR_EXAMPLE, starts_per_hour=starts).verdict == verdict


@pytest.mark.parametrize(("designation", "ratio", "printed"), [("BW2-43", 43, 377), ("BW420-8041", 8041, 2500)])
def test_at_60_hz_the_rated_torque_falls_and_the_speed_is_to_confirm(designation, ratio, printed):
    candidate = unit(designation, load_nm=100, input_rpm=1750, output_rpm=1750 / ratio)
    assert candidate.rated_torque_nm == approx(printed * 1500 / 1750)
    assert check(candidate, "strength").capacity == approx(printed * 1500 / 1750)
    assert "the catalogue stops at 1500" in said(candidate.open_points)


@pytest.mark.parametrize(
    ("designation", "ratio", "torque", "power", "smallest_motor"),
    [
        ("BWD2-7", 7, 210 * 7 / 9, 4, 0.55),
        ("BWD41-153", 153, 1441, 2.2, 0.25),  # Between 121 and 187.
        ("BWD31-1015", 1015, 1250, 0.19, 0.55),  # Between 1003 and 1225, whose motors start at 0.55 kW.
    ],
)
def test_a_special_ratio_takes_its_neighbours_lower_figures(designation, ratio, torque, power, smallest_motor):
    candidate = unit(designation, load_nm=20, output_rpm=1500 / ratio)
    assert candidate.rated_torque_nm == approx(torque)
    assert candidate.service_factor_motor * candidate.motor_kw == approx(power)
    assert candidate.motor_kw == smallest_motor
    assert check(candidate, "ratio").status == "confirm"
    assert candidate.order_code == candidate.designation  # It is a real ratio.


@pytest.mark.parametrize("designation", ["BW5-7", "BW74-153", "BW42-1015", "BW31-81"])
def test_a_special_ratio_needs_printed_neighbours(designation):
    with pytest.raises(UnitError, match="has no ratio"):
        unit(designation, load_nm=20, output_rpm=10)


def test_a_printed_ratio_within_tolerance_goes_before_a_nearer_special_one():
    assert offered("B2", load_nm=100, output_rpm=1500 / 203)[0].ratio == 187


@pytest.mark.parametrize(
    ("designation", "rpm", "is_made"),
    [
        ("BWD5-17-15", 1450, True),
        ("BWD5-17-18.5", 1450, False),
        ("BWD4-17-4", 960, False),
        ("BWD2-17-1.3", 1450, False),
    ],
)
def test_direct_coupled_motors_have_four_poles_up_to_15_kw(designation, rpm, is_made):
    order = ordered(designation, {"coupling": "Y"}, load_nm=50, input_rpm=rpm, output_rpm=rpm / 17)
    assert order.code.startswith("BWY") == is_made
    assert (not order.refused) == is_made


def test_an_order_code_says_six_poles_whoever_chose_them():
    candidate = offered("B1", motor_kw=4, input_rpm=960, output_rpm=28, input="motor")[0]
    assert candidate.designation == "BWD4-35-4"
    assert candidate.order_code == "BWD4-35-4-6P"
