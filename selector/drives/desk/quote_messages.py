"""Tells the engineer what “Quote the ticked rows” took, and what it left."""

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from selector.drives.desk.quoting import Quoted
from selector.drives.desk.result_rows import row_names
from selector.drives.desk.stored_results import Sized
from selector.drives.desk.ticks import TickedRows


def tell_what_was_quoted(request: HttpRequest, sized: Sized, ticked: TickedRows, quoted: Quoted) -> None:
    def warn(message: str, indexes: list[int]) -> None:
        if indexes:
            names = row_names(sized.drives, sized.summaries, indexes)
            messages.warning(request, message % {"count": len(indexes), "rows": names})

    rows = quoted.rows
    messages.success(request, _counts(quoted))
    unseen = sorted(set(ticked.unseen) & set(rows.new))
    message = ngettext(
        "%(count)d added row is ticked in the list, but was not on show as ticked: %(rows)s.",
        "%(count)d added rows are ticked in the list, but were not on show as ticked: %(rows)s.",
        len(unseen),
    )
    warn(message, unseen)
    message = _(
        "Changed in the list since it was quoted: %(rows)s. The quote keeps the old line. "
        "Edit that line, or remove it and quote the list again."
    )
    warn(message, rows.changed)
    message = _("Removed from this quote earlier, so now unticked in the list: %(rows)s. Tick a row to add it again.")
    warn(message, rows.removed)
    warn(_("No longer ticked in the list, but still in this quote: %(rows)s."), rows.unticked)
    warn(_("No longer ticked, because of a new doubt or a lost unit: %(rows)s."), ticked.lapsed)
    left_out = sorted(sized.summaries.keys() - {*ticked.taken, *rows.unticked})
    message = ngettext(
        "%(count)d row of the list is not in this quote: %(rows)s.",
        "%(count)d rows of the list are not in this quote: %(rows)s.",
        len(left_out),
    )
    warn(message, left_out)


def _counts(quoted: Quoted) -> str:
    added, there = len(quoted.rows.new), len(quoted.rows.there)
    said = [ngettext("%(count)d row was added.", "%(count)d rows were added.", added) % {"count": added}]
    if there:
        message = ngettext("%(count)d was in this quote already.", "%(count)d were in this quote already.", there)
        said.append(message % {"count": there})
    if quoted.revised:
        said.append(_("%(number)s has been issued, so this is a new revision of it.") % {"number": quoted.revised})
    return " ".join(said)
