"""The steps that every family's `Method` had as members. Today they are functions beside it."""

from inspect import signature
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from catalog.families import catalogue_of
from selector.engine.answer import Candidate, Check
from selector.engine.candidates import evaluation
from selector.engine.method import shared_checks, shared_factors
from selector.engine.method.contract import Build, Method, Particulars, Unit
from selector.engine.phrases import Text
from selector.engine.rules import ratios
from selector.engine.rules.ratios import Offer, Rating
from selector.engine.rules.service_factors import Load
from selector.engine.worksheet import Worksheet

if TYPE_CHECKING:
    from catalog.models import Series


class _Attribute:
    """Like a property, but a subclass can still set an attribute of its name."""

    def __init__(self, read: Any) -> None:
        self.read = read

    def __get__(self, method: Method | None, owner: type | None = None) -> Any:
        return self if method is None else self.read(method)


def _matching_builds(method: Method) -> list[Build]:
    return [build for build in method.builds_of(method.catalog, method.family.code) if build.suits(method.duty)]


shared = _Attribute(attrgetter("basis.sheet"))
load = _Attribute(attrgetter("basis.load"))
factors = _Attribute(attrgetter("basis.factors"))
service_factor = _Attribute(attrgetter("basis.service_factor"))
torque_nm = _Attribute(attrgetter("duty.torque_nm"))
matching_builds = _Attribute(_matching_builds)


def prepare(self: Any) -> None:
    """Works out all that depends on the duty alone, and lets today's steps reach a subclass's old hooks."""
    if not signature(self.find_factors).parameters:
        _reach_find_factors(self)
    _reach_particulars(self)
    self.load, self.shared = self.basis.load, self.basis.sheet


def _reach_find_factors(method: Any) -> None:
    own = method.find_factors

    def find_factors(load: Load | None = None, sheet: Worksheet | None = None) -> dict[str, float]:
        if load is not None:
            method.load, method.shared = load, sheet
        return own()

    method.find_factors = find_factors


def _reach_particulars(method: Any) -> None:
    def particulars(offer: Offer, rating: Rating) -> Particulars:
        return (
            type(method)
            .particulars(method, offer, rating)
            ._replace(
                weight_kg=method.weight_kg(offer),
                motor_range=method.motor_range(offer),
                efficiency_source=method.efficiency_source(offer),
            )
        )

    method.particulars = particulars


def _particulars(method: Method, offer: Offer) -> Particulars:
    """The class's own, which do not come back to the three hooks below."""
    return type(method).particulars(method, offer, method.rate(offer))


def motor_range(self: Method, offer: Offer) -> tuple[float, float] | None:
    return _particulars(self, offer).motor_range


def efficiency_source(self: Method, offer: Offer) -> Text:
    return _particulars(self, offer).efficiency_source or catalogue_of(self.catalog, offer.series)


def weight_kg(self: Method, offer: Offer) -> float | None:
    return _particulars(self, offer).weight_kg


def power_at(self: Method, offer: Offer) -> float:
    return ratios.power_at(self.duty, offer)


def torque_at(self: Method, offer: Offer, efficiency: float) -> float:
    return ratios.torque_at(self.duty, offer, efficiency)


def efficiency(self: Method, series: "Series") -> tuple[float, float]:
    return ratios.efficiency_of(series)


def evaluate(self: Method, offer: Offer, rating: Rating) -> Candidate:
    return evaluation.evaluate(self, offer, rating)


def importance_factor(self: Any, symbol: str) -> float:
    return shared_factors.importance(self, self.code, symbol, self.shared)


def prime_mover_factor(self: Any, symbol: str) -> float:
    return shared_factors.prime_mover(self, self.code, symbol, self.shared)


def borrowed_factors(self: Any) -> dict[str, float]:
    return shared_factors.multipliers(self, self.code, self.shared)


def show_strength(self: Method, unit: Unit, sheet: Worksheet, load_symbol: str, load: float, rated_symbol: str) -> None:
    shared_checks.show_strength(self, unit, sheet, load_symbol, load, rated_symbol)


def show_motor_torque(self: Method, unit: Unit, sheet: Worksheet) -> None:
    shared_checks.show_motor_torque(self, unit, sheet)


def check_approximate_ratio(self: Method, offer: Offer, sheet: Worksheet) -> None:
    shared_checks.check_approximate_ratio(self, offer, sheet)


def peak_torque(self: Method, unit: Unit, sheet: Worksheet) -> float:
    return shared_checks.peak_torque(self, _with_peak(self, unit), sheet)


def check_given_peak(self: Method, unit: Unit, sheet: Worksheet) -> None:
    shared_checks.check_given_peak(_with_peak(self, unit), sheet)


def _with_peak(method: Method, unit: Unit) -> Unit:
    """A unit did not carry the duty's peak."""
    return unit._replace(peak_input_nm=unit.peak_input_nm or method.duty.peak_input_nm)


def altitude_to_confirm(self: Method) -> Check | None:
    return shared_checks.altitude_to_confirm(self)
