"""One request's changes to a draft. It may hold the whole page, or one cell."""

import re
from collections import defaultdict
from functools import cached_property

from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, override

from selector.prices.list_prices import PriceList
from selector.quotes import lifecycle
from selector.quotes.desk.draft.forms import BulkForm, LineForm, TermsForm
from selector.quotes.desk.draft.line_details import FIGURE, DetailsForm
from selector.quotes.desk.page_parts import PagePart, typed_over
from selector.quotes.lines import arrangement
from selector.quotes.lines.items import Refused
from selector.quotes.models import Quote, QuoteLine

OF_A_LINE = re.compile(r"line([0-9]{1,18})-(.+)")


class DraftEditor:
    def __init__(self, quote: Quote, user: User, posted: QueryDict | None = None) -> None:
        self.quote, self.user, self.posted = quote, user, posted or QueryDict()
        self.terms = TermsForm(posted, quote)
        self.currency = self.terms.cleaned_data["currency"] if self.terms.is_valid() else quote.currency
        self.names: dict[int, set[str]] = defaultdict(set)
        for found in filter(None, map(OF_A_LINE.fullmatch, self.posted)):
            self.names[int(found[1])].add(found[2])
        lines = list(quote.lines.filter(pk__in=self.names))
        self.cells = [LineForm(posted, line, self.currency) for line in lines]
        self.details = [
            DetailsForm(posted, line, lifecycle.name_of(user))
            for line in lines
            if self.names[line.pk] - {*LineForm.base_fields, "seen"}
        ]
        self.new_line, self.bulk = LineForm(posted, QuoteLine(quote=quote), self.currency), BulkForm(posted, quote)
        parts = (self.terms, *self.cells, *self.details, self.new_line, self.bulk)
        self.unsaved: dict[str, PagePart] = {form.part: form for form in parts if form.is_bound}
        # What saving did: for each line, by its id, and under None for the whole quote.
        self.said: dict[int | None, list[str]] = defaultdict(list)
        self.is_rearranged = self.is_reworded = self.needs_reading = False

    @cached_property
    def prices(self) -> PriceList:
        return PriceList(self.currency)

    def is_valid(self) -> bool:
        """What is typed in a line that is being removed does not matter."""
        for form in self.details:
            if "remove" in form.changes:
                self.unsaved.pop(f"line{form.line.pk}", None)
        if self.new_line.is_bound and self.new_line.is_valid():
            try:
                arrangement.next_position(self.quote)
            except Refused as refusal:
                self.new_line.add_error("description", str(refusal))
        return not any(form.errors for form in self.unsaved.values())

    def save(self) -> None:
        """Saves each part that has no error. The others stay in `unsaved`."""
        self.is_valid()
        ready = [self.unsaved.pop(part) for part, form in list(self.unsaved.items()) if not form.errors]
        for form in ready:
            if isinstance(form, TermsForm):
                self._save_terms(form)
            elif isinstance(form, LineForm):
                self._save_cells(form) if form.line.pk else self._add_item(form)
            elif isinstance(form, DetailsForm):
                self._save_details(form)
            else:
                self._save_bulk(form)
        if is_pricing := self.posted.get("action") == "price":
            count, self.is_rearranged = arrangement.fill_prices(self.quote), True
            said = ngettext("%(count)d line got its list price.", "%(count)d lines got their list prices.", count)
            self.said[None].append(said % {"count": count})
        if ready or is_pricing:
            lifecycle.touch(self.quote, self.user)

    def _save_terms(self, form: TermsForm) -> None:
        before, news = self.quote.customer, form.news
        if "language" in news:
            self.is_reworded = lifecycle.change_language(self.quote, news["language"])
        for name, value in news.items():
            setattr(self.quote, name, value)
        if "customer" in news:
            self.quote.enquiry.name_after(self.quote.customer, before)
        if "currency" in news:
            self.said[None].append(_("The currency has changed, and no price was converted. Check each line."))
            self.is_rearranged = self.needs_reading = True

    def _save_cells(self, form: LineForm) -> None:
        news = {name: value for name, value in form.news.items() if name in form.CELLS}
        for name, value in (news | ({"priced_for": ""} if "unit_price" in news else {})).items():
            setattr(form.line, name, value)
        form.line.save(update_fields=[*news, "priced_for"])
        form.line.refresh_from_db(fields=form.CELLS)  # The next save compares with 1.00, as stored, not with 1.
        if news.get("tag"):
            self.quote.enquiry.add_to_search(news["tag"])

    def _add_item(self, form: LineForm) -> None:
        values = {name: form.cleaned_data[name] for name in form.CELLS}
        with override(self.quote.language):
            values["description"] = values["description"] or _("Rebate")
        self.quote.lines.create(position=arrangement.next_position(self.quote), **values)
        self.is_rearranged = True

    def _save_details(self, form: DetailsForm) -> None:
        line, news = form.line, form.news
        self.is_rearranged |= not news.keys().isdisjoint(("remove", "copy", "move", "place"))
        if news.get("remove"):
            self.said[None].append(_("%(line)s is removed.") % {"line": line})
            line.delete()
            return
        if "confirmed" in news:
            line.confirmed = {key: line.confirmed.get(key, form.record) for key in news["confirmed"]}
        elif "who" in news and not any(name.startswith(FIGURE) for name in news):
            form.rename_who()
        line.is_optional = news.get("is_optional", line.is_optional)
        if form.is_reworked:
            is_priced_now = any(cells.line is line and "unit_price" in cells.changes for cells in self.cells)
            form.rework.apply(None if is_priced_now else self.prices)
            self.said[line.pk] += form.rework.said
            self.quote.enquiry.add_to_search(str(line))
            self.needs_reading = True
        if news.get("price") == "list":
            self._take_list_price(line)
        elif news.get("price"):
            line.priced_for = ""
        line.save()
        if news.get("move") or news.get("place"):
            arrangement.move(line, news.get("place") or arrangement.number_of(line) + news["move"])
        if news.get("copy"):
            arrangement.copy_line(line)

    def _take_list_price(self, line: QuoteLine) -> None:
        listed = self.prices.look_up(line.sheet).amount
        if listed is None:
            self.said[line.pk].append(_("It has no list price, so your price is kept."))
        else:
            line.unit_price, line.priced_for = listed, ""

    def _save_bulk(self, form: PagePart) -> None:
        self.is_rearranged = True
        if "codes" in form.changes:
            arrangement.add_items(self.quote, form.cleaned_data["codes"])
            self.needs_reading = True
        if "discount_pct" in form.changes:
            count = arrangement.discount_all(self.quote, form.cleaned_data["discount_pct"])
            said = ngettext("The discount is set on %(count)d line.", "The discount is set on %(count)d lines.", count)
            self.said[None].append(said % {"count": count})

    def clashes(self) -> list[str]:
        """What this editor must know before saving over a colleague's changes."""
        found = list(self.terms.clashes().values())
        parts: list[LineForm | DetailsForm] = [*self.cells, *self.details]
        for form in parts:
            said = list(form.clashes().values())
            if isinstance(form, LineForm) and form.is_swapped_unseen:
                said.insert(0, _("It is now %(unit)s.") % {"unit": form.line})
            words = {"number": arrangement.number_of(form.line)} if said else {}
            found += [_("Line %(number)d: %(why)s") % (words | {"why": text}) for text in said]
        return found + self.lost()

    def lost(self) -> list[str]:
        typed = [
            text
            for pk in self.names.keys() - {form.line.pk for form in self.cells}
            for text in typed_over(
                self.posted, f"line{pk}", [f"line{pk}-{name}" for name in LineForm.CELLS if name in self.names[pk]]
            )
        ]
        said = _("A line that you changed has been removed. You had typed: %(texts)s") % {"texts": "; ".join(typed)}
        return [said] if typed else []
