"""Helical-worm units of the S series, single and combined."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from catalog.families import source_of
from catalog.snapshot import Snapshot, derived
from selector.engine.answer import Check
from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.families import worm_codes
from selector.engine.families.bevel import STAND_IN
from selector.engine.method import shared_checks, shared_factors
from selector.engine.method.contract import Build, Method, Named, Particulars, Unit
from selector.engine.phrases import OpenPoint, Quantity, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules import motors
from selector.engine.rules.ratios import Offer, Rating, Stock, poles_code, torque_at
from selector.engine.rules.series_limits import Breach
from selector.engine.rules.service_factors import Load
from selector.engine.table_lookup import below, fits, interpolate, only, own_row, up_to
from selector.engine.worksheet import NOT_PRINTED, Worksheet, comparison, unrated

if TYPE_CHECKING:
    from catalog.models import Series, WormEfficiency, WormGearmotor, WormRating


@derived
def _largest_printed_motor(catalog: Snapshot, series: str) -> float | None:
    return max((row.motor_kw for row in catalog.worm_gearmotor.under(series)), default=None)


class Worm(Method):
    code = "worm"
    builds = (
        Build("foot", "solid", "S"),
        Build("flange", "solid", "SF"),
        Build("shaft", "hollow", "SA"),
        Build("flange", "hollow", "SAF"),
    )

    def breaches(self) -> list[Breach]:
        limit = max((row.starts_below for row in self.catalog.worm_start_factor), default=None)
        if limit is None or not fits(limit, self.duty.starts_per_hour):
            return super().breaches()
        return [
            *super().breaches(),
            Breach("starts", _("It is rated for fewer than {limit} starts an hour.", limit=limit)),
        ]

    def check_duty(self, sheet: Worksheet) -> None:
        if altitude := shared_checks.altitude_to_confirm(self):
            sheet.leave_open(altitude._replace(source=self.family.catalogue))

    @classmethod
    def stock(cls, catalog: Snapshot, series: Series, size: str, band: None) -> Stock:
        rows = catalog.worm_rating.under(series.code, size) or catalog.worm_gearmotor.under(series.code, size)
        ratios = tuple(sorted({row.ratio for row in rows}))
        if frame := catalog.worm_size.get(series.code, size):
            return Stock(size, ratios, (frame.ratio_min, frame.ratio_max))
        return Stock(size, ratios)

    def find_factors(self, load: Load, sheet: Worksheet) -> dict[str, float]:
        duty = self.duty
        catalog = self.catalog
        f1 = load.f1(STAND_IN)
        starts = duty.starts_per_hour
        hours = duty.hours_per_day
        bands = [
            row
            for row in catalog.worm_start_factor
            if below(starts, row.starts_from, row.starts_below) and up_to(hours, row.hours_over, row.hours_up_to)
        ]
        row = only("worm_start_factor", bands, starts, hours)
        basis = _("{starts} starts an hour, {hours} h a day", starts=starts, hours=hours)
        f2 = sheet.factor("f2", row.factor, basis, catalog.cite("worm_start_factor"), row)
        f3, rows = interpolate("worm_ambient_factor", catalog.worm_ambient_factor.under(), "ambient_c", duty.ambient_c)
        basis = _("Ambient {ambient}", ambient=Quantity(duty.ambient_c, "°C"))
        sheet.factor("f3", f3, basis, catalog.cite("worm_ambient_factor"), *rows)
        return {"f1": f1, "f2": f2, "f3": f3} | shared_factors.multipliers(self, self.code, sheet)

    def source(self, offer: Offer, table: str) -> str:
        return source_of(self.catalog, offer.series, table)

    def rating_row(self, offer: Offer) -> WormRating | None:
        if offer.approximate:
            return None
        return self.catalog.worm_rating.get(offer.series.code, offer.size, offer.ratio)

    def gearmotors(self, offer: Offer) -> tuple[WormGearmotor, ...]:
        if offer.approximate:
            return ()
        return self.catalog.worm_gearmotor.under(offer.series.code, offer.size, offer.ratio)

    def estimated_efficiency(self, offer: Offer) -> WormEfficiency:
        """Bands may nest, as they do once an earlier release's export is imported. The lowest one then holds."""
        rows = self.catalog.worm_efficiency.under(offer.series.code)
        holding = [row for row in rows if up_to(offer.ratio, row.ratio_over, row.ratio_up_to)]
        return only("worm_efficiency", holding[:1], offer.ratio)

    def rate(self, offer: Offer) -> Rating:
        gearmotors = self.gearmotors(offer)
        if gearmotors:
            measured = [r.torque_nm * r.motor_rpm / (TORQUE_CONSTANT * r.motor_kw * r.ratio) for r in gearmotors]
            efficiency = (min(measured), max(measured))
        else:
            estimate = self.estimated_efficiency(offer)
            efficiency = (estimate.low, estimate.high)
        if table := self.rating_row(offer):
            limits = [table.torque_nm]
        else:
            limits = [row.torque_nm * row.service_factor for row in gearmotors]
        if frame := self.catalog.worm_size.get(offer.series.code, offer.size):
            limits.append(frame.torque_nm)
        torque = min(limits)
        demand = self.basis.service_factor * torque_at(self.duty, offer, efficiency[1])
        return Rating(demand, torque, "N·m", torque, None, efficiency)

    def check(self, unit: Unit, sheet: Worksheet) -> None:
        offer = unit.offer
        rating = unit.rating
        gearmotors = self.gearmotors(unit.offer)
        table = self.rating_row(offer)
        frame = self.catalog.worm_size.get(offer.series.code, offer.size)
        sheet.rely_on(*(gearmotors or [self.estimated_efficiency(offer)]), *filter(None, (table, frame)))
        shared_checks.show_motor_torque(self, unit, sheet)
        shared_checks.show_strength(self, unit, sheet, "T2", unit.load_nm, "M")
        strength = comparison("strength", rating.demand, rating.capacity, "N·m", offer.series.rating_source)
        if offer.approximate:
            what = OpenPoint(
                "torque_at_ratio",
                "a permissible torque of at least {needed} at that ratio ({most} is the size's maximum)",
                needed=Quantity(rating.demand, "N·m"),
                most=Quantity(rating.capacity, "N·m"),
            )
            strength = strength.left_open(what)
        shared_checks.check_approximate_ratio(self, offer, sheet)
        sheet.checks.append(strength)
        if frame and gearmotors and not table:
            limit = self.catalog.value("worm_six_pole_rated_rpm")  # Its rating comes from rows for 6-pole motors.
        else:
            limit = self.catalog.value("worm_rated_rpm")
        if not fits(self.duty.input_rpm, limit):
            what = OpenPoint(
                "rating_at_speed",
                "its rating at {rpm} r/min: it is printed up to {limit}",
                rpm=self.duty.input_rpm,
                limit=limit,
            )
            sheet.checks.append(
                comparison("speed", self.duty.input_rpm, limit, "r/min", offer.series.rating_source, what)
            )
        shared_checks.check_given_peak(unit, sheet)
        if offer.approximate and not self.duty.motor_kw:
            sheet.assumptions.append(_("The motor is suggested at the middle of the efficiency range."))
        if self.basis.load.listing and self.basis.load.listing.thermal_check:
            what = OpenPoint(
                "machine_thermal",
                "a thermal check at {load}, which the catalogue demands for this machine",
                load=Quantity(unit.load_kw, "kW"),
            )
            sheet.checks.append(unrated("thermal", what, NOT_PRINTED, unit.load_kw, "kW"))

    def particulars(self, offer: Offer, rating: Rating) -> Particulars:
        weight = own_row(self.catalog, offer.series, "worm_weight", self.build.code, offer.size)
        weight_kg = weight.weight_kg if weight else None
        middle = sum(rating.efficiency) / 2 if offer.approximate else None
        table = "worm_gearmotor" if self.gearmotors(offer) else "worm_efficiency"
        return Particulars(weight_kg=weight_kg, motor_efficiency=middle, efficiency_source=self.source(offer, table))

    def motor_checks(self, unit: Unit) -> list[Check]:
        series = unit.offer.series.code
        if frame := self.catalog.worm_size.get(series, unit.offer.size):
            return [motors.range_check(unit.motor_kw, (0, frame.motor_max_kw), self.source(unit.offer, "worm_size"))]
        if self.duty.input != "motor":
            return []
        largest = _largest_printed_motor(self.catalog, series)
        motor = Quantity(unit.motor_kw, "kW")
        if largest is None:
            return [shared_checks.unrated_motor(unit.motor_kw)]
        what = OpenPoint(
            "motor_above_printed",
            "that a motor of {motor} fits: these units are printed with {largest} at most",
            motor=motor,
            largest=Quantity(largest, "kW"),
        )
        return [comparison("motor", unit.motor_kw, largest, "kW", self.source(unit.offer, "worm_gearmotor"), what)]

    def radial_limit(self, unit: Unit, sheet: Worksheet) -> tuple[float, Text] | None:
        offer = unit.offer
        table = self.rating_row(offer)
        if table and table.radial_n:
            return table.radial_n, self.source(offer, "worm_rating")
        # A gearmotor's radial limit falls as its torque rises, so it holds only up to that row's torque.
        limits = [row.radial_n for row in self.gearmotors(offer) if row.radial_n and fits(unit.load_nm, row.torque_nm)]
        if not limits:
            return None
        return (max(limits), self.source(offer, "worm_gearmotor"))

    def designation(self, unit: Unit) -> str:
        offer = unit.offer
        code = self.code_for(
            worm_codes.stem(offer.series, self.build.code), offer.size, "Y", unit.motor_kw, self.ratio_code(offer)
        )
        if self.duty.input == "shaft":
            return code + poles_code(self.duty)
        return code

    def code_for(self, letters: str, size: str, motor: str, motor_kw: float, ratio: str) -> str:
        supplied_kw = motor_kw if self.duty.input == "motor" else None
        return worm_codes.written(letters, size, ratio, motor, supplied_kw, motors.poles(self.duty, self.catalog))

    @classmethod
    def stems(cls, catalog: Snapshot, series: Series, size: str) -> list[str]:
        return [worm_codes.stem(series, each) + size for group in worm_codes.STRUCTURES.values() for each in group]

    @classmethod
    def read_designation(cls, text: str, catalog: Snapshot) -> Iterator[Named]:
        return worm_codes.read(text, catalog, cls.builds)
