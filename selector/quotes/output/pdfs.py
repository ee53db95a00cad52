"""The enquiry summary and the quote, as PDFs."""

import time
from collections.abc import Iterable
from datetime import date

from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import override

from selector.documents.datasheet.makers_names import without_makers
from selector.documents.datasheet.printed_page import datasheet_html
from selector.documents.models import Letterhead
from selector.documents.pdf.joining import joined
from selector.documents.pdf.print_queue import print_pdf
from selector.quotes.lines.confirmations import settled_sheet, still_open
from selector.quotes.lines.line_datasheet import reworded
from selector.quotes.models import Enquiry, Quote, QuoteLine, QuotePart, QuotePdf
from selector.quotes.models.enquiry import UnitLine
from selector.quotes.output.quote_content import quote_content
from selector.quotes.stored_shapes import QuoteContent
from selector.web.responses import Progress

SECONDS_A_REQUEST = 4.0


def enquiry_pdf(enquiry: Enquiry) -> bytes:
    letterhead = Letterhead.current()
    lines = [(line, without_makers(line.sheet, letterhead.heading)) for line in reworded(enquiry.lines.all())]
    context = {"enquiry": enquiry, "lines": lines, "letterhead": letterhead.heading}
    html = render_to_string("documents/enquiry.html", context)
    return print_pdf(html, bytes(letterhead.logo))


def has_open_points(enquiry: Enquiry) -> bool:
    return any(map(_open_points, _latest_lines(enquiry)))


def asked_of_factory(enquiry: Enquiry) -> list[tuple[int, UnitLine, list[str]]]:
    lines = enumerate(reworded(_latest_lines(enquiry)), 1)
    return [(number, line, points) for number, line in lines if (points := _open_points(line))]


def _latest_lines(enquiry: Enquiry) -> Iterable[UnitLine]:
    return (enquiry.quotes.first() or enquiry).lines.all()


def _open_points(line: UnitLine) -> list[str]:
    return still_open(line) if isinstance(line, QuoteLine) else line.sheet.get("open_points", [])


def factory_pdf(enquiry: Enquiry) -> bytes:
    """It names no customer and no price."""
    letterhead = Letterhead.current()
    context = {"number": enquiry.number, "lines": asked_of_factory(enquiry), "day": timezone.localdate()}
    html = render_to_string("documents/factory.html", context | {"letterhead": letterhead.heading})
    return print_pdf(html, bytes(letterhead.logo))


def draft_pdf(quote: Quote) -> bytes:
    letterhead = Letterhead.current()
    with override(quote.language):
        content = quote_content(quote, letterhead) | {"reference": _("DRAFT: not an offer")}
        return print_pdf(_quote_html(quote, content, timezone.localdate()), bytes(letterhead.logo))


def quote_pdf(quote: Quote, site_url: str) -> bytes | Progress:
    """An issued quote's PDF. It is printed once, from frozen data, a few seconds' worth of parts at each call."""
    if stored := QuotePdf.objects.filter(quote=quote).first():
        return bytes(stored.content)
    # Part 0 is the quote itself, and each other part is the datasheet of that line.
    lines = {number: line for number, line in enumerate(quote.lines.all(), 1) if line.has_unit and quote.has_datasheets}
    wanted, deadline = [0, *lines], time.monotonic() + SECONDS_A_REQUEST
    while missing := sorted(set(wanted) - set(quote.parts.values_list("index", flat=True))):
        with override(quote.language):
            html = _part_html(quote, missing[0], lines.get(missing[0]), site_url)
        part = QuotePart(quote=quote, index=missing[0], content=print_pdf(html, bytes(quote.logo)))
        QuotePart.objects.bulk_create([part], ignore_conflicts=True)
        if time.monotonic() > deadline and len(missing) > 1:
            return Progress(len(wanted) - len(missing) + 1, len(wanted))
        if QuotePdf.objects.filter(quote=quote).exists():
            break
    parts = [bytes(content) for content in quote.parts.order_by("index").values_list("content", flat=True)]
    # With parts missing, another request has joined them already.
    whole = [QuotePdf(quote=quote, content=joined(parts, str(quote)))] if len(parts) == len(wanted) else []
    with transaction.atomic():
        QuotePdf.objects.bulk_create(whole, ignore_conflicts=True)
        quote.parts.all().delete()
    return bytes(QuotePdf.objects.get(quote=quote).content)


def _quote_html(quote: Quote, content: QuoteContent, day: date) -> str:
    context = {"quote": quote, "content": content, "letterhead": content["letterhead"], "day": day}
    return render_to_string("documents/quote.html", context | {"is_part": not quote.is_draft})


def _part_html(quote: Quote, number: int, line: QuoteLine | None, site_url: str) -> str:
    content, day = quote.frozen, date.fromisoformat(quote.frozen["issued_on"])
    if line is None:
        return _quote_html(quote, content, day)
    reference = _("%(quote)s, line %(number)d") % {"quote": content["reference"], "number": number}
    link = f"{site_url}{reverse('result')}?{line.query}"
    about = {"letterhead": content["letterhead"], "reference": reference, "line": content["lines"][number - 1]}
    return datasheet_html(settled_sheet(line), link, day, is_part=True, **about)
