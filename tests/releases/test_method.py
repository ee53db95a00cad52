"""A family's method, driven step by step as in release 1.0. The figures are that release's own."""

import pytest
from selector.engine.stock import nearest_offer

from selector.duty.reading import read_duty
from selector.engine.families import METHODS
from selector.engine.families.bevel import Bevel
from selector.engine.method import Unit
from selector.engine.worksheet import Worksheet
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, HEAVY_DUTY

WORM_DUTY = {"load_nm": 300, "input_rpm": 1400, "output_rpm": 28, "load_class": "M", "hours_per_day": 12}
DUTIES = {
    "bevel": BEVEL_EXAMPLE,
    "cycloidal": GEARMOTOR_EXAMPLE,
    "worm": WORM_DUTY,
    "planetary": HEAVY_DUTY | {"input_rpm": 1500},
}
SIZES = {"bevel": ("DCY", "315"), "cycloidal": ("B1", "2"), "worm": ("S", "67")}


def prepared(catalog, family, method_class=None, **changes):
    method = (method_class or METHODS[family])(read_duty(DUTIES[family] | changes, catalog), catalog)
    method.prepare()
    return method


def offer_of(method):
    code, size = SIZES[method.code]
    series = method.catalog.series.require(code)
    return nearest_offer(method.duty, series, method.stock(method.catalog, series, size, method.speed_band(series)))


def unit_of(method):
    offer = offer_of(method)
    return Unit(offer, method.rate(offer), method.power_at(offer), method.torque_at(offer, 0.9), method.duty.motor_kw)


def evaluated(method):
    offer = offer_of(method)
    return method.evaluate(offer, method.rate(offer))


@pytest.fixture
def bevel(catalog):
    return prepared(catalog, "bevel")


@pytest.mark.parametrize(
    ("family", "factors"),
    [
        ("bevel", {"KA": 2.2, "SA": 1.2}),
        ("cycloidal", {"K": 1.35}),
        ("worm", {"f1": 1.5, "f2": 1, "f3": 1}),
        ("planetary", {"f1": 2, "f2": 1, "f3": 1.3, "f4": 1}),
    ],
)
def test_the_factors_are_found_with_no_arguments(catalog, family, factors):
    method = prepared(catalog, family)
    assert method.factors == factors
    assert method.find_factors() == factors


@pytest.mark.parametrize(
    ("family", "designation"), [("bevel", "DCY315-25"), ("cycloidal", "BWD2-43-0.75"), ("worm", "SS67-50")]
)
def test_an_offer_is_evaluated(catalog, family, designation):
    assert evaluated(prepared(catalog, family)).designation == designation


@pytest.mark.parametrize(
    ("family", "hook", "expected"),
    [
        ("bevel", "weight_kg", 1100),
        ("worm", "weight_kg", 25),
        ("cycloidal", "weight_kg", None),
        ("cycloidal", "motor_range", (0.55, 4)),
        ("bevel", "motor_range", None),
        ("worm", "efficiency_source", "Our own estimates"),
        ("cycloidal", "efficiency_source", "Cyclo Drive B and X series catalogue (JB/T 2982-94)"),
        ("bevel", "power_at", 65),
    ],
)
def test_what_is_known_of_an_offer(catalog, family, hook, expected):
    method = prepared(catalog, family)
    assert getattr(method, hook)(offer_of(method)) == expected


def test_the_service_factor(bevel):
    assert bevel.service_factor == pytest.approx(2.2 * 1.2)


def test_the_duty_s_torque(bevel):
    assert bevel.torque_nm == pytest.approx(9550 * 65 / 60)
    assert bevel.torque_at(offer_of(bevel), 0.9) == pytest.approx(9550 * 65 / 60)


def test_the_builds_that_suit(catalog):
    assert [build.code for build in prepared(catalog, "bevel", mounting="shaft").matching_builds] == ["K"]


def test_a_series_efficiency(bevel):
    assert bevel.efficiency(offer_of(bevel).series) == (0.94, 0.94)


def test_f1_takes_no_arguments(catalog):
    assert prepared(catalog, "worm").load.f1() == 1.5


def test_a_factor_is_noted_on_the_shared_sheet(bevel):
    assert bevel.importance_factor("X") == 1.2
    assert bevel.shared.factors[-1].symbol == "X"


def test_an_electric_motor_adds_no_factor(catalog):
    worm = prepared(catalog, "worm")
    assert worm.prime_mover_factor("KM") == 1
    assert worm.borrowed_factors() == {}


def test_the_strength_is_shown(bevel):
    bevel.show_strength(unit_of(bevel), sheet := Worksheet(), "P2", 65, "P1")
    assert sheet.working[0].result.value == pytest.approx(65 * 2.64)


def test_a_motors_torque_is_shown(catalog):
    method = prepared(catalog, "cycloidal")
    method.show_motor_torque(unit_of(method), sheet := Worksheet())
    assert sheet.working[0].result.value == pytest.approx(9550 * 0.75 * 0.9 * 43 / 1500)


def test_an_approximate_ratio_is_to_confirm(bevel):
    bevel.check_approximate_ratio(offer_of(bevel)._replace(approximate=True), sheet := Worksheet())
    assert [(check.key, check.status) for check in sheet.checks] == [("ratio", "confirm")]


def test_the_duty_s_peak_counts(catalog):
    method = prepared(catalog, "bevel", peak_input_nm=1200)
    assert method.peak_torque(unit_of(method), Worksheet()) == 1200


def test_the_duty_s_peak_is_checked(bevel):
    bevel.check_given_peak(unit_of(bevel), sheet := Worksheet())
    assert sheet.working[0].result.value == pytest.approx(955 * 25 * 0.94)


def test_only_a_high_site_is_to_confirm(catalog, bevel):
    assert bevel.altitude_to_confirm() is None
    assert prepared(catalog, "bevel", altitude_m=3000).altitude_to_confirm().status == "confirm"


def test_a_worms_code_takes_its_structure_by_name(catalog):
    code = prepared(catalog, "worm").code_for(structure="SA", size="67", motor="Y", motor_kw=1.5, ratio="50")
    assert code == "SAS67-50"


class OwnBevel(Bevel):
    def prepare(self):
        super().prepare()
        self.shared.notes.append("Paint it blue.")

    def find_factors(self):
        return super().find_factors() | {"KX": self.shared.factor("KX", 1.1, "Dust", "Our own")}

    def weight_kg(self, offer):
        return super().weight_kg(offer) + 50


class TestASubclassThatIsPrepared:
    @pytest.fixture
    def unit(self, catalog):
        return evaluated(prepared(catalog, "bevel", OwnBevel))

    def test_adds_its_factor(self, unit):
        assert [factor.symbol for factor in unit.factors][:3] == ["KA", "SA", "KX"]

    def test_adds_its_note(self, unit):
        assert "Paint it blue." in unit.notes

    def test_gives_its_weight(self, unit):
        assert unit.weight_kg == 1150
