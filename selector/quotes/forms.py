"""The forms that customers fill in, on the page and through the API."""

import unicodedata
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from selector.quotes.lines.items import MOST_UNITS


class TextLine(forms.CharField):
    """One line of printable text."""

    def __init__(self, required: bool = False, **options: Any) -> None:
        super().__init__(required=required, **options)

    def to_python(self, value: Any) -> str:
        if value is not None and not isinstance(value, str):
            raise forms.ValidationError(_("This must be text."))
        text = self.tidied(value or "")
        if any(unicodedata.category(character) in ("Cc", "Cs") and character not in "\n\t" for character in text):
            raise forms.ValidationError(_("This holds a control character, which cannot be printed."))
        return text

    def tidied(self, text: str) -> str:
        return " ".join(text.split())


class Paragraphs(TextLine):
    widget = forms.Textarea(attrs={"rows": 4})

    def tidied(self, text: str) -> str:
        return "\n".join(text.strip().splitlines())


class Address(TextLine, forms.EmailField):
    pass


class ContactForm(forms.Form):
    name = TextLine(
        label=_("Your name"), max_length=200, required=True, widget=forms.TextInput({"autocomplete": "name"})
    )
    company = TextLine(label=_("Company"), max_length=200, widget=forms.TextInput({"autocomplete": "organization"}))
    email = Address(label=_("Email"), max_length=254, required=True, widget=forms.EmailInput({"autocomplete": "email"}))
    phone = TextLine(label=_("Phone"), max_length=50, widget=forms.TextInput({"autocomplete": "tel"}))
    message = Paragraphs(label=_("Message"), max_length=5000)


class ItemForm(forms.Form):
    quantity = forms.IntegerField(
        label=_("Quantity"), min_value=1, max_value=MOST_UNITS, widget=forms.TextInput({"inputmode": "numeric"})
    )
    tag = TextLine(label=_("Tag"), max_length=100)


class BasketItemForm(ItemForm):
    drawing = forms.BooleanField(label=_("Please send its drawing"), required=False)


def problems_of(*bound: forms.BaseForm) -> list[dict[str, Any]]:
    """The entries of an error summary."""
    return [
        {"id": field.auto_id, "label": field.label, "errors": field.errors}
        for form in bound
        for field in form
        if field.errors
    ]
