"""The catalogue, for anyone to read."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from itertools import groupby
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from catalog.choices import TOPICS
from catalog.families import is_guest, profile_of
from catalog.file_builds import build_in_words, build_of
from catalog.files.matching import files_of
from catalog.models import Series
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.store import current
from selector.browse.coverage_chart import coverage_chart
from selector.browse.other_tables import cross_reference, family_tables, size_tables
from selector.browse.rating_tables import Shown, in_these_units, series_tables, size_url
from selector.documents.datasheet.attached_files import listed
from selector.documents.datasheet.downloads import downloads, product_context
from selector.documents.datasheet.key_figures import or_on_request
from selector.documents.datasheet.printed_tables import dimension_tables
from selector.documents.datasheet.without_duty import ratings_sheet
from selector.documents.drawings.unit_drawings import describe
from selector.duty.machine_search import implied_class
from selector.engine.codes.designations import UnitError, usual_designation
from selector.engine.families import method_class
from selector.engine.phrases import Quantity, shown_in
from selector.links import unit_by_code
from selector.links.brief import Brief
from selector.prices.price_tags import PriceTags

FAMILY_TOPICS = ("construction", "replaces", "equivalents", "lubrication", "installation")


def page(template: str) -> Callable[[Callable[..., Shown]], Callable[..., HttpResponse]]:
    """The view gets the catalogue, and its figures come in the units that the address asks for."""

    def decorate(context_of: Callable[..., Shown]) -> Callable[..., HttpResponse]:
        @require_safe
        @wraps(context_of)
        def view(request: HttpRequest, **names: str) -> HttpResponse:
            units = "imperial" if request.GET.get("units") == "imperial" else "metric"
            with shown_in(units):
                context: dict[str, Any] = {"units": units, "in_units": in_these_units("")}
                context["other_units_url"] = request.path + ("?units=imperial" if units == "metric" else "")
                context |= context_of(current(), **names)
                if "unit_to_price" in context:
                    context["list_price"] = PriceTags.for_request(request).of_link("", context["unit_to_price"])
                return render(request, f"browse/{template}.html", context)

        return view

    return decorate


@page("overview")
def overview(catalog: Snapshot) -> Shown:
    families = [(row, [series for series in catalog.series_of(row.code) if series.on_sale]) for row in catalog.family]
    return {
        "families": [each for each in families if each[1]],
        "chart": coverage_chart(catalog),
        "revision": catalog.revision,
    }


@page("family")
def family(catalog: Snapshot, family: str) -> Shown:
    row = catalog.family.get(family)
    if row is None:
        raise Http404
    return {
        "family": row,
        "members": [(series, _sizes(catalog, series)) for series in catalog.series_of(family) if series.on_sale],
        "ambients": [Quantity(row.min_ambient_c, "°C"), Quantity(row.max_ambient_c, "°C")],
        "topics": [(TOPICS[topic], facts) for topic in FAMILY_TOPICS if (facts := catalog.fact.under(family, topic))],
        "tables": list(filter(None, [cross_reference(catalog, family), *family_tables(catalog, family)])),
        "chart": coverage_chart(catalog, only=family),
    }


@page("series")
def series(catalog: Snapshot, family: str, series: str) -> Shown:
    row, ratios = _series(catalog, family, series), profile_of(family).listed_ratios(catalog, series)
    return {
        "series": row,
        "family": catalog.family.require(family),
        "sizes": _sizes(catalog, row),
        "tables": series_tables(catalog, series),
        "files": _files(catalog, row),
        "ratios": [f"{ratio:.0f} ({stages})" for ratio, stages in ratios.items()],
    }


@page("size")
def size(catalog: Snapshot, family: str, series: str, size: str) -> Shown:
    row, held = _series(catalog, family, series), catalog.size.get(series, size)
    if held is None:
        raise Http404
    name = usual_designation(catalog, series, size)
    context = {
        "series": row,
        "family": catalog.family.require(family),
        "name": name,
        "unit_to_price": name,
        "on_sale": row.on_sale and held.on_sale,
        "ratings": series_tables(catalog, series, links_ratios=True, size=size),
        "tables": list(size_tables(catalog, row, size)),
        "dimensions": dimension_tables(catalog, row, size),
        "equivalents": [each for each in profile_of(family).equivalents(catalog, series, size).items() if each[1]],
        "caveats": () if is_guest(row) else catalog.fact.under(family, "equivalents"),
        "files": _files(catalog, row, size),
    }
    with suppress(UnitError):  # A size with no ratings yet still has its page.
        context |= _as_built(catalog, row, size, name)
    return context


@page("machines")
def machines(catalog: Snapshot) -> Shown:
    rows = sorted(catalog.machine, key=lambda row: (row.industry, row.name))
    industries = [
        (industry, [(row, implied_class(catalog, row.slug)) for row in members])
        for industry, members in groupby(rows, key=lambda row: row.industry)
    ]
    return {"industries": industries}


def _series(catalog: Snapshot, family: str, code: str) -> Series:
    row = catalog.series.get(code)
    if row is None or row.family_id != family:
        raise Http404
    return row


def _sizes(catalog: Snapshot, series: Series) -> list[tuple[str, str]]:
    return [(size, size_url(series, size)) for size in catalog.sizes_on_sale(series.code)]


def _files(catalog: Snapshot, series: Series, size: str = "") -> list[Shown]:
    """Those of every build, so each says which it is for."""
    rows = files_of(catalog, series, size)
    if not rows:
        return []
    options = product().options(catalog, series.code)
    return [
        {**file, "build": build_in_words(build_of(row), options)} for row, file in zip(rows, listed(rows), strict=True)
    ]


def _as_built(catalog: Snapshot, series: Series, size: str, name: str) -> Shown:
    """The usual build's picture, weight and oil, and the outline files of every build that has some."""
    found = unit_by_code.by_code(name, catalog)
    query = in_these_units(f"?{urlencode({'unit': name})}")[1:]
    sheet = ratings_sheet(Brief({"unit": name}, catalog), found) | {"query": query}
    context, weight = product_context(sheet, with_datasheet=False), found.order.unit.weight_kg
    for stem in (
        list(method_class(series.family_id).stems(catalog, series, size))[1:] if sheet["drawing"]["figures"] else ()
    ):
        drawing = describe(unit_by_code.by_code(stem, catalog).order)
        if drawing["figures"]:
            cad = downloads(urlencode({"unit": stem}), drawing, (), with_datasheet=False)[:-1]
            context["downloads"] += [(f"{stem}: {label}", url) for label, url in cad]
    oil = [(label, or_on_request(value)) for label, value in found.order.oil]
    return context | {"weight": or_on_request(Quantity(weight, "kg") if weight else None), "oil": oil}
