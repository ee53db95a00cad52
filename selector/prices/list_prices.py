"""Looks a unit up in the price list."""

from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.store import current
from catalog.tables import TABLES, Key
from selector.documents.datasheet.contents import price_keys
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.models import Letterhead
from selector.engine.answer import Answer
from selector.engine.codes.designations import UnitError, identify
from selector.engine.families import usual_build
from selector.links import unit_by_code
from selector.links.brief import brief_of
from selector.links.chosen_unit import choose_unit
from selector.prices.money import rounded


class ListPrice(NamedTuple):
    amount: Decimal | None
    explanation: str


class PriceList:
    def __init__(self, currency: str) -> None:
        self.currency, self.list_currency = currency, Letterhead.current().currency
        self.units, self.surcharges = (
            {key: row["price"] for key, row in TABLES[name].read().items()} for name in ("price", "surcharge")
        )
        self.catalog, self.bands = current(), dict[Key, list[tuple[float, float, Decimal]]]()
        for key, row in TABLES["ratio_price"].read().items():
            self.bands.setdefault(key[:2], []).append((row["ratio"], row["ratio_up_to"] or row["ratio"], row["price"]))
        self.motors = TABLES["motor_price"].read()
        self.surcharges = {(*key[:2], key[2].lower(), key[3].lower()): price for key, price in self.surcharges.items()}

    @property
    def is_empty(self) -> bool:
        return not (self.units or self.bands)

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
        return ListPrice(None, "") if (keys["series"], keys["size"]) in self.bands else self.look_up(keys)

    def look_up(self, sheet: Datasheet) -> ListPrice:
        """No amount at all where a part has no price: a sum that left it out would be too low."""
        if "order_code" not in sheet:
            return ListPrice(None, "")
        if self.currency != self.list_currency:
            return ListPrice(None, _("The price list is in %(currency)s.") % {"currency": self.list_currency})
        series, size = sheet["series"], sheet["size"]
        parts = {_("the unit"): self._unit_price(sheet)}
        plain = []
        for option, value in sorted((sheet["build"] | sheet["option_codes"]).items()):
            price = self.surcharges.get(
                (series, size, option, value.lower()), self.surcharges.get((series, "", option, value.lower()))
            )
            if price is not None or option in sheet["extras"]:
                parts[f"{option} = {value}"] = price
            elif option in sheet["build"] and value not in self._usual_build(series):
                plain.append(f"{option} = {value}")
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
        if plain:
            said += " " + _("No surcharge is listed for %(parts)s.") % {"parts": ", ".join(plain)}
        return ListPrice(amount, said)

    def _unit_price(self, sheet: Datasheet) -> Decimal | None:
        """The narrowest band that holds its ratio, or else the size's own price."""
        key, ratio = (sheet["series"], sheet["size"]), None
        if bands := self.bands.get(key, []):
            with suppress(UnitError):
                ratio = identify(sheet["designation"], self.catalog).ratio
        holding = [(high / low, price) for low, high, price in bands if ratio and low <= ratio <= high]
        return min(holding)[1] if holding else self.units.get(key)

    def _usual_build(self, series: str) -> tuple[str, ...]:
        return usual_build(self.catalog, series) if self.catalog.series.get(series) else ()
