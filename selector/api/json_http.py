"""JSON in and out, with every error in one shape: {"errors": {"field": ["message"]}}."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from selector.duty.field_values import Errors
from selector.duty.json_input import parse_object
from selector.duty.reading import InvalidDuty
from selector.web.responses import View


def errors_response(errors: Errors, status: int = 422) -> JsonResponse:
    return JsonResponse({"errors": errors}, status=status)


def endpoint(method: str) -> Callable[[View], View]:
    """A public JSON route. A POST view gets the parsed body as its second argument, and may raise `InvalidDuty`."""
    allowed = ["GET", "HEAD"] if method == "GET" else [method]

    def decorate(view: View) -> View:
        @csrf_exempt
        @wraps(view)
        def answer(request: HttpRequest, **kwargs: Any) -> HttpResponse:
            if request.method not in allowed:
                response = errors_response({"method": [_("Use %(method)s.") % {"method": method}]}, 405)
                response["Allow"] = ", ".join(allowed)
                return response
            try:
                if method == "POST":
                    return view(request, parse_object(request.body), **kwargs)
                return view(request, **kwargs)
            except InvalidDuty as error:
                return errors_response(error.errors)

        return answer

    return decorate
