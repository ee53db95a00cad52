"""Form fields for what the engine defines: a figure, an order option, and a field of the duty."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from selector.duty.field_types import Choice, Field, FieldError, Number, Switch
from selector.engine.orders.order import Option
from selector.quotes.forms import TextLine


class Figure(TextLine):
    """A number as the wizard reads it, with a unit or without."""

    def __init__(self, number: Number) -> None:
        label = f"{number.label} ({number.unit})" if number.unit else number.label
        super().__init__(label=label, help_text=number.help, max_length=40)
        self.number = number

    def clean(self, value: Any) -> float | None:
        try:
            return self.number.read(text) if (text := super().clean(value)) else None
        except FieldError as error:
            raise forms.ValidationError(str(error)) from error


def option_field(option: Option) -> forms.Field:
    if not option.choices:
        return TextLine(label=f"{option.label} (mm)", max_length=40)
    choices = [(value, option.wording(value)) for value in option.choices]
    if not option.required:
        choices.insert(0, ("", str(_("None"))))
    elif not option.value:
        choices.insert(0, ("", str(_("Not decided yet"))))
    return forms.ChoiceField(label=str(option.label), choices=choices, required=False)


def duty_field(field: Field) -> forms.Field:
    usual = "" if field.default is None else field.shown(field.default)
    if isinstance(field, Choice | Switch):
        values: list[Any] = list(field.choices) if isinstance(field, Choice) else [True, False]
        listed = [(field.written(value), field.shown(value)) for value in values]
        blank = _("%(value)s (default)") % {"value": usual} if usual else "–"
        return forms.ChoiceField(label=field.label, choices=[("", blank), *listed], required=False)
    label = f"{field.label} ({field.unit})" if isinstance(field, Number) and field.unit else field.label
    return TextLine(label=label, max_length=200, widget=forms.TextInput({"placeholder": usual}))
