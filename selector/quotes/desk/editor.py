"""A draft's page as one form, so that no button loses what was typed."""

from typing import Any

from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.store import current
from selector.documents.currencies import decimals_of
from selector.engine.orders import unread_note
from selector.quotes import lifecycle, money
from selector.quotes.desk import conflicts
from selector.quotes.desk.forms import LineForm, TermsForm
from selector.quotes.forms import problems_of
from selector.quotes.models import Quote, QuoteLine
from selector.quotes.prices import PriceList
from selector.quotes.sizing import Item, Refused, alternatives, swapped


class DraftEditor:
    def __init__(self, quote: Quote, data: QueryDict | None = None) -> None:
        self.quote, self.catalog = quote, current()
        self.terms = TermsForm(data, initial={name: getattr(quote, name) for name in TermsForm.base_fields})
        currency = (
            self.terms.cleaned_data["currency"] if data and "currency" not in self.terms.errors else quote.currency
        )
        self.lines = [LineForm(data, line, currency) for line in quote.lines.all()]
        self.new_line = LineForm(data, QuoteLine(quote=quote), currency)
        self.swaps: dict[int, Item] = {}
        self.warnings: list[str] = []

    @property
    def submitted(self) -> list[LineForm]:
        return [form for form in (*self.lines, self.new_line) if form.is_bound]

    def is_valid(self) -> bool:
        for form in self.submitted:
            if not form.is_valid() or form.cleaned_data["remove"]:
                continue
            if (swap := form.cleaned_data["swap"]) and form.line.query:
                try:
                    self.swaps[form.line.pk] = swapped(form.line.query, form.line.sheet, swap, self.catalog)
                except Refused as refusal:
                    form.add_error("swap", str(refusal))
        if self.new_line.is_bound and self.new_line.has_changed() and len(self.lines) >= lifecycle.MOST_LINES:
            self.new_line.add_error(
                "description", _("A quote holds at most %(count)d lines.") % {"count": lifecycle.MOST_LINES}
            )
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
        lifecycle.touch(self.quote, user)
        self.quote.enquiry.name_after(self.quote.customer)

    def _update(self, form: LineForm, user: User, prices: PriceList) -> None:
        line, now = form.line, {"by": lifecycle.name_of(user), "on": timezone.localdate().isoformat()}
        for name in form.STORED:
            setattr(line, name, form.cleaned_data[name])
        line.confirmed = {point: line.confirmed.get(point, now) for point in form.cleaned_data["confirmed"]}
        if item := self.swaps.get(line.pk):
            if item.sheet["unread"]:
                self.warnings.append(f"{item.sheet['order_code']}: {unread_note(item.sheet['unread'])}")
            dropped = [
                f"{label} ({value})"
                for label, value in line.sheet.get("options", [])
                if [label, value] not in item.sheet["options"]
            ]
            if dropped:
                words = {"unit": item.sheet["order_code"], "options": ", ".join(dropped)}
                self.warnings.append(_("%(unit)s does not have these options of the old unit: %(options)s.") % words)
            # The old unit's price and confirmations say nothing about the new one.
            line.query, line.sheet, line.confirmed = item.query, item.sheet, {}
            if "unit_price" not in form.changed_data:
                line.unit_price = prices.look_up(item.sheet).amount

    def stored_values(self) -> conflicts.Shown:
        return conflicts.stored_values([self.terms, *self.lines, self.new_line])

    def clashes(self, data: QueryDict) -> list[str]:
        """What this editor must know before saving over a colleague's changes."""
        found, seen, stored = conflicts.clashes(self.terms, data), conflicts.unseal(data), self.stored_values()
        for number, form in enumerate(self.lines, 1):
            where = _("Line %(number)d: ") % {"number": number}
            if seen.get(form["unit"].html_name, []) != stored[form["unit"].html_name]:
                found.append(where + _("It is now %(unit)s.") % {"unit": form.line})
            found += conflicts.clashes(form, data, where)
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
                        "record": form.line.confirmed.get(point),
                    }
                    for point in form.line.sheet.get("open_points", [])
                ],
            }
            for form in self.lines
        ]
        return {
            "terms": self.terms,
            "seen": conflicts.seal(self.stored_values()),
            "rows": rows,
            "amount_format": f"-{decimals_of(self.quote.currency)}g",
            "new_line": self.new_line,
            "problems": problems_of(*self.submitted, self.terms),
        }
