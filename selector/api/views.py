from django.http import HttpRequest, HttpResponse, JsonResponse

from catalog.store import current
from selector.api.answers import Json, answer_json, readings_json
from selector.api.http import endpoint
from selector.duty.fields import FIELDS
from selector.duty.reading import read_duty
from selector.engine.selection import select


@endpoint("POST")
def select_units(request: HttpRequest, body: Json) -> HttpResponse:
    catalog = current()
    answer = answer_json(select(read_duty(body, catalog), catalog))
    return JsonResponse(answer | {"readings": readings_json(FIELDS, body, answer["duty"])})
