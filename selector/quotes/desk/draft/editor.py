"""One request's changes to a draft. It may hold the whole page, or one cell."""

import re
from collections import defaultdict
from functools import cached_property

from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog.clashes import Clash
from selector.prices.list_prices import PriceList
from selector.quotes import lifecycle
from selector.quotes.desk.draft import saving
from selector.quotes.desk.draft.forms import BulkForm, LineForm, TermsForm
from selector.quotes.desk.draft.line_details import DetailsForm
from selector.quotes.desk.draft.sizing_again import size_again
from selector.quotes.desk.page_parts import PagePart, typed_over
from selector.quotes.lines import arrangement
from selector.quotes.lines.items import Refused
from selector.quotes.models import Quote, QuoteLine

OF_A_LINE = re.compile(r"line([0-9]{1,18})-(.+)")
_NOT_TYPED = frozenset(["seen", "details-seen", "unit", "move", "copy", "remove", "price"])


def _names_by_line(posted: QueryDict) -> dict[int, set[str]]:
    """The fields that were sent for each line, by its id."""
    names = defaultdict(set)
    for key in posted:
        if found := OF_A_LINE.fullmatch(key):
            names[int(found[1])].add(found[2])
    return names


class DraftEditor:
    """It has a form for each part of the page that was sent. `unsaved` holds those with changes, by part."""

    def __init__(self, quote: Quote, user: User, posted: QueryDict | None = None) -> None:
        self.quote = quote
        self.user = user
        self.posted = posted or QueryDict()
        self.terms = TermsForm(posted, quote)
        self.currency = self.terms.cleaned_data["currency"] if self.terms.is_valid() else quote.currency
        self.names = _names_by_line(self.posted)
        self.cells: list[LineForm] = []
        self.details: list[DetailsForm] = []
        for line in quote.lines.filter(pk__in=self.names):
            self.cells.append(LineForm(posted, line, self.currency))
            if self.names[line.pk] - {*LineForm.base_fields, "seen"}:
                self.details.append(DetailsForm(posted, line, lifecycle.name_of(user)))
        self.new_line = LineForm(posted, QuoteLine(quote=quote), self.currency)
        self.bulk = BulkForm(posted, quote)
        parts = (self.terms, *self.cells, *self.details, self.new_line, self.bulk)
        self.unsaved: dict[str, PagePart] = {form.part: form for form in parts if form.is_bound}
        self.saved = saving.Saved()
        self._is_checked = False

    @cached_property
    def prices(self) -> PriceList:
        return PriceList(self.currency)

    def is_valid(self) -> bool:
        if not self._is_checked:
            self._is_checked = True
            self._check()
        return not any(form.errors for form in self.unsaved.values())

    def _check(self) -> None:
        """What no form can tell from its own fields."""
        for form in self.details:
            size_again(form)
            if "remove" in form.changes:
                self.unsaved.pop(f"line{form.line.pk}", None)  # What is typed in its cells no longer matters.
        if self.new_line.is_valid():
            try:
                arrangement.next_position(self.quote)
            except Refused as refusal:
                self.new_line.add_error("description", str(refusal))

    def save(self) -> saving.Saved:
        """Saves each part that has no error. The others stay in `unsaved`."""
        self.is_valid()
        ready = [form for form in self.unsaved.values() if not form.errors]
        for form in ready:
            del self.unsaved[form.part]
            self._save_part(form)
        is_pricing = self.posted.get("action") == "price"
        if is_pricing:
            saving.fill_list_prices(self.quote, self.saved)
        if ready or is_pricing:
            lifecycle.touch(self.quote, self.user)
        return self.saved

    def _save_part(self, form: PagePart) -> None:
        if form is self.terms:
            saving.save_terms(self.quote, self.terms, self.saved)
        elif form is self.new_line:
            saving.save_new_item(self.quote, self.new_line, self.saved)
        elif form is self.bulk:
            saving.save_bulk(self.quote, self.bulk, self.saved)
        elif isinstance(form, LineForm):
            saving.save_cells(self.quote, form)
        elif isinstance(form, DetailsForm):
            is_price_typed = any(cells.line is form.line and "unit_price" in cells.changes for cells in self.cells)
            saving.save_details(self.quote, form, self.prices, is_price_typed, self.saved)

    def open_clashes(self) -> list[Clash]:
        found = self.terms.open_clashes()
        parts: list[LineForm | DetailsForm] = [*self.cells, *self.details]
        for form in parts:
            if form.part in self.unsaved:
                found += [clash._replace(label=_on_line(form.line, clash.label)) for clash in form.open_clashes()]
        return found

    def unseen_changes(self) -> list[str]:
        """The lines that a colleague has swapped or removed under this editor's hands."""
        swapped = [form.line for form in self.cells if form.is_swapped_unseen]
        return [_on_line(line, _("It is now %(unit)s.") % {"unit": line}) for line in swapped] + self.lost()

    def clashes(self) -> list[str]:
        return [clash.sentence for clash in self.open_clashes()] + self.unseen_changes()

    def lost(self) -> list[str]:
        """What was typed into lines that someone has removed."""
        typed = []
        for pk in sorted(self.removed_lines()):
            for name in sorted(self.names[pk] - _NOT_TYPED):
                part = f"line{pk}" if name in LineForm.base_fields else f"line{pk}-details"
                typed += typed_over(self.posted, part, [f"line{pk}-{name}"])
        if not typed:
            return []
        return [_("A line that you changed has been removed. You had typed: %(texts)s") % {"texts": "; ".join(typed)}]

    def removed_lines(self) -> set[int]:
        """The ids of lines that were sent, and that are no longer there."""
        return self.names.keys() - {form.line.pk for form in self.cells}


def _on_line(line: QuoteLine, text: str) -> str:
    return _("Line %(number)d: %(why)s") % {"number": arrangement.number_of(line), "why": text}
