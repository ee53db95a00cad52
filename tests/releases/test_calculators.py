"""Release 1.0's load formulas, called as its programs call them."""

import math

import pytest
from selector.duty.calculation import Calculation, Calculator, belt, drum, estimates, hoist, radial, screw, stage
from selector.duty.field import Number, by_name

from selector.duty.calculators import DIAMETER, SPEED, STAGE_EFFICIENCY, STAGE_RATIO, TORQUE
from selector.duty.reading import Reading
from selector.engine.calculators import belt_conveyor
from selector.engine.worksheet import Worksheet

DRUM = {"speed_m_s": 0.7, "diameter_mm": 350, "mass_kg": None, "slope_deg": 0, "pull_n": 2000, "torque_nm": None}
HOIST = {"mass_kg": 1000, "speed_m_s": 0.1, "diameter_mm": 400, "falls": 2, "rope_efficiency": 0.85}
BELT = {
    "flow_t_h": 500, "length_m": 100, "lift_m": 10, "belt_width_mm": 800, "speed_m_s": 2, "diameter_mm": 500,
    "belt_friction": 0.025, "length_factor": 1.8, "moving_mass_kg_m": 40,
}  # fmt: skip
# The second term, which brings the material up to speed, is a correction since release 1.0.
BELT_KW = (1.8 * 0.025 * 100 * (3.6 * 40 * 2 + 500) + 5000) / 367 + 500 * 2**2 / 3600
SCREW = {"flow_t_h": 20, "length_m": 10, "lift_m": 0, "diameter_mm": 300, "shaft_rpm": 50, "resistance": 4}
STAGE = {"torque_nm": None, "power_kw": 5, "shaft_rpm": 50}
RADIAL = {"radial_element": "gear", "radial_diameter_mm": 200, "radial_factor": 1.4, "torque_nm": 500}


@pytest.mark.parametrize(
    ("formula", "values", "torque_nm", "rpm"),
    [
        (drum, DRUM, 2000 * 0.35 / 2, 60 * 0.7 / (math.pi * 0.35)),
        (hoist, HOIST, 1000 * 9.80665 / (2 * 0.85) * 0.2, 60 * 0.2 / (math.pi * 0.4)),
        (belt, BELT, 9550 * BELT_KW * math.pi * 0.5 / 120, 120 / (math.pi * 0.5)),
        (screw, SCREW, 9550 * (20 * 4 * 10 / 367 + 0.3 * 10 / 20) / 50, 50),
        (stage, STAGE, 9550 * 5 / 50, 50),
    ],
)
def test_a_formula_gives_the_machines_shaft(catalog, formula, values, torque_nm, rpm):
    shaft = formula(Calculation(Reading(values)), values, catalog)
    assert shaft.torque_nm == pytest.approx(torque_nm)
    assert shaft.rpm == pytest.approx(rpm)


def test_the_radial_formula_gives_a_force(catalog):
    assert radial(Calculation(Reading(RADIAL)), RADIAL, catalog) == 2000 * 500 / 200 * 1.4


def test_a_formula_notes_its_working(catalog):
    done = Calculation(Reading(DRUM))
    drum(done, DRUM, catalog)
    assert [str(step.title) for step in done.sheet.working] == ["Drum torque", "Drum speed"]


def test_a_formula_notes_its_refusal(catalog):
    values = SCREW | {"lift_m": 11}
    done = Calculation(Reading(values))
    assert screw(done, values, catalog) is None
    assert done.reading.errors == {"lift_m": ["The lift cannot be more than the length."]}


def test_a_programs_own_calculator_runs_a_released_formula(catalog):
    others = [Number(name=name, label=name, help="") for name in ("mass_kg", "slope_deg", "pull_n")]
    calculator = Calculator("Winch", by_name(SPEED, DIAMETER, TORQUE, STAGE_RATIO, STAGE_EFFICIENCY, *others), drum)
    raw = {"speed_m_s": "0.7", "diameter_mm": "350", "torque_nm": "950", "stage_ratio": "2"}
    assert calculator.run(raw, catalog).results["load_nm"] == pytest.approx(950 / (2 * 0.95))


def test_a_programs_own_formula_may_give_a_radial_load(catalog):
    calculator = Calculator("Pull", by_name(TORQUE), lambda done, v, catalog: v["torque_nm"] * 10)
    assert calculator.run({"torque_nm": "50"}, catalog).results == {"radial_n": 500}


def test_the_estimates_come_from_the_catalogue(catalog):
    assert estimates(catalog)["belt_friction"] == 0.025


def test_a_belt_conveyor_in_one_step(catalog):
    shaft = belt_conveyor(Worksheet(), catalog, 500, 100, 10, 800, 2, 500, 0.025, 1.8, 40)
    assert shaft.torque_nm * shaft.rpm / 9550 == pytest.approx(BELT_KW)
