"""Reads typed or pasted cells into a row, and validates the row as its admin form would."""

import math
import re
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from catalog.editing.currencies import without_currency
from catalog.grids import LAYOUTS
from catalog.languages import spellings
from catalog.models.prices import price_decimals
from catalog.numbers import read_number, write_number
from catalog.spreadsheets.sheet import Value, as_text
from catalog.spreadsheets.writing import unguarded
from catalog.tables import TableSpec, Values
from catalog.words import NO, YES, plain

NUMERIC = (models.FloatField, models.IntegerField, models.DecimalField)
AGAINST_ONE = re.compile(r"\A(?:1\s*[:/]|i\s*=)\s*|\s*:\s*1\Z")
EMPTY_MARKS = ("", "-", "–", "—", "/")


def read_cell(field: models.Field, value: Value, decimal_mark: str | None) -> Any:
    if isinstance(field, models.BooleanField):
        word = plain(as_text(value))
        if word and word not in YES | NO:
            raise ValidationError(_("“%(typed)s” is neither yes nor no.") % {"typed": as_text(value)[:40]})
        return word in YES
    if isinstance(field, NUMERIC):
        if value in EMPTY_MARKS:
            return None
        return _number(field, value, decimal_mark)
    text = unguarded(as_text(value))
    if text in dict(field.flatchoices):
        return text
    return next((key for key, label in field.flatchoices if plain(text) in map(plain, (key, *spellings(label)))), text)


def _number(field: models.Field, value: Value, decimal_mark: str | None) -> float | int | Decimal:
    is_price = isinstance(field, models.DecimalField)
    is_calculated = isinstance(value, float)
    if not isinstance(value, float):
        typed = as_text(value).lstrip("'")[:60]
        if is_price:
            typed = without_currency(typed)
        if field.name.startswith("ratio"):
            written = read_number(AGAINST_ONE.sub("", typed))
        else:
            written = read_number(typed)
        if written and written.rest == "%" and field.name == "efficiency":
            return written.value / 100
        if written is None or (written.rest and not _is_measure_of(field, written.rest)):
            raise ValidationError(_("“%(typed)s” is not a number.") % {"typed": typed})
        if written.if_grouped and is_price and price_decimals() > 2:
            written = written.given(decimal_mark)
            if written.mark == ".":
                written = written.given(".")
        # In other currencies no price has three decimals, whatever the file's other numbers suggest.
        elif not (is_price and written.mark == decimal_mark):
            written = written.given(decimal_mark)
        if written.if_grouped is not None:
            words = {"typed": typed, "large": write_number(written.if_grouped), "small": write_number(written.value)}
            raise ValidationError(_("“%(typed)s” is ambiguous. Write %(large)s or %(small)s.") % words)
        value = written.value
    if not math.isfinite(value):
        raise ValidationError(_("This number is too large."))
    if is_price:
        return _price(Decimal(f"{value:.15g}"), is_calculated)
    if isinstance(field, models.IntegerField):
        if not value.is_integer():
            raise ValidationError(_("This must be a whole number."))
        return int(value)
    return value


def _is_measure_of(field: models.Field, text: str) -> bool:
    """The measure in a column's label may follow its numbers."""
    return f"({text})".casefold() in str(field.verbose_name).casefold()


def _price(price: Decimal, is_calculated: bool) -> Decimal:
    """A formula leaves more decimals than the currency has. Three typed ones may be a slip, and are refused later."""
    decimals = -int(price.as_tuple().exponent)
    most_kept = 2 if is_calculated else 3
    if decimals <= most_kept:
        return price
    most = price_decimals()
    if decimals <= most:
        return price
    return price.quantize(Decimal(10) ** -most, ROUND_HALF_UP)


class TypedNumber(forms.Field):
    """For admin forms. A browser's number input drops a decimal comma, and would turn 21,5 into 215."""

    widget = forms.TextInput({"size": "14"})

    def __init__(self, column: models.Field, label: str) -> None:
        super().__init__(label=label, required=not column.blank, help_text=column.help_text)
        self.column = column

    def to_python(self, value: Any) -> Any:
        return read_cell(self.column, (value or "").strip(), None)

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, float):
            return write_number(value)
        return value


def read_row(spec: TableSpec, cells: Mapping[str, Value], decimal_mark: str | None) -> tuple[Values, dict[str, str]]:
    """The values that could be read, and the reason for each that could not."""
    values = {}
    errors = {}
    for name, cell in _with_sign_read(spec, cells).items():
        if cell == "" and isinstance(spec.columns[name], models.BooleanField):
            if name in spec.key_names:
                errors[name] = _("This is required.")
            continue  # An empty cell says neither yes nor no.
        try:
            values[name] = read_cell(spec.columns[name], cell, decimal_mark)
        except ValidationError as error:
            errors[name] = error.messages[0]
    return values, errors


def _with_sign_read(spec: TableSpec, cells: Mapping[str, Value]) -> Mapping[str, Value]:
    sign = LAYOUTS[spec.name].sign if spec.name in LAYOUTS else None
    if sign is None or not isinstance(typed := cells.get(sign.figure), str):
        return cells
    bare, is_set = sign.split(typed)
    if is_set:
        return {**cells, sign.figure: bare, sign.flag: True}
    return cells


def row_errors(spec: TableSpec, values: Values) -> dict[str, str]:
    """Other rows are not looked at: they may come in the same change."""
    errors = {
        name: _("This holds a control character.")
        for name, value in values.items()
        if isinstance(value, str) and "\0" in value
    }
    errors |= {name: _("This is required.") for name in spec.parents if not values[name]}
    instance = spec.instance(values)
    try:
        instance.clean_fields(exclude=list(spec.parents))
        instance.clean()
    except ValidationError as error:
        for name, messages in error.message_dict.items():
            if values[name] in (None, "") and not spec.columns[name].blank:
                errors[name] = _("This is required.")
            else:
                errors[name] = messages[0]
    return errors
