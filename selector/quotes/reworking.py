"""Changes to a draft's line that need it worked out again. Whatever a change costs the line is said."""

from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from selector.documents.ratings_sheet import UNCHECKED
from selector.documents.sheet import Sheet
from selector.duty.brief import OPTION_PREFIX, Brief
from selector.engine import factory
from selector.engine.orders import unread_note
from selector.engine.orders.order import Order
from selector.engine.text import Quantity, shown_in
from selector.quotes import money
from selector.quotes.confirmations import Record
from selector.quotes.models import QuoteLine
from selector.quotes.prices import PriceList
from selector.quotes.sizing import Refused, brief_of, item_of, order_of, swapped


class Rework:
    """Each change may raise `Refused`. The line stays as it is until `apply`."""

    def __init__(self, line: QuoteLine, catalog: Snapshot) -> None:
        self.line, self.catalog = line, catalog
        self.query, self.sheet, self.answers = line.query, line.sheet, dict(line.answers)
        self.is_other_unit = False
        self.said: list[str] = []

    @cached_property
    def brief(self) -> Brief:
        return brief_of(self.query, self.catalog)

    @cached_property
    def order(self) -> Order | None:
        """As the catalogue alone has it."""
        with shown_in(self.brief.units):
            return order_of(self.brief)

    def questions(self) -> dict[str, factory.Question]:
        """With no duty, a rating has nothing to be held against."""
        with shown_in(self.brief.units):
            asked = factory.questions(self.order) if self.order else {}
        return {key: each for key, each in asked.items() if self.brief.duty or key == factory.RATIO}

    def refresh(self) -> None:
        self._become(self.query)

    def change_duty(self, typed: Mapping[str, str]) -> None:
        """A unit that fails the new duty stays, and says so. One that has no rating at all for it leaves the line."""
        query = self.brief.query(**typed)
        try:
            self._become(query)
        except Refused as refusal:
            brief = brief_of(query, self.catalog)
            if brief.duty is None:
                raise
            self.said.append(_("%(why)s Choose another unit.") % {"why": refusal})
            self.is_other_unit = True
            self._become(brief.query(unit=None))

    def choose(self, options: Mapping[str, str]) -> None:
        self._become(self.brief.query(**{OPTION_PREFIX + key: value for key, value in options.items()}))
        if self.order and (wrong := [options[key][:40] for key in self.order.refused if key in options]):
            raise Refused(
                _("%(unit)s is not made with: %(what)s.") % {"unit": self.order.name, "what": ", ".join(wrong)}
            )

    def state(self, figures: Mapping[str, float | None], record: Record) -> None:
        """None takes an answer back."""
        asked = self.questions()
        for key, value in figures.items():
            self.answers.pop(key, None)
            if value and key in asked:
                self.answers[key] = record | {"value": value, "question": asked[key].point}
        self.refresh()

    def swap(self, designation: str) -> None:
        item, old = swapped(self.query, self.sheet, designation, self.catalog), self.sheet
        self.is_other_unit |= item.sheet["designation"] != self._designation()
        self._become(item.query)
        if item.sheet["unread"]:
            self.said.append(f"{item.sheet['order_code']}: {unread_note(item.sheet['unread'])}")
        if dropped := [
            f"{each[0]} ({each[1]})" for each in old.get("options", []) if each not in self.sheet["options"]
        ]:
            words = {"unit": self.sheet["order_code"], "options": ", ".join(dropped)}
            self.said.append(_("%(unit)s does not have these options of the old unit: %(options)s.") % words)

    def apply(self, prices: PriceList | None = None) -> None:
        """With no `prices`, the line's price is left alone."""
        line, old = self.line, self.line.sheet
        still_asked = [] if self.is_other_unit else self.sheet.get("open_points", [])
        settled = {answer["question"] for answer in self.answers.values()}
        lost = [point for point in line.confirmed if point not in {*still_asked, *settled}]
        lost += [words for key, words in old.get("stated", []) if key not in self.answers]
        if lost:
            self.said.append(_("This is no longer confirmed: %(points)s.") % {"points": "; ".join(lost)})
        line.confirmed = {point: record for point, record in line.confirmed.items() if point in still_asked}
        line.query, line.sheet, line.answers = self.query, self.sheet | self._as_asked(old), self.answers
        if self.sheet.get("verdict") == "fail":
            self.said.append(_("%(unit)s now fails its duty.") % {"unit": self.sheet["name"]})
        if prices:
            self._price_again(old, prices)

    def _designation(self) -> str:
        try:
            return self.order.unit.designation if self.order else ""
        except Refused:
            return ""

    def _become(self, query: str) -> None:
        self.query = query
        for cached in ("brief", "order"):
            vars(self).pop(cached, None)
        asked = {} if self.is_other_unit else self.questions()
        # A rating answers one question. The real ratio holds whatever the duty.
        self.answers = {
            key: answer
            for key, answer in self.answers.items()
            if key in asked and (key == factory.RATIO or answer["question"] == asked[key].point)
        }
        with shown_in(self.brief.units):
            self.query, self.sheet, *_line = item_of(self.brief, self.order)
            if self.order and self.answers:
                self.sheet = self._answered_sheet(self.order) | {"query": self.query}

    def _answered_sheet(self, order: Order) -> Sheet:
        figures = {key: answer["value"] for key, answer in self.answers.items()}
        rated = factory.answered(order, {key: figures[key] for key in figures.keys() - factory.CAPACITIES.keys()})
        answered, asked = factory.answered(order, figures), factory.questions(order) | factory.questions(rated)
        if not self.brief.duty and any(check.key == "output_speed" for check in answered.checks):
            raise Refused(_("That is too far from the ratio in the code. Swap the unit instead."))
        stated = [[key, _stated(key, figures[key], asked[key])] for key in asked if key in figures]
        return item_of(self.brief, answered).sheet | {"stated": stated}

    def _as_asked(self, old: Sheet) -> Sheet:
        """What the customer wrote outlasts every change."""
        was_named = self.is_other_unit and old.get("verdict") == UNCHECKED
        typed_code = old.get("typed_code") or (old["name"] if was_named else "")
        return {"typed_code": typed_code, "wants_drawing": old.get("wants_drawing", False)}

    def _price_again(self, old: Sheet, prices: PriceList) -> None:
        """A list price follows the list. A typed one stays, and is marked where it may no longer fit."""
        line, before, now = self.line, prices.look_up(old).amount, prices.look_up(self.sheet).amount
        is_same = not self.is_other_unit and before == now and _extras(old) == _extras(self.sheet)
        if is_same or (line.unit_price is None and now is None):
            return
        words = {"old": _printed(line.unit_price, prices), "new": _printed(now, prices)}
        if line.unit_price in (None, before):
            line.unit_price, line.priced_for = now, ""
            self.said.append(_("Its price follows the list: it was %(old)s, and is now %(new)s.") % words)
        else:
            line.priced_for = (line.priced_for or old.get("order_code", ""))[:300]
            self.said.append(_("Your price of %(old)s is kept. The list price is %(new)s.") % words)


def _stated(key: str, value: float, question: factory.Question) -> str:
    words = {"figure": Quantity(value, question.unit, 6), "point": question.point}
    if key == factory.RATIO:
        return _("a real ratio of %(ratio)s") % {"ratio": f"{value:.10g}"}
    if key == factory.TORQUE:
        return _("a rated torque of %(figure)s") % words
    return _("%(point)s, stated as %(figure)s") % words


def _extras(sheet: Sheet) -> list[object]:
    return [sheet.get("supplied_motor_kw"), *(sheet["option_codes"][key] for key in sheet.get("extras", []))]


def _printed(amount: Decimal | None, prices: PriceList) -> str:
    return money.printed(amount, prices.currency)
