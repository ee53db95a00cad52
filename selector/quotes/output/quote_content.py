"""What a quote says, as plain text. Issuing stores it."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import override

from selector.documents.datasheet.without_duty import UNCHECKED
from selector.documents.models import Letterhead
from selector.prices import money
from selector.quotes.lines.confirmations import confirmations, still_open
from selector.quotes.lines.line_datasheet import reword
from selector.quotes.models import Quote, QuoteLine
from selector.quotes.replies import acceptance
from selector.quotes.stored_shapes import VERSION, QuoteContent, QuotedLine, Sums

SUMMED = ("quantity", "unit_price", "discount_pct", "is_optional")


def quote_content(quote: Quote, letterhead: Letterhead) -> QuoteContent:
    """In the quote's own language."""
    with override(quote.language):
        return {
            "version": VERSION,
            "letterhead": letterhead.heading,
            "customer": quote.customer,
            "contact": quote.contact,
            "enquiry": quote.enquiry.number,
            "lead_time": quote.lead_time,
            "terms": quote.terms,
            "lines": [_line(number, line, quote.currency) for number, line in enumerate(quote.lines.all(), 1)],
            **sums(quote),
        }


def sums(quote: Quote, taken: Collection[int] = ()) -> Sums:
    """The totals, with the optional lines whose numbers are `taken`. It loads no datasheet, so it is quick."""
    return sums_of(quote, quote.lines.values_list(*SUMMED), taken)


def ordered_sums(quote: Quote) -> Sums | None:
    """The totals of an accepted quote, where optional lines make them differ from the printed ones."""
    reply = acceptance(quote)
    return sums(quote, reply["taken"]) if reply and reply["taken"] else None


def sums_of(quote: Quote, rows: Iterable[tuple[Any, ...]], taken: Collection[int] = ()) -> Sums:
    """`rows` holds each line's `SUMMED`."""
    amounts, currency = _amounts(quote, rows, taken), quote.currency
    printed: Sums = {
        "currency": currency,
        "subtotal": money.printed(amounts.subtotal, currency),
        "discount_pct": money.percentage(quote.discount_pct),
        "tax_pct": money.percentage(quote.tax_pct),
        "tax": money.printed(amounts.tax, currency),
        "total": money.printed(amounts.total, currency),
        "unpriced": amounts.unpriced,
        "optional": amounts.optional,
    }
    if amounts.discount:
        printed["discounted"] = money.printed(amounts.discounted, currency)
        printed["discount"] = money.printed(-amounts.discount, currency)
        printed["net"] = money.printed(amounts.net, currency)
    return printed


def total_of(quote: Quote) -> Decimal | None:
    """None while no line has a price."""
    return _amounts(quote, quote.lines.values_list(*SUMMED), ()).total


class _Amounts(NamedTuple):
    unpriced: list[int]
    optional: list[int]
    discounted: Decimal
    discount: Decimal
    subtotal: Decimal | None = None
    net: Decimal | None = None
    tax: Decimal | None = None
    total: Decimal | None = None


def _amounts(quote: Quote, rows: Iterable[tuple[Any, ...]], taken: Collection[int]) -> _Amounts:
    priced, unpriced, optional = [], [], []
    for number, (quantity, price, discount_pct, is_optional) in enumerate(rows, 1):
        amount = money.line_amount(quantity, price, discount_pct, quote.currency)
        if is_optional and number not in taken:
            optional.append(number)
        elif amount is None:
            unpriced.append(number)
        else:
            priced.append(amount)
    discounted, discount = money.discount(priced, quote.discount_pct, quote.currency)
    totals = money.totals([*priced, -discount or None], quote.tax_pct, quote.currency)
    if totals is None:
        return _Amounts(unpriced, optional, discounted, discount)
    return _Amounts(unpriced, optional, discounted, discount, totals.subtotal + discount, *totals)


def amount_of(line: QuoteLine, currency: str, quantity: int | None = None) -> Decimal | None:
    return money.line_amount(quantity or line.quantity, line.unit_price, line.discount_pct, currency)


def _line(number: int, line: QuoteLine, currency: str) -> QuotedLine:
    reword(line)
    return {
        "number": number,
        "tag": line.tag,
        "order_code": line.sheet.get("order_code", ""),
        "series_name": line.sheet.get("series_name", ""),
        "options": line.sheet.get("options", []),
        "typed_code": line.sheet.get("typed_code", ""),
        "unchecked": line.sheet.get("verdict") == UNCHECKED,
        "unstated": line.sheet.get("unstated", []),
        "figures": line.sheet.get("quoted_figures", []),
        "motor_scope": line.sheet.get("motor_scope", ""),
        "description": line.description,
        "quantity": line.quantity,
        "is_optional": line.is_optional,
        "unit_price": money.printed(line.unit_price, currency),
        "discount_pct": money.percentage(line.discount_pct) if line.discount_pct else "",
        "net_price": money.printed(amount_of(line, currency, quantity=1), currency),
        "amount": money.printed(amount_of(line, currency), currency),
        "failures": line.sheet.get("failures", []),
        "open_points": still_open(line),
        "confirmed": confirmations(line),
    }
