"""Looks a unit up in the price list."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from django.utils import translation
from django.utils.translation import gettext as _

from catalog.built_unit import BuiltUnit
from catalog.health.priced_builds import read_build
from catalog.health.priced_models import build_words
from catalog.product import product
from catalog.store import current
from catalog.tables import TABLES
from selector.documents.datasheet.contents import price_keys
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.models import Letterhead
from selector.engine.answer import Answer
from selector.engine.codes.designations import UnitError, identify
from selector.engine.families.code_parts import STANDARD, size_in_standard
from selector.engine.orders.order import BUILD_PARTS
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
            said += " " + self._other_build(found)
        elif found.supplied.standard != _built(sheet).standard:
            said += " " + _("It is the price of %(code)s, the equivalent in another standard.") % {"code": found.code}
        return ListPrice(amount, said)

    def doubt(self, sheet: Datasheet, quoted: Decimal | None = None) -> str:
        """Says so where the unit's list price, or the `quoted` one, is another build's, or may turn out to be."""
        if "order_code" not in sheet or self.currency != self.list_currency:
            return ""
        found = self._find(sheet)
        if found.unpriced:
            return self._other_build(found)
        if open_parts := self._still_to_state(sheet, found):
            return open_parts
        if quoted is None or not found.is_own:
            return ""
        # The line may have taken its price before its build had one.
        plain = self._find(sheet, by_build=False)
        if plain.unpriced and self._sum(sheet, plain).amount == quoted != self._sum(sheet, found).amount:
            return _("This is the list price of %(code)s. This build now has its own.") % {"code": self._name(plain)}
        return ""

    def _still_to_state(self, sheet: Datasheet, found: UnitPrice) -> str:
        """Says so where a mounting or a shaft that is not stated yet could change the list price."""
        parts = _unstated_parts(sheet)
        if not parts:
            return ""
        amount = self._sum(sheet, found).amount
        stated = {part: value for part, value in sheet["build"].items() if part not in parts}
        others = []
        for mounting, shaft in product().builds(self.catalog, sheet["series"]):
            build = {"mounting": mounting, "output_shaft": shaft}
            if not stated.items() <= build.items():
                continue
            other = sheet.copy()
            other["build"] = build
            price = self._sum(other, self._find(other)).amount
            if price is not None and price != amount:
                others.append(f"{build_words(**{part: build[part] for part in parts})}: {price:,}")
        if not others:
            return ""
        said = _("The list price depends on what is still to state.")
        if amount is not None:
            assumed = build_words(**{part: sheet["build"][part] for part in parts})
            others.insert(0, f"{assumed}: {amount:,}")
        return f"{said} {'; '.join(others)}."

    def _other_build(self, found: UnitPrice) -> str:
        parts = ", ".join(f"{option} = {value}" for option, value in found.unpriced)
        words = {"code": self._name(found), "parts": parts}
        said = _("The list has no price for this build, and gives that of %(code)s.") % words
        return said + " " + _("No surcharge is listed for %(parts)s.") % words

    def _name(self, found: UnitPrice) -> str:
        """The priced build's code, and in words what the code leaves open."""
        with suppress(ValueError):
            stated = read_build(self.catalog, found.code).stated
            left_open = {part: getattr(found.supplied, part) for part in BUILD_PARTS if not getattr(stated, part)}
            if left_open and not stated.standard:
                return f"{found.code} ({build_words(**left_open)})"
        return found.code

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
        standard=size_in_standard(sheet["option_codes"].get(STANDARD, "")),
    )
    return unit.with_options(sheet["option_codes"])


def _unstated_parts(sheet: Datasheet) -> list[str]:
    """Of the mounting and the shaft. A datasheet lists them by their labels, in its own language."""
    if not sheet.get("unstated"):
        return []
    with translation.override(sheet["language"]):
        return [part for part, (label, _choices) in BUILD_PARTS.items() if str(label) in sheet["unstated"]]
