import math

import pytest
from pytest import approx

from selector.api.openapi import EXAMPLE_CALCULATIONS
from selector.duty.calculators import CALCULATORS, LOAD_CALCULATORS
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
    running = (1.8 * 0.025 * 100 * (3.6 * 40 * 2 + 500) + 5000) / 367 + 500 * 2**2 / 3600
    bare, fitted = run("belt", **BELT, lift_m=10), run("belt", **BELT, lift_m=10, drag_n="1.5 kN")
    assert power(bare) == approx(running)
    assert power(fitted) == approx(running + 1500 * 2 / 1000)
    assert ["ploughs are left out" in said(done.sheet.notes) for done in (bare, fitted)] == [True, False]


def test_a_belt_width_is_suggested_from_the_flow_and_the_speed(run):
    # 625 m³/h at 2 m/s needs (0.9 · B − 0.05)² ≥ 0.71, so B ≥ 0.992 m. At twice the density, 0.718 m.
    open_width = BELT | {"belt_width_mm": None}
    assert "Suggested belt width: 1000 mm" in said(run("belt", **open_width).sheet.notes)
    assert "Suggested belt width: 800 mm" in said(run("belt", **open_width, bulk_density="1.6 t/m3").sheet.notes)
    assert "suggest a wider belt: 1000 mm" in said(run("belt", **BELT).sheet.notes)


def test_a_typed_figure_is_no_handbook_estimate(run):
    estimates = said(run("belt", **BELT, belt_friction=0.03, length_factor=2).sheet.assumptions)
    assert estimates == "Handbook estimates: Moving mass Gm = 40 kg/m."
    typed = run(
        "hoist", mass_kg=1000, speed_m_s=0.1, diameter_mm=300, rope_efficiency=0.9, stage_ratio=2, stage_efficiency=0.9
    )
    assert "estimate" not in said(typed.sheet.assumptions)


def test_a_double_reeved_hoist_winds_two_ropes(run):
    crane = {"mass_kg": "10 t", "speed_m_s": "8 m/min", "diameter_mm": 400, "falls": 8}
    double, unsaid = run("hoist", **crane, rope_ends=2), run("hoist", **crane)
    # Each rope pulls 98,067 / (8 × 0.85) = 14,422 N, and runs at 32 m/min.
    assert double.results == approx({"load_nm": 2 * 14_422 * 0.2, "output_rpm": 32 / (math.pi * 0.4)}, rel=1e-4)
    assert "One rope end on the drum is assumed" in said(unsaid.sheet.notes)
    assert run("hoist", **crane, rope_ends=3).reading.errors.keys() == {"falls", "rope_ends"}


def test_the_published_bucket_elevator(run):
    elevator = {"flow_t_h": 42.5, "lift_m": 24.4, "speed_m_s": 1.5, "diameter_mm": 630}
    assert power(run("elevator", **elevator, digging_m=0)) == approx(2.83, abs=0.005)
    done = run("elevator", **elevator)
    assert power(done) == approx(42.5 * 33.4 / 367)
    assert done.needs == "backstop"


@pytest.mark.parametrize(("lift", "kilograms"), [(0, 1000 + 120 + 132), (2, 1200 + 180 + 66), (5, 1500 + 270)])
def test_a_chain_conveyor(run, lift, kilograms):
    chain = {"goods_kg_m": 100, "chain_kg_m": 30, "length_m": 20, "speed_m_s": 0.3, "diameter_mm": 400}
    done = run("chain", **chain, lift_m=lift, goods_friction=0.5, chain_friction=0.2)
    assert done.results["load_nm"] == approx(kilograms * 9.80665 * 0.2)


def test_the_published_agitator(run):
    agitator = {"diameter_mm": "1.333 m", "shaft_rpm": 120, "power_number": 9.4}
    water, syrup = run("agitator", **agitator), run("agitator", **agitator, viscosity="400 cP")
    assert power(water) == approx(316, abs=0.5)
    assert water.results["orientation"] == "vertical_down"
    # Re = 1000 × 2 × 1.777 / 0.4 = 8884.
    assert ["not turbulent" in said(done.sheet.notes) for done in (water, syrup)] == [False, True]


def test_a_travel_drive_shared_by_two(run):
    done = run("travel", mass_kg="10 t", speed_m_s=1, diameter_mm=400, acceleration=0.25, drives=2)
    pull = 98_066.5 * (2 / 400 * (0.005 * 40 + 0.5) + 0.003)
    assert done.results["load_nm"] == approx(pull * 0.1)
    assert done.results["peak_output_nm"] == approx((pull + 2500) * 0.1)


def test_the_published_turntable(run):
    done = run("turntable", inertia_kgm2=0.88, shaft_rpm=29.7, run_up_s=0.12)
    assert done.results["peak_output_nm"] == approx(22.8, abs=0.05)
    assert done.results["load_inertia_kgm2"] == approx(0.88, abs=0.05)


def test_a_turntables_inertia_and_peak_pass_through_a_chain(run):
    done = run("turntable", mass_kg=500, bearing_mm=400, table_mm=1200, shaft_rpm=10, run_up_s=2, stage_ratio="30:10")
    friction, starting = 0.01 * 500 * 9.80665 * 0.2, 90 * math.pi * 10 / 60
    expected = {"load_nm": friction / 2.85, "peak_output_nm": (friction + starting) / 2.85}
    assert done.results == approx(expected | {"output_rpm": 30, "load_inertia_kgm2": 10})


@pytest.mark.parametrize("name", LOAD_CALCULATORS)
def test_each_calculator_has_a_sketch_and_shares_its_load_among_drives(run, settings, name):
    example = EXAMPLE_CALCULATIONS[name]
    one, three = (run(name, **example | {"drives": count}).results for count in (1, 3))
    assert three["load_nm"] * 3 == approx(one["load_nm"])
    assert three["output_rpm"] == approx(one["output_rpm"])
    assert (settings.ASSET_DIR / "static" / "pictures" / f"sketch-{name}.svg").exists()


def test_a_regenerating_belt_is_referred_to_sales(run):
    done = run("belt", **BELT, lift_m=-20)
    assert not done.results
    assert "sales engineers" in done.reading.errors["lift_m"][0]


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
