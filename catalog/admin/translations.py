"""On a row's form, each text has a field for each other language beside it."""

from collections.abc import Iterator
from typing import NamedTuple

from django import forms
from django.db import models
from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from catalog.editing.edits import Edit, edits_between
from catalog.languages import CHINESE, other_languages
from catalog.models.translations import LONGEST_TEXT
from catalog.store import current
from catalog.tables import TABLES, TableSpec, Values


class Beside(NamedTuple):
    column: str
    language: str


def besides(spec: TableSpec) -> dict[str, Beside]:
    """By field name. A machine's Chinese name is a column of its own."""
    return {
        f"{column}_in_{code}": Beside(column, code)
        for column in spec.prose
        for code, _name in other_languages()
        if (spec.name, column, code) != ("machine", "name", CHINESE) and spec.name != "translation"
    }


def fields_for(spec: TableSpec) -> dict[str, forms.Field]:
    fields: dict[str, forms.Field] = {}
    for name, (column, language) in besides(spec).items():
        height = 3 if isinstance(spec.columns[column], models.TextField) else 1
        fields[name] = forms.CharField(
            label=format_lazy("{} ({})", lazy(spec.label, str)(column), dict(other_languages())[language]),
            help_text=_("If it is empty, the English shows. Reword it whenever you reword the English."),
            required=False,
            widget=forms.Textarea({"rows": height, "lang": language}),
        )
    return fields


def stored_texts(spec: TableSpec, row: Values) -> dict[str, str]:
    table = current().translation
    return {name: each.text for name, (column, code) in besides(spec).items() if (each := table.get(code, row[column]))}


def edits_from(form: forms.BaseForm, spec: TableSpec, row: Values) -> Iterator[Edit]:
    """A translation that was left as it is never follows a reworded text, since it may no longer be true."""
    table = TABLES["translation"]
    changed = {}
    for name, (column, language) in besides(spec).items():
        if name in form.changed_data and row[column]:
            changed[language, row[column]] = form.cleaned_data[name]
            if len(row[column]) > LONGEST_TEXT:
                form.add_error(
                    name, _("A text of over %(count)d characters can have no translation.") % {"count": LONGEST_TEXT}
                )
    for (language, english), text in changed.items():
        key = {"language": language, "english": english}
        old = table.model.objects.filter(**key).values(*table.columns).first()
        if text:
            yield from edits_between(table, old, table.completed((old or key) | {"text": text}))
        elif old:
            yield from edits_between(table, old, None)
