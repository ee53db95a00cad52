import hashlib

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from catalog.store import current
from selector.choosing import choose_unit
from selector.documents import kept_pdfs
from selector.documents.datasheet import datasheet_html
from selector.documents.models import Letterhead
from selector.documents.printing import print_pdf
from selector.documents.sheet import Sheet, build_sheet
from selector.duty.brief import Brief
from selector.engine.designations import UnitError
from selector.engine.selection import select
from selector.engine.text import shown_in
from selector.safety.limits import count_pdf
from selector.web import download, site_url


@require_safe
@cache_control(no_cache=True)
def datasheet(request: HttpRequest) -> HttpResponse:
    """Recomputed from the duty: the link carries no figure that the PDF trusts."""
    catalog, letterhead, today, site = current(), Letterhead.current(), timezone.localdate(), site_url(request)
    logo = bytes(letterhead.logo)
    # All that the PDF depends on is in its key, so an edit can never leave it stale.
    inputs = (catalog.revision, letterhead.heading, today, site, request.META.get("QUERY_STRING"))
    key = hashlib.sha256(repr(inputs).encode() + logo).hexdigest()
    if printed := kept_pdfs.get(key):
        return download(*printed)
    brief = Brief(request.GET.dict(), catalog)
    sheet = _sheet(brief)
    if sheet is None:
        # The result page says what is missing, or why the unit fails.
        return redirect(f"{reverse('result')}?{brief.query()}")
    count_pdf(request)
    html = datasheet_html(sheet, f"{site}{reverse('result')}?{sheet['query']}", today, letterhead=letterhead.heading)
    printed = (print_pdf(html, logo), f"{sheet['name'].replace('[i≈', 'ratio-about-').replace(']', '')}.pdf")
    kept_pdfs.keep(key, printed)
    return download(*printed)


def _sheet(brief: Brief) -> Sheet | None:
    if brief.duty is None:
        return None
    try:
        order = choose_unit(select(brief.duty, brief.catalog), brief.catalog, brief.unit, brief.options)
    except UnitError:
        return None
    with shown_in(brief.units):
        return build_sheet(brief, order) if order and order.unit.verdict != "fail" else None
