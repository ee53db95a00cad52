"""What a quote says, as plain text. Issuing stores this, so add keys and never rename one."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import Any

from django.utils.translation import override

from selector.documents.datasheet.without_duty import UNCHECKED
from selector.documents.models import Letterhead
from selector.prices import money
from selector.quotes.lines.confirmations import confirmations, still_open
from selector.quotes.lines.line_datasheet import reword
from selector.quotes.models import Quote, QuoteLine
from selector.quotes.replies import acceptance

Content = dict[str, Any]
SUMMED = ("quantity", "unit_price", "discount_pct", "is_optional")


def quote_content(quote: Quote, letterhead: Letterhead) -> Content:
    """In the quote's own language."""
    with override(quote.language):
        return {
            "letterhead": letterhead.heading,
            "customer": quote.customer,
            "contact": quote.contact,
            "enquiry": quote.enquiry.number,
            "lead_time": quote.lead_time,
            "terms": quote.terms,
            "lines": [_line(number, line, quote.currency) for number, line in enumerate(quote.lines.all(), 1)],
            **sums(quote),
        }


def sums(quote: Quote, taken: Collection[int] = ()) -> Content:
    """The totals, with the optional lines whose numbers are `taken`. It loads no datasheet, so it is quick."""
    return sums_of(quote, quote.lines.values_list(*SUMMED), taken)


def ordered_sums(quote: Quote) -> Content | None:
    """The totals of an accepted quote, where optional lines make them differ from the printed ones."""
    reply = acceptance(quote)
    return sums(quote, reply["taken"]) if reply and reply["taken"] else None


def sums_of(quote: Quote, rows: Iterable[tuple[Any, ...]], taken: Collection[int] = ()) -> Content:
    """`rows` holds each line's `SUMMED`."""
    currency, amounts, optional = quote.currency, {}, []
    for number, (quantity, price, discount_pct, is_optional) in enumerate(rows, 1):
        if is_optional and number not in taken:
            optional.append(number)
        else:
            amounts[number] = money.line_amount(quantity, price, discount_pct, currency)
    base, off = money.discount(amounts.values(), quote.discount_pct, currency)
    totals = money.totals([*amounts.values(), -off or None], quote.tax_pct, currency)
    figures = {
        "subtotal": totals and totals.subtotal + off,
        "tax": totals and totals.tax,
        "total": totals and totals.total,
    }
    if off:
        figures |= {"discounted": base, "discount": -off, "net": totals and totals.subtotal}
    return {name: money.printed(amount, currency) for name, amount in figures.items()} | {
        "currency": currency,
        "discount_pct": money.percentage(quote.discount_pct),
        "tax_pct": money.percentage(quote.tax_pct),
        "unpriced": [number for number, amount in amounts.items() if amount is None],
        "optional": optional,
    }


def amount_of(line: QuoteLine, currency: str, quantity: int | None = None) -> Decimal | None:
    return money.line_amount(quantity or line.quantity, line.unit_price, line.discount_pct, currency)


def _line(number: int, line: QuoteLine, currency: str) -> Content:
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
