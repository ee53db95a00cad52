import pytest
from pytest import approx

from selector.scripting import size
from tests.support import (
    BEVEL_EXAMPLE,
    GEARMOTOR_EXAMPLE,
    HEAVY_DUTY,
    PRINTED_EXAMPLES,
    STIRRER_EXAMPLE,
    check,
    factor,
    said,
)


@pytest.mark.parametrize(("duty", "designation"), PRINTED_EXAMPLES)
def test_each_printed_example_ranks_first(duty, designation):
    best = size(**duty).candidates[0]
    assert best.designation == designation
    assert best.verdict == "pass"


def test_the_bevel_example_has_the_printed_working():
    best = size(**BEVEL_EXAMPLE).candidates[0]
    assert [factor(best, symbol) for symbol in ("KA", "SA", "fw", "fA")] == approx([2.2, 1.2, 0.75, 0.79])
    assert check(best, "strength").demand == approx(171.6)
    assert check(best, "strength").capacity == approx(225)
    assert check(best, "peak").demand == approx(0.667, abs=0.0005)
    assert check(best, "thermal").capacity == approx(91.8, abs=0.05)
    assert best.service_factor_load == approx(225 / 65)
    assert best.service_factor_motor == approx(225 / 75)


@pytest.mark.parametrize(
    ("duty", "demand", "capacity"), [(GEARMOTOR_EXAMPLE, 1.0125, 1.5), (STIRRER_EXAMPLE, 67.5, 80)]
)
def test_the_cycloidal_examples_have_the_printed_working(duty, demand, capacity):
    best = size(**duty).candidates[0]
    assert factor(best, "K") == approx(1.35)
    assert check(best, "strength").demand == approx(demand)
    assert check(best, "strength").capacity == approx(capacity)


def test_a_very_heavy_duty_gets_a_planetary_unit_and_the_thermal_rating_that_it_needs():
    best = size(**HEAVY_DUTY).candidates[0]
    assert best.series == "DP3K"
    assert best.size == "29"
    assert best.verdict == "confirm"
    assert check(best, "thermal").capacity is None
    # 400,000 × 1.2 / 9550 = 50.26 kW is 37.7 % of PN, so f8 = 0.745 and PG1 = 67.5 kW.
    assert "PG1 of at least 67.5 kW" in said(best.open_points)
