"""A model's form that changes only what its editor changed, and asks where someone else has changed that too."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core import signing
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

from catalog.clashes import Clash
from catalog.tables import Values


class MergingForm(forms.ModelForm):
    """`seen` holds the values that its editor saw. A subclass calls `merge_with` when it is made."""

    seen = forms.CharField(label="", widget=forms.HiddenInput, required=False)
    data: Mapping[str, Any]
    files: MultiValueDict

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.clashes: list[Clash] = []

    def sealed(self, values: Values) -> str:
        as_json = dict(values)
        for name, value in values.items():
            if not isinstance(value, float | int | None):
                as_json[name] = str(value)
        return signing.dumps(as_json, compress=True)

    def seen_values(self) -> Values:
        try:
            return signing.loads(self.data.get("seen", ""))
        except signing.BadSignature:
            return {}

    def merge_with(self, saved: Values) -> None:
        """The fields that its editor left alone take today's values, before anything is validated."""
        several = [name for name in self.fields if name in saved and self._takes_several(name)]
        saved = saved | {name: self._text(name, saved[name]) for name in several}
        self.initial["seen"] = self.sealed(saved)
        if not self.is_bound:
            return
        seen = self.seen_values()
        data = dict(self.data.items()) | {name: self._typed(name) for name in several}
        still_seen = dict(saved)
        for name in saved:
            if name not in seen or name not in self.fields:
                continue
            before = self._text(name, seen[name])
            mine = self._typed(name)
            if mine == before:
                data[name] = self._text(name, saved[name])
            elif self._differs(name, saved[name], before) and self._differs(name, saved[name], mine):
                clash = Clash(name, self._label(name), self._shown(name, saved[name]), self._shown(name, mine))
                if clash.keeps_theirs(data):
                    data[name] = self._text(name, saved[name])
                elif not clash.keeps_mine(data):
                    self.clashes.append(clash)
                    still_seen[name] = seen[name]
        data |= {name: data[name].split() for name in several}
        self.data = data | {"seen": self.sealed(still_seen)}

    def leave_out(self, *names: str) -> None:
        """As if these fields had not been sent."""
        self.data = {name: value for name, value in self.data.items() if name not in names}
        self.files = MultiValueDict({name: [file] for name, file in self.files.items() if name not in names})

    def clean(self) -> Any:
        for clash in self.clashes:
            self.add_error(clash.name, clash.sentence)
        return super().clean()

    def typed_changes(self) -> list[str]:
        """Each field that its editor changed, with its label."""
        seen = self.seen_values()
        changes = []
        for name, field in self.fields.items():
            if name == "seen" or field.widget.value_omitted_from_data(self.data, self.files, name):
                continue
            if self._typed(name) != self._text(name, seen.get(name)):
                changes.append(f"{self._label(name)}: {self._shown(name, self._typed(name)) or _('(empty)')}")
        return changes

    def _takes_several(self, name: str) -> bool:
        """Such a field's text is its rows' ids, with spaces between."""
        return isinstance(self.fields[name], forms.ModelMultipleChoiceField)

    def _label(self, name: str) -> str:
        return str(self[name].label)

    def _typed(self, name: str) -> str:
        return self._text(name, self[name].data)

    def _text(self, name: str, value: Any) -> str:
        """As a browser would send it, but for its way of ending lines."""
        field = self.fields[name]
        if isinstance(field, forms.BooleanField):
            return "on" if value else ""
        if value is None:
            return ""
        if self._takes_several(name) and not isinstance(value, str):
            return " ".join(sorted(map(str, field.prepare_value(value))))
        return str(field.prepare_value(value)).replace("\r\n", "\n").strip()

    def _differs(self, name: str, saved: Any, text: str) -> bool:
        """7.5 does not differ from 7.500."""
        if self._takes_several(name):
            return text != self._text(name, saved)
        return text != self._text(name, saved) and self.fields[name].has_changed(saved, text)

    def _shown(self, name: str, value: Any) -> str:
        field = self.fields[name]
        if isinstance(field, forms.BooleanField):
            return _("yes") if value else _("no")
        text = self._text(name, value)
        if isinstance(field, forms.ModelMultipleChoiceField):
            return ", ".join(str(label) for key, label in field.choices if str(key) in text.split())  # type: ignore[union-attr,misc]
        if text and isinstance(field, forms.TypedChoiceField):
            choices: dict[Any, Any] = dict(field.choices)  # type: ignore[arg-type]
            return str(choices.get(text, text))
        return text
