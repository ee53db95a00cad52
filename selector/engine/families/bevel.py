"""Bevel-helical units, by the method of JB/T 9002-1999."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from catalog.choices import PRIME_MOVERS, SITES
from catalog.families import source_of
from catalog.snapshot import Snapshot
from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.families import code_parts
from selector.engine.method import shared_checks, shared_factors
from selector.engine.method.contract import Build, Method, Named, Particulars, Unit
from selector.engine.phrases import OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.rules import heat
from selector.engine.rules.ratios import Offer, Rating, Stock, efficiency_of, poles_code, power_at
from selector.engine.rules.service_factors import WHOLE_DAY, Load, StandIn
from selector.engine.table_lookup import fits, own_row, table_speeds, weights
from selector.engine.worksheet import NOT_PRINTED, OUR_RULE, Worksheet, comparison, unrated

if TYPE_CHECKING:
    from catalog.models import BevelRating, Series
    from selector.engine.answer import Check


STAND_IN = StandIn(
    "bevel", _("This catalogue has no f1 for a load class: the bevel catalogue's KA for electric motors stands in.")
)


def application_factor(load: Load, prime_mover: str, symbol: str, sheet: Worksheet) -> float:
    """KA."""
    hours = load.duty.hours_per_day
    catalog = load.catalog
    row = load.by_class(Bevel.code, prime_mover, hours)
    words = {"mover": PRIME_MOVERS[prime_mover], "name": row.load_class, "hours": hours}
    factor = row.factor
    basis = _("{mover}, class {name}, {hours} h a day", **words)
    if hours >= WHOLE_DAY:
        extra = catalog.value("bevel_all_day_factor")
        factor = round(factor * extra, 12)
        basis = _("{mover}, class {name}: {table} × {extra} for 24 h a day", table=row.factor, extra=extra, **words)
    return sheet.factor(symbol, factor, basis, catalog.cite("service_factor", Bevel.code), row)


def backstop_check(torque_nm: float) -> Check:
    what = OpenPoint(
        "backstop", "a backstop that holds {torque} at the output shaft", torque=Quantity(torque_nm, "N·m")
    )
    return unrated("backstop", what, NOT_PRINTED, torque_nm, "N·m")


class Bevel(Method):
    code = "bevel"
    builds = (Build("foot", "solid", ""), Build("foot", "hollow", "K"), Build("shaft", "hollow", "K"))
    carries_motor = False

    def check_duty(self, sheet: Worksheet) -> None:
        duty = self.duty
        limit = self.catalog.value("bevel_starts_limit")
        if duty.reversing or duty.starts_per_hour > limit:
            if duty.reversing:
                what = OpenPoint(
                    "reversing_starts", "reversing duty at {starts} starts an hour", starts=duty.starts_per_hour
                )
            else:
                what = OpenPoint("starts", "{starts} starts an hour", starts=duty.starts_per_hour)
            sheet.checks.append(unrated("starts", what, OUR_RULE, duty.starts_per_hour, "/h"))
            sheet.assumptions.append(
                _(
                    "The method has no factor for starts: we ask the factory above {limit} an hour, or when reversing.",
                    limit=limit,
                )
            )
        if self._is_slow:
            slowest = self.catalog.value("bevel_splash_from_rpm")
            sheet.assumptions.append(_("Below {rpm} r/min at the input, the gears splash too little oil.", rpm=slowest))
        sheet.assumptions.append(_("Only nominal ratios are printed, so the true output speed may differ a little."))
        if duty.input == "motor":
            sheet.notes.append(_("This unit has a free input shaft: the motor comes separately, with a coupling."))

    @property
    def _is_slow(self) -> bool:
        return not fits(self.catalog.value("bevel_splash_from_rpm"), self.duty.input_rpm * self.duty.slowest_share)

    @cached_property
    def _speed_weights(self) -> dict[str, list[tuple[float, float]]]:
        return {}

    def printed_rpm(self, series: Series) -> float:
        return max([self.catalog.value("bevel_rated_rpm"), *table_speeds(self.catalog, "bevel_rating", series.code)])

    def speed_weights(self, series: Series) -> list[tuple[float, float]]:
        """The table speeds whose ratings make up the rating at the input speed, and the weight of each."""
        if series.code not in self._speed_weights:
            speeds = table_speeds(self.catalog, "bevel_rating", series.code)
            rpm = min(self.duty.input_rpm, self.printed_rpm(series))
            if not speeds or not fits(rpm, speeds[-1]):
                used = []
            elif rpm < speeds[0]:
                used = [(speeds[0], rpm / speeds[0])]
            else:
                used = [(speeds[index], weight) for index, weight in weights("bevel_rating", speeds, rpm)]
            self._speed_weights[series.code] = used
        return self._speed_weights[series.code]

    def speed_band(self, series: Series) -> tuple[float, ...]:
        return tuple(speed for speed, _weight in self.speed_weights(series))

    @classmethod
    def stock(cls, catalog: Snapshot, series: Series, size: str, band: tuple[float, ...]) -> Stock:
        if not band:
            return Stock(size, ())
        rows = catalog.bevel_rating.under(series.code, size)
        printed = [{row.ratio for row in rows if row.input_rpm == speed} for speed in band]
        return Stock(size, tuple(sorted(set.intersection(*printed))))

    def find_factors(self, load: Load, sheet: Worksheet) -> dict[str, float]:
        ka = application_factor(load, self.duty.prime_mover, "KA", sheet)
        return {"KA": ka, "SA": shared_factors.importance(self, self.code, "SA", sheet)}

    def cells(self, offer: Offer) -> list[tuple[BevelRating, float]]:
        require = self.catalog.bevel_rating.require
        series = offer.series
        return [
            (require(series.code, offer.size, offer.ratio, rpm), share) for rpm, share in self.speed_weights(series)
        ]

    def rate(self, offer: Offer) -> Rating:
        power = sum([row.power_kw * weight for row, weight in self.cells(offer)])
        torque = TORQUE_CONSTANT * power / offer.output_rpm
        return Rating(
            power_at(self.duty, offer) * self.basis.service_factor,
            power,
            "kW",
            torque,
            power,
            efficiency_of(offer.series),
        )

    def check(self, unit: Unit, sheet: Worksheet) -> None:
        self._check_strength(unit, sheet)
        peak_nm = self._check_peak(unit, sheet)
        self._check_heat(unit, sheet)
        shared_checks.check_held_power(
            self, self.printed_rpm(unit.offer.series), unit.offer.series.rating_source, sheet
        )
        if self.build.output_shaft == "hollow":
            self._check_shrink_disc(unit, peak_nm, sheet)
        if self.duty.backstop:
            sheet.checks.append(backstop_check(unit.load_nm))

    def _check_strength(self, unit: Unit, sheet: Worksheet) -> None:
        rating = unit.rating
        source = unit.offer.series.rating_source
        cells = self.cells(unit.offer)
        sheet.rely_on(*(row for row, _weight in cells))
        first = cells[0][0]
        last = cells[-1][0]
        rpm = self.duty.input_rpm
        if first is not last:
            values = (
                first.power_kw,
                last.power_kw,
                first.power_kw,
                rpm,
                first.input_rpm,
                last.input_rpm,
                first.input_rpm,
            )
            numbers = "{} + ({} − {}) × ({} − {}) / ({} − {})"
            sheet.step(_("Rating between table speeds"), "P1", numbers, values, rating.capacity, "kW")
        elif rpm < first.input_rpm:
            scaled = (first.power_kw, rpm, first.input_rpm)
            sheet.step(_("Rating at this input speed"), "P1", "{} × {} / {}", scaled, rating.capacity, "kW")
            sheet.assumptions.append(_("Below {rpm} r/min the rating is scaled by speed.", rpm=first.input_rpm))
        shared_checks.show_strength(self, unit, sheet, "P2", unit.load_kw, "P1")
        sheet.checks.append(comparison("strength", rating.demand, rating.capacity, "kW", source))
        if first.circulating_oil or last.circulating_oil:
            what = OpenPoint(
                "circulating_oil_for_power",
                "circulating-oil lubrication, which the rating of {power} needs",
                power=Quantity(rating.capacity, "kW"),
            )
            sheet.checks.append(unrated("lubrication", what, source))
        if self._is_slow:
            what = OpenPoint(
                "circulating_oil_for_speed",
                "circulating-oil lubrication for an input speed of {rpm} r/min",
                rpm=rpm * self.duty.slowest_share,
            )
            sheet.leave_open(unrated("lubrication", what, OUR_RULE))

    def _check_peak(self, unit: Unit, sheet: Worksheet) -> float:
        values = (shared_checks.peak_torque(self, unit, sheet), self.duty.input_rpm, unit.rating.capacity)
        multiple = values[0] * values[1] / (TORQUE_CONSTANT * values[2])
        limit = self.catalog.value("bevel_peak_limit")
        sheet.step(
            _("Starting torque"), "Tk · n1 / (9550 · P1)", "{} × {} / (9550 × {})", values, multiple, "", ("", limit)
        )
        sheet.checks.append(comparison("peak", multiple, limit, "", _("Formula 3 of the bevel catalogues")))
        return values[0]

    def _check_heat(self, unit: Unit, sheet: Worksheet) -> None:
        duty = self.duty
        catalog = self.catalog
        load_kw = unit.load_kw
        fw = heat.ambient_factor(sheet, "fw", duty, catalog, self.code, "none")
        others = {"fA": heat.utilisation_factor(sheet, "fA", load_kw / unit.rating.capacity, catalog, self.code)}
        if duty.altitude_m > catalog.value("rated_altitude_m"):
            others["f7"] = heat.altitude_factor(sheet, duty, catalog)
            sheet.assumptions.append(
                _("The bevel catalogues have no altitude factor: the planetary catalogue's is used.")
            )
        derating = others["fA"] * others.get("f7", 1)
        symbols = " · ".join(["fw", *others])
        slots = " × ".join(["{}"] * (len(others) + 1))
        source = source_of(catalog, unit.offer.series, "bevel_thermal")
        row = catalog.bevel_thermal.get(unit.offer.series.code, unit.offer.size, duty.site)
        if row is None:
            least = load_kw / (fw * derating)
            what = OpenPoint("thermal", "a thermal rating PG1 of at least {power}", power=Quantity(least, "kW"))
            sheet.checks.append(unrated("thermal", what, NOT_PRINTED, load_kw, "kW")._replace(needed=least))
            return
        sheet.rely_on(row)
        title = _("Heat the unit can shed ({site})", site=SITES[duty.site])
        values = (row.power_kw, fw, *others.values())
        capacity = sheet.step(title, f"PG1 · {symbols}", f"{{}} × {slots}", values, row.power_kw * fw * derating, "kW")
        sheet.step(_("Thermal check"), "P2", "", (), load_kw, "kW", ("", capacity))
        check = comparison("thermal", load_kw, capacity, "kW", source)
        if check.status == "fail":
            cooled = heat.ambient_factor(sheet, "fw2", duty, catalog, self.code, "radiator")
            formula = f"PG2 = P2 / ({symbols.replace('fw', 'fw2')})"
            values = (load_kw, cooled, *others.values())
            needed = sheet.step(
                _("Added cooling"), formula, f"{{}} / ({slots})", values, load_kw / (cooled * derating), "kW"
            )
            cooling = OpenPoint(
                "added_cooling",
                "added cooling with a thermal rating PG2 of at least {power}",
                power=Quantity(needed, "kW"),
            )
            check = check._replace(status="confirm", details=(cooling,), needed=needed)
        sheet.checks.append(check)

    def _check_shrink_disc(self, unit: Unit, peak_nm: float, sheet: Worksheet) -> None:
        disc = own_row(self.catalog, unit.offer.series, "bevel_shrink_disc", unit.offer.size)
        source = self.catalog.cite("bevel_shrink_disc") if disc else NOT_PRINTED
        values = (peak_nm, unit.offer.ratio, unit.rating.efficiency[1])
        torque = values[0] * values[1] * values[2]
        limit = ("Tt", disc.torque_nm) if disc and disc.torque_nm else None
        sheet.step(_("Shrink disc"), "Tk · i · η", "{} × {} × {}", values, torque, "N·m", limit)
        what = OpenPoint("shrink_disc", "a shrink disc that carries a peak of {torque}", torque=Quantity(torque, "N·m"))
        if limit:
            sheet.checks.append(comparison("shrink_disc", torque, limit[1], "N·m", source, what))
        else:
            sheet.checks.append(unrated("shrink_disc", what, source, torque, "N·m"))

    def particulars(self, offer: Offer, rating: Rating) -> Particulars:
        row = self.catalog.bevel_dimension.get(offer.series.code, offer.size, self.build.output_shaft)
        if row is None:
            return Particulars()
        return Particulars(weight_kg=row.weight_kg)

    def designation(self, unit: Unit) -> str:
        offer = unit.offer
        return f"{offer.series.code}{self.build.code}{offer.size}-{self.ratio_code(offer)}{poles_code(self.duty)}"

    @classmethod
    def stems(cls, catalog: Snapshot, series: Series, size: str) -> list[str]:
        return [series.code + shaft + size for shaft in ("", "K")]

    @classmethod
    def read_designation(cls, text: str, catalog: Snapshot) -> Iterator[Named]:
        for series in catalog.series_of(cls.code):
            sizes = code_parts.size_pattern(catalog, series.code, "[0-9][0-9A-Z]*")
            if match := re.fullmatch(rf"{series.code}-?(K?)-?({sizes})(-.*)?", text):
                builds = tuple(build for build in cls.builds if build.code == match[1])
                size = match[2]
                rest = match[3] or ""
                if not rest and not catalog.size.get(series.code, size) and size[3:].isdigit():
                    size, rest = size[:3], f"-{size[3:]}"  # Run together, as in DCY31525.
                tail = code_parts.read_tail(rest, code_parts.option_codes(catalog, cls.code))
                yield Named(series.code, size, tail.ratio, builds, None, tail.motor_kw, tail.codes, tail.poles)
