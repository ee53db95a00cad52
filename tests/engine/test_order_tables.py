"""What an order takes from the catalogues' appendices. Each figure is a printed one."""

import pytest

from tests.support import ordered, said

HEAVY = {"load_nm": 5000, "output_rpm": 1.5}


def extract(order, table):
    return next((each.row for each in order.extracts if each.table == table), None)


def test_the_planetary_add_ons_and_bell_housing_have_their_dimensions():
    arm, support = (ordered("DP3KAZ12-1000", {"support": code}, mounting="shaft", **HEAVY) for code in ("76", "77"))
    assert extract(arm, "planetary_torque_arm").p_mm == 1455
    assert extract(support, "planetary_torsion_support").q1_mm == 306.5
    housings = [
        extract(ordered("DP3KBS16-1000", {"motor_mount": "70"}, motor_kw=kw, **HEAVY), "planetary_bell_housing")
        for kw in (4, 15)
    ]
    assert housings[0] is None
    assert housings[1].fm_mm == 588
    assert housings[1].a1_mm == 350
    assert housings[1].a_mm == 350


def test_a_worm_motor_flange_is_given_only_where_its_row_is_intact():
    intact, scrambled = (ordered(f"SS{size}-30", {"adapter": "AM100"}, load_nm=100, output_rpm=50) for size in (67, 77))
    assert extract(intact, "worm_motor_adapter").flange_mm == 250
    assert extract(scrambled, "worm_motor_adapter") is None


def test_a_worm_motors_length_follows_its_type():
    order = ordered("S67-YEJ1.5-4P-30", load_nm=100, output_rpm=50)
    found = next(each for each in order.extracts if each.table == "worm_motor_dimension")
    assert found.row.frame == "90L"
    assert getattr(found.row, found.columns[0]) == 375


@pytest.mark.parametrize(
    ("code", "duty", "to_state"),
    [
        ("DCY315-25", {"min_ambient_c": -10}, "Oil heater"),
        ("DCYK315-25", {}, "Shrink disc side"),
        ("DCY315-25", {"backstop": True}, "Backstop side"),
    ],
)
def test_a_bevel_order_must_state_its_heater_and_its_sides(code, duty, to_state):
    usual = {"load_kw": 50, "output_rpm": 60}
    assert to_state in said(ordered(code, **usual | duty).unstated)
    assert to_state not in said(ordered("DCY315-25", **usual).unstated)
