"""What a quote stores as JSON: all that it prints, what the factory has confirmed, and the customer's answers.

To change what an issued quote holds, raise `VERSION` and add a step to `upgraded`.
"""

from typing import Any, NotRequired, TypedDict, cast

from selector.documents.datasheet.stored_shape import Pair
from selector.documents.stored_heading import Heading

VERSION = 3


class Confirmation(TypedDict):
    by: str  # The engineer who recorded it.
    on: str
    who: NotRequired[str]  # Who at the factory said it.


class StatedFigure(Confirmation):
    value: float
    question: str  # The id of the open point that it answers.


class PrintedConfirmation(Confirmation):
    point: str
    fails: NotRequired[bool]  # The factory's figure makes the unit fail.


class QuotedLine(TypedDict):
    """Money is text, as printed."""

    number: int
    tag: str
    order_code: str
    series_name: str
    options: list[Pair]
    typed_code: str
    unchecked: bool
    unstated: list[str]
    figures: list[Pair]
    motor_scope: str
    description: str
    quantity: int
    is_optional: bool
    unit_price: str
    discount_pct: str
    net_price: str
    amount: str
    failures: list[str]
    open_points: list[str]
    confirmed: list[PrintedConfirmation]


class Sums(TypedDict):
    currency: str
    subtotal: str
    discount_pct: str
    tax_pct: str
    tax: str
    total: str
    unpriced: list[int]  # Line numbers.
    optional: list[int]
    # With a discount on the whole quote: what it applies to, what it takes off, and what is left before tax.
    discounted: NotRequired[str]
    discount: NotRequired[str]
    net: NotRequired[str]


class QuoteContent(Sums):
    version: int
    letterhead: Heading
    customer: str
    contact: str
    enquiry: str
    lead_time: str
    terms: str
    lines: list[QuotedLine]
    # Issuing adds these.
    reference: NotRequired[str]
    replaces: NotRequired[str]
    issued_on: NotRequired[str]
    issued_by: NotRequired[str]


class Reply(TypedDict):
    status: str  # A quote's status, or "change".
    name: str
    order_number: str
    comment: str
    taken: list[int]  # The optional lines that are ordered too.
    on: str


def upgraded(stored: dict[str, Any]) -> QuoteContent:
    """Today's shape, from any release's. A draft stores nothing, and versions 1 and 2 did not carry their number."""
    if stored and stored.get("version", 2) < 3:
        stored = _to_version_3(stored)
    return cast(QuoteContent, stored)


def _to_version_3(old: dict[str, Any]) -> dict[str, Any]:
    lines = []
    for line in old["lines"]:
        lacking = {"typed_code": "", "unchecked": False, "figures": [], "motor_scope": "", "failures": []}
        lines.append({**lacking, "is_optional": False, "net_price": "", **line})
    return {"contact": "", "discount_pct": "0", "optional": [], **old, "lines": lines, "version": 3}
