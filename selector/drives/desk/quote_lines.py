"""From a list's ticked rows to the lines of a draft quote."""

from urllib.parse import urlencode

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from selector.documents.datasheet.stored_shape import Datasheet
from selector.drives.sizing.listed_units import as_listed
from selector.drives.sizing.stored_summary import StoredSummary
from selector.engine.codes.designations import UnitError
from selector.quotes.lines.arrangement import MOST_LINES
from selector.quotes.lines.items import Item, NewLine, Refused, recompute

LONGEST_TAG, LONGEST_DESCRIPTION = 100, 500


def draft_lines(chosen: dict[str, StoredSummary], catalog: Snapshot) -> list[NewLine]:
    """`chosen` has the rows by their places."""
    if not 1 <= len(chosen) <= MOST_LINES:
        raise Refused(_("Tick between 1 and %(count)d rows.") % {"count": MOST_LINES})
    lines = []
    for place, summary in chosen.items():
        try:
            lines.append(_line(summary, catalog))
        except (Refused, UnitError) as refusal:
            raise Refused(_("Row %(row)s: %(remark)s") % {"row": place, "remark": refusal}) from refusal
    return lines


def _line(summary: StoredSummary, catalog: Snapshot) -> NewLine:
    if not summary["quantity"]:
        raise Refused(_("Its quantity is 0. Correct that, or untick it."))
    words = []
    if summary["name"] not in ("", summary["tag"]):
        words.append(summary["name"])
    if summary["remarks"]:
        words.append(_("your remarks: %(remarks)s") % {"remarks": "; ".join(summary["remarks"])})
    priced_as: Datasheet | None = None
    if "query" in summary:
        item = recompute(summary["query"], catalog)
    elif as_listed(summary["code"], catalog).priced_as:
        item = recompute(urlencode({"unit": summary["code"]}), catalog)
        # A remark may call for an extra that the code does not name.
        priced_as = {} if summary["remarks"] else None
    else:
        item = Item("", {})
        words.insert(0, _("%(code)s, as listed and not checked against a duty") % {"code": summary["code"]})
    description = capfirst(" ".join("; ".join(words).split())) or ""
    if len(description) > LONGEST_DESCRIPTION:
        description = description[: LONGEST_DESCRIPTION - 1] + "…"
    return NewLine(
        item._replace(quantity=summary["quantity"], tag=summary["tag"][:LONGEST_TAG]), description, priced_as
    )
