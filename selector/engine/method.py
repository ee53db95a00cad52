"""The steps that every family's method shares. A family subclasses `Method` and fills in its own tables."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from catalog.choices import IMPORTANCES, PRIME_MOVERS
from catalog.snapshot import CatalogGap, Snapshot
from selector.engine import inertia, inverter, machines, motors, ranking, specified, working
from selector.engine.answer import Candidate, Check
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.limits import Breach, family_breaches
from selector.engine.loads import Load
from selector.engine.lookup import fits
from selector.engine.stock import Offer, Rating, Stock, ratio_code
from selector.engine.text import Phrase as _
from selector.engine.text import Quantity, Text
from selector.engine.worksheet import NOT_PRINTED, OUR_RULE, Worksheet, comparison, unrated

if TYPE_CHECKING:
    from catalog.models import Series


class Build(NamedTuple):
    """A mounting and output shaft that a family is made with, and its letters in the designation."""

    mounting: str
    output_shaft: str
    code: str

    def suits(self, duty: Duty) -> bool:
        return duty.mounting in ("any", self.mounting) and duty.output_shaft in ("any", self.output_shaft)


class Named(NamedTuple):
    """The unit that a designation names. `builds` is empty where the designation leaves the build open."""

    series: str
    size: str
    ratio: float | None
    builds: tuple[Build, ...] = ()
    input: str | None = None
    motor_kw: float | None = None
    codes: tuple[str, ...] = ()  # For the order options: bare, or option=code where the place says which, or none.
    poles: int | None = None


class Unit(NamedTuple):
    """One offer under the duty's load."""

    offer: Offer
    rating: Rating
    load_kw: float
    load_nm: float
    motor_kw: float
    peak_input_nm: float | None = None  # Where the duty gives a peak, at either shaft.


class Method(ABC):
    """One family's way of sizing, applied to one duty."""

    code: ClassVar[str]
    builds: ClassVar[tuple[Build, ...]]  # The usual one first.
    carries_motor: ClassVar[bool] = True

    def __init__(self, duty: Duty, catalog: Snapshot) -> None:
        self.duty, self.catalog = duty, catalog
        self.family = catalog.family.require(self.code)
        self.matching_builds = [build for build in self.builds if build.suits(duty)]
        self.torque_nm = duty.torque_nm
        self.shared = Worksheet()

    @property
    def build(self) -> Build:
        return (self.matching_builds or self.builds)[0]

    def breaches(self) -> list[Breach]:
        return list(family_breaches(self.duty, self.family, bool(self.matching_builds)))

    def prepare(self) -> None:
        """Work out all that depends on the duty alone. Call it once, before `rate` or `evaluate`."""
        duty, sheet = self.duty, self.shared
        working.show_ratio(duty, sheet)
        load_class = inertia.load_class(duty, self.catalog, sheet)
        classed = duty if load_class == duty.load_class else replace(duty, load_class=load_class)
        self.load = Load(self._with_heaviest_machine(classed), self.catalog, self.code, sheet)
        self.factors = self.find_factors()
        self.service_factor = max(math.prod(self.factors.values()), self.catalog.value("least_strength_factor"))
        if self.service_factor > math.prod(self.factors.values()):
            sheet.assumptions.append(
                _(
                    "A light duty never lifts a rating: the factors count as {least} together.",
                    least=self.service_factor,
                )
            )
        machines.note_machine(duty, self.catalog, sheet)
        inverter.note_speed_range(duty, self.catalog, sheet)
        specified.note_hazardous_area(duty, sheet)
        self._note_cold_start()
        if duty.input == "motor":
            motors.note_supplied_motor(duty, self.catalog, sheet)
        if duty.axial_n:
            what = _("an axial load of {load} on the output shaft", load=Quantity(duty.axial_n, "N"))
            sheet.checks.append(unrated("axial", what, NOT_PRINTED, duty.axial_n, "N"))

    @cached_property
    def _slowed(self) -> Method:
        """This method at an inverter's lowest speed, with the same factors."""
        slowed = type(self)(inverter.at_lowest_speed(self.duty), self.catalog)
        slowed.prepare()
        slowed.service_factor = self.service_factor
        return slowed

    def _with_heaviest_machine(self, duty: Duty) -> Duty:
        """The catalogues disagree on which of several machines is the heaviest, so each family takes its own."""
        if not duty.other_machines:
            return duty

        def service_factor(one: Duty) -> float:
            trial = type(self)(duty, self.catalog)
            trial.load = Load(one, self.catalog, self.code, trial.shared)
            return math.prod(trial.find_factors().values())

        heaviest = max((replace(duty, machine=slug) for slug in duty.machines), key=service_factor)
        words = {"typed": duty.general_machine, "name": self.catalog.machine.require(heaviest.machine).name}
        self.shared.assumptions.append(_("“{typed}” fits several machines, so the heaviest is taken: {name}.", **words))
        return heaviest

    # What each family provides.

    def speed_band(self, series: Series) -> Hashable:
        """Which of the series' tables the input speed falls in. Stock is worked out once for each."""
        return None

    @classmethod
    @abstractmethod
    def stock(cls, catalog: Snapshot, series: Series, size: str, band: Any) -> Stock: ...

    @abstractmethod
    def find_factors(self) -> dict[str, float]:
        """The factors that the strength check applies, by symbol, each noted on the shared worksheet."""

    @abstractmethod
    def rate(self, offer: Offer) -> Rating: ...

    @abstractmethod
    def check(self, unit: Unit, sheet: Worksheet) -> None:
        """Add the family's own checks and their working."""

    @abstractmethod
    def designation(self, unit: Unit) -> str: ...

    @classmethod
    @abstractmethod
    def read_designation(cls, text: str, catalog: Snapshot) -> Named | None:
        """`text` is as `codes.normalised` leaves it."""

    @classmethod
    @abstractmethod
    def stems(cls, catalog: Snapshot) -> Iterable[str]:
        """How each of its designations begins, up to the size, for suggesting one that is spelt alike."""

    def poles_code(self) -> str:
        """The end of a designation that has no place of its own for the poles."""
        return "-6P" if self.duty.six_poles_chosen else ""

    def ratio_code(self, offer: Offer) -> str:
        return ratio_code(offer.ratio, offer.approximate and not offer.is_typed)

    def motor_range(self, offer: Offer) -> tuple[float, float] | None:
        return None

    def suggestion_efficiency(self, offer: Offer, rating: Rating) -> float:
        return rating.efficiency[0]

    def motor_checks(self, unit: Unit) -> list[Check]:
        return []

    def radial_limit(self, unit: Unit, sheet: Worksheet) -> tuple[float, Text] | None:
        return None

    def efficiency_source(self, offer: Offer) -> Text:
        return self.family.catalogue

    def weight_kg(self, offer: Offer) -> float | None:
        return None

    # The common steps.

    def power_at(self, offer: Offer) -> float:
        """P2. The torque is constant, so a faster output costs power, and a slower one earns none."""
        if self.torque_nm is None:
            return self.duty.motor_kw or 0
        return self.torque_nm * max(self.duty.output_rpm, offer.output_rpm) / TORQUE_CONSTANT

    def torque_at(self, offer: Offer, efficiency: float) -> float:
        """T2. With only a motor given, its whole power is the load."""
        return self.torque_nm or TORQUE_CONSTANT * (self.duty.motor_kw or 0) * efficiency / offer.output_rpm

    def efficiency(self, series: Series) -> tuple[float, float]:
        if series.efficiency is None:
            raise CatalogGap("series", series.code, "efficiency")
        return series.efficiency, series.efficiency

    def evaluate(self, offer: Offer, rating: Rating) -> Candidate:
        duty, catalog, sheet = self.duty, self.catalog, self.shared.copy()
        self._show_efficiency(offer, rating, sheet)
        load_kw, load_nm = self.power_at(offer), self.torque_at(offer, rating.efficiency[1])
        working.show_load(duty, offer, load_kw, sheet)
        efficiency = self.suggestion_efficiency(offer, rating)
        motor_kw = motors.choose(duty, catalog, load_kw, efficiency, self.motor_range(offer), sheet)
        unit = Unit(offer, rating, load_kw, load_nm, motor_kw, specified.peak_at_input(duty, offer, rating, sheet))
        duty_checks, sheet.checks = sheet.checks, []
        self.check(unit, sheet)
        drive = motors.drive_and_limit(motor_kw, offer, rating)
        motors.check(duty, unit.load_kw, drive, offer, rating, self.motor_checks(unit), sheet)
        weakest = self._check_lowest_speed(unit, sheet) if duty.min_output_rpm else 1
        on_load = weakest * rating.capacity / rating.demand * self.service_factor if self.torque_nm else None
        on_motor = weakest * drive[1] / drive[0]
        specified.check_service_factor(duty, on_load, on_motor, sheet)
        self._check_radial(unit, sheet)
        machines.check_maximum_torque(duty, catalog, sheet)
        checks, is_supplied = (*sheet.checks, *duty_checks), duty.input == "motor"
        score = ranking.score(
            catalog,
            rating.torque_nm,
            checks,
            sheet,
            score_separate_motor=is_supplied and not self.carries_motor,
            score_six_poles=duty.six_poles_chosen,
        )
        oversize = catalog.value("oversize_multiple")
        oversized = not fits(rating.capacity, oversize * rating.demand)
        if oversized:
            sheet.assumptions.append(
                _("A unit over {times} times the factored load counts as oversized.", times=oversize)
            )
        return Candidate(
            designation=self.designation(unit),
            family=self.code,
            series=offer.series.code,
            size=offer.size,
            ratio=offer.ratio,
            ratio_code=self.ratio_code(offer),
            approximate=offer.approximate,
            output_rpm=offer.output_rpm,
            speed_deviation_pct=offer.deviation_pct,
            motor_kw=motor_kw,
            rated_torque_nm=rating.torque_nm,
            load_torque_nm=load_nm,
            service_factor_load=on_load,
            service_factor_motor=on_motor,
            weight_kg=self.weight_kg(offer),
            oversized=oversized,
            factors=tuple(sheet.factors),
            checks=checks,
            working=tuple(sheet.working),
            assumptions=tuple(sheet.assumptions),
            notes=tuple(sheet.notes),
            input_rpm=duty.input_rpm,
            motor_poles=motors.poles(duty, catalog) if is_supplied else None,
            motor_torque_nm=TORQUE_CONSTANT * motor_kw * rating.efficiency[1] / offer.output_rpm,
            typical_motor=motors.typical(duty, catalog, motors.metric_size(catalog, motor_kw)),
            score=score,
        )

    def importance_factor(self, symbol: str) -> float:
        importance = self.duty.importance
        machine = self.catalog.machine.get(self.duty.machine)
        if machine and machine.carries_people and importance != "critical":
            importance = "critical"
            self.shared.assumptions.append(_("This machine carries people, so it is sized as critical."))
        row = self.catalog.importance_factor.require(self.code, importance)
        source = self.catalog.cite("importance_factor", self.code)
        return self.shared.factor(
            symbol, row.factor, _("Importance: {name}", name=IMPORTANCES[importance]), source, row
        )

    def prime_mover_factor(self, symbol: str) -> float:
        row = self.catalog.prime_mover_factor.require(self.code, self.duty.prime_mover)
        source = self.catalog.cite("prime_mover_factor", self.code)
        return self.shared.factor(symbol, row.factor, _("{name}", name=PRIME_MOVERS[row.prime_mover]), source, row)

    def borrowed_factors(self) -> dict[str, float]:
        """Multipliers for an engine and for importance, in a method that has none of its own. A 1 is left out."""
        factors = {"KM": self.prime_mover_factor("KM"), "KI": self.importance_factor("KI")}
        idle = [symbol for symbol, value in factors.items() if value == 1]
        self.shared.factors = [factor for factor in self.shared.factors if factor.symbol not in idle]
        return {symbol: value for symbol, value in factors.items() if symbol not in idle}

    def show_strength(self, unit: Unit, sheet: Worksheet, load_symbol: str, load: float, rated_symbol: str) -> None:
        symbols, slots = " · ".join(self.factors), " × ".join(["{}"] * len(self.factors))
        if self.service_factor > math.prod(self.factors.values()):
            symbols, slots = (f"max({self.service_factor:g}, {each})" for each in (symbols, slots))
        formula, numbers = f"{load_symbol} · {symbols}", f"{{}} × {slots}"
        rating, values = unit.rating, (load, *self.factors.values())
        sheet.step(_("Strength"), formula, numbers, values, rating.demand, rating.unit, (rated_symbol, rating.capacity))

    def show_motor_torque(self, unit: Unit, sheet: Worksheet) -> None:
        if self.torque_nm is None:
            values = (unit.motor_kw, unit.rating.efficiency[1], unit.offer.output_rpm)
            sheet.step(_("Load torque"), "T2 = 9550 · P · η / n2u", "9550 × {} × {} / {}", values, unit.load_nm, "N·m")

    def check_approximate_ratio(self, offer: Offer, sheet: Worksheet) -> None:
        if offer.approximate:
            what = _("the nearest ratio that it builds to {ratio}", ratio=self.ratio_code(offer))
            sheet.checks.append(unrated("ratio", what, NOT_PRINTED, offer.ratio))

    def check_held_power(self, printed_rpm: float, source: Text, sheet: Worksheet) -> None:
        """Past the catalogue's highest input speed, as with a 60 Hz motor."""
        if not fits(self.duty.input_rpm, printed_rpm):
            words = {"rpm": self.duty.input_rpm, "limit": printed_rpm}
            what = _("an input speed of {rpm} r/min: the catalogue stops at {limit}", **words)
            sheet.checks.append(comparison("speed", self.duty.input_rpm, printed_rpm, "r/min", source, what))
            sheet.assumptions.append(
                _("The rated power at {limit} r/min is kept, so the rated torque falls by {limit} / {rpm}.", **words)
            )

    def peak_torque(self, unit: Unit, sheet: Worksheet) -> float:
        if unit.peak_input_nm:
            return unit.peak_input_nm
        multiple = self.catalog.value("default_peak_multiple")
        peak = multiple * TORQUE_CONSTANT * unit.motor_kw / self.duty.input_rpm
        sheet.assumptions.append(
            _(
                "The peak input torque is taken as {times} times the motor's rated torque: {peak}.",
                times=multiple,
                peak=Quantity(peak, "N·m"),
            )
        )
        return peak

    def check_given_peak(self, unit: Unit, sheet: Worksheet) -> None:
        """For catalogues with no overload rule: a stated peak passes only within the rated torque."""
        if not unit.peak_input_nm:
            return
        values = (unit.peak_input_nm, unit.offer.ratio, unit.rating.efficiency[1])
        peak, rated = values[0] * values[1] * values[2], unit.rating.torque_nm
        sheet.step(_("Peak torque"), "Tk · i · η", "{} × {} × {}", values, peak, "N·m", ("T", rated))
        what = _("a peak output torque of {peak}, above the rated torque", peak=Quantity(peak, "N·m"))
        sheet.checks.append(comparison("peak", peak, rated, "N·m", unit.offer.series.rating_source, what))
        sheet.assumptions.append(_("The catalogue has no overload rule: the peak is held against the rated torque."))

    def altitude_to_confirm(self) -> Check | None:
        altitude, limit = self.duty.altitude_m, self.catalog.value("rated_altitude_m")
        what = _("running at an altitude of {altitude}", altitude=Quantity(altitude, "m"))
        return None if fits(altitude, limit) else comparison("environment", altitude, limit, "m", OUR_RULE, what)

    def _show_efficiency(self, offer: Offer, rating: Rating, sheet: Worksheet) -> None:
        low, high = rating.efficiency
        basis = _("Efficiency") if low == high else _("Efficiency, from this up to {high}", high=high)
        source = OUR_RULE if offer.series.mark == "assumed" else self.efficiency_source(offer)
        sheet.factor("η", low, basis, source, offer.series)

    def _check_lowest_speed(self, unit: Unit, sheet: Worksheet) -> float:
        """Returns the share of its margin that the unit keeps there, up to 1."""
        slowed, series = self._slowed, unit.offer.series
        stock = slowed.stock(self.catalog, series, unit.offer.size, slowed.speed_band(series))
        offer = inverter.offer_at_lowest_speed(slowed.duty, unit.offer, stock)
        rating = slowed.rate(offer) if offer else None
        sheet.checks.append(inverter.check_lowest_speed(slowed.duty, offer, rating))
        return min(1, rating.capacity / rating.demand * unit.rating.demand / unit.rating.capacity) if rating else 1

    def _check_radial(self, unit: Unit, sheet: Worksheet) -> None:
        load = self.duty.radial_n
        if not load:
            return
        if limit := self.radial_limit(unit, sheet):
            sheet.checks.append(comparison("radial", load, limit[0], "N", limit[1]))
        else:
            what = _("a radial load of {load} on the output shaft", load=Quantity(load, "N"))
            sheet.checks.append(unrated("radial", what, NOT_PRINTED, load, "N"))

    def _note_cold_start(self) -> None:
        limit = self.catalog.value("preheat_below_c")
        if self.duty.min_ambient_c < limit:
            self.shared.notes.append(
                _("Warm the oil to above {limit} before a cold start.", limit=Quantity(limit, "°C"))
            )
