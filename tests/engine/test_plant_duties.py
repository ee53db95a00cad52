"""Everyday duties, and the answer that an application engineer would give from the catalogues."""

import pytest
from pytest import approx

from selector.scripting import size
from tests.support import check, factor, said

TWO_SHIFTS = {"load_class": "M", "hours_per_day": 16}
SUPPLIED = {"input": "motor"}
BACKSTOP_ON_MACHINE = {"backstop": False, "held_by": "external"}


def answer(**duty):
    return size(**TWO_SHIFTS | duty)


def leader(**duty):
    return answer(**duty).candidates[0]


def open_checks(candidate):
    return {each.key for each in candidate.checks if each.status == "confirm"}


def test_a_crane_gets_a_unit_that_its_motor_cannot_overload():
    best = leader(
        machine="crane-hoisting-gear", load_class=None, load_nm=2000, output_rpm=5, hours_per_day=8, **SUPPLIED
    )
    # Chart 6 rates size 52 at 3.2 kW for ratio 289.
    assert best.designation == "BWD52-289-1.5"
    assert check(best, "motor").capacity == 3.2
    assert open_checks(best) == {"max_torque"}


def test_a_light_duty_never_lifts_a_rating():
    best = leader(load_nm=495, output_rpm=63, load_class="U", hours_per_day=3, **SUPPLIED)
    assert best.designation == "BWD3-23-4"
    assert best.verdict == "pass"
    assert check(best, "strength").demand == 495
    assert "never lifts a rating" in said(best.assumptions)


@pytest.mark.parametrize(
    ("extra", "key"),
    [
        ({"machine": "passenger-lift"}, "people"),
        ({"machine": "escalator"}, "people"),
        ({"machine": "crusher"}, "max_torque"),
        ({"starts_per_hour": 500, "family": "cycloidal"}, "starts"),
        ({"altitude_m": 4000, **SUPPLIED}, "environment"),
        ({"ambient_c": 41, **SUPPLIED}, "environment"),
    ],
)
def test_what_no_catalogue_covers_is_to_confirm_in_every_family(extra, key):
    candidates = answer(load_kw=5, output_rpm=50, **extra).candidates
    assert candidates
    assert all(key in open_checks(each) for each in candidates)


@pytest.mark.parametrize(("peak", "verdict"), [(34, "pass"), (80, "confirm")])
def test_a_starred_machine_passes_only_on_a_peak_that_the_unit_meets(peak, verdict):
    # Size 3 has 935 N·m at ratio 29, which is 34.9 N·m at the input.
    candidates = answer(machine="crusher", load_nm=500, output_rpm=50, peak_input_nm=peak).candidates
    assert next(each.verdict for each in candidates if each.designation == "BW3-29") == verdict


def test_a_supplied_motor_gets_six_poles_where_that_gives_a_better_unit():
    best = leader(motor_kw=4, output_rpm=30, **SUPPLIED)
    assert best.designation == "BWD4-35-4-6P"
    assert best.order_code == "BWD4-35-4-6P"
    assert best.verdict == "pass"
    assert best.input_rpm == 960
    assert best.score == 1700 * 1.25


@pytest.mark.parametrize("fixed", [{"input_rpm": 1450}, {"peak_input_nm": 50}, {"input": "shaft"}])
def test_the_poles_are_chosen_only_while_nothing_fixes_the_speed(fixed):
    assert {each.input_rpm for each in answer(motor_kw=4, output_rpm=30, **SUPPLIED | fixed).candidates} == {1450}


def test_60_hz_mains_set_both_speeds():
    found = answer(motor_kw=4, output_rpm=40, mains_hz="60 Hz", **SUPPLIED)
    assert found.duty.input_rpm == 1750
    assert {each.input_rpm for each in found.candidates} == {1750, 1160}


def test_a_small_right_angle_drive_gets_a_small_unit():
    found = answer(motor_kw=0.18, output_rpm=125, layout="right_angle", **SUPPLIED)
    assert [(each.series, each.size) for each in found.candidates] == [("S", "37")]
    assert "Far too large" in said(each.reason for each in found.rejected if each.series == "DBY")


@pytest.mark.parametrize("asked", [{"family": "bevel"}, {"backstop": True}])
def test_a_far_too_large_unit_is_offered_to_whoever_needs_its_family(asked):
    assert leader(motor_kw=0.18, output_rpm=125, **asked).series == "DBY"


@pytest.mark.parametrize("power", ["motor_kw", "load_kw"])
def test_a_tiny_drive_never_gets_a_planetary_unit(power):
    found = answer(**{power: 0.12}, output_rpm=50, layout="inline", **SUPPLIED)
    families = [each.family for each in (*found.candidates, *(other.unit for other in found.alternatives))]
    assert families[0] == "cycloidal"
    assert "planetary" not in families


def test_a_cooled_unit_leads_one_three_sizes_larger_which_stands_beside_it():
    found = answer(motor_kw=110, output_rpm=60)
    best = found.candidates[0]
    assert best.designation == "DCY315-25"
    assert open_checks(best) == {"thermal"}
    assert found.best_pass.designation == "DCY450-25"
    assert best.score == approx(1.5 * 9550 * 219 / 58)


def test_a_rated_unit_with_cooling_leads_an_unrated_planetary():
    best = leader(motor_kw=250, input_rpm=1480, output_rpm=60, hours_per_day=24)
    assert best.designation == "DCY450-25"
    assert open_checks(best) == {"thermal"}


def test_a_60_hz_motor_gets_a_bevel_unit():
    best = leader(motor_kw="50 hp", input_rpm=1750, output_rpm=90, layout="right_angle")
    assert best.designation == "DCY200-20"
    assert "speed" in open_checks(best)


def test_a_gap_between_printed_ratios_gets_a_special_one():
    best = leader(load_nm=2000, output_rpm=0.5, load_class="U", hours_per_day=8, layout="inline")
    assert best.size == "41"
    assert best.ratio == 87 * 35
    assert check(best, "ratio").status == "confirm"
    assert best.score == 2500 * 2.5


def test_with_no_unit_the_nearest_comes_with_what_must_change():
    found = answer(motor_kw=2.2, output_rpm=75, layout="inline")
    # Ratio 17 gives 85.3 r/min, which is 13.7 % fast.
    assert found.candidates == []
    assert found.alternatives[0].changes == {"speed_tolerance_pct": 14}
    assert found.alternatives[0].unit.designation == "BW2-17"
    assert found.alternatives[0].unit.verdict == "pass"


@pytest.mark.parametrize(
    ("duty", "changes"),
    [
        ({"motor_kw": 37, "output_rpm": 57, "layout": "inline", "family": "cycloidal"}, {"input_rpm": 960}),
        ({"motor_kw": 2.2, "output_rpm": 50, "input_rpm": 2900}, {"input_rpm": 1450}),
        ({"motor_kw": 0.12, "output_rpm": 50, "layout": "inline", **SUPPLIED}, {"motor_kw": 0.18}),
        ({"motor_kw": 2.2, "output_rpm": 50, "layout": "inline", "mounting": "shaft"}, {"mounting": "any"}),
        ({"motor_kw": 2.2, "output_rpm": 50, "layout": "inline", "backstop": True}, BACKSTOP_ON_MACHINE),
        (
            {"motor_kw": 2.2, "output_rpm": 50, "layout": "parallel", "backstop": True, "orientation": "vertical_up"},
            {"layout": "any"} | BACKSTOP_ON_MACHINE,
        ),
    ],
)
def test_each_kind_of_change_is_found(duty, changes):
    assert changes in [each.changes for each in answer(**duty).alternatives]


def test_other_poles_keep_the_machines_peak():
    found = answer(motor_kw=2.2, output_rpm=50, input_rpm=2900, peak_input_nm=10)
    assert found.alternatives[0].changes == {"input_rpm": 1450, "peak_input_nm": 20}


@pytest.mark.parametrize(
    ("name", "slug"),
    [
        ("agitator", "agitator-gas"),
        ("Mixer", "mixer-non-uniform"),
        ("kiln", "rotary-kiln"),
        ("conveyor", "belt-conveyor-heavy"),
        ("带式输送机", "belt-conveyor-heavy"),
        ("皮带机", "belt-conveyor-heavy"),
        ("斗式提升机", "bucket-elevator-heavy"),
        ("螺旋输送机", "screw-conveyor-heavy"),
        ("搅拌机", "agitator-gas"),
        ("belt conveyor", "belt-conveyor"),
    ],
)
def test_a_general_name_takes_the_heaviest_machine_and_says_so(name, slug):
    found = answer(machine=name, load_class=None, load_kw=5, output_rpm=50)
    assert found.duty.machine == slug
    assert ("fits several machines" in said(found.candidates[0].assumptions)) == (name not in ("kiln", "belt conveyor"))


def test_each_family_takes_the_machine_that_is_heaviest_in_its_own_catalogue():
    # The worm catalogue gives both piston compressors 1.9; the cycloidal one classes one M and the other H.
    best = leader(machine="piston compressor", load_class=None, load_kw=2, output_rpm=50, family="cycloidal")
    assert factor(best, "K") == 1.6
    assert "one cylinder" in said(best.assumptions)


def test_a_bucket_elevator_needs_a_backstop_and_no_brake():
    notes = said(leader(machine="bucket-elevator", load_kw=5, output_rpm=50).notes)
    assert "needs a backstop" in notes
    assert "brake" not in notes


def test_a_backstop_moved_to_the_machine_is_said_to_hold_the_load():
    found = answer(load_kw=2, output_rpm=50, backstop=True)
    changes = [remedy.changes for each in found.rejected for remedy in each.remedies if "backstop" in remedy.changes]
    assert changes
    assert all(each == BACKSTOP_ON_MACHINE for each in changes)
