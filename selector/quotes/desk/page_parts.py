"""Two people on one page. Each part of it carries what its editor saw, so a request changes only what they changed."""

import json
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

Shown = dict[str, list[str]]
SEEN = "-seen"
# A browser sends nothing for these when they are unticked.
TICKED = (forms.BooleanField, forms.MultipleChoiceField)


class PagePart(forms.Form):
    """Bound, to the stored values with the editor's changes on top, only if they changed something."""

    def __init__(self, part: str, posted: QueryDict | None, initial: dict[str, Any], prefix: str | None = None) -> None:
        super().__init__(initial=initial, prefix=prefix)
        self.part, self.posted = part, posted or QueryDict()
        self.add_fields()
        self.seen = seen_in(self.posted, part)
        self.changes = {name for name in self.fields if self._is_changed(name)}
        if self.changes:
            typed = {self.add_prefix(name): self.posted.getlist(self.add_prefix(name)) for name in self.changes}
            self.data, self.is_bound = MultiValueDict({k: v for k, v in (self.stored | typed).items() if v}), True

    def add_fields(self) -> None:
        """For the fields that depend on what is stored."""

    @cached_property
    def stored(self) -> Shown:
        """As a browser would send it back untouched."""
        values = {name: field.prepare_value(self.initial.get(name)) for name, field in self.fields.items()}
        return {self.add_prefix(name): _comparable(v if isinstance(v, list) else [v]) for name, v in values.items()}

    @property
    def seen_now(self) -> str:
        return json.dumps(self.stored, ensure_ascii=False, separators=(",", ":"))

    def _is_changed(self, name: str) -> bool:
        key = self.add_prefix(name)
        is_sent = key in self.posted or (key in self.seen and isinstance(self.fields[name], TICKED))
        return is_sent and _comparable(self.posted.getlist(key)) != self.seen.get(key, self.stored[key])

    @property
    def news(self) -> dict[str, Any]:
        """The cleaned changes, but for those that are stored already."""
        return {
            n: self.cleaned_data[n]
            for n in self.fields
            if n in self.changes and n in self.changed_data and n in self.cleaned_data
        }

    def clashes(self) -> dict[str, str]:
        """The fields that someone else has changed too, each with what is saved."""
        keys = {name: self.add_prefix(name) for name in self.fields if name in self.changes}
        return {
            name: _("%(field)s is saved as “%(value)s”.")
            % {"field": self[name].label, "value": ", ".join(self.stored[key])}
            for name, key in keys.items()
            if self.seen.get(key, self.stored[key]) != self.stored[key] and name in self.changed_data
        }


def seen_in(posted: QueryDict, part: str) -> Shown:
    with suppress(ValueError, AttributeError, RecursionError):
        return dict(json.loads(posted.get(part + SEEN, "")).items())
    return {}


def typed_over(posted: QueryDict, part: str, keys: Iterable[str]) -> list[str]:
    """What an editor typed into a part that is no longer there."""
    seen = seen_in(posted, part)
    return [text for key in keys if (typed := _comparable(posted.getlist(key))) != seen.get(key, []) for text in typed]


def _comparable(values: Iterable[object]) -> list[str]:
    texts = (
        "on" if value is True else str(value).strip() for value in values if value is not None and value is not False
    )
    return ["\n".join(text.splitlines()) for text in texts if text]
