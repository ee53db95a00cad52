"""A draft's lines: adding, copying, moving and discounting them."""

from collections.abc import Sequence
from decimal import Decimal

from django.db.models import F, Q
from django.utils.translation import gettext as _

from selector.prices.list_prices import PriceList
from selector.quotes.lines.items import Item, NewLine, Refused
from selector.quotes.lines.line_datasheet import NOTHING_ASKED
from selector.quotes.models import Quote, QuoteLine

MOST_LINES = 500
COPIED = [field.name for field in QuoteLine._meta.fields if field.name not in ("id", "quote")]


def next_position(quote: Quote, count: int = 1) -> int:
    """Raises `Refused` unless `count` more lines fit."""
    positions = list(quote.lines.values_list("position", flat=True))
    if len(positions) + count > MOST_LINES:
        raise Refused(_("A quote holds at most %(count)d lines.") % {"count": MOST_LINES})
    return max(positions, default=0) + 1


def add_items(quote: Quote, items: Sequence[Item | NewLine]) -> None:
    first, prices = next_position(quote, len(items)), PriceList(quote.currency)
    lines = [each if isinstance(each, NewLine) else NewLine(each) for each in items]
    QuoteLine.objects.bulk_create(
        QuoteLine(
            quote=quote,
            position=position,
            description=description,
            unit_price=prices.look_up(item.sheet if priced_as is None else priced_as).amount,
            **item._asdict(),
        )
        for position, (item, description, priced_as) in enumerate(lines, first)
    )
    quote.enquiry.index_for_search()


def copy_lines(source: Quote, quote: Quote) -> None:
    """Another enquiry's quote gets nothing of what this customer wrote about a unit."""
    lines = [QuoteLine(quote=quote, **line) for line in source.lines.values(*COPIED)]
    for line in lines:
        if line.has_unit and quote.enquiry_id != source.enquiry_id:
            line.sheet |= NOTHING_ASKED
    QuoteLine.objects.bulk_create(lines)


def copy_line(line: QuoteLine) -> None:
    """The copy goes under its original."""
    values = {name: getattr(line, name) for name in COPIED} | {"position": next_position(line.quote)}
    move(QuoteLine.objects.create(quote=line.quote, **values), number_of(line) + 1)


def number_of(line: QuoteLine) -> int:
    return list(line.quote.lines.values_list("pk", flat=True)).index(line.pk) + 1


def neighbour_of(line: QuoteLine) -> int | None:
    """The id of the next line, or of the one before the last."""
    ids = list(line.quote.lines.values_list("pk", flat=True))
    place = ids.index(line.pk)
    return next(iter(ids[place + 1 :] or ids[:place][-1:]), None)


def move(line: QuoteLine, number: int) -> None:
    """A number past either end stands for that end."""
    lines = line.quote.lines
    others = list(lines.exclude(pk=line.pk).values_list("position", flat=True))
    position = others[max(number, 1) - 1] if others and number <= len(others) else max(others, default=0) + 1
    lines.filter(position__gte=position).update(position=F("position") + 1)
    lines.filter(pk=line.pk).update(position=position)


def discount_all(quote: Quote, discount_pct: Decimal) -> int:
    """Every line but the rebates. Returns how many."""
    return quote.lines.filter(Q(unit_price=None) | Q(unit_price__gte=0)).update(discount_pct=discount_pct)


def fill_prices(quote: Quote) -> int:
    """Gives each unit with no price its list price. Returns how many got one."""
    prices, filled = PriceList(quote.currency), 0
    for line in quote.lines.filter(unit_price=None):
        line.unit_price = prices.look_up(line.sheet).amount
        if line.unit_price is not None:
            line.save(update_fields=["unit_price"])
            filled += 1
    return filled
