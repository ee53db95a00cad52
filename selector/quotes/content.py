"""What a quote says, as plain text. Issuing stores this, so add keys and never rename one."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from selector.documents.models import Letterhead
from selector.documents.ratings_sheet import UNCHECKED
from selector.quotes import money
from selector.quotes.models import Quote, QuoteLine

Content = dict[str, Any]


def quote_content(quote: Quote, letterhead: Letterhead) -> Content:
    lines, currency = list(quote.lines.all()), quote.currency

    def printed(amount: Decimal | None) -> str:
        return _("on request") if amount is None else f"{money.rounded(amount, currency):,}"

    amounts = [money.line_amount(line.quantity, line.unit_price, line.discount_pct, currency) for line in lines]
    totals = money.totals(amounts, quote.tax_pct, currency)
    return {
        "letterhead": letterhead.heading,
        "customer": quote.customer,
        "enquiry": quote.enquiry.number,
        "currency": currency,
        "lead_time": quote.lead_time,
        "terms": quote.terms,
        "lines": [
            _line(number, line) | {"unit_price": printed(line.unit_price), "amount": printed(amount)}
            for number, (line, amount) in enumerate(zip(lines, amounts, strict=True), 1)
        ],
        "subtotal": printed(totals.subtotal if totals else None),
        "tax_pct": money.percentage(quote.tax_pct),
        "tax": printed(totals.tax if totals else None),
        "total": printed(totals.total if totals else None),
        "unpriced": [number for number, amount in enumerate(amounts, 1) if amount is None],
    }


def _line(number: int, line: QuoteLine) -> Content:
    points = line.sheet.get("open_points", [])
    return {
        "number": number,
        "tag": line.tag,
        "order_code": line.sheet.get("order_code", ""),
        "series_name": line.sheet.get("series_name", ""),
        "options": line.sheet.get("options", []),
        "typed_code": line.sheet.get("typed_code", ""),
        "unchecked": line.sheet.get("verdict") == UNCHECKED,
        "unstated": line.sheet.get("unstated", []),
        "description": line.description,
        "quantity": line.quantity,
        "discount_pct": money.percentage(line.discount_pct) if line.discount_pct else "",
        "open_points": [point for point in points if point not in line.confirmed],
        "confirmed": [{"point": point, **line.confirmed[point]} for point in points if point in line.confirmed],
    }
