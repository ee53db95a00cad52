"""A range that an admin added from a workbook, sized on torque. The model for a new family."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from catalog.choices import ADDED
from catalog.families.added_ratings import Rated, ratings
from catalog.snapshot import Snapshot
from selector.engine.answer import Check
from selector.engine.families import added_codes, added_tables, cycloidal
from selector.engine.method import shared_checks, shared_factors
from selector.engine.method.contract import Build, Method, Named, Unit
from selector.engine.method.duty_basis import Basis
from selector.engine.phrases import OpenPoint, Quantity, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import Offer, Rating, Stock, efficiency_of, poles_code, torque_at
from selector.engine.rules.service_factors import Load
from selector.engine.table_lookup import fits
from selector.engine.worksheet import NOT_PRINTED, Worksheet, comparison, unrated

if TYPE_CHECKING:
    from catalog.models import Series


class Added(Method):
    code = ADDED

    @classmethod
    def builds_of(cls, catalog: Snapshot, family: str) -> tuple[Build, ...]:
        return added_codes.code_of(catalog, family).builds

    @classmethod
    def stock(cls, catalog: Snapshot, series: Series, size: str, band: None) -> Stock:
        return Stock(size, tuple(sorted(ratings(catalog, series.code).get(size, ()))))

    @cached_property
    def basis(self) -> Basis:
        return added_tables.basis_of(self)

    def find_factors(self, load: Load, sheet: Worksheet) -> dict[str, float]:
        return {"f": added_tables.service_factor(self, load, sheet)} | shared_factors.multipliers(
            self, "cycloidal", sheet
        )

    def check_duty(self, sheet: Worksheet) -> None:
        if altitude := shared_checks.altitude_to_confirm(self):
            sheet.leave_open(altitude)
        if self.duty.orientation != "horizontal":
            sheet.checks.append(
                unrated(
                    "mounting", OpenPoint("vertical_running", "that it may run with its shaft vertical"), NOT_PRINTED
                )
            )
        if not added_tables.counts_starts(self.catalog, self.family.code):
            cycloidal.check_starts(self, sheet)

    def table(self, offer: Offer) -> Rated:
        """The slowest table at or above the input speed, or else the fastest."""
        for table in ratings(self.catalog, offer.series.code)[offer.size][offer.ratio]:
            if fits(self.duty.input_rpm, table.input_rpm):
                break
        return table

    def rate(self, offer: Offer) -> Rating:
        table = self.table(offer)
        own = table.printed.efficiency if table.printed else None
        efficiency = (own, own) if own else efficiency_of(offer.series)
        torque = table.torque_nm * min(1, table.input_rpm / self.duty.input_rpm)
        demand = self.basis.service_factor * torque_at(self.duty, offer, efficiency[1])
        return Rating(demand, torque, "N·m", torque, None, efficiency)

    def check(self, unit: Unit, sheet: Worksheet) -> None:
        table = self.table(unit.offer)
        rating = unit.rating
        source = unit.offer.series.rating_source
        added_tables.show_rating(self.duty, table, rating, sheet)
        shared_checks.show_motor_torque(self, unit, sheet)
        shared_checks.show_strength(self, unit, sheet, "T2", unit.load_nm, "T")
        sheet.checks.append(comparison("strength", rating.demand, rating.capacity, "N·m", source))
        if not fits(self.duty.input_rpm, table.input_rpm * (1 + self.catalog.value("added_speed_margin_pct") / 100)):
            sheet.checks.append(shared_checks.speed_to_confirm(self.duty, table.input_rpm, source))
        shared_checks.check_given_peak(unit, sheet)
        self._check_heat(unit, table, sheet)

    def _check_heat(self, unit: Unit, table: Rated, sheet: Worksheet) -> None:
        efficiency = unit.rating.efficiency[0]
        power = unit.load_kw / efficiency if self.duty.torque_nm else unit.load_kw
        if table.printed and (limit := table.printed.thermal_kw):
            sheet.step(_("Thermal check"), "P1", "", (), power, "kW", ("", limit))
            sheet.checks.append(comparison("thermal", power, limit, "kW", unit.offer.series.rating_source))
            sheet.assumptions.append(_("The thermal rating is taken as printed, with no factor for the ambient."))
        elif not fits(self.catalog.value("added_hot_below_efficiency"), efficiency):
            what = OpenPoint(
                "thermal_at_input", "a thermal rating of at least {power} at the input", power=Quantity(power, "kW")
            )
            sheet.checks.append(unrated("thermal", what, NOT_PRINTED, power, "kW"))
        else:
            sheet.notes.append(_("No thermal rating is printed, and at this efficiency we check none."))

    def motor_checks(self, unit: Unit) -> list[Check]:
        if self.duty.input != "motor":
            return []
        return [added_tables.printed_motor(self, unit)]

    def radial_limit(self, unit: Unit, sheet: Worksheet) -> tuple[float, Text] | None:
        limit = added_tables.radial_limit(self.catalog, unit, self.table(unit.offer))
        if not limit:
            return None
        return (limit, unit.offer.series.rating_source)

    def designation(self, unit: Unit) -> str:
        code = added_codes.code_of(self.catalog, self.family.code)
        offer = unit.offer
        return code.written(self, offer.size, self.ratio_code(offer), unit.motor_kw, code.usual, poles_code(self.duty))

    @classmethod
    def stems(cls, catalog: Snapshot, series: Series, size: str) -> list[str]:
        return added_codes.code_of(catalog, series.family_id).stems(size)

    @classmethod
    def read_designation(cls, text: str, catalog: Snapshot) -> Iterator[Named]:
        return added_codes.read(text, catalog)
