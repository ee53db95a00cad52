"""The catalogue, for anyone to read."""

from itertools import groupby

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.families import profile_of
from catalog.files.matching import files_of
from catalog.store import current
from selector.browse.chart import coverage_chart
from selector.browse.ratings import series_tables
from selector.documents.attachments import listed
from selector.duty.machines import implied_class


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    catalog = current()
    families = [(row, [series for series in catalog.series_of(row.code) if series.on_sale]) for row in catalog.family]
    context = {"families": families, "chart": coverage_chart(catalog), "revision": catalog.revision}
    return render(request, "browse/overview.html", context)


@require_safe
def family(request: HttpRequest, family: str) -> HttpResponse:
    catalog = current()
    row = catalog.family.get(family)
    if row is None:
        raise Http404
    members = [(series, catalog.sizes_on_sale(series.code)) for series in catalog.series_of(family) if series.on_sale]
    context = {"family": row, "members": members, "facts": catalog.fact.under(family)}
    return render(request, "browse/family.html", context | {"chart": coverage_chart(catalog, only=family)})


@require_safe
def series(request: HttpRequest, family: str, series: str) -> HttpResponse:
    catalog = current()
    row = catalog.series.get(series)
    if row is None or row.family_id != family:
        raise Http404
    ratios = profile_of(family).listed_ratios(catalog, series)
    context = {
        "series": row,
        "family": catalog.family.require(family),
        "tables": series_tables(catalog, series),
        "files": listed(files_of(catalog, row)),
        "ratios": [f"{ratio:.0f} ({stages})" for ratio, stages in ratios.items()],
    }
    return render(request, "browse/series.html", context)


@require_safe
def machines(request: HttpRequest) -> HttpResponse:
    catalog = current()
    rows = sorted(catalog.machine, key=lambda row: (row.industry, row.name))
    industries = [
        (industry, [(row, implied_class(catalog, row.slug)) for row in members])
        for industry, members in groupby(rows, key=lambda row: row.industry)
    ]
    return render(request, "browse/machines.html", {"industries": industries})
