"""A JSON object from outside, with the faults that `json.loads` lets through."""

import json
from typing import Any

from django.utils.translation import gettext as _

from catalog.words import quoted
from selector.duty.reading import InvalidDuty

DEEPEST_NESTING = 8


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
    if _is_deeper_than(value, DEEPEST_NESTING):
        raise InvalidDuty({"body": [_("This is nested too deeply.")]})
    return value


def _is_deeper_than(value: Any, levels: int) -> bool:
    if isinstance(value, dict):
        value = list(value.values())
    if not isinstance(value, list):
        return False
    return levels == 0 or any(_is_deeper_than(child, levels - 1) for child in value)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in pairs:
        if name in values:
            raise InvalidDuty({name[:100]: [_("%(name)s is given twice.") % {"name": quoted(name)}]})
        values[name] = value
    return values
