import pytest
from pytest import approx

from catalog.models import PlanetaryRatio, PlanetaryThermal
from tests.support import HEAVY_DUTY, check, factor, offered, ordered, said, unit, why_not

DUTY = HEAVY_DUTY | {"input_rpm": 1450}


@pytest.mark.parametrize(("pg1", "verdict"), [(68, "pass"), (67, "fail")])
def test_entering_the_lost_tables_turns_confirm_into_a_real_verdict(pg1, verdict):
    assert not PlanetaryRatio.objects.exists()
    assert not PlanetaryThermal.objects.exists()
    PlanetaryRatio.objects.create(series_id="DP3K", size="29", ratio=1250, actual_ratio=1210)
    PlanetaryThermal.objects.create(series_id="DP3K", size="29", site="small_room", power_kw=pg1)
    candidate = unit("DP3K29-1250", **DUTY)
    assert candidate.verdict == verdict
    assert candidate.ratio == 1210
    assert candidate.designation == "DP3KBS29-1250"
    assert offered("DP3K", **DUTY)[0].size == ("29" if verdict == "pass" else "30")


@pytest.mark.parametrize(
    ("duty", "f4"),
    [
        ({"starts_per_hour": 5}, 1),
        ({"starts_per_hour": 6}, 1.06),
        ({"starts_per_hour": 181}, 1.3),
        ({"starts_per_hour": 25, "load_class": "U"}, 1.12),
        ({"starts_per_hour": 60, "importance": "important"}, 1.06),
    ],
)
def test_f4_by_starts_and_the_other_factors(duty, f4):
    assert factor(unit("DP3K36", **DUTY | duty), "f4") == f4


@pytest.mark.parametrize(
    ("peaks", "reversing", "f5"), [(0, False, 0.5), (30, False, 0.65), (31, True, 1.1), (101, True, 1.25)]
)
def test_the_peak_check(peaks, reversing, f5):
    peak = check(unit("DP3K29", **DUTY, peak_input_nm=955, peaks_per_hour=peaks, reversing=reversing), "peak")
    assert peak.demand == approx(145 * f5)


@pytest.mark.parametrize(("altitude", "f7"), [(-50, 1), (1000, 1), (1001, 0.95), (5000, 0.8)])
def test_altitude_bands(altitude, f7):
    assert factor(unit("DP3K29", **DUTY, altitude_m=altitude), "f7") == f7


def test_the_range_ends_at_the_largest_size():
    light = {"output_rpm": 1, "hours_per_day": 2}
    assert offered("DP3K", load_nm=2_000_000, **light)[0].size == "36"
    assert "Too weak" in why_not("DP3K", load_nm=2_000_001, **light)


def test_the_ratio_is_clamped_to_the_range():
    assert offered("DP2N", load_nm=9000, output_rpm=35)[0].ratio == 40
    assert "25 to 40" in why_not("DP2N", load_nm=9000, output_rpm=34)


def test_additions_are_stated():
    points = said(unit("DP3K29", **DUTY, orientation="vertical_up", ambient_c=41).open_points)
    assert "oil compensating tank" in points
    assert "cooling" in points
    order = ordered("DP3K29", {"shaft": "BH", "position": "B521", "rotation": "CW"}, **DUTY)
    assert order.code == "DP3KBH29-[i≈1208]-B521-CW-96"
    assert "oil pump" in said(order.unit.open_points)
    assert "made on request" in said(order.unit.open_points)
    assert ordered("DP3K29", **DUTY, mounting="shaft").code == "DP3KAZ29-[i≈1208]-75"


def test_a_torque_arms_position_is_part_of_the_code():
    duty = {"load_nm": 20_000, "output_rpm": 18.75}
    assert ordered("DP2SAZ12-80-B512B553-75", **duty).code == "DP2SAZ12-[i≈80]-B512B553-75"
    for support in ("75", "76"):
        assert "Torque arm position" in said(ordered("DP2S12", {"support": support}, **duty, mounting="shaft").unstated)
    assert "Torque arm" not in said(ordered("DP2S12", **duty).unstated)


@pytest.mark.parametrize(
    ("machine", "load_kw", "f1"),
    [("belt-conveyor", 150, 1.3), ("belt-conveyor", 151, 1.4), ("belt-conveyor-over-150-kw", 100, 1.3)],
)
def test_the_power_picks_a_belt_conveyors_row(machine, load_kw, f1):
    duty = {"machine": machine, "load_class": None, "load_kw": load_kw, "output_rpm": 50, "hours_per_day": 16}
    assert factor(unit("DP2N16", **duty), "f1") == f1
