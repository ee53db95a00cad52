import pytest
from pytest import approx

from selector.duty import machine_search
from selector.duty.calculators import CALCULATORS
from selector.duty.field_types import FieldError
from selector.duty.fields import FIELDS
from selector.duty.reading import InvalidDuty, read_duty
from tests.support import BEVEL_EXAMPLE

ALL_FIELDS = CALCULATORS["belt"].fields | CALCULATORS["drum"].fields | FIELDS


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("load_kw", "7,5 kW", 7.5),
        ("load_kw", "10 hp", 7.457),
        ("load_kw", "87.166 HP", 65),
        ("load_kw", "750W", 0.75),
        ("load_kw", "0,750", 0.75),
        ("load_kw", "７．５ｋＷ", 7.5),
        ("load_nm", "2 kNm", 2000),
        ("load_nm", "400\u202f000 N·m", 400_000),
        ("load_nm", "1,060,000", 1_060_000),
        ("load_nm", "1.234,5 N.m", 1234.5),
        ("load_nm", "1'200", 1200),
        ("load_nm", "10 kgf·m", 98.07),
        ("load_nm", "1000 lb-in", 112.98),
        ("load_nm", "100 ft lbs", 135.58),
        ("load_nm", "4e5", 400_000),
        ("radial_n", "100 lbf", 444.82),
        ("input_rpm", "1 450 1/min", 1450),
        ("output_rpm", "60 min⁻¹", 60),
        ("input_rpm", "1,450", 1450),
        ("input_rpm", "1.450", 1450),
        ("output_rpm", "1.208", 1.208),
        ("ambient_c", "104 °F", 40),
        ("ambient_c", "−15℃", -15),
        ("altitude_m", "5000 ft", 1524),
        ("hours_per_day", "2 shifts", 16),
        ("hours_per_day", "1,500", 1.5),
        ("hours_per_day", "Two shifts", 16),
        ("hours_per_day", "24/7", 24),
        ("hours_per_day", "08:30:00", 8.5),
        ("motor_kw", "1/2 hp", 0.37285),
        ("diameter_mm", "9 1/2 in", 241.3),
        ("diameter_mm", "Ø350", 350),
        ("mass_kg", "2,5 t", 2500),
        ("speed_m_s", "105 fpm", 0.5334),
        ("diameter_mm", '9"', 228.6),
        *(
            ("ratio", typed, 29)
            for typed in ("29", "29:1", "1:29", "1：29", "1/29", "29/1", "i=29", "I=29", "29 to 1", "i = 1:29")
        ),
        ("ratio", "17×11", 187),
        ("ratio", "22,4:1", 22.4),
        *(("stage_ratio", typed, 4.8) for typed in ("48:10", "48/10", "48T:10T", "4.8:1", "1:4.8")),
        ("stage_efficiency", "85 %", 0.85),
        ("speed_m_s", "5 mph", 2.2352),
        ("speed_m_s", "1.5 mps", 1.5),
        ("flow_t_h", "250 MTPH", 250),
        ("flow_t_h", "100 short tons/h", 90.718),
        ("flow_t_h", "100 STPH", 90.718),
        ("mass_kg", "2 short tons", 1814.37),
        ("output_rpm", "~35", 35),
        ("output_rpm", "约35 r/min", 35),
        ("ambient_c", "40°", 40),
        ("hours_per_day", "24×7", 24),
        ("hours_per_day", "两班", 16),
        ("hours_per_day", "三班倒", 24),
        ("mains_hz", "60.0 Hz", 60),
        ("min_service_factor", "Class II", 1.4),
        ("min_service_factor", "III", 2),
        ("min_service_factor", "class 2", 1.4),
        ("min_service_factor", "≥ 2", 2),
        ("load_inertia_kgm2", "100 lb-ft²", 4.214),
        ("load_inertia_kgm2", "30 kgm2", 30),
    ],
)
def test_numbers_are_read_as_typed(name, typed, value):
    assert ALL_FIELDS[name].read(typed) == approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        ("load_nm", "1,450", "Write 1450 or 1.45"),
        ("output_rpm", "1,200", "ambiguous"),
        ("load_kw", "7,500 kW", "ambiguous"),
        ("load_nm", "12.500", "ambiguous"),
        ("load_kw", "2 mW", "ambiguous"),
        ("mass_kg", "2 tons", "ambiguous"),
        ("load_kw", "850 Nm", "measures a torque, and this is a power"),
        ("output_rpm", "0.7 m/s", "linear speed"),
        ("load_kw", "5 horses", "not a unit"),
        ("output_rpm", "50-60", "not a single number"),
        ("hours_per_day", "8/10", "not a single number"),
        ("output_rpm", "1 2", "not a single number"),
        ("load_nm", "10³", "not a number"),
        ("load_nm", "1,2,3", "not a number"),
        ("load_kw", "nan", "not a number"),
        ("load_kw", "1e999", "finite"),
        ("load_kw", float("nan"), "finite"),
        ("load_kw", 10**400, "finite"),
        ("load_kw", True, "must be a number"),
        ("load_kw", 0, "above 0"),
        ("hours_per_day", 25, "at most 24 h"),
        ("site", "roof", "small_room, hall, outdoor"),
        ("reversing", "perhaps", "yes or no"),
        ("output_rpm", "25:1", "looks like a ratio"),
        ("output_rpm", "i=25", "looks like a ratio"),
        ("ratio", "1.505", "ambiguous"),
        ("ratio", "25/30", "not a single number"),
        ("ratio", "0:1", "above 0"),
        ("stage_ratio", "10:48", "Write 4.8 if it slows the shaft, or 0.2083 if"),
        ("hours_per_day", "3x8", "not a single number"),
        ("friction", "2 k", "“2 k” is not a plain number.$"),
        ("drives", "1.5", "whole number"),
    ],
)
def test_a_refusal_names_its_cause(name, typed, cause):
    with pytest.raises(FieldError, match=cause):
        ALL_FIELDS[name].read(typed)


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"load_nm": 100}, "load_nm"),
        ({"load_kw": None, "motor_kw": None}, "load_kw"),
        ({"load_class": None}, "machine"),
        ({"machine": "time machine"}, "machine"),
        ({"hours_per_day": ""}, "hours_per_day"),
        ({"mounting": "shaft", "output_shaft": "solid"}, "output_shaft"),
        ({"prime_mover": "engine_4_6", "input": "motor"}, "input"),
        ({"backstop": True, "reversing": True}, "backstop"),
        ({"min_ambient_c": 41}, "min_ambient_c"),
        ({"ambiant_c": 41}, "ambiant_c"),
    ],
)
def test_gaps_and_contradictions_name_their_field(catalog, change, name):
    with pytest.raises(InvalidDuty) as caught:
        read_duty(BEVEL_EXAMPLE | change, catalog)
    assert list(caught.value.errors) == [name]


@pytest.mark.parametrize(
    ("query", "slug"),
    [
        ("belt conveyor", "belt-conveyor"),
        ("bal mil", "ball-mill"),
        ("concret mixxer", "concrete-mixer"),
        ("球磨", "ball-mill"),
        ("esclator", "escalator"),
    ],
)
def test_machine_search_forgives(catalog, query, slug):
    assert machine_search.search(query, catalog)[0].slug == slug


@pytest.mark.parametrize(
    ("typed", "supplied", "kw"), [("2 hp", "motor", 1.5), ("3 hp", "motor", 2.2), ("2 hp", "shaft", 1.4914)]
)
def test_a_supplied_motor_given_in_horsepower_is_the_metric_size(catalog, typed, supplied, kw):
    assert read_duty(BEVEL_EXAMPLE | {"motor_kw": typed, "input": supplied}, catalog).motor_kw == approx(kw, rel=1e-4)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ({"motor_kw": "7.5kW-4P"}, (7.5, 1450)),
        ({"motor_kw": "7.5 kW 6 pole", "mains_hz": 60}, (7.5, 1160)),
        ({"motor_kw": "7.5kW-4P", "input_rpm": 1470}, (7.5, 1470)),
        ({"motor_kw": 4, "input_rpm": "4 pole"}, (4, 1450)),
        ({"motor_kw": 4, "input_rpm": "6极"}, (4, 960)),
    ],
)
def test_poles_give_the_input_speed_and_are_then_not_ours_to_choose(catalog, typed, read):
    duty = read_duty({"output_rpm": 30, "load_class": "M", "hours_per_day": 8, "input": "motor"} | typed, catalog)
    assert (duty.motor_kw, duty.input_rpm) == read
    assert not duty.poles_open


@pytest.mark.parametrize(
    ("change", "names"),
    [
        ({"min_output_rpm": 61}, {"min_output_rpm", "output_rpm"}),
        ({"min_output_rpm": 61, "output_rpm": None, "ratio": 25}, {"min_output_rpm", "ratio"}),
        ({"ratio": 30}, {"ratio", "output_rpm"}),
        ({"load_law": "constant_power"}, {"min_output_rpm", "load_law"}),
        ({"load_law": "constant_power", "min_output_rpm": 12, "load_kw": None}, {"load_kw", "load_law"}),
        ({"motor_kw": "75kW-6P"}, {"motor_kw", "input_rpm"}),
        ({"motor_kw": "75kW-8P", "input_rpm": 730, "input": "motor"}, {"motor_kw", "input"}),
        ({"input_rpm": "2 pole"}, {"input_rpm"}),
        ({"output_rpm": None}, {"output_rpm"}),
    ],
)
def test_a_contradiction_names_both_fields(catalog, change, names):
    with pytest.raises(InvalidDuty) as caught:
        read_duty(BEVEL_EXAMPLE | change, catalog)
    assert set(caught.value.errors) == names
