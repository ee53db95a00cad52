"""Puts a list's ticked rows into its quote, each once. It never changes a line that is there."""

import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from catalog.store import current
from selector.drives.desk import ticks
from selector.drives.desk.quote_lines import draft_lines
from selector.drives.desk.stored_results import Sized
from selector.drives.models import QuotedRow, Upload
from selector.drives.sizing.stored_summary import StoredSummary
from selector.quotes import lifecycle
from selector.quotes.lines.arrangement import MOST_LINES
from selector.quotes.lines.items import NewLine, Refused
from selector.quotes.models import Enquiry, Quote

# What tells a line's copy in the next revision, surest first. An engineer may have edited the copy.
_LIKENESSES = (("tag", "query", "description"), ("tag",), ("query", "description"))


@dataclass
class SortedRows:
    """The ticked rows' indexes, by how each stands to the quote."""

    new: list[int] = field(default_factory=list)
    there: list[int] = field(default_factory=list)
    changed: list[int] = field(default_factory=list)  # Those of `there` that said something else when quoted.
    removed: list[int] = field(default_factory=list)
    unticked: list[int] = field(default_factory=list)  # In the quote, and not ticked now.


class Quoted(NamedTuple):
    quote: Quote
    rows: SortedRows
    revised: Quote | None  # The issued quote, if this began its next revision.


def quote_in_hand(upload: Upload) -> Quote | None:
    """The latest revision of the quote that the list last went into. A discarded draft takes its rows with it."""
    enquiry_id = upload.quoted_rows.order_by("-pk").values_list("quote__enquiry", flat=True).first()
    if enquiry_id is None:
        return None
    return Quote.objects.filter(enquiry=enquiry_id).select_related("enquiry").defer("frozen", "logo").first()


def quote_rows(upload: Upload, sized: Sized, ticked: list[int], user: User, is_apart: bool) -> Quoted:
    """With `is_apart`, all of them go into a quote of their own. Raises `Refused`."""
    # Working the lines out is slow, so it comes before the lock.
    expected = _sorted_rows(upload, _enquiry_for(upload, is_apart), sized, ticked).new
    if not ticked or len(expected) > MOST_LINES:
        raise Refused(_("Tick between 1 and %(count)d rows.") % {"count": MOST_LINES})
    lines = {index: _line(sized, index) for index in expected}
    with transaction.atomic():
        get_object_or_404(Upload.objects.select_for_update().only("pk"), pk=upload.pk)
        enquiry = _enquiry_for(upload, is_apart)
        last = enquiry.quotes.first() if enquiry else None
        rows = _sorted_rows(upload, enquiry, sized, ticked)
        ticks.untick(upload, rows.removed)
        upload.quoted_rows.filter(quote__enquiry=enquiry, index__in=rows.removed).update(is_known_removed=True)
        if last and not rows.new:
            return Quoted(last, rows, None)
        new_lines = [lines.get(index) or _line(sized, index) for index in rows.new]
        if enquiry:
            quote = lifecycle.add_to_draft(enquiry, user, new_lines)
        else:
            quote = lifecycle.start_without_enquiry(user, new_lines)
        _record(upload, quote, sized, rows.new)
    return Quoted(quote, rows, last if last and not last.is_draft else None)


def _enquiry_for(upload: Upload, is_apart: bool) -> Enquiry | None:
    if is_apart:
        return None
    if quote := quote_in_hand(upload):
        return quote.enquiry
    if upload.attachment_id:
        return Enquiry.objects.filter(attachments=upload.attachment_id).first()
    return None


def _line(sized: Sized, index: int) -> NewLine:
    return draft_lines({sized.drives.place(index): sized.summaries[index]}, current())[0]


def _digest(summary: StoredSummary) -> str:
    said = [summary.get("query"), summary["code"], summary["quantity"], summary["tag"], summary["name"]]
    return hashlib.sha256(json.dumps(said).encode()).hexdigest()


def _record(upload: Upload, quote: Quote, sized: Sized, added: list[int]) -> None:
    line_ids = list(quote.lines.values_list("pk", flat=True))[-len(added) :]
    QuotedRow.objects.bulk_create(
        QuotedRow(upload=upload, index=index, digest=_digest(sized.summaries[index]), quote=quote, line_id=line_id)
        for index, line_id in zip(added, line_ids, strict=True)
    )


def _sorted_rows(upload: Upload, enquiry: Enquiry | None, sized: Sized, ticked: list[int]) -> SortedRows:
    if enquiry is None:
        return SortedRows(new=ticked)
    latest = {row.index: row for row in upload.quoted_rows.filter(quote__enquiry=enquiry).order_by("pk")}
    standing, rows = _standing_lines(enquiry), SortedRows()
    for index in ticked:
        quoted = latest.pop(index, None)
        if quoted is None:
            rows.new.append(index)
            continue
        is_changed = quoted.digest != _digest(sized.summaries[index])
        if quoted.line_id in standing:
            rows.there.append(index)
            if is_changed:
                rows.changed.append(index)
        elif is_changed or quoted.is_known_removed:
            rows.new.append(index)
        else:
            rows.removed.append(index)
    rows.unticked = [index for index, quoted in latest.items() if index is not None and quoted.line_id in standing]
    return rows


def _standing_lines(enquiry: Enquiry) -> set[int]:
    """The ids of the latest revision's lines, and of the earlier revisions' lines that they are copies of."""
    standing: set[int] = set()
    later: list[dict[str, str]] | None = None
    for quote in enquiry.quotes.only("pk", "enquiry"):
        lines = {line["pk"]: dict(line) for line in quote.lines.values("pk", *_LIKENESSES[0])}
        if later is not None:
            lines = {pk: lines[pk] for pk in _originals(lines, later)}
        standing.update(lines)
        later = list(lines.values())
    return standing


def _originals(lines: dict[int, dict[str, str]], copies: list[dict[str, str]]) -> list[int]:
    """Each copy stands for one line at most."""
    unmatched = dict(lines)
    for names in _LIKENESSES:
        alike = defaultdict(list)
        for pk, line in unmatched.items():
            alike[tuple(line[name] for name in names)].append(pk)
        left = []
        for copy in copies:
            likeness = tuple(copy[name] for name in names)
            if any(likeness) and alike[likeness]:
                del unmatched[alike[likeness].pop(0)]
            else:
                left.append(copy)
        copies = left
    return [pk for pk in lines if pk not in unmatched]
