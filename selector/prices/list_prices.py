"""Looks a unit up in the price list."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.built_unit import BuiltUnit
from catalog.store import current
from catalog.tables import TABLES
from selector.documents.datasheet.contents import price_keys
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.models import Letterhead
from selector.engine.answer import Answer
from selector.engine.codes.designations import UnitError, identify
from selector.links import unit_by_code
from selector.links.brief import brief_of
from selector.links.chosen_unit import choose_unit
from selector.prices.money import rounded
from selector.prices.unit_prices import UnitPrice, UnitPrices


class ListPrice(NamedTuple):
    amount: Decimal | None
    explanation: str


class PriceList:
    def __init__(self, currency: str) -> None:
        self.currency, self.list_currency = currency, Letterhead.current().currency
        self.catalog = current()
        self._units = UnitPrices(self.catalog)
        self.motors = TABLES["motor_price"].read()

    @property
    def is_empty(self) -> bool:
        return self._units.is_empty

    def of_link(self, link: str, designation: str = "") -> ListPrice:
        """The price of the unit that a link or its query names, or of another unit for its duty."""
        brief = brief_of(link.rpartition("?")[2], self.catalog)
        name, options = (designation, {}) if designation else (brief.unit, brief.options)
        with suppress(UnitError):
            if brief.duty and (order := choose_unit(Answer(brief.duty, ""), self.catalog, name, options)):
                return self.look_up(price_keys(order))
            if name and "motor_kw" not in (found := unit_by_code.by_code(name, self.catalog, options)).lacks:
                return self._of_size(found) if found.lacks else self.look_up(price_keys(found.order))
        return ListPrice(None, "")

    def _of_size(self, found: unit_by_code.Unsized) -> ListPrice:
        """With no ratio, only a price that holds for every ratio."""
        keys = price_keys(found.order)
        return ListPrice(None, "") if self._units.go_by_ratio(_built(keys)) else self.look_up(keys)

    def look_up(self, sheet: Datasheet) -> ListPrice:
        """No amount at all where a part has no price: a sum that left it out would be too low."""
        if "order_code" not in sheet:
            return ListPrice(None, "")
        if self.currency != self.list_currency:
            return ListPrice(None, _("The price list is in %(currency)s.") % {"currency": self.list_currency})
        return self._sum(sheet, self._find(sheet))

    def _sum(self, sheet: Datasheet, found: UnitPrice) -> ListPrice:
        parts = {_("the unit"): found.amount}
        extras = [(option, sheet["option_codes"].get(option)) for option in sheet["extras"]]
        for (option, value), price in found.surcharges.items():
            if price is not None or (option, value) in extras:
                parts[f"{option} = {value}"] = price
        if power := sheet["supplied_motor_kw"]:
            motor = self.motors.get((power,), {})
            if sheet.get("supplied_motor_poles") == 6:
                parts[_("the %(power)g kW 6-pole motor") % {"power": power}] = motor.get("six_pole_price")
            else:
                parts[_("the %(power)g kW motor") % {"power": power}] = motor.get("price")
        if missing := [name for name, price in parts.items() if price is None]:
            return ListPrice(None, _("The price list has nothing for %(parts)s.") % {"parts": ", ".join(missing)})
        amount = rounded(sum(filter(None, parts.values()), Decimal(0)), self.currency)
        words = {"amount": f"{amount:,}", "parts": ", ".join(f"{name} {price:,}" for name, price in parts.items())}
        said = (_("List price %(amount)s: %(parts)s.") if len(parts) > 1 else _("List price %(amount)s.")) % words
        if found.unpriced:
            said += " " + _other_build(found)
        return ListPrice(amount, said)

    def doubt(self, sheet: Datasheet, quoted: Decimal | None = None) -> str:
        """Says so where the unit's list price, or the `quoted` one, is another build's."""
        if "order_code" not in sheet or self.currency != self.list_currency:
            return ""
        found = self._find(sheet)
        if found.unpriced:
            return _other_build(found)
        if quoted is None or not found.is_own:
            return ""
        # The line may have taken its price before its build had one.
        plain = self._find(sheet, by_build=False)
        if plain.unpriced and self._sum(sheet, plain).amount == quoted != self._sum(sheet, found).amount:
            return _("This is the list price of %(code)s. This build now has its own.") % {"code": plain.code}
        return ""

    def _find(self, sheet: Datasheet, by_build: bool = True) -> UnitPrice:
        unit = _built(sheet)
        if self._units.go_by_ratio(unit):
            with suppress(UnitError):
                unit = replace(unit, ratio=identify(sheet["designation"], self.catalog).ratio)
        return self._units.find(unit, by_build)


def _built(sheet: Datasheet) -> BuiltUnit:
    """From the keys that every release has stored. The ratio is in the designation, and is read only when needed."""
    unit = BuiltUnit(
        series=sheet["series"],
        size=sheet["size"],
        mounting=sheet["build"]["mounting"],
        output_shaft=sheet["build"]["output_shaft"],
        input="motor" if sheet["supplied_motor_kw"] else "shaft",
    )
    return unit.with_options(sheet["option_codes"])


def _other_build(found: UnitPrice) -> str:
    words = {"code": found.code, "parts": ", ".join(f"{option} = {value}" for option, value in found.unpriced)}
    said = _("The list has no price for this build, and gives that of %(code)s.") % words
    return said + " " + _("No surcharge is listed for %(parts)s.") % words
