"""A quote as XLSX, with its amounts as numbers."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from catalog.spreadsheets.writing import write_xlsx
from selector.documents.models import Letterhead
from selector.prices.money import from_print
from selector.quotes.models import Quote
from selector.quotes.output.quote_content import Content, quote_content
from selector.quotes.output.remarks import remarks, total_notes, total_rows


def quote_workbook(quote: Quote) -> bytes:
    content = quote_content(quote, Letterhead.current()) if quote.is_draft else quote.frozen
    headings = [_("Line"), _("Order code"), _("Tag"), _("Description"), _("Quantity"), _("Unit price")]
    headings += [_("Discount (%)"), _("Net price"), _("Amount"), _("Optional amount"), _("Remarks")]
    lines = [headings, *map(_row, content["lines"]), []]
    lines += [["", "", "", label, "", "", "", "", _amount(amount)] for label, amount in total_rows(content)]
    lines += [["", "", "", note] for note in total_notes(content)]
    about = [
        [_("Quote"), content.get("reference", _("DRAFT: not an offer"))],
        [_("From"), "\n".join(content["letterhead"][part] for part in ("company", "address")).strip()],
        [_("For"), content["customer"]],
        [_("Enquiry"), content["enquiry"]],
        [_("Issued on"), content.get("issued_on")],
        [_("Valid until"), quote.valid_until and quote.valid_until.isoformat()],
        [_("Currency"), content["currency"]],
        [_("Lead time"), content["lead_time"] or _("on request")],
        [_("Engineer to call"), content.get("contact") or content.get("issued_by")],
        [_("Terms"), content["terms"]],
    ]
    return write_xlsx({_("Lines"): lines, _("Quote"): about})


def _amount(text: str) -> Decimal | str:
    amount = from_print(text)
    return text if amount is None else amount


def _row(line: Content) -> list[Any]:
    """An optional amount has a column of its own, so that the amounts add up to the subtotal."""
    amounts = ["", _amount(line["amount"])] if line.get("is_optional") else [_amount(line["amount"]), ""]
    return [
        *(line[key] for key in ("number", "order_code", "tag", "description", "quantity")),
        _amount(line["unit_price"]),
        Decimal(line["discount_pct"] or 0),
        _amount(line.get("net_price", "")),
        *amounts,
        " ".join(text for _kind, text in remarks(line | {"tag": "", "description": ""})),
    ]
