"""A draft's page as one form. `DraftEditor` is that editor or today's, by the arguments that it is given."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.store import current
from selector.compat.release_1_0 import draft_conflicts as conflicts
from selector.compat.release_1_0.draft_forms import LineForm, TermsForm
from selector.compat.two_shapes import either
from selector.prices import money
from selector.prices.list_prices import PriceList
from selector.quotes import lifecycle
from selector.quotes.desk.draft.editor import DraftEditor as TodaysEditor
from selector.quotes.forms import problems_of
from selector.quotes.lines.arrangement import MOST_LINES
from selector.quotes.lines.items import Item, Refused, alternatives, swapped
from selector.quotes.models import Quote, QuoteLine
from selector.quotes.stored_shapes import Confirmation


class _WholePageEditor:
    def __init__(self, quote: Quote, data: QueryDict | None = None) -> None:
        self.quote, self.catalog = quote, current()
        self.terms = TermsForm(data, initial={name: getattr(quote, name) for name in TermsForm.base_fields})
        self.lines = [LineForm(data, line) for line in quote.lines.all()]
        self.new_line = LineForm(data, QuoteLine(quote=quote))
        self.swaps: dict[int, Item] = {}
        self.warnings: list[str] = []

    @property
    def submitted(self) -> list[LineForm]:
        return [form for form in (*self.lines, self.new_line) if form.is_bound]

    def is_valid(self) -> bool:
        currency = self.terms.cleaned_data["currency"] if self.terms.is_valid() else self.quote.currency
        for form in self.submitted:
            if not form.is_valid() or form.cleaned_data["remove"]:
                continue
            price, swap = form.cleaned_data["unit_price"], form.cleaned_data["swap"]
            if price is not None and money.rounded(price, currency) != price:
                form.add_error("unit_price", _("%(currency)s has no decimals.") % {"currency": currency})
            if swap and form.line.query:
                try:
                    self.swaps[form.line.pk] = swapped(form.line.query, form.line.sheet, swap, self.catalog)
                except Refused as refusal:
                    form.add_error("swap", str(refusal))
        if self.new_line.is_bound and self.new_line.has_changed() and len(self.lines) >= MOST_LINES:
            self.new_line.add_error("description", _("A quote holds at most %(count)d lines.") % {"count": MOST_LINES})
        return self.terms.is_valid() and not any(form.errors for form in self.submitted)

    def save(self, user: User, take_list_prices: bool) -> None:
        if "currency" in self.terms.changed_data:
            self.warnings.append(_("The currency has changed, and no price was converted. Check each line."))
        for name, value in self.terms.cleaned_data.items():
            setattr(self.quote, name, value)
        prices = PriceList(self.quote.currency)
        self.new_line.line.position = max((form.line.position for form in self.lines), default=0) + 1
        for form in self.submitted:
            line = form.line
            if form.cleaned_data["remove"] and line.pk:
                line.delete()
            elif form.has_changed() or (take_list_prices and line.has_unit):
                self._update(form, user, prices)
                if take_list_prices and line.unit_price is None:
                    line.unit_price = prices.look_up(line.sheet).amount
                line.save()
                self.quote.enquiry.add_to_search(f"{line} {line.tag}")
        lifecycle.touch(self.quote, user)
        self.quote.enquiry.name_after(self.quote.customer)

    def _update(self, form: LineForm, user: User, prices: PriceList) -> None:
        line = form.line
        now = Confirmation(by=lifecycle.name_of(user), on=timezone.localdate().isoformat())
        for name in form.STORED:
            setattr(line, name, form.cleaned_data[name])
        keys = [form.point_keys[point] for point in form.cleaned_data["confirmed"]]
        line.confirmed = {key: line.confirmed.get(key, now) for key in keys}
        if "unit_price" in form.changed_data:
            line.priced_for = ""
        if item := self.swaps.get(line.pk):
            dropped = [
                f"{label} ({value})"
                for label, value in line.sheet.get("options", [])
                if [label, value] not in item.sheet["options"]
            ]
            if dropped:
                words = {"unit": item.sheet["order_code"], "options": ", ".join(dropped)}
                self.warnings.append(_("%(unit)s does not have these options of the old unit: %(options)s.") % words)
            # The old unit's price and confirmations say nothing about the new one.
            line.query, line.sheet = item.query, item.sheet
            line.confirmed, line.answers, line.priced_for = {}, {}, ""
            if "unit_price" not in form.changed_data:
                line.unit_price = prices.look_up(item.sheet).amount

    def stored_values(self) -> conflicts.Shown:
        return conflicts.stored_values([self.terms, *self.lines, self.new_line])

    def clashes(self, data: QueryDict) -> list[str]:
        """What this editor must know before saving over a colleague's changes."""
        found, seen, stored = conflicts.clashes(self.terms, data), conflicts.unseal(data), self.stored_values()
        for number, form in enumerate(self.lines, 1):
            said = conflicts.clashes(form, data)
            if seen.get(form["unit"].html_name, []) != stored[form["unit"].html_name]:
                said.insert(0, _("It is now %(unit)s.") % {"unit": form.line})
            found += [_("Line %(number)d: %(why)s") % {"number": number, "why": why} for why in said]
        if lost := [
            text for name, texts in conflicts.own_changes(data).items() if name not in stored for text in texts
        ]:
            found.append(
                _("A line that you changed has been removed. You had typed: %(texts)s") % {"texts": "; ".join(lost)}
            )
        return found

    def context(self) -> dict[str, Any]:
        prices = PriceList(self.quote.currency)
        rows = [
            {
                "form": form,
                "line": form.line,
                "amount": money.line_amount(
                    form.line.quantity, form.line.unit_price, form.line.discount_pct, self.quote.currency
                ),
                "list_price": prices.look_up(form.line.sheet).explanation,
                "alternatives": alternatives(form.line.query, self.catalog) if form.line.query else [],
                "points": [
                    {
                        "text": point,
                        "ticked": point in form["confirmed"].value(),
                        "record": form.line.confirmed.get(key),
                    }
                    for point, key in form.point_keys.items()
                ],
            }
            for form in self.lines
        ]
        return {
            "terms": self.terms,
            "seen": conflicts.seal(self.stored_values()),
            "rows": rows,
            "new_line": self.new_line,
            "problems": problems_of(*self.submitted, self.terms),
        }


def _has_no_user(editor: Any, quote: Any, user: Any = None, *more: Any, **named: Any) -> bool:
    return user is None or isinstance(user, Mapping)


def _has_arguments(editor: Any, *args: Any, **named: Any) -> bool:
    return bool(args or named)


def _is_whole_page(editor: Any) -> bool:
    return hasattr(editor, "swaps")


class _CountsTodaysEditors(type):
    def __instancecheck__(cls, instance: Any) -> bool:
        return super().__instancecheck__(instance) or (cls is DraftEditor and isinstance(instance, TodaysEditor))


class DraftEditor(TodaysEditor, _WholePageEditor, metaclass=_CountsTodaysEditors):  # type: ignore[misc]
    __init__ = either(TodaysEditor.__init__, _WholePageEditor.__init__, _has_no_user)
    is_valid = either(TodaysEditor.is_valid, _WholePageEditor.is_valid, _is_whole_page)
    save = either(TodaysEditor.save, _WholePageEditor.save, _has_arguments)
    clashes = either(TodaysEditor.clashes, _WholePageEditor.clashes, _has_arguments)
