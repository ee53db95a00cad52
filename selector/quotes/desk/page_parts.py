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

from catalog.clashes import Clash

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
        self._bind()
        if given_up := {clash.name for clash in self._clashing() if clash.keeps_theirs(self.posted)}:
            self.changes = {name for name in self.changes if self.add_prefix(name) not in given_up}
            self._bind()

    def _bind(self) -> None:
        typed = {self.add_prefix(name): self.posted.getlist(self.add_prefix(name)) for name in self.changes}
        self.data = MultiValueDict({key: values for key, values in (self.stored | typed).items() if values})
        self.is_bound = bool(self.changes)
        vars(self).pop("changed_data", None)  # Django caches it.

    def add_fields(self) -> None:
        """For the fields that depend on what is stored."""

    @cached_property
    def stored(self) -> Shown:
        """As a browser would send it back untouched."""
        values = {name: field.prepare_value(self.initial.get(name)) for name, field in self.fields.items()}
        return {self.add_prefix(name): _comparable(v if isinstance(v, list) else [v]) for name, v in values.items()}

    @property
    def seen_now(self) -> str:
        """A field that clashes keeps what its editor first saw, so the clash stays until they choose."""
        first_seen = {clash.name: self.seen[clash.name] for clash in self.open_clashes()}
        return json.dumps(self.stored | first_seen, ensure_ascii=False, separators=(",", ":"))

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

    def _clashing(self) -> list[Clash]:
        """The fields that someone else has changed too, to another value."""
        found = []
        for name in self.fields:
            key = self.add_prefix(name)
            is_changed_by_both = name in self.changes and self.seen.get(key, self.stored[key]) != self.stored[key]
            if is_changed_by_both and name in self.changed_data:
                theirs = self._in_words(name, self.stored[key])
                mine = self._in_words(name, _comparable(self.posted.getlist(key)))
                found.append(Clash(key, str(self[name].label), theirs, mine))
        return found

    def _in_words(self, name: str, values: list[str]) -> str:
        field = self.fields[name]
        if isinstance(field, forms.BooleanField):
            return _("Yes") if values else _("No")
        labels = {str(value): str(label) for value, label in getattr(field, "choices", ())}
        return ", ".join(labels.get(value, value) for value in values)

    def open_clashes(self) -> list[Clash]:
        return [clash for clash in self._clashing() if not clash.keeps_mine(self.posted)]

    def clashes(self) -> dict[str, str]:
        """What is saved in each field that clashes, by the field's name."""
        sentences = {clash.name: clash.sentence for clash in self.open_clashes()}
        return {name: sentences[self.add_prefix(name)] for name in self.fields if self.add_prefix(name) in sentences}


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
