"""Every catalogue table described one way, for the snapshot, the fixtures and the admin's tools."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import make_dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.apps import apps
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext

from catalog.choices import OPEN_END
from catalog.models import CatalogRow, Row

Key = tuple[Any, ...]
Values = dict[str, Any]
Rows = dict[Key, Values]

ANNOTATIONS = ("mark", "printed", "reason")


class TableSpec:
    """A table's name, key and columns. Its rows travel as plain dictionaries, with a code for each foreign key."""

    def __init__(self, model: type[Row]) -> None:
        self.model = model
        self.name = re.sub(r"(?<!^)(?=[A-Z])", "_", model.__name__).lower()
        self.key_names = model.key_names()
        self.in_snapshot = issubclass(model, CatalogRow)
        fields = {field.name: field for field in model._meta.fields if not field.primary_key}
        self.value_names = tuple(name for name in fields if name not in (*self.key_names, *ANNOTATIONS))
        names = (*self.key_names, *self.value_names)
        self.prose: tuple[str, ...] = ()
        if self.in_snapshot:
            names += ANNOTATIONS
            self.prose = (*model.prose, "reason")
        self.columns: dict[str, models.Field] = {name: fields[name] for name in names}

    @property
    def title(self) -> str:
        return capfirst(str(self.model._meta.verbose_name_plural))

    def label(self, column: str) -> str:
        label = str(self.columns[column].verbose_name)
        # A catalogue's own letter keeps its case: b and B are different dimensions.
        if len(label.split()[0]) <= 2:
            return label
        return capfirst(label)

    @cached_property
    def record(self) -> type:
        """The frozen dataclass that stands for a row in the snapshot, with the model's attribute names."""
        return make_dataclass(self.model.__name__, [f.attname for f in self.columns.values()], frozen=True, slots=True)

    @cached_property
    def defaults(self) -> Values:
        return {name: field.get_default() for name, field in self.columns.items()}

    def key(self, values: Mapping[str, Any]) -> Key:
        return tuple(values[name] for name in self.key_names)

    def record_key(self, record: Any) -> Values:
        return {name: getattr(record, self.columns[name].attname) for name in self.key_names}

    def values_of(self, instance: Row) -> Values:
        return {name: getattr(instance, field.attname) for name, field in self.columns.items()}

    def row_name(self, key: Key) -> str:
        """Such as “Size DCY · 315”."""
        return f"{capfirst(str(self.model._meta.verbose_name))} {self.key_name(key)}"

    def key_name(self, key: Key) -> str:
        return " · ".join(filter(None, map(self.shown, self.key_names, key)))

    def shown(self, column: str, value: Any) -> str:
        """A cell as a person reads it."""
        if isinstance(value, bool):
            return gettext("yes") if value else gettext("no")
        if isinstance(value, float):
            return "∞" if value == OPEN_END else f"{value:.10g}"
        if value is None:
            return ""
        return str(dict(self.columns[column].flatchoices).get(value, value))

    def keyed(self, rows: Iterable[Values]) -> Rows:
        return {self.key(values): values for values in rows}

    def completed(self, values: Mapping[str, Any]) -> Values:
        """`values` with every column present, and numbers of the type that the database gives."""
        row = {name: values.get(name, default) for name, default in self.defaults.items()}
        for name, field in self.columns.items():
            if isinstance(row[name], int) and isinstance(field, models.FloatField):
                row[name] = float(row[name])
            elif isinstance(row[name], str) and isinstance(field, models.DecimalField):
                row[name] = Decimal(row[name])
        return row

    def instance(self, values: Mapping[str, Any]) -> Row:
        return self.model(**{field.attname: values[name] for name, field in self.columns.items()})

    @cached_property
    def parents(self) -> dict[str, "TableSpec"]:
        """The table that each foreign key refers to."""
        return {name: TABLES[name] for name, field in self.columns.items() if field.is_relation}

    def read(self) -> Rows:
        return self.keyed(self.model.objects.order_by("pk").values(*self.columns))


def _specs() -> dict[str, TableSpec]:
    specs = [TableSpec(model) for model in apps.get_app_config("catalog").get_models() if issubclass(model, Row)]
    # Tables that others refer to come first, so that rows can be written in this order.
    leading = {"family": 0, "series": 1, "size": 2, "machine": 3}
    specs.sort(key=lambda spec: (leading.get(spec.name, len(leading)), spec.name))
    return {spec.name: spec for spec in specs}


TABLES = _specs()
SPREADSHEET_TABLES = {name: spec for name, spec in TABLES.items() if spec.model.in_spreadsheets}
