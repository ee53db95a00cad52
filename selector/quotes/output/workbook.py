"""A quote as XLSX, with its amounts as numbers."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from catalog.spreadsheets.writing import write_xlsx
from selector.documents.models import Letterhead
from selector.prices.money import from_print
from selector.quotes.models import Quote
from selector.quotes.output.quote_content import quote_content
from selector.quotes.output.remarks import remarks, total_notes, total_rows
from selector.quotes.stored_shapes import QuotedLine


def quote_workbook(quote: Quote) -> bytes:
    content = quote_content(quote, Letterhead.current()) if quote.is_draft else quote.frozen
    headings = [_("Line"), _("Order code"), _("Tag"), _("Description"), _("Quantity"), _("Unit price")]
    headings += [_("Discount (%)"), _("Net price"), _("Amount"), _("Optional amount"), _("Remarks")]
    lines = [headings, *map(_row, content["lines"]), []]
    lines += [["", "", "", label, "", "", "", "", _amount(amount)] for label, amount in total_rows(content)]
    lines += [["", "", "", note] for note in total_notes(content)]
    about: list[list[Any]] = [
        [_("Quote"), content.get("reference", _("DRAFT: not an offer"))],
        [_("From"), f"{content['letterhead']['company']}\n{content['letterhead']['address']}".strip()],
        [_("For"), content["customer"]],
        [_("Enquiry"), content["enquiry"]],
        [_("Issued on"), content.get("issued_on")],
        [_("Valid until"), quote.valid_until and quote.valid_until.isoformat()],
        [_("Currency"), content["currency"]],
        [_("Lead time"), content["lead_time"] or _("on request")],
        [_("Engineer to call"), content["contact"] or content.get("issued_by")],
        [_("Terms"), content["terms"]],
    ]
    return write_xlsx({_("Lines"): lines, _("Quote"): about})


def _amount(text: str) -> Decimal | str:
    amount = from_print(text)
    return text if amount is None else amount


def _row(line: QuotedLine) -> list[Any]:
    """An optional amount has a column of its own, so that the amounts add up to the subtotal."""
    amounts = ["", _amount(line["amount"])] if line["is_optional"] else [_amount(line["amount"]), ""]
    # The tag and the description have columns of their own too.
    other_remarks = remarks(line | {"tag": "", "description": ""})
    return [
        line["number"],
        line["order_code"],
        line["tag"],
        line["description"],
        line["quantity"],
        _amount(line["unit_price"]),
        Decimal(line["discount_pct"] or 0),
        _amount(line["net_price"]),
        *amounts,
        " ".join(remark.text for remark in other_remarks),
    ]
