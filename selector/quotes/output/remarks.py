"""What a quote says under a line and in its totals. The PDF, the page, the workbook and the order mail share it."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from selector.quotes.lines.confirmations import in_words
from selector.quotes.stored_shapes import QuotedLine, Sums


class Remark(NamedTuple):
    kind: str  # A class for its style.
    text: str


def remarks(line: QuotedLine) -> list[Remark]:
    said = []
    if line["is_optional"]:
        said.append(Remark("optional", _("Optional: not in the total.")))
    said.append(Remark("typed", _own_words(line)))
    said.append(Remark("figured", " · ".join(_labelled(*pair) for pair in line["figures"])))
    said.append(Remark("figured", line["motor_scope"]))
    if line["typed_code"]:
        said.append(Remark("help", _("Asked for as: %(typed_code)s.") % line))
    if line["unchecked"]:
        said.append(Remark("help", _("Named by its code, and not checked against a duty.")))
    said.append(Remark("help", " ".join(_("%s.") % _labelled(*pair) for pair in line["options"])))
    if line["unstated"]:
        said.append(Remark("help", _("Still to state with the order: %s.") % ", ".join(line["unstated"])))
    said += [Remark("open", failure) for failure in line["failures"]]
    said += [Remark("open", _("Open point: the factory must confirm %s.") % point) for point in line["open_points"]]
    said += [Remark("help", in_words(record)) for record in line["confirmed"]]
    return [remark for remark in said if remark.text]


def _own_words(line: QuotedLine) -> str:
    """A line with no unit has its description as its heading."""
    words = []
    if line["tag"]:
        words.append(_("Tag: %(tag)s") % line)
    if line["order_code"] and line["description"]:
        words.append(line["description"])
    return " · ".join(words)


def _labelled(label: str, value: str) -> str:
    return _("%(label)s: %(value)s") % {"label": label, "value": value}


def total_rows(content: Sums) -> list[tuple[str, str]]:
    rows = [(_("Subtotal"), content["subtotal"])]
    if "discount" in content:
        rows.append((_("Discount, %(discount_pct)s %% of %(discounted)s") % content, content["discount"]))
        rows.append((_("Before tax"), content["net"]))
    tax = _("Tax, %(tax_pct)s %%") % content
    return [*rows, (tax, content["tax"]), (_("Total (%(currency)s)") % content, content["total"])]


def total_notes(content: Sums) -> list[str]:
    unpriced, optional = content["unpriced"], content["optional"]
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
