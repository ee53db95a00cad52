import pytest
from pytest import approx

from catalog.models import BevelThermal, Size
from tests.support import BEVEL_EXAMPLE, check, factor, offered, ordered, said, unit, why_not

DRIVE = {"load_kw": 65, "output_rpm": 60}


@pytest.mark.parametrize(
    ("rpm", "rating"), [(1500, 225), (1450, 219), (1000, 165), (875, 145), (750, 125), (375, 62.5)]
)
def test_the_rating_follows_the_input_speed(rpm, rating):
    candidate = unit("DCY315-25", load_kw=10, input_rpm=rpm, output_rpm=rpm / 25)
    assert check(candidate, "strength").capacity == approx(rating)
    assert ("scaled by speed" in said(candidate.assumptions)) == (rpm < 750)


def test_a_rating_needs_both_neighbouring_speeds_printed():
    assert offered("DBY", load_kw=1800, input_rpm=1000, output_rpm=125, hours_per_day=2)[0].size == "560"
    assert "Too weak" in why_not(
        "DBY", load_kw=1800, input_rpm=1001, output_rpm=125, hours_per_day=2, speed_tolerance_pct=1
    )


@pytest.mark.parametrize(("hours", "ka"), [(3, 1.5), (3.1, 1.75), (10, 1.75), (10.1, 2.0), (23.9, 2.0), (24, 2.2)])
def test_ka_bands_hold_their_upper_end(hours, ka):
    assert factor(unit("DCY315-25", **DRIVE, load_class="H", hours_per_day=hours), "KA") == approx(ka)


def test_a_demand_exactly_at_the_rating_fits():
    assert check(unit("DCY315-25", load_kw=150, output_rpm=60), "strength").status == "pass"
    assert check(unit("DCY315-25", load_kw=150.001, output_rpm=60), "strength").status == "fail"


def test_a_faster_output_costs_power_and_a_slower_one_earns_none():
    assert check(unit("DCY315-25", load_kw=57, output_rpm=57), "thermal").demand == approx(60)
    assert check(unit("DCY315-25", load_kw=63, output_rpm=63), "thermal").demand == approx(63)


def test_fw_is_interpolated_on_both_axes_from_the_corrected_table():
    candidate = unit("DCY315-25", **DRIVE, ambient_c=35, run_pct=90)
    assert factor(candidate, "fw") == approx((0.89 + 0.93 + 0.75 + 0.80) / 4)
    assert "safer one replaces it" in said(candidate.assumptions)


def test_too_much_heat_asks_for_cooling_and_offers_the_size_that_needs_none():
    hot, cool = offered("DCY", **BEVEL_EXAMPLE | {"site": "small_room"})
    assert hot.size == "315"
    assert hot.verdict == "confirm"
    assert cool.size == "400"
    assert cool.verdict == "pass"
    assert "PG2 of at least 96.8 kW" in said(hot.open_points)  # 65 / (0.85 × 0.79)


def test_altitude_lowers_the_thermal_capacity():
    assert check(unit("DCY315-25", **BEVEL_EXAMPLE, altitude_m=2500), "thermal").capacity == approx(91.8375 * 0.9)


def test_a_missing_thermal_rating_is_never_a_pass():
    BevelThermal.objects.filter(series="DCY", size="315").delete()
    thermal = check(unit("DCY315-25", **BEVEL_EXAMPLE), "thermal")
    assert thermal.status == "confirm"
    assert thermal.capacity is None


@pytest.mark.parametrize(("rpm", "starred"), [(1000, False), (1001, True), (1500, True)])
def test_a_star_on_any_cell_used_needs_circulating_oil(rpm, starred):
    assert bool(check(unit("DCY400-16", load_kw=50, input_rpm=rpm, output_rpm=rpm / 16), "lubrication")) == starred


@pytest.mark.parametrize(
    ("extra", "key"),
    [
        ({"starts_per_hour": 11}, "starts"),
        ({"reversing": True}, "starts"),
        ({"backstop": True}, "backstop"),
        ({"radial_n": 1}, "radial"),
        ({"axial_n": 1}, "axial"),
        ({"motor_kw": 55}, "motor"),
        ({"motor_kw": 250}, "motor"),
    ],
)
def test_what_the_catalogue_does_not_cover_is_left_to_confirm(extra, key):
    assert [each.key for each in unit("DCY315-25", **BEVEL_EXAMPLE | extra).checks if each.status != "pass"] == [key]


def test_the_default_peak_is_twice_the_suggested_motor():
    candidate = unit("DCY315-25", **DRIVE)
    assert candidate.motor_kw == approx(75)
    assert check(candidate, "peak").demand == approx(2 * 75 / 225)
    assert check(unit("DCY315-25", **DRIVE, peak_input_nm=3600), "peak").status == "fail"


def test_shrink_discs_are_checked_where_their_torque_is_settled():
    disc = check(unit("DCYK315-25", **BEVEL_EXAMPLE), "shrink_disc")
    assert disc.status == "pass"
    assert disc.demand == approx(955 * 25 * 0.94)
    assert disc.capacity == 100_000
    assert check(unit("DCYK224-25", load_kw=5, output_rpm=60), "shrink_disc").status == "confirm"


def test_the_order_code_and_the_options_that_need_confirming():
    assert ordered("DCY315-25", {"assembly": "II", "rotation": "N"}, **BEVEL_EXAMPLE).code == "DCY315-25-II-N"
    assert ordered("DCYK315-25", {"connection": "key"}, **BEVEL_EXAMPLE).unit.verdict == "confirm"
    assert ordered("DCY315-25", {"backstop": "yes"}, **BEVEL_EXAMPLE).unit.verdict == "confirm"
    assert ordered("DCYK500-25", {"connection": "key"}, **BEVEL_EXAMPLE).refused == {"connection": "key"}


@pytest.mark.parametrize(
    ("extra", "reason"),
    [
        ({"input_rpm": 1801}, "1800 r/min"),
        ({"ambient_c": 45.1}, "45 °C"),
        ({"min_ambient_c": -41}, "−40 °C"),
        ({"altitude_m": 5001}, "5000 m"),
        ({"orientation": "vertical_up"}, "horizontal"),
        ({"mounting": "flange"}, "mounting"),
        ({"layout": "inline"}, "Right angle"),
        ({"output_rpm": 63.5, "speed_tolerance_pct": 1}, "1 % allowed"),
    ],
)
def test_a_limit_rejects_the_series_with_its_reason(extra, reason):
    assert reason in why_not("DCY", **DRIVE | extra)


def test_a_withdrawn_size_is_passed_over():
    Size.objects.filter(series="DCY", size="315").update(on_sale=False)
    assert offered("DCY", **BEVEL_EXAMPLE)[0].size == "355"
    assert unit("DCY315-25", **BEVEL_EXAMPLE).verdict == "fail"


def test_at_60_hz_the_rated_power_is_held_and_the_speed_is_to_confirm():
    candidate = unit("DCY315-25", load_kw=10, input_rpm=1750, output_rpm=70)
    assert check(candidate, "strength").capacity == approx(225)
    assert candidate.rated_torque_nm == approx(9550 * 225 / 70)
    assert check(candidate, "speed").status == "confirm"
    assert check(candidate, "speed").capacity == 1500
    assert check(unit("DCY315-25", **DRIVE), "speed") is None


@pytest.mark.parametrize(("rpm", "asked"), [(300, False), (299, True)])
def test_a_slow_input_needs_circulating_oil(rpm, asked):
    assert bool(check(unit("DCY315-25", load_kw=5, input_rpm=rpm, output_rpm=rpm / 25), "lubrication")) == asked


def test_the_auxiliary_drives_printed_speeds_fit_three_stages_alone():
    three = ordered("DCY315-25", {"auxiliary": "DTZ"}, **DRIVE)
    two = ordered("DBY315-10", {"auxiliary": "DTZ"}, load_kw=65, output_rpm=150)
    assert check(three.unit, "auxiliary") is None
    assert check(two.unit, "auxiliary").status == "confirm"
    assert ["bevel_auxiliary_drive" in [each.table for each in order.extracts] for order in (three, two)] == [
        True,
        False,
    ]
