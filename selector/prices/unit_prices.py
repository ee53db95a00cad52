"""Which listed price a unit as built starts from, and which surcharges go on top."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from math import inf
from typing import NamedTuple

from catalog.built_unit import OPTION, BuiltUnit
from catalog.families import profile_of
from catalog.families.profile import BuildOption
from catalog.health.priced_builds import Band, band_of, build_of_row, usual_of
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Key, Values
from selector.engine.families.code_parts import STANDARD

_BUILD = ("mounting", "output_shaft", "input")
Choice = tuple[str, str]  # An option, or a part of the build, with its value.


class _Listed(NamedTuple):
    code: str
    stated: BuiltUnit
    supplied: BuiltUnit
    band: Band | None
    amount: Decimal
    is_own: bool  # A build's own price holds the parts of that build. A size's price takes every surcharge.


class UnitPrice(NamedTuple):
    code: str  # Of the build whose price it starts from.
    amount: Decimal | None
    surcharges: dict[Choice, Decimal | None]  # None where the list has none.
    unpriced: list[Choice]  # Where the unit differs from that build, and no surcharge pays for it.
    is_own: bool = False  # It is a price by build.
    supplied: BuiltUnit = BuiltUnit()  # What that price buys.


class UnitPrices:
    def __init__(self, catalog: Snapshot) -> None:
        self._catalog = catalog
        self._rows: dict[Key, list[Values]] = {}
        for table in ("price", "ratio_price", "build_price"):
            for key, row in TABLES[table].read().items():
                self._rows.setdefault(key[:2], []).append(row)
        self._surcharges = {
            (series, size, option.lower(), value.lower()): row["price"]
            for (series, size, option, value), row in TABLES["surcharge"].read().items()
        }

    @property
    def is_empty(self) -> bool:
        return not self._rows

    def go_by_ratio(self, unit: BuiltUnit) -> bool:
        """Whether a price that the unit could get holds only at some ratios."""
        return any(each.band and self._may_serve(each, unit) for each in self._listed(unit))

    def find(self, unit: BuiltUnit, by_build: bool = True) -> UnitPrice:
        """The most exact price. The size's own is the last resort, and the only one without `by_build`."""
        listed = [each for each in self._listed(unit) if by_build or not each.is_own]
        fitting = [each for each in listed if _holds(each.band, unit.ratio) and self._may_serve(each, unit)]
        if not fitting:
            return UnitPrice("", None, {choice: self._surcharge(unit, choice) for choice in _choices(unit)}, [])
        best = max(fitting, key=lambda listed: self._exactness(listed, unit))
        due = [choice for choice in _choices(unit) if not self._is_held(best, unit, choice)]
        surcharges = {choice: self._surcharge(unit, choice) for choice in due}
        return UnitPrice(best.code, best.amount, surcharges, self._unpriced(best, unit), best.is_own, best.supplied)

    def _listed(self, unit: BuiltUnit) -> list[_Listed]:
        found = []
        for row in self._rows.get((unit.series, unit.size), []):
            if "build_code" not in row:
                found.append(self._of_size(row))
            elif build := build_of_row(self._catalog, row):
                band = band_of(row["ratios"])
                is_own = not build.is_plain
                found.append(_Listed(row["build_code"], build.stated, build.supplied, band, row["price"], is_own))
        return found

    def _of_size(self, row: Values) -> _Listed:
        size = (row["series"], row["size"])
        band = None
        if "ratio" in row:
            band = (row["ratio"], row["ratio_up_to"] or row["ratio"])
        code = product().usual_designation(self._catalog, *size)
        return _Listed(code, BuiltUnit(*size), usual_of(self._catalog, *size), band, row["price"], False)

    def _may_serve(self, listed: _Listed, unit: BuiltUnit) -> bool:
        """Another build's price serves only where surcharges lead from it to the unit.

        A surcharge is counted from the usual build, so the priced one must be usual wherever the two differ.
        """
        usual = usual_of(self._catalog, unit.series, unit.size)
        differing = listed.stated.parts.items() - unit.parts.items()
        if not differing:
            return True
        return differing <= usual.parts.items() and not self._unpriced(listed, unit)

    def _exactness(self, listed: _Listed, unit: BuiltUnit) -> tuple[object, ...]:
        width = listed.band[1] / listed.band[0] if listed.band else inf
        is_same_standard = listed.stated.standard == unit.standard
        unpriced = self._unpriced(listed, unit)
        return (
            is_same_standard and not unpriced,
            listed.is_own and listed.stated.covers(unit),
            -len(unpriced),
            len(listed.stated.parts.items() & unit.parts.items()),
            is_same_standard,
            not listed.stated.standard,
            -width,
            -listed.amount,
        )

    def _is_held(self, listed: _Listed, unit: BuiltUnit, choice: Choice) -> bool:
        if choice[0] == STANDARD and unit.standard and listed.stated.standard == unit.standard:
            return True
        if not listed.is_own:
            return False
        supplied = self._supplied(listed, unit)
        if choice in _choices(supplied):
            return True
        option = self._build_options(unit).get(choice[0])
        if option is None or choice[1] not in option.bare:
            return False
        return all(getattr(supplied, part) == getattr(unit, part) for part in option.parts)

    def _supplied(self, listed: _Listed, unit: BuiltUnit) -> BuiltUnit:
        """An option in its code brings the parts that it decides, as a torque arm brings its mounting."""
        supplied = listed.supplied
        for key, option in self._build_options(unit).items():
            if unit.option(key) and listed.stated.option(key) == unit.option(key):
                supplied = replace(supplied, **{part: getattr(unit, part) for part in option.parts})
        return supplied

    def _unpriced(self, listed: _Listed, unit: BuiltUnit) -> list[Choice]:
        supplied = self._supplied(listed, unit)
        differing = [part for part in _BUILD if getattr(supplied, part) not in ("", getattr(unit, part))]
        paid = {part for part in differing if self._surcharge(unit, (part, getattr(unit, part))) is not None}
        variants = []
        for key, option in self._build_options(unit).items():
            choice = (key, unit.option(key))
            if not unit.option(key) or unit.option(key) == supplied.option(key):
                continue
            if self._surcharge(unit, choice) is not None:
                paid.update(option.parts)
            elif supplied.option(key) and not set(option.parts) & set(differing):
                variants.append(choice)  # Such as a splined shaft for a keyed one, both of which are solid.
        return [(part, getattr(unit, part)) for part in differing if part not in paid] + variants

    def _surcharge(self, unit: BuiltUnit, choice: Choice) -> Decimal | None:
        option, value = choice
        for size in (unit.size, ""):
            if (price := self._surcharges.get((unit.series, size, option, value.lower()))) is not None:
                return price
        return None

    def _build_options(self, unit: BuiltUnit) -> Mapping[str, BuildOption]:
        return profile_of(self._catalog.series.require(unit.series).family_id).build_options


def _holds(band: Band | None, ratio: float | None) -> bool:
    if band is None:
        return True
    return ratio is not None and band[0] <= ratio <= band[1]


def _choices(unit: BuiltUnit) -> list[Choice]:
    """All that a surcharge can be for."""
    parts = unit.parts.items()
    return sorted(
        (name.removeprefix(OPTION), str(value)) for name, value in parts if name.startswith((OPTION, *_BUILD))
    )
