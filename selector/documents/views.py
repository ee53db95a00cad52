from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from catalog.store import current
from selector.choosing import choose_unit
from selector.documents.datasheet import datasheet_html
from selector.documents.models import Letterhead
from selector.documents.printing import print_pdf
from selector.documents.sheet import build_sheet
from selector.duty.brief import Brief
from selector.engine.designations import UnitError
from selector.engine.selection import select
from selector.engine.text import shown_in
from selector.web import download, site_url


@require_safe
def datasheet(request: HttpRequest) -> HttpResponse:
    """Recomputed from the duty: the link carries no figure that the PDF trusts."""
    catalog = current()
    brief = Brief(request.GET.dict(), catalog)
    try:
        order = choose_unit(select(brief.duty, catalog), catalog, brief.unit, brief.options) if brief.duty else None
    except UnitError:
        order = None
    if order is None or order.unit.verdict == "fail":
        # The result page says what is missing, or why the unit fails.
        return redirect(f"{reverse('result')}?{brief.query()}")
    with shown_in(brief.units):
        sheet = build_sheet(brief, order)
    link = f"{site_url(request)}{reverse('result')}?{sheet['query']}"
    letterhead = Letterhead.current()
    html = datasheet_html(sheet, link, timezone.localdate(), letterhead=letterhead.heading)
    return download(print_pdf(html, bytes(letterhead.logo)), f"{sheet['name']}.pdf")
