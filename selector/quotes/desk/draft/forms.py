"""The parts of a draft's page that are always on it: the terms, each line's cells, and the ways to add lines."""

from decimal import Decimal

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from catalog.languages import every_language
from catalog.store import current
from selector.documents.currencies import decimals_of
from selector.documents.models import Terms
from selector.prices.money import rounded
from selector.quotes.desk.forms import CurrencyCode, Percentage, TypedDecimal
from selector.quotes.desk.page_parts import PagePart
from selector.quotes.forms import ItemForm, Paragraphs, TextLine
from selector.quotes.lines.arrangement import MOST_LINES
from selector.quotes.lines.items import Item, Refused
from selector.quotes.lines.typed_codes import read_codes
from selector.quotes.models import Quote, QuoteLine

LARGEST_PRICE = 10**10


class TermsForm(PagePart):
    customer = Paragraphs(label=_("Customer, as printed"), max_length=600, widget=forms.Textarea({"rows": 3}))
    terms = Paragraphs(label=_("Terms"), max_length=10_000, widget=forms.Textarea({"rows": 3}))
    contact = TextLine(label=_("Engineer to call"), max_length=600)
    lead_time = TextLine(label=_("Lead time"), max_length=200)
    valid_days = forms.IntegerField(
        label=_("Valid for (days)"), min_value=1, max_value=3650, widget=forms.TextInput({"inputmode": "numeric"})
    )
    currency = CurrencyCode(label=_("Currency"), required=True, validators=Terms._meta.get_field("currency").validators)
    language = forms.ChoiceField(label=_("Language"), choices=every_language)
    has_datasheets = forms.BooleanField(label=_("Append the datasheets"), required=False)
    discount_pct = Percentage(label=_("Discount on the whole quote (%)"))
    tax_pct = Percentage(label=_("Tax (%)"))

    def __init__(self, posted: QueryDict | None, quote: Quote) -> None:
        super().__init__("terms", posted, {name: getattr(quote, name) for name in self.base_fields})


class LineForm(PagePart, ItemForm):
    description = TextLine(label=_("Description"), max_length=500)
    unit_price = TypedDecimal(
        label=_("Unit price"), min_value=-LARGEST_PRICE, max_value=LARGEST_PRICE, decimal_places=4
    )
    discount_pct = Percentage(label=_("Discount (%)"))
    unit = TextLine(label=_("Unit"))  # Never sent. What was seen of it shows whether a colleague has swapped it.

    CELLS = ("tag", "description", "quantity", "unit_price", "discount_pct")

    def __init__(self, posted: QueryDict | None, line: QuoteLine, currency: str) -> None:
        self.line, self.currency, prefix = line, currency, f"line{line.pk or ''}"
        initial = {name: getattr(line, name) for name in self.CELLS} | {"unit": line.sheet.get("order_code")}
        super().__init__(prefix, posted, initial, prefix)
        self.fields["unit_price"].has_thousandths = decimals_of(currency) > 2  # type: ignore[attr-defined]

    @property
    def is_swapped_unseen(self) -> bool:
        key = self.add_prefix("unit")
        return self.seen.get(key, self.stored[key]) != self.stored[key]

    @property
    def is_rebate(self) -> bool:
        return not self.line.pk and self.posted.get("action") == "rebate"

    def clean_unit_price(self) -> Decimal | None:
        price, places = self.cleaned_data["unit_price"], decimals_of(self.currency)
        if price is None:
            return None
        if price < 0 and self.line.query:
            raise forms.ValidationError(_("A unit's price is 0 or greater than that. A rebate is a line of its own."))
        if rounded(price, self.currency) != price:
            message = _("%(currency)s has %(count)d decimals.") if places else _("%(currency)s has no decimals.")
            raise forms.ValidationError(message % {"currency": self.currency, "count": places})
        return -abs(price) if self.is_rebate else price

    def clean(self) -> None:
        typed = self.cleaned_data
        if self.is_rebate and not typed.get("unit_price", True):
            self.add_error("unit_price", _("Give the rebate's amount."))
        elif not self.line.pk and not self.is_rebate and typed.get("description") == "":
            self.add_error("description", _("Say what this item is."))


class BulkForm(PagePart):
    codes = Paragraphs(
        label=_("Units by code"),
        max_length=20_000,
        help_text=_("One on each line, such as 2 × DCY315-25. They need no duty."),
        widget=forms.Textarea({"rows": 1}),
    )
    discount_pct = Percentage(label=_("Discount on every line (%)"), widget=forms.TextInput({"inputmode": "decimal"}))

    def __init__(self, posted: QueryDict | None, quote: Quote) -> None:
        self.quote = quote
        super().__init__("all", posted, {}, "all")

    def clean_codes(self) -> list[Item]:
        try:
            return read_codes(self.cleaned_data["codes"], current(), MOST_LINES - self.quote.lines.count())
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from refusal
