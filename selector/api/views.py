from django.http import HttpRequest, HttpResponse, JsonResponse

from catalog.snapshot import Snapshot
from catalog.store import current
from selector.api.answer_json import Json, answer_json, readings_json
from selector.api.json_http import endpoint, errors_response
from selector.api.openapi import openapi
from selector.documents.datasheet.contents import step_row
from selector.duty.calculators import CALCULATORS
from selector.duty.fields import FIELDS
from selector.duty.machine_search import implied_class, search
from selector.duty.reading import read_duty
from selector.engine.selection import select


@endpoint("POST")
def select_units(request: HttpRequest, body: Json) -> HttpResponse:
    catalog = current()
    answer = answer_json(select(read_duty(body, catalog), catalog))
    return JsonResponse(answer | {"readings": readings_json(FIELDS, body, answer["duty"])})


@endpoint("GET")
def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(openapi())


@endpoint("GET")
def families(request: HttpRequest) -> HttpResponse:
    catalog = current()
    names = (
        "code",
        "name",
        "summary",
        "catalogue",
        "max_input_rpm",
        "min_ambient_c",
        "max_ambient_c",
        "max_altitude_m",
    )
    rows = [
        {name: getattr(family, name) for name in names} | {"series": _series(catalog, family.code)}
        for family in catalog.family
    ]
    return JsonResponse({"families": rows})


def _series(catalog: Snapshot, family: str) -> list[Json]:
    return [
        {"code": series.code, "name": series.name, "layout": series.layout, "sizes": catalog.sizes_on_sale(series.code)}
        for series in catalog.series_of(family)
        if series.on_sale
    ]


@endpoint("GET")
def machines(request: HttpRequest) -> HttpResponse:
    catalog = current()
    query = request.GET.get("q", "").strip()
    found = search(query, catalog, 20) if query else catalog.machine
    names = ("slug", "name", "name_zh", "industry", "lifts", "carries_people", "calculator")
    rows = [
        {name: getattr(machine, name) for name in names} | {"load_class": implied_class(catalog, machine.slug)}
        for machine in found
    ]
    return JsonResponse({"machines": rows})


@endpoint("POST")
def calculate(request: HttpRequest, body: Json, calculator: str) -> HttpResponse:
    """`duty` in the reply holds duty fields, ready to merge into a request to select."""
    done = CALCULATORS[calculator].run(body, current())
    if done.reading.errors:
        return errors_response(done.reading.errors)
    return JsonResponse(
        {
            "duty": done.results,
            "working": list(map(step_row, done.sheet.working)),
            "assumptions": list(map(str, done.sheet.assumptions)),
            "notes": list(map(str, done.sheet.notes)),
            "readings": readings_json(CALCULATORS[calculator].fields, body, done.reading.values),
        }
    )
