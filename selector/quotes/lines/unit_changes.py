"""Changes to a draft's line that need it worked out again. Whatever a change costs the line is said."""

from collections.abc import Mapping
from decimal import Decimal

from django.utils.translation import gettext as _

from catalog.store import current
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.datasheet.without_duty import UNCHECKED
from selector.engine import factory_answers
from selector.engine.orders import unread_note
from selector.links.brief import OPTION_PREFIX, brief_of
from selector.prices import money
from selector.prices.list_prices import PriceList
from selector.quotes.lines.items import Refused, swapped
from selector.quotes.lines.line_datasheet import WorkedOut, as_asked, points_of, reword
from selector.quotes.models import QuoteLine
from selector.quotes.stored_shapes import Confirmation

SUSPICIOUS_PCT = 5


class Rework:
    """Each change may raise `Refused`. The line stays as it is until `apply`."""

    def __init__(self, line: QuoteLine) -> None:
        reword(line)
        self.line, self.worked = line, WorkedOut(line.query)
        self.sheet, self.answers = line.sheet, dict(line.answers)
        self.is_other_unit = False
        self.said: list[str] = []

    def refresh(self) -> None:
        self._become(self.worked.query)

    def change_duty(self, typed: Mapping[str, str]) -> None:
        """A unit that fails the new duty stays, and says so. One that has no rating at all for it leaves the line."""
        query = self.worked.brief.query(**typed)
        try:
            self._become(query)
        except Refused as refusal:
            brief = brief_of(query, current())
            if brief.duty is None:
                raise
            self.said.append(_("%(why)s Choose another unit.") % {"why": refusal})
            self.is_other_unit = True
            self._become(brief.query(unit=None))

    def choose(self, options: Mapping[str, str]) -> None:
        self._become(self.worked.brief.query(**{OPTION_PREFIX + key: value for key, value in options.items()}))
        order = self.worked.order
        if order and (wrong := [options[key][:40] for key in order.refused if key in options]):
            raise Refused(_("%(unit)s is not made with: %(what)s.") % {"unit": order.name, "what": ", ".join(wrong)})

    def state(self, figures: Mapping[str, float | None], record: Confirmation) -> None:
        """None takes an answer back."""
        asked = self.worked.question_keys
        for key, value in figures.items():
            self.answers.pop(key, None)
            if value and key in asked:
                self.answers[key] = {**record, "value": value, "question": asked[key]}
        self.refresh()
        for check in self.sheet.get("checks", []):
            if figures.get(check["key"]) and check["percent"] is not None and check["percent"] < SUSPICIOUS_PCT:
                words = {"stated": check["capacity"], "needed": check["demand"]}
                self.said.append(_("%(stated)s is far above the %(needed)s that is needed. Check its unit.") % words)

    def swap(self, designation: str) -> None:
        item, old = swapped(self.worked.query, self.sheet, designation, current()), self.sheet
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
        still_asked = {} if self.is_other_unit else points_of(self.sheet)
        settled = {*still_asked, *(answer["question"] for answer in self.answers.values())}
        lost = [point for key, point in points_of(old).items() if key in line.confirmed and key not in settled]
        lost += [words for key, words in old.get("stated", []) if key not in self.answers]
        if lost:
            self.said.append(_("This is no longer confirmed: %(points)s.") % {"points": "; ".join(lost)})
        line.confirmed = {key: record for key, record in line.confirmed.items() if key in still_asked}
        line.query, line.sheet, line.answers = self.sheet["query"], self.sheet | self._as_asked(old), self.answers
        if self.sheet.get("verdict") == "fail":
            self.said.append(_("%(unit)s now fails its duty.") % {"unit": self.sheet["name"]})
        if prices:
            self._price_again(old, prices)

    def _designation(self) -> str:
        try:
            return self.worked.order.unit.designation if self.worked.order else ""
        except Refused:
            return ""

    def _become(self, query: str) -> None:
        worked = WorkedOut(query)
        asked = {} if self.is_other_unit else worked.question_keys
        # A rating answers one question. The real ratio holds whatever the duty.
        self.answers = {
            key: answer
            for key, answer in self.answers.items()
            if key in asked and (key == factory_answers.RATIO or answer["question"] == asked[key])
        }
        self.worked, self.sheet = worked, worked.sheet(self.answers)

    def _as_asked(self, old: Datasheet) -> Datasheet:
        """What the customer wrote outlasts every change."""
        asked = as_asked(old)
        if self.is_other_unit and old.get("verdict") == UNCHECKED:
            asked["typed_code"] = asked["typed_code"] or old["name"]
        return asked

    def _price_again(self, old: Datasheet, prices: PriceList) -> None:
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


def _extras(sheet: Datasheet) -> list[object]:
    return [sheet.get("supplied_motor_kw"), *(sheet["option_codes"][key] for key in sheet.get("extras", []))]


def _printed(amount: Decimal | None, prices: PriceList) -> str:
    return money.printed(amount, prices.currency)
