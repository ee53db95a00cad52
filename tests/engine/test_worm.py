import pytest
from pytest import approx

from tests.support import check, factor, offered, ordered, said, unit, why_not

SLOW = {"load_nm": 300, "output_rpm": 1500 / 712}


@pytest.mark.parametrize(
    ("designation", "ratio", "torque"),
    [("S67R37-712", 712, 570), ("S47R17-438", 438, 210 * 0.9), ("S57-184.8", 184.8, 133 * 2.2), ("S47-201", 201, 170)],
)
def test_the_permissible_torque(designation, ratio, torque):
    strength = check(unit(designation, load_nm=50, input_rpm=900, output_rpm=900 / ratio), "strength")
    assert strength.status == "pass"
    assert strength.capacity == approx(torque)


def test_a_ratio_range_never_passes():
    (candidate,) = offered("S", load_nm=200, output_rpm=30)
    assert candidate.size == "57"
    assert candidate.ratio == 50
    assert candidate.approximate is True
    assert [check(candidate, key).status for key in ("ratio", "strength")] == ["confirm", "confirm"]


@pytest.mark.parametrize(
    ("starts", "hours", "f2"), [(9.9, 24, 1), (10, 0.5, 1.15), (99, 10, 1.25), (100, 10, 1.4), (499, 11, 1.7)]
)
def test_f2_bands(starts, hours, f2):
    assert factor(unit("S67R37-712", **SLOW, starts_per_hour=starts, hours_per_day=hours), "f2") == f2


def test_500_starts_an_hour_reject_the_family():
    assert "fewer than 500 starts" in why_not("SR", **SLOW, starts_per_hour=500)


@pytest.mark.parametrize(("ambient", "f3"), [(-20, 0.88), (25, 1.075), (50, 1.65)])
def test_f3(ambient, f3):
    assert factor(unit("S67R37-712", **SLOW, ambient_c=ambient), "f3") == approx(f3)


@pytest.mark.parametrize(
    ("duty", "f1"),
    [
        ({"machine": "belt-conveyor", "hours_per_day": 0.5}, 1.0),
        ({"machine": "belt-conveyor", "hours_per_day": 16}, 1.3),
        ({"machine": "rotary-kiln", "hours_per_day": 0.2}, 2.0),
        ({"machine": "belt-conveyor", "load_class": "H"}, 1.75),
        ({"load_class": "H", "hours_per_day": 24}, 2.0),
    ],
)
def test_f1_by_machine_or_class(duty, f1):
    assert factor(unit("S67R37-712", **SLOW | {"load_class": None} | duty), "f1") == f1


def test_a_starred_machine_must_be_sized_on_its_maximum_torque():
    assert check(unit("S67R37-712", **SLOW, machine="goods-lift"), "max_torque").status == "confirm"


def test_efficiency_comes_from_the_gearmotor_rows():
    candidate = unit("S67R37-712", motor_kw=0.12, output_rpm=1500 / 712)
    assert factor(candidate, "η") == approx(355 * 1380 / (9550 * 0.12 * 712))
    assert candidate.load_torque_nm == approx(0.12 * 580 * 1320 / (0.18 * 1500))


@pytest.mark.parametrize(("designation", "ratio", "rpm"), [("S57-184.8", 184.8, 1001), ("S67R37-712", 712, 1750)])
def test_a_speed_above_the_printed_one_needs_confirming(designation, ratio, rpm):
    assert check(unit(designation, load_nm=50, input_rpm=rpm, output_rpm=rpm / ratio), "speed").status == "confirm"


def test_a_motor_above_the_sizes_range_fails():
    assert check(unit("S37-20", load_nm=20, motor_kw=1.1, output_rpm=75), "motor").status == "fail"


@pytest.mark.parametrize(("torque", "limit"), [(133, 8090), (134, None)])
def test_a_gearmotors_radial_limit_holds_up_to_its_torque(torque, limit):
    assert check(unit("S57-184.8", load_nm=torque, output_rpm=8, radial_n=100), "radial").capacity == limit


def test_the_catalogues_own_order_code_reads_back():
    code = "SAF37-Y0.55-4P-12.08-M1-270°-A-φ25"
    assert ordered(code, load_nm=30, output_rpm=124).code == code


def test_oil_and_weight_follow_position_and_structure():
    order = ordered("SF77-50", {"position": "M4"}, load_nm=500, output_rpm=30, min_ambient_c=-25)
    facts = {str(label): str(value) for label, value in order.facts}
    assert facts["Oil quantity"] == "6.5 L"
    assert order.unit.weight_kg == 55
    assert "Synthetic, ISO VG 460" in facts["Lubricant"]
    assert str(ordered("S67R37-712", {"position": "M3"}, **SLOW).facts[0][1]) == "3.1 L"


def test_a_vertical_hollow_unit_must_state_position_and_bore():
    order = ordered("SA77-50", load_nm=500, output_rpm=30, orientation="vertical_down")
    assert said(order.unstated) == "Exact ratio (about 50) Mounting position Hollow shaft bore"


def test_a_band_edge_holds_despite_binary_fractions():
    assert factor(offered("S", load_nm=100, input_rpm=657, output_rpm=10.95)[0], "η") == 0.65


@pytest.mark.parametrize(("designation", "ratio", "low"), [("S97R57-1574", 1574, 0.56), ("S97R57-1860", 1860, 0.45)])
def test_a_combined_units_estimated_efficiency_falls_with_its_ratio(designation, ratio, low):
    assert factor(unit(designation, load_nm=1000, output_rpm=1500 / ratio), "η") == low


def test_with_no_printed_ratio_the_motor_is_suggested_at_the_middle_efficiency():
    # 1.1 kW / 0.765 is 1.44 kW. At the lowest efficiency, 0.65, it would be 1.69 kW.
    assert unit("S77-50", load_kw=1.1, output_rpm=30).motor_kw == 1.5


@pytest.mark.parametrize(("motor_kw", "status"), [(0.18, "pass"), (0.25, "confirm")])
def test_a_combined_unit_is_printed_only_with_small_motors(motor_kw, status):
    duty = {"motor_kw": motor_kw, "output_rpm": 1500 / 574}
    assert check(unit("S77R37-574", **duty, input="motor"), "motor").status == status
    assert check(unit("S77R37-574", **duty), "motor").status == "pass"


def test_an_approximate_ratio_is_open_in_the_order_code():
    (candidate,) = offered("S", motor_kw=1.5, input_rpm=1450, output_rpm=40, input="motor")
    assert candidate.designation == "S67-Y1.5-4P-36.3"
    assert candidate.order_code == "S67-Y1.5-4P-[i≈36.3]-M1-0°-A"


def test_a_torque_arm_unit_has_no_free_input_shaft():
    duty = {"load_nm": 200, "output_rpm": 30, "mounting": "shaft"}
    assert ordered("SAS67-50", {"structure": "SAT"}, **duty).refused == {"structure": "SAT"}
    assert ordered("SATS67-50", **duty).unread == ["SAT"]
    assert ordered("SATS67-50", **duty).code[:5] == "SAS67"
    assert ordered("SAT67-50", **duty).code.startswith("SAT67-Y")


@pytest.mark.parametrize(("machine", "motor"), [("hoist", "YEJ"), ("bucket-elevator", "Y"), ("fan", "Y")])
def test_what_lifts_gets_a_brake_motor(machine, motor):
    duty = {"load_nm": 200, "output_rpm": 30, "machine": machine, "input": "motor"}
    assert f"-{motor}1" in offered("S", **duty)[0].order_code
    assert ordered("S97-Y1.5-4P-50", **duty).values["motor"] == motor
    assert ordered("S97-Y1.5-4P-50", {"motor": "Y"}, **duty).values["motor"] == "Y"
