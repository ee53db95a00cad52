"""Works a draft's lines out again on today's catalogue, and saves them."""

from django.utils.translation import gettext as _

from catalog.store import current
from selector.quotes.lines.items import Refused
from selector.quotes.lines.line_datasheet import says_the_same
from selector.quotes.lines.unit_changes import Rework
from selector.quotes.models import Quote, QuoteLine


def refresh_lines(quote: Quote) -> dict[int, str]:
    """Call it with the quote locked. Returns what the engineer must look at, by the line's id."""
    revision = current().revision
    to_look_at = {}
    for line in quote.lines.all():
        if _is_out_of_date(line, revision) and (change := _refresh(line)):
            to_look_at[line.pk] = change
    return to_look_at


def _is_out_of_date(line: QuoteLine, revision: str) -> bool:
    if not line.has_unit:
        return False
    # Release 1.0 stored no figures for a quote to print.
    return line.sheet["revision"] != revision or not line.sheet["quoted_figures"]


def _refresh(line: QuoteLine) -> str:
    old = line.sheet
    rework = Rework(line)
    try:
        rework.refresh()
    except Refused as refusal:
        return str(refusal)
    rework.apply()
    line.save()
    if line.sheet["verdict"] == "fail" or says_the_same(line.sheet, old):
        return ""
    return " ".join([_("It has changed with the catalogue: read it, then issue again."), *rework.said])
