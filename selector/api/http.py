"""JSON in and out, with every error in one shape: {"errors": {"field": ["message"]}}."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from selector.duty.field import quoted
from selector.duty.reading import Errors, InvalidDuty

View = Callable[..., HttpResponse]
DEEPEST_NESTING = 8


def errors_response(errors: Errors, status: int = 422) -> JsonResponse:
    return JsonResponse({"errors": errors}, status=status)


def parse_object(text: bytes | str) -> dict[str, Any]:
    """A JSON object, or `InvalidDuty` with the reason."""
    try:
        value = json.loads(text, object_pairs_hook=_without_repeats)
    except InvalidDuty:
        raise
    except RecursionError:
        raise InvalidDuty({"body": [_("This is nested too deeply.")]}) from None
    except ValueError as error:
        raise InvalidDuty({"body": [_("This is not valid JSON: %(cause)s") % {"cause": str(error)[:100]}]}) from None
    if not isinstance(value, dict):
        raise InvalidDuty({"body": [_("This must be a JSON object.")]})
    level: list[Any] = [value]
    for _depth in range(DEEPEST_NESTING):
        children = (child for item in level for child in (item.values() if isinstance(item, dict) else item))
        level = [child for child in children if isinstance(child, dict | list)]
    if level:
        raise InvalidDuty({"body": [_("This is nested too deeply.")]})
    return value


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in pairs:
        if name in values:
            raise InvalidDuty({name[:100]: [_("%(name)s is given twice.") % {"name": quoted(name)}]})
        values[name] = value
    return values


def endpoint(method: str) -> Callable[[View], View]:
    """A public JSON route. A POST view gets the parsed body as its second argument, and may raise `InvalidDuty`."""

    def decorate(view: View) -> View:
        @csrf_exempt
        @wraps(view)
        def answer(request: HttpRequest, **kwargs: Any) -> HttpResponse:
            if request.method != method:
                response = errors_response({"method": [_("Use %(method)s.") % {"method": method}]}, 405)
                response["Allow"] = method
                return response
            try:
                return (
                    view(request, parse_object(request.body), **kwargs) if method == "POST" else view(request, **kwargs)
                )
            except RequestDataTooBig:
                return errors_response({"body": [_("The request is too large.")]}, 413)
            except InvalidDuty as error:
                return errors_response(error.errors)

        return answer

    return decorate
