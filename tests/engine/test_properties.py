import math
from datetime import date
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from catalog.store import current
from selector.documents.datasheet.contents import build_sheet
from selector.documents.datasheet.printed_page import datasheet_html
from selector.duty.fields import FIELDS
from selector.duty.reading import duty_parameters, read_duty
from selector.engine.codes.assessment import assess
from selector.engine.codes.designations import identify
from selector.links.brief import Brief
from selector.links.chosen_unit import choose_unit
from selector.scripting import size
from tests.support import factor

# From the method's table of families: highest input speed, highest ambient, and mountings.
LIMITS = {
    "bevel": (1800, 45, {"foot", "shaft"}),
    "cycloidal": (1800, 50, {"foot", "flange"}),
    "worm": (1800, 50, {"foot", "flange", "shaft"}),
    "planetary": (1800, 50, {"foot", "flange", "shaft"}),
}


def decades(low, high):
    return st.integers(int(low * 100), int(high * 100)).map(lambda power: 10 ** (power / 100))


def choice(name):
    return st.sampled_from(list(FIELDS[name].choices))


plain_duties = st.fixed_dictionaries(
    {
        "load_nm": decades(1, 6),
        "output_rpm": decades(-1.5, 2.3),
        "input_rpm": st.sampled_from([None, 1450, 960, 1500, 700, 1750, 1801]),
        "load_class": choice("load_class"),
        "hours_per_day": st.sampled_from([8, 0.5, 3, 10, 16, 24]),
        "ambient_c": st.integers(-20, 50),
    }
)
extras = st.fixed_dictionaries(
    {},
    optional={
        "motor_kw": decades(-1, 3),
        "machine": st.sampled_from(
            ["hoist", "ball-mill", "escalator", "slabbing-mill", "belt-conveyor-light", "mixer"]
        ),
        "mains_hz": st.sampled_from([50, 60]),
        "speed_tolerance_pct": st.integers(0, 50),
        "starts_per_hour": st.integers(0, 600),
        "run_pct": st.integers(1, 100),
        "peak_input_nm": decades(0, 4),
        "altitude_m": st.integers(0, 5200),
        "radial_n": decades(2, 5),
        "min_service_factor": st.sampled_from([1, 1.4, 3]),
        "min_output_rpm": st.sampled_from([0.01, 0.03]),
        "load_inertia_kgm2": decades(-1, 6),
        "peak_output_nm": decades(1, 6),
        **{name: choice(name) for name in ("importance", "site", "mounting", "orientation", "input")},
    },
)
duties = st.builds(lambda plain, more: plain | more, plain_duties, extras)


@given(duties)
@settings(max_examples=300)
def test_every_answer_keeps_the_rules(duty):
    answer = size(**duty)
    accounted = [*{unit.series for unit in answer.candidates}, *(each.series for each in answer.rejected)]
    assert sorted(accounted) == sorted(series.code for series in current().series)
    assert all(str(each.reason) for each in answer.rejected)
    assert all("repaired" not in str(each.reason) for each in answer.rejected)
    for unit in answer.candidates:
        top_speed, hottest, mountings = LIMITS[unit.family]
        assert answer.duty.input_rpm <= top_speed
        assert answer.duty.ambient_c <= hottest
        assert answer.duty.altitude_m <= 5000
        assert answer.duty.mounting in {"any", *mountings}
        assert abs(unit.output_rpm / answer.duty.output_rpm - 1) * 100 <= answer.duty.speed_tolerance_pct + 1e-6
        for check in unit.checks:
            if check.status == "pass":
                assert check.demand <= check.capacity * (1 + 1e-9)
            else:
                assert check.status == "confirm"
                assert check.details
    scores = [score(unit, answer.duty) for unit in answer.candidates]
    assert all(low <= high * (1 + 1e-8) for low, high in pairwise(scores))
    assert len({unit.designation for unit in answer.candidates}) == len(answer.candidates)


def score(unit, duty):
    """From the method's table of multipliers."""
    open_keys = {check.key for check in unit.checks if check.status == "confirm"}
    drawbacks = [
        (2.5, open_keys & {"ratio", "strength", "low_speed"}),
        (2.5, "motor" in open_keys),
        (1.5, open_keys - {"ratio", "strength", "low_speed", "motor"}),
        (1.5, duty.input == "motor" and unit.family == "bevel"),
        (1.25, unit.input_rpm != duty.input_rpm),
    ]
    return unit.rated_torque_nm * math.prod(times for times, applies in drawbacks if applies)


@given(plain_duties, st.sampled_from(["motor", "shaft"]), st.none() | decades(-1, 2.5))
@settings(max_examples=400)
def test_no_pass_is_overloaded_by_its_load_or_by_a_motor_that_we_supply(duty, input, motor_kw):
    catalog = current()
    for unit in size(**duty, input=input, motor_kw=motor_kw).candidates:
        if unit.verdict != "pass":
            continue
        assert duty["load_nm"] <= unit.rated_torque_nm * (1 + 1e-9)
        if input == "motor" and unit.family == "cycloidal":
            rpm = 1000 if unit.series == "B1" and unit.input_rpm <= 1000 else 1500
            assert unit.motor_kw <= catalog.cycloidal_rating.require(unit.series, unit.size, rpm, unit.ratio).power_kw
        elif input == "motor":
            # A bevel unit's rating is its input power; a worm unit's is the torque that reaches its output.
            efficiency = 1 if unit.family == "bevel" else factor(unit, "η")
            assert 9550 * unit.motor_kw * efficiency / unit.output_rpm <= unit.rated_torque_nm * (1 + 1e-9)


@given(duties, choice("layout"))
@settings(max_examples=150)
def test_each_alternative_gives_the_unit_that_it_names(duty, layout):
    answer = size(**duty, layout=layout)
    assert len(answer.alternatives) <= (0 if answer.candidates else 3)
    for each in answer.alternatives:
        best = size(**duty | {"layout": layout} | each.changes).candidates[0]
        assert best.designation == each.unit.designation
        assert best.verdict == each.unit.verdict


@given(plain_duties, st.sampled_from(["load_nm", "hours_per_day", "ambient_c"]))
@settings(max_examples=200)
def test_a_harder_duty_never_gets_a_smaller_unit_of_the_same_ratio(duty, name):
    harder = {"load_nm": duty["load_nm"] * 1.3, "hours_per_day": 24, "ambient_c": duty["ambient_c"] + 8}[name]

    def smallest(fields):
        found = {}
        for unit in size(**fields).candidates:
            place = current().size.require(unit.series, unit.size).position
            keys = [(unit.series, unit.ratio, "any")]
            if unit.verdict == "pass":
                keys.append((unit.series, unit.ratio, "pass"))
            for key in keys:
                found[key] = min(place, found.get(key, place))
        return found

    before, after = smallest(duty), smallest(duty | {name: harder})
    assert all(after[key] >= before[key] for key in before.keys() & after.keys())


@given(duties)
def test_a_torque_and_its_equal_power_give_the_same_answer(duty):
    as_power = duty | {"load_nm": None, "load_kw": duty["load_nm"] * duty["output_rpm"] / 9550}
    first, second = size(**duty).candidates, size(**as_power).candidates
    assert [(unit.designation, unit.verdict) for unit in first] == [(unit.designation, unit.verdict) for unit in second]
    assert [unit.checks[0].demand for unit in first] == approx([unit.checks[0].demand for unit in second])


@given(duties)
@settings(max_examples=60)
def test_every_candidate_has_a_datasheet_and_a_designation_that_reads_back(duty):
    catalog, answer = current(), size(**duty)
    assert read_duty(duty_parameters(answer.duty), catalog) == answer.duty
    brief = Brief(duty_parameters(answer.duty), catalog)
    for unit in answer.candidates:
        order = choose_unit(answer, catalog, unit.designation, {})
        assert order.code in datasheet_html(build_sheet(brief, order), "http://localhost/", date(2026, 1, 1))
        again = assess(answer.duty, catalog, identify(order.code.lower(), catalog))[1]
        assert again.designation == unit.designation
        assert again.verdict == unit.verdict
        assert order.code == unit.order_code
        assert ("≈" in order.code) == unit.approximate
