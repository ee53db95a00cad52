"""What a quote says under a line and in its totals. The PDF, the page, the workbook and the order mail share it."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from selector.quotes.lines.confirmations import in_words
from selector.quotes.output.quote_content import Content


class Remark(NamedTuple):
    kind: str  # A class for its style.
    text: str


def remarks(line: Content) -> list[Remark]:
    """A quote of an earlier release lacks some of these keys."""
    said = [
        ("optional", line.get("is_optional") and _("Optional: not in the total.")),
        (
            "typed",
            " · ".join(
                filter(None, (line["tag"] and _("Tag: %(tag)s") % line, line["order_code"] and line["description"]))
            ),
        ),
        ("figured", " · ".join(_labelled(*pair) for pair in line.get("figures", ()))),
        ("figured", line.get("motor_scope")),
        ("help", line.get("typed_code") and _("Asked for as: %(typed_code)s.") % line),
        ("help", line.get("unchecked") and _("Named by its code, and not checked against a duty.")),
        ("help", " ".join(_("%s.") % _labelled(*pair) for pair in line["options"])),
        ("help", line["unstated"] and _("Still to state with the order: %s.") % ", ".join(line["unstated"])),
        *(("open", failure) for failure in line.get("failures", ())),
        *(("open", _("Open point: the factory must confirm %s.") % point) for point in line["open_points"]),
        *(("help", in_words(record)) for record in line["confirmed"]),
    ]
    return [Remark(kind, text) for kind, text in said if text]


def _labelled(label: str, value: str) -> str:
    return _("%(label)s: %(value)s") % {"label": label, "value": value}


def total_rows(content: Content) -> list[tuple[str, str]]:
    rows = [(_("Subtotal"), content["subtotal"])]
    if "discount" in content:
        rows.append((_("Discount, %(discount_pct)s %% of %(discounted)s") % content, content["discount"]))
        rows.append((_("Before tax"), content["net"]))
    tax = _("Tax, %(tax_pct)s %%") % content
    return [*rows, (tax, content["tax"]), (_("Total (%(currency)s)") % content, content["total"])]


def total_notes(content: Content) -> list[str]:
    unpriced, optional = content["unpriced"], content.get("optional", [])
    on_request = ngettext(
        "The total leaves out line %s, priced on request.",
        "The total leaves out lines %s, priced on request.",
        len(unpriced),
    )
    left_out = ngettext(
        "Line %s is optional, and not in the total.", "Lines %s are optional, and not in the total.", len(optional)
    )
    return [
        words % ", ".join(map(str, numbers))
        for words, numbers in ((on_request, unpriced), (left_out, optional))
        if numbers
    ]
