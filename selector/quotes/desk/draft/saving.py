"""Saves the valid parts of a draft's page, one function to a part, and records what that did."""

from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto

from django.utils.translation import gettext as _
from django.utils.translation import ngettext, override

from selector.prices.list_prices import PriceList
from selector.quotes import lifecycle
from selector.quotes.desk.draft.forms import BulkForm, LineForm, TermsForm
from selector.quotes.desk.draft.line_details import FIGURE, DetailsForm
from selector.quotes.desk.draft.sizing_again import changes_the_unit
from selector.quotes.lines import arrangement
from selector.quotes.models import Quote, QuoteLine


class Event(Enum):
    TERMS_TRANSLATED = auto()
    CURRENCY_CHANGED = auto()
    UNITS_ADDED = auto()
    UNIT_CHANGED = auto()
    LINES_ARRANGED = auto()  # Added as text, moved, copied or removed.
    LINES_PRICED = auto()  # Several at once.


@dataclass
class Saved:
    """What a save did, and what its editor must be told."""

    events: set[Event] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    line_notes: dict[int, list[str]] = field(default_factory=lambda: defaultdict(list))  # By the line's id.
    beside_removed: int | None = None  # The id of the line that takes a removed one's place.

    @property
    def every_note(self) -> list[str]:
        return [*(note for notes in self.line_notes.values() for note in notes), *self.notes]


def save_terms(quote: Quote, form: TermsForm, saved: Saved) -> None:
    news = form.news
    customer_before = quote.customer
    if "language" in news and lifecycle.change_language(quote, news["language"]):
        saved.events.add(Event.TERMS_TRANSLATED)
    for name, value in news.items():
        setattr(quote, name, value)
    if "customer" in news:
        quote.enquiry.name_after(quote.customer, customer_before)
    if "currency" in news:
        saved.events.add(Event.CURRENCY_CHANGED)
        saved.notes.append(_("The currency has changed, and no price was converted. Check each line."))


def save_cells(quote: Quote, form: LineForm) -> None:
    line = form.line
    news = {name: value for name, value in form.news.items() if name in form.CELLS}
    for name, value in news.items():
        setattr(line, name, value)
    if "unit_price" in news:
        line.priced_for = ""
    line.save(update_fields=[*news, "priced_for"])
    line.refresh_from_db(fields=form.CELLS)  # The next save compares with 1.00, as stored, not with 1.
    if news.get("tag"):
        quote.enquiry.add_to_search(news["tag"])


def save_new_item(quote: Quote, form: LineForm, saved: Saved) -> None:
    values = {name: form.cleaned_data[name] for name in form.CELLS}
    if not values["description"]:
        with override(quote.language):
            values["description"] = _("Rebate")
    quote.lines.create(position=arrangement.next_position(quote), **values)
    saved.events.add(Event.LINES_ARRANGED)


def save_details(quote: Quote, form: DetailsForm, prices: PriceList, is_price_typed: bool, saved: Saved) -> None:
    """A price that is typed in the same request is meant for the changed unit, so it stays."""
    line, news = form.line, form.news
    if news.get("remove"):
        saved.events.add(Event.LINES_ARRANGED)
        saved.notes.append(_("%(line)s is removed.") % {"line": line})
        saved.beside_removed = arrangement.neighbour_of(line)
        line.delete()
        return
    _record_confirmations(form)
    line.is_optional = news.get("is_optional", line.is_optional)
    if changes_the_unit(form):
        form.rework.apply(None if is_price_typed else prices)
        quote.enquiry.add_to_search(str(line))
        saved.events.add(Event.UNIT_CHANGED)
        saved.line_notes[line.pk] += form.rework.said
    if news.get("price") == "list":
        _take_list_price(line, prices, saved)
    elif news.get("price") == "keep":
        line.priced_for = ""
    line.save()
    _move_or_copy(form, saved)


def _record_confirmations(form: DetailsForm) -> None:
    line, news = form.line, form.news
    if "confirmed" in news:
        line.confirmed = {point_id: line.confirmed.get(point_id, form.record) for point_id in news["confirmed"]}
    elif "who" in news and not form.news_under(FIGURE):
        form.rename_who()


def _take_list_price(line: QuoteLine, prices: PriceList, saved: Saved) -> None:
    listed = prices.look_up(line.sheet).amount
    if listed is None:
        saved.line_notes[line.pk].append(_("It has no list price, so your price is kept."))
        return
    line.unit_price = listed
    line.priced_for = ""


def _move_or_copy(form: DetailsForm, saved: Saved) -> None:
    line, news = form.line, form.news
    if news.get("place"):
        arrangement.move(line, news["place"])
    elif news.get("move"):
        arrangement.move(line, arrangement.number_of(line) + news["move"])
    if news.get("copy"):
        arrangement.copy_line(line)
    if news.keys() & {"place", "move", "copy"}:
        saved.events.add(Event.LINES_ARRANGED)


def save_bulk(quote: Quote, form: BulkForm, saved: Saved) -> None:
    if "codes" in form.changes:
        arrangement.add_items(quote, form.cleaned_data["codes"])
        saved.events.add(Event.UNITS_ADDED)
    if "discount_pct" in form.changes:
        count = arrangement.discount_all(quote, form.cleaned_data["discount_pct"])
        note = ngettext("The discount is set on %(count)d line.", "The discount is set on %(count)d lines.", count)
        saved.events.add(Event.LINES_PRICED)
        saved.notes.append(note % {"count": count})


def fill_list_prices(quote: Quote, saved: Saved) -> None:
    count = arrangement.fill_prices(quote)
    note = ngettext("%(count)d line got its list price.", "%(count)d lines got their list prices.", count)
    saved.events.add(Event.LINES_PRICED)
    saved.notes.append(note % {"count": count})
