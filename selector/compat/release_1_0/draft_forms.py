"""A draft's terms and lines, as forms that are sent whole."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from selector.documents.models import Terms
from selector.quotes.desk.forms import CurrencyCode, Percentage, TypedDecimal
from selector.quotes.forms import ItemForm, Paragraphs, TextLine
from selector.quotes.lines.line_datasheet import points_of
from selector.quotes.models import QuoteLine


class TermsForm(forms.Form):
    currency = CurrencyCode(label=_("Currency"), required=True, validators=Terms._meta.get_field("currency").validators)
    tax_pct = Percentage(label=_("Tax (%)"))
    valid_days = forms.IntegerField(label=_("Valid for (days)"), min_value=1, max_value=3650)
    lead_time = TextLine(label=_("Lead time"), max_length=200)
    customer = Paragraphs(label=_("Customer, as printed"), max_length=600)
    terms = Paragraphs(label=_("Terms"), max_length=10_000)


class LineForm(ItemForm):
    unit_price = TypedDecimal(label=_("Unit price"), max_value=10**10, decimal_places=2)
    discount_pct = Percentage(label=_("Discount (%)"))
    description = TextLine(label=_("Description"), max_length=500)
    swap = TextLine(label=_("Swap for"), max_length=100, help_text=_("A designation or a full order code."))
    confirmed = forms.MultipleChoiceField(label=_("Confirmed by the factory"), required=False)
    unit = TextLine(widget=forms.HiddenInput)  # Shows whether a colleague has swapped it.
    remove = forms.BooleanField(label=_("Remove this line"), required=False)

    STORED = ("quantity", "tag", "unit_price", "discount_pct", "description")

    def __init__(self, data: Any, line: QuoteLine) -> None:
        self.line, prefix = line, f"line{line.pk or ''}"
        # The form knows a point by its words, and the line by its key.
        self.point_keys = points = {words: key for key, words in points_of(line.sheet).items()}
        initial = {name: getattr(line, name) for name in self.STORED} | {
            "confirmed": [words for words, key in points.items() if key in line.confirmed]
        }
        initial["unit"] = line.sheet.get("order_code", "")
        # A line that someone else added since the page was drawn has nothing in the data.
        super().__init__(data if data and f"{prefix}-quantity" in data else None, initial=initial, prefix=prefix)
        self.fields["confirmed"].choices = [(point, point) for point in points]  # type: ignore[attr-defined]
        self.fields["swap"].widget.attrs["list"] = f"{prefix}-units"
        self.fields["unit_price"].widget.attrs["placeholder"] = _("on request")

    def clean(self) -> None:
        if not self.line.pk and self.has_changed() and not self.cleaned_data.get("description", True):
            self.add_error("description", _("Say what this item is."))
