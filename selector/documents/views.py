"""A unit's documents. Each is worked out anew from its link, which carries no figure that they trust."""

import hashlib
from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from catalog.store import current
from selector.documents.datasheet.contents import build_sheet
from selector.documents.datasheet.makers_names import without_makers
from selector.documents.datasheet.printed_page import datasheet_html
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.datasheet.without_duty import ratings_sheet
from selector.documents.drawings import unit_drawings
from selector.documents.manual import manual_context
from selector.documents.models import Letterhead
from selector.documents.pdf import cache
from selector.documents.pdf.print_queue import print_pdf
from selector.documents.shapes.dxf import outline_dxf
from selector.documents.shapes.step import outline_step
from selector.engine.codes.designations import UnitError
from selector.engine.orders.order import Order
from selector.engine.phrases import shown_in
from selector.links import unit_by_code
from selector.links.brief import Brief
from selector.links.chosen_unit import chosen_for
from selector.safety.limits import count_pdf
from selector.web.responses import download, site_url

# A page to print and its file's name, or else a response to give in its place.
Page = tuple[str, str] | HttpResponse
CAD_TYPES = {"dxf": "image/vnd.dxf", "step": "model/step"}


def printed(page_of: Callable[[HttpRequest, Brief, Letterhead], Page]) -> Callable[[HttpRequest], HttpResponse]:
    @require_safe
    @cache_control(no_cache=True)
    @wraps(page_of)
    def view(request: HttpRequest) -> HttpResponse:
        catalog, letterhead = current(), Letterhead.current()
        logo = bytes(letterhead.logo)
        # All that the PDF depends on is in its key, so an edit can never leave it stale.
        inputs = (
            catalog.revision,
            get_language(),
            letterhead.heading,
            timezone.localdate(),
            site_url(request),
            request.get_full_path(),
        )
        key = hashlib.sha256(repr(inputs).encode() + logo).hexdigest()
        if kept := cache.get(key):
            return download(*kept)
        brief = Brief(request.GET.dict(), catalog)
        with shown_in(brief.units):
            page = page_of(request, brief, letterhead)
        if isinstance(page, HttpResponse):
            return page
        count_pdf(request)
        pdf = (print_pdf(page[0], logo), f"{_file_name(page[1])}.pdf")
        cache.keep(key, pdf)
        return download(*pdf)

    return view


@printed
def datasheet(request: HttpRequest, brief: Brief, letterhead: Letterhead) -> Page:
    sheet = _sheet(brief)
    if sheet is None:
        # The result page says what is missing, or why the unit fails.
        return redirect(f"{reverse('result')}?{brief.query()}")
    link = f"{site_url(request)}{reverse('result')}?{sheet['query']}"
    return datasheet_html(sheet, link, timezone.localdate(), letterhead=letterhead.heading), sheet["name"]


@printed
def manual(request: HttpRequest, brief: Brief, letterhead: Letterhead) -> Page:
    try:
        order, name = _named_order(brief)
    except UnitError as error:
        return _not_held(request, str(error))
    context = without_makers(manual_context(order, name), letterhead.heading)
    context |= {"letterhead": letterhead.heading, "day": timezone.localdate()}
    context["drawing"] = unit_drawings.drawn(unit_drawings.describe(order))
    return render_to_string("documents/manual.html", context), f"{name}-manual"


@require_safe
@cache_control(no_cache=True)
def outline(request: HttpRequest, kind: str) -> HttpResponse:
    brief = Brief(request.GET.dict(), current())
    try:
        order, name = _named_order(brief)
    except UnitError as error:
        return _not_held(request, str(error))
    shape = unit_drawings.outline(unit_drawings.describe(order))
    if shape is None:
        reason = _(
            "The catalogue holds no outline dimensions for %(unit)s, and we invent none. "
            "Request its drawing with your enquiry."
        ) % {"unit": name}
        return _not_held(request, reason, brief.query())
    about = _("Dimensions in mm. Catalogue revision %(revision)s.") % {"revision": brief.catalog.revision}
    heading = [name, _("NOT FOR CONSTRUCTION. Ask for a certified drawing."), about]
    content = outline_dxf(shape, heading) if kind == "dxf" else outline_step(shape, heading, timezone.localdate())
    return download(content, f"{_file_name(name)}-not-for-construction.{kind}", CAD_TYPES[kind])


@require_safe
@cache_control(max_age=3600)
def logo(request: HttpRequest) -> HttpResponse:
    content = bytes(Letterhead.current().logo)
    return HttpResponse(content, "image/png") if content else HttpResponse(status=204)


def _sheet(brief: Brief) -> Datasheet | None:
    try:
        if unit_by_code.is_code_alone(brief):
            found = unit_by_code.by_code(brief.unit, brief.catalog, brief.options)
            return None if found.lacks else ratings_sheet(brief, found)
        order = chosen_for(brief)
    except UnitError:
        return None
    return build_sheet(brief, order) if order and order.unit.verdict != "fail" else None


def _named_order(brief: Brief) -> tuple[Order, str]:
    """The unit that the link names, with or without a duty, or else the duty's best."""
    if order := chosen_for(brief):
        return order, order.name
    if not brief.unit:
        raise UnitError(_("The link names no unit, and no duty that a unit meets. Add one, such as unit=DCY315-25."))
    found = unit_by_code.by_code(brief.unit, brief.catalog, brief.options)
    return found.order, found.name


def _not_held(request: HttpRequest, reason: str, query: str = "") -> HttpResponse:
    context = {"title": _("There is no such document"), "text": reason, "unit_query": query}
    return render(request, "error.html", context, status=404)


def _file_name(name: str) -> str:
    return name.replace("[i≈", "ratio-about-").replace("]", "")
