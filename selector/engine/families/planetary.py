"""Planetary units of the DP series. Ratio and thermal checks turn real once their tables hold rows."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from catalog.choices import SITES
from catalog.families import is_guest, source_of
from catalog.snapshot import Snapshot
from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.families import code_parts
from selector.engine.families.bevel import STAND_IN
from selector.engine.method import shared_checks, shared_factors
from selector.engine.method.contract import Build, Method, Named, Unit
from selector.engine.phrases import Labelled, OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.rules import heat
from selector.engine.rules.ratios import Offer, Rating, Stock, efficiency_of, poles_code, power_at, ratio_code
from selector.engine.rules.service_factors import Load
from selector.engine.table_lookup import below, fits, only, up_to
from selector.engine.worksheet import NOT_PRINTED, Worksheet, comparison, unrated

if TYPE_CHECKING:
    from catalog.models import PlanetaryRatio, Series

# The output shafts that an order may choose for each build.
SHAFTS = {"BS": ("BS", "BH"), "AZ": ("AZ", "AH")}
# The add-ons that suit each mounting, the usual one first.
SUPPORTS = {"foot": ("96",), "flange": ("99", "74"), "shaft": ("75", "76", "77")}
MOTOR_MOUNTS = ("70", "71", "72", "73")


class Planetary(Method):
    code = "planetary"
    builds = (
        Build("foot", "solid", "BS"),
        Build("flange", "solid", "BS"),
        Build("shaft", "hollow", "AZ"),
        Build("foot", "hollow", "AZ"),
        Build("flange", "hollow", "AZ"),
    )

    def check_duty(self, sheet: Worksheet) -> None:
        duty = self.duty
        source = self.family.catalogue
        sheet.rely_on(self.family)
        bands = self.catalog.planetary_peak_factor.under(duty.reversing)
        peaks = duty.peaks_per_hour
        row = only("planetary_peak_factor", [r for r in bands if up_to(peaks, r.peaks_over, r.peaks_up_to)], peaks)
        if duty.reversing:
            basis = _("{peaks} peaks an hour, reversing", peaks=peaks)
        else:
            basis = _("{peaks} peaks an hour, one direction", peaks=peaks)
        sheet.factor("f5", row.factor, basis, self.catalog.cite("planetary_peak_factor"), row)
        heat.ambient_factor(sheet, "f6", duty, self.catalog, self.code, "none")
        if heat.altitude_factor(sheet, duty, self.catalog) != 1:
            sheet.assumptions.append(_("The catalogue prints f7 but leaves it out of its formula; we apply it."))
        if duty.orientation != "horizontal":
            what = OpenPoint("oil_tank", "an oil compensating tank, which a vertical unit needs")
            sheet.checks.append(unrated("lubrication", what, source))
        if not fits(duty.ambient_c, self.catalog.value("planetary_cooling_above_c")):
            what = OpenPoint(
                "insulation",
                "heat insulation and cooling for an ambient of {ambient}",
                ambient=Quantity(duty.ambient_c, "°C"),
            )
            sheet.leave_open(unrated("environment", what, source, duty.ambient_c, "°C"))

    @classmethod
    def stock(cls, catalog: Snapshot, series: Series, size: str, band: None) -> Stock:
        if catalog.planetary_size.get(size) is None:
            return Stock(size)
        if rows := catalog.planetary_ratio.under(series.code, size):
            return Stock(size, tuple(sorted(row.actual_ratio or row.ratio for row in rows)))
        if series.ratio_min and series.ratio_max:
            return Stock(size, (), (series.ratio_min, series.ratio_max))
        return Stock(size)

    def find_factors(self, load: Load, sheet: Worksheet) -> dict[str, float]:
        found = {
            "f1": load.f1(STAND_IN),
            "f2": shared_factors.prime_mover(self, self.code, "f2", sheet),
            "f3": shared_factors.importance(self, self.code, "f3", sheet),
        }
        starts = self.duty.starts_per_hour
        product = math.prod(found.values())
        bands = [
            row
            for row in self.catalog.planetary_start_factor
            if up_to(starts, row.starts_over, row.starts_up_to) and below(product, row.product_from, row.product_below)
        ]
        row = only("planetary_start_factor", bands, starts, product)
        basis = _("{starts} starts an hour, f1 · f2 · f3 = {product}", starts=starts, product=product)
        found["f4"] = sheet.factor("f4", row.factor, basis, self.catalog.cite("planetary_start_factor"), row)
        return found

    def rate(self, offer: Offer) -> Rating:
        torque = self.catalog.planetary_size.require(offer.size).torque_nm
        power = torque * offer.output_rpm / TORQUE_CONSTANT
        return Rating(
            power_at(self.duty, offer) * self.basis.service_factor,
            power,
            "kW",
            torque,
            power,
            efficiency_of(offer.series),
        )

    def check(self, unit: Unit, sheet: Worksheet) -> None:
        offer = unit.offer
        rated = unit.rating.capacity
        source = unit.offer.series.rating_source
        sheet.rely_on(self.catalog.planetary_size.require(offer.size), *filter(None, [self.ratio_row(offer)]))
        values = (unit.rating.torque_nm, offer.output_rpm)
        sheet.step(_("Rated power"), "PN = T2N · n2u / 9550", "{} × {} / 9550", values, rated, "kW")
        shared_checks.show_strength(self, unit, sheet, "P2", unit.load_kw, "PN")
        strength = comparison("strength", unit.rating.demand, rated, "kW", source)
        if is_guest(offer.series):
            what = OpenPoint(
                "frame_torque",
                "a rated torque of {torque}: the figure is that of the DP frame of this size",
                torque=Quantity(values[0], "N·m"),
            )
            strength = strength.left_open(what)
        sheet.checks.append(strength)
        peak = (shared_checks.peak_torque(self, unit, sheet), self.duty.input_rpm, sheet.value("f5"))
        peak_kw = peak[0] * peak[1] / TORQUE_CONSTANT * peak[2]
        sheet.step(_("Peak torque"), "TA · n1 / 9550 · f5", "{} × {} / 9550 × {}", peak, peak_kw, "kW", ("PN", rated))
        sheet.checks.append(comparison("peak", peak_kw, rated, "kW", source))
        shared_checks.check_approximate_ratio(self, offer, sheet)
        self._check_heat(unit, sheet)

    def _check_heat(self, unit: Unit, sheet: Worksheet) -> None:
        load_kw = unit.load_kw
        site = SITES[self.duty.site]
        f8 = heat.utilisation_factor(sheet, "f8", load_kw / unit.rating.capacity, self.catalog, self.code)
        f6 = sheet.value("f6")
        f7 = sheet.value("f7")
        derating = f6 * f7 * f8
        source = source_of(self.catalog, unit.offer.series, "planetary_thermal")
        row = self.catalog.planetary_thermal.get(unit.offer.series.code, unit.offer.size, self.duty.site)
        if row is None:
            formula = "PG1 = P2 / (f6 · f7 · f8)"
            values = (load_kw, f6, f7, f8)
            needed = sheet.step(
                _("Thermal rating needed"), formula, "{} / ({} × {} × {})", values, load_kw / derating, "kW"
            )
            what = OpenPoint(
                "thermal_at_site",
                "a thermal rating PG1 of at least {power} ({site})",
                power=Quantity(needed, "kW"),
                site=Labelled(self.duty.site, site),
            )
            sheet.checks.append(unrated("thermal", what, NOT_PRINTED, load_kw, "kW")._replace(needed=needed))
            return
        sheet.rely_on(row)
        title = _("Heat the unit can shed ({site})", site=site)
        values = (row.power_kw, f6, f7, f8)
        capacity = sheet.step(title, "PG1 · f6 · f7 · f8", "{} × {} × {} × {}", values, row.power_kw * derating, "kW")
        sheet.step(_("Thermal check"), "P2", "", (), load_kw, "kW", ("", capacity))
        sheet.checks.append(comparison("thermal", load_kw, capacity, "kW", source))

    def ratio_row(self, offer: Offer) -> PlanetaryRatio | None:
        rows = self.catalog.planetary_ratio.under(offer.series.code, offer.size)
        return next((row for row in rows if (row.actual_ratio or row.ratio) == offer.ratio), None)

    def ratio_code(self, offer: Offer) -> str:
        row = self.ratio_row(offer)
        if row:
            return ratio_code(row.ratio)
        return super().ratio_code(offer)

    def designation(self, unit: Unit) -> str:
        offer = unit.offer
        return f"{offer.series.code}{self.build.code}{offer.size}-{self.ratio_code(offer)}{poles_code(self.duty)}"

    @classmethod
    def stems(cls, catalog: Snapshot, series: Series, size: str) -> list[str]:
        return [series.code + shaft + size for shaft in SHAFTS]

    @classmethod
    def read_designation(cls, text: str, catalog: Snapshot) -> Iterator[Named]:
        for series in catalog.series_of(cls.code):
            name = "-?".join(series.code)
            sizes = code_parts.size_pattern(catalog, series.code, "[0-9]+")
            if match := re.fullmatch(rf"{name}-?(AZ|AH|BS|BH|)-?({sizes})(-.*)?", text):
                builds = tuple(build for build in cls.builds if match[1] in SHAFTS[build.code])
                tail = code_parts.read_tail(match[3] or "", code_parts.option_codes(catalog, cls.code))
                options = tail.codes
                if match[1]:
                    options = (f"shaft={match[1]}", *options)
                if mounting := _mounting_in(tail.codes):
                    builds = tuple(build for build in builds or cls.builds if build.mounting == mounting) or builds
                yield Named(series.code, match[2], tail.ratio, builds, None, tail.motor_kw, options, tail.poles)


def _mounting_in(codes: tuple[str, ...]) -> str:
    """A code lists every add-on, so one with a motor's mounting and no support has no base."""
    for mounting, supports in SUPPORTS.items():
        if set(supports) & set(codes):
            return mounting
    return "flange" if set(MOTOR_MOUNTS) & set(codes) else ""
