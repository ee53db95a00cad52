"""Cycloidal units of one, two and three stages, by the method of the JB/T 2982-94 catalogue."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot
from selector.engine.answer import Check
from selector.engine.families import cycloidal_codes
from selector.engine.families.cycloidal_ratios import special_ratings
from selector.engine.method import shared_checks, shared_factors
from selector.engine.method.contract import Build, Method, Named, Particulars, Unit
from selector.engine.phrases import OpenPoint, Quantity, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules import motors
from selector.engine.rules.ratios import Offer, Rating, Stock, efficiency_of, poles_code, power_at, torque_at
from selector.engine.rules.service_factors import Load
from selector.engine.table_lookup import fits, own_row, table_speeds
from selector.engine.worksheet import NOT_PRINTED, OUR_RULE, Worksheet, comparison, unrated

if TYPE_CHECKING:
    from catalog.models import CycloidalRating, Series


def check_starts(method: Method, sheet: Worksheet) -> None:
    starts = method.duty.starts_per_hour
    limit = method.catalog.value("cycloidal_starts_limit")
    if not fits(starts, limit):
        sheet.checks.append(
            unrated("starts", OpenPoint("starts", "{starts} starts an hour", starts=starts), OUR_RULE, starts, "/h")
        )
        sheet.assumptions.append(
            _("The method has no factor for starts: we ask the factory above {limit} an hour.", limit=limit)
        )


def raised_for_starts(method: Method, factor: float, basis: Text, sheet: Worksheet) -> tuple[float, Text]:
    frequent, least = (method.catalog.value(f"cycloidal_frequent_starts{end}") for end in ("", "_k"))
    if factor >= least or (not method.duty.reversing and fits(method.duty.starts_per_hour, frequent)):
        return factor, basis
    sheet.assumptions.append(
        _(
            "When reversing, or above {starts} starts an hour, the factor is at least {least}.",
            starts=frequent,
            least=least,
        )
    )
    return least, _("{basis}: {table}, raised for the starts", basis=basis, table=factor)


class Cycloidal(Method):
    code = "cycloidal"
    builds = (Build("foot", "solid", "W"), Build("flange", "solid", "L"))

    @classmethod
    def usual_orientation(cls, build: Build) -> str:
        return "vertical_down" if build.code == "L" else "horizontal"

    @cached_property
    def build(self) -> Build:
        suitable = [build for build in self.builds if build.suits(self.duty)] or self.builds[:1]
        if self.duty.orientation == "horizontal":
            return suitable[0]
        return suitable[-1]

    @cached_property
    def _table_speed(self) -> dict[str, float | None]:
        return {}

    def check_duty(self, sheet: Worksheet) -> None:
        self._check_environment(sheet)
        check_starts(self, sheet)
        sheet.notes.append(_("This catalogue's method has no thermal check."))

    def _check_environment(self, sheet: Worksheet) -> None:
        duty = self.duty
        low = self.catalog.value("cycloidal_min_ambient_c")
        high = self.catalog.value("cycloidal_max_ambient_c")
        points = [
            Check(
                "environment",
                "confirm",
                at,
                limit,
                "°C",
                OUR_RULE,
                (OpenPoint("ambient", "running at {at}", at=Quantity(at, "°C")),),
            )
            for at, limit, inside in (
                (duty.ambient_c, high, fits(duty.ambient_c, high)),
                (duty.min_ambient_c, low, fits(low, duty.min_ambient_c)),
            )
            if not inside
        ]
        if altitude := shared_checks.altitude_to_confirm(self):
            points.append(altitude)
        for point in points:
            sheet.leave_open(point)
        if points:
            usual = {"low": Quantity(low, "°C"), "high": Quantity(high, "°C")}
            usual["altitude"] = Quantity(self.catalog.value("rated_altitude_m"), "m")
            sheet.assumptions.append(
                _("No limits are printed: we ask the factory outside {low} to {high}, or above {altitude}.", **usual)
            )

    def printed_rpm(self, series: Series) -> float:
        speeds = table_speeds(self.catalog, "cycloidal_rating", series.code)
        return max([self.catalog.value("cycloidal_rated_rpm"), *speeds])

    def speed_band(self, series: Series) -> float | None:
        """The speed of the first table at or above the input speed. None for a series with no tables."""
        if series.code not in self._table_speed:
            speeds = table_speeds(self.catalog, "cycloidal_rating", series.code)
            above = (speed for speed in speeds if fits(min(self.duty.input_rpm, self.printed_rpm(series)), speed))
            self._table_speed[series.code] = next(above, 0.0) if speeds else None
        return self._table_speed[series.code]

    @classmethod
    def stock(cls, catalog: Snapshot, series: Series, size: str, band: float | None) -> Stock:
        if band is not None:
            printed = tuple(row.ratio for row in catalog.cycloidal_rating.under(series.code, size, band))
            return Stock(size, printed, special=tuple(special_ratings(catalog, series.code, size, band)))
        frame = catalog.cycloidal_size.get(series.code, size)
        if not (frame and frame.torque_nm):
            return Stock(size, ())
        return Stock(size, tuple(row.ratio for row in catalog.cycloidal_ratio.under(series.code)))

    def find_factors(self, load: Load, sheet: Worksheet) -> dict[str, float]:
        hours = load.hours()
        row = load.by_class(self.code, "electric", hours)
        read_at = _("Class {name}, {hours} h a day", name=row.load_class, hours=hours)
        k, basis = raised_for_starts(self, row.factor, read_at, sheet)
        source = self.catalog.cite("service_factor", self.code)
        return {"K": sheet.factor("K", k, basis, source, row)} | shared_factors.multipliers(self, self.code, sheet)

    def row(self, offer: Offer) -> CycloidalRating | None:
        key = (offer.series.code, offer.size, self.speed_band(offer.series))
        if offer.is_special:
            return special_ratings(self.catalog, *key)[offer.ratio]
        return self.catalog.cycloidal_rating.get(*key, offer.ratio)

    def torque_share(self, series: Series) -> float:
        """Past the catalogue's highest speed the power is held, so the torque falls."""
        return min(1, self.printed_rpm(series) / self.duty.input_rpm)

    def is_slowed(self, row: CycloidalRating) -> bool:
        return not fits(row.input_rpm * self.catalog.value("cycloidal_full_power_pct") / 100, self.duty.input_rpm)

    def rate(self, offer: Offer) -> Rating:
        efficiency = efficiency_of(offer.series)
        row = self.row(offer)
        if row:
            torque = row.torque_nm * self.torque_share(offer.series)
            power = row.power_kw * self.duty.input_rpm / row.input_rpm if self.is_slowed(row) else row.power_kw
            if self.duty.torque_nm is None:
                return Rating(
                    self.basis.service_factor * power_at(self.duty, offer), power, "kW", torque, power, efficiency
                )
            return Rating(self.basis.service_factor * self.duty.torque_nm, torque, "N·m", torque, power, efficiency)
        any_ratio = self.catalog.cycloidal_size.require(offer.series.code, offer.size).torque_nm
        if any_ratio is None:
            raise CatalogGap("cycloidal_size", offer.series.code, offer.size)
        demand = self.basis.service_factor * torque_at(self.duty, offer, efficiency[1])
        torque = any_ratio * self.torque_share(offer.series)
        return Rating(demand, torque, "N·m", torque, None, efficiency)

    def check(self, unit: Unit, sheet: Worksheet) -> None:
        rating = unit.rating
        row = self.row(unit.offer)
        if row:
            sheet.rely_on(row)
            if self.is_slowed(row) and rating.power_kw:
                values = (row.power_kw, self.duty.input_rpm, row.input_rpm)
                sheet.step(_("Rating at this input speed"), "P", "{} × {} / {}", values, rating.power_kw, "kW")
                sheet.assumptions.append(
                    _("The rated power of the {rpm} r/min table is scaled by speed.", rpm=row.input_rpm)
                )
            elif self.duty.input_rpm < row.input_rpm and (self.duty.motor_kw or self.duty.input == "motor"):
                sheet.assumptions.append(
                    _("This close to {rpm} r/min, that table's rated power is used unscaled.", rpm=row.input_rpm)
                )
        if stages := self.catalog.cycloidal_ratio.get(unit.offer.series.code, unit.offer.ratio):
            sheet.rely_on(stages)
        series = unit.offer.series
        share = self.torque_share(unit.offer.series)
        if share < 1:
            held = (rating.torque_nm / share, self.printed_rpm(series), self.duty.input_rpm)
            sheet.step(_("Rated torque at this input speed"), "T", "{} × {} / {}", held, rating.torque_nm, "N·m")
        if rating.unit == "kW":
            shared_checks.show_strength(self, unit, sheet, "P1", unit.load_kw, "P")
        else:
            shared_checks.show_motor_torque(self, unit, sheet)
            shared_checks.show_strength(self, unit, sheet, "T2", unit.load_nm, "T")
        strength = comparison("strength", rating.demand, rating.capacity, rating.unit, series.rating_source)
        if unit.offer.is_special:
            what = OpenPoint(
                "special_ratio",
                "the special ratio {ratio}, which is built on request",
                ratio=self.ratio_code(unit.offer),
            )
            sheet.checks.append(unrated("ratio", what, NOT_PRINTED, unit.offer.ratio))
            what = OpenPoint(
                "rating_at_special_ratio",
                "a rating of at least {needed} at that ratio",
                needed=Quantity(rating.demand, rating.unit),
            )
            strength = strength.left_open(what)
        sheet.checks.append(strength)
        shared_checks.check_held_power(self, self.printed_rpm(series), series.rating_source, sheet)
        shared_checks.check_given_peak(unit, sheet)

    def particulars(self, offer: Offer, rating: Rating) -> Particulars:
        if self.duty.input == "motor" and (row := self.row(offer)):
            return Particulars(motor_range=(row.motor_min_kw, row.motor_max_kw))
        return Particulars()

    def motor_checks(self, unit: Unit) -> list[Check]:
        if self.duty.input != "motor":
            return []
        if allowed := self.particulars(unit.offer, unit.rating).motor_range:
            return [motors.range_check(unit.motor_kw, allowed, unit.offer.series.rating_source)]
        return [shared_checks.unrated_motor(unit.motor_kw)]

    def radial_limit(self, unit: Unit, sheet: Worksheet) -> tuple[float, Text] | None:
        offer = unit.offer
        frame = self.catalog.cycloidal_size.get(offer.series.code, offer.size)
        if frame is None:
            return None
        if frame.radial_n:
            return frame.radial_n, offer.series.rating_source
        stages = self.catalog.cycloidal_ratio.get(offer.series.code, offer.ratio)
        largest = max(map(float, stages.stages.split("×"))) if stages else offer.ratio
        row = own_row(self.catalog, offer.series, "cycloidal_radial", frame.output_stage, largest)
        if row is None:
            return None
        sheet.rely_on(row)
        return row.radial_n, self.catalog.cite("cycloidal_radial")

    def designation(self, unit: Unit) -> str:
        offer = unit.offer
        build = self.build.code
        power = ""
        if self.duty.input == "motor":
            build += "D"
            power = f"-{unit.motor_kw:g}"
        stem = cycloidal_codes.stem(offer.series, build, offer.size)
        return f"{stem}-{self.ratio_code(offer)}{power}{poles_code(self.duty)}"

    @classmethod
    def stems(cls, catalog: Snapshot, series: Series, size: str) -> Iterator[str]:
        return cycloidal_codes.stems(catalog, series, size)

    @classmethod
    def read_designation(cls, text: str, catalog: Snapshot) -> Iterator[Named]:
        return cycloidal_codes.read(text, catalog, cls.builds)
