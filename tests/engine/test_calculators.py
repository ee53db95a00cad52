import pytest
from pytest import approx

from selector.duty.calculators import CALCULATORS
from tests.support import said


@pytest.fixture
def run(catalog):
    return lambda name, **fields: CALCULATORS[name].run(fields, catalog)


def power(done):
    return done.results["load_nm"] * done.results["output_rpm"] / 9550


def test_the_published_slope(run):
    done = run("drum", mass_kg="500 lb", slope_deg="38°", speed_m_s="105 ft/min", diameter_mm="9 in", friction=0)
    assert power(done) == approx(0.725, rel=0.01)


def test_the_published_hoist(run):
    done = run("hoist", mass_kg="10 t", speed_m_s="8 m/min", diameter_mm=400, falls=4)
    assert power(done) == approx(15.4, abs=0.05)
    assert "needs a brake" in said(done.sheet.notes)


def test_the_published_screw(run):
    done = run("screw", flow_t_h=25.447, length_m=5, lift_m=0.3, diameter_mm=300, shaft_rpm=60, material="cement")
    assert power(done) - 0.3 * 5 / 20 == approx(1.408, abs=0.001)


BELT = {"flow_t_h": 500, "length_m": 100, "belt_width_mm": 800, "speed_m_s": 2, "diameter_mm": 500}


def test_a_belt_conveyor(run):
    assert power(run("belt", **BELT, lift_m=10)) == approx((1.8 * 0.025 * 100 * (3.6 * 40 * 2 + 500) + 5000) / 367)


def test_a_regenerating_belt_is_referred_to_sales(run):
    done = run("belt", **BELT, lift_m=-20)
    assert not done.results and "sales engineers" in done.reading.errors["lift_m"][0]


def test_a_chain_stage_sits_between_the_drum_and_the_reducer(run):
    done = run("drum", torque_nm=850, diameter_mm=350, speed_m_s=0.7, stage_ratio=2, stage_efficiency=0.85)
    assert done.results == approx({"load_nm": 500, "output_rpm": 76.39}, abs=0.01)


def test_the_radial_load(run):
    assert run("radial", torque_nm=500, radial_element="v_belt", radial_diameter_mm=250).results == {"radial_n": 7000}


@pytest.mark.parametrize("load", [{}, {"pull_n": 100, "mass_kg": 100}])
def test_a_drum_takes_exactly_one_load(run, load):
    assert "exactly one" in said(run("drum", speed_m_s=1, diameter_mm=300, **load).reading.errors.values())


def test_a_slope_is_never_silently_ignored(run):
    assert "slope_deg" in run("drum", speed_m_s=1, diameter_mm=300, pull_n=500, slope_deg=38).reading.errors
