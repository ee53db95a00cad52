"""Reads any set of fields into their values, with what is wrong with each."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from django.utils.translation import gettext as _

from catalog.words import quoted
from selector.duty.field_types import Cell, Field, FieldError

Errors = dict[str, list[str]]


@dataclass
class Reading:
    values: dict[str, Any] = field(default_factory=dict)
    errors: Errors = field(default_factory=dict)
    given: set[str] = field(default_factory=set)

    def was_given(self, name: str) -> bool:
        return name in self.given

    def refuse_all(self, names: Iterable[str], message: str) -> None:
        for name in names:
            self.refuse(name, message)

    def refuse(self, name: str, message: str) -> None:
        self.errors.setdefault(name, []).append(message)

    def has(self, *names: str) -> bool:
        """Whether any of these fields was answered, rightly or not."""
        return any(self.values.get(name) is not None or name in self.errors for name in names)


def is_blank(raw: Any) -> bool:
    value = raw.value if isinstance(raw, Cell) else raw
    return value is None or (isinstance(value, str) and not value.strip())


def read_fields(fields: Mapping[str, Field], raw: Mapping[str, Any]) -> Reading:
    reading = Reading()
    for name, definition in fields.items():
        if name not in raw or is_blank(raw[name]):
            reading.values[name] = definition.default
            if definition.required:
                reading.refuse(name, _("This is required."))
            continue
        reading.given.add(name)
        try:
            reading.values[name] = definition.read(raw[name])
        except FieldError as error:
            reading.values[name] = None
            reading.refuse(name, str(error))
    for name in [name for name in raw if name not in fields][:20]:
        similar = get_close_matches(str(name)[:40].lower(), fields, 1)
        hint = " " + _("Did you mean %(name)s?") % {"name": similar[0]} if similar else ""
        reading.refuse(str(name)[:100], _("%(name)s is not a known field.") % {"name": quoted(name)} + hint)
    return reading
