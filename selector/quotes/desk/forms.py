from decimal import Decimal
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from catalog.numbers import read_number, write_number
from selector.access import SALES
from selector.documents.currencies import decimals_of
from selector.documents.models import Terms
from selector.quotes.forms import Address, ItemForm, Paragraphs, TextLine
from selector.quotes.models import Enquiry, QuoteLine
from selector.quotes.money import percentage, rounded


def sales_staff() -> QuerySet[User]:
    return User.objects.filter(Q(groups__name=SALES) | Q(is_superuser=True)).distinct().order_by("username")


class TypedDecimal(forms.DecimalField):
    """Takes a decimal comma and spaces between thousands, and refuses what could be a thousand times out."""

    widget = forms.TextInput({"inputmode": "decimal"})
    has_thousandths = False  # Then 12.345 is no thousand.

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, min_value=0, **options)

    def to_python(self, value: Any) -> Any:
        text = "" if value is None else str(value).strip().removesuffix("%")
        if not text or isinstance(value, Decimal):
            return value if text else None
        written = read_number(text[:40])
        if written is None or written.rest:
            raise forms.ValidationError(_("This is not a plain number, such as 1250.50."))
        if self.has_thousandths and written.mark == ".":
            written = written.given(".")
        if written.if_grouped and (self.max_value is None or written.if_grouped <= Decimal(str(self.max_value))):
            words = {"large": write_number(written.if_grouped), "small": write_number(written.value)}
            raise forms.ValidationError(_("This is ambiguous. Write %(large)s or %(small)s.") % words)
        return Decimal(repr(written.value).removesuffix(".0"))


class Percentage(TypedDecimal):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_value=100, decimal_places=3, **options)

    def to_python(self, value: Any) -> Any:
        return super().to_python(value) or Decimal(0)

    def prepare_value(self, value: Any) -> Any:
        return percentage(value) if isinstance(value, Decimal) else value


class CurrencyCode(TextLine):
    def tidied(self, text: str) -> str:
        return text.strip().upper()


class InboxFilter(forms.Form):
    q = TextLine(label=_("Search"), max_length=200, widget=forms.SearchInput)
    status = forms.ChoiceField(label=_("Status"), required=False, choices=[("", _("Any")), *Enquiry.Status.choices])
    owner = forms.ChoiceField(label=_("Owner"), required=False)
    before = forms.IntegerField(required=False, min_value=0, max_value=2**62)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        people = [(str(user.pk), user.get_username()) for user in sales_staff()]
        self.fields["owner"].choices = [("", _("Anyone")), ("none", _("Nobody")), *people]  # type: ignore[attr-defined]


class EnquiryForm(forms.Form):
    status = forms.ChoiceField(label=_("Status"), choices=Enquiry.Status.choices)
    owner = forms.ModelChoiceField(User.objects.none(), label=_("Owner"), required=False, empty_label=_("Nobody"))
    name = TextLine(label=_("Name"), max_length=200)
    company = TextLine(label=_("Company"), max_length=200)
    email = Address(label=_("Email"), max_length=254)
    phone = TextLine(label=_("Phone"), max_length=50)
    notes = Paragraphs(label=_("Internal notes"), max_length=10_000, help_text=_("The customer never sees these."))

    def __init__(self, data: Any, enquiry: Enquiry) -> None:
        super().__init__(data, initial={name: getattr(enquiry, name) for name in self.base_fields})
        self.fields["owner"].queryset = sales_staff()  # type: ignore[attr-defined]


class TermsForm(forms.Form):
    currency = CurrencyCode(label=_("Currency"), required=True, validators=Terms._meta.get_field("currency").validators)
    tax_pct = Percentage(label=_("Tax (%)"))
    valid_days = forms.IntegerField(label=_("Valid for (days)"), min_value=1, max_value=3650)
    lead_time = TextLine(label=_("Lead time"), max_length=200)
    customer = Paragraphs(label=_("Customer, as printed"), max_length=600)
    terms = Paragraphs(label=_("Terms"), max_length=10_000)


class LineForm(ItemForm):
    unit_price = TypedDecimal(label=_("Unit price"), max_value=10**10, decimal_places=4)
    discount_pct = Percentage(label=_("Discount (%)"))
    description = TextLine(label=_("Description"), max_length=500)
    swap = TextLine(label=_("Swap for"), max_length=100, help_text=_("A designation or a full order code."))
    confirmed = forms.MultipleChoiceField(label=_("Confirmed by the factory"), required=False)
    unit = TextLine(widget=forms.HiddenInput)  # Shows whether a colleague has swapped it.
    remove = forms.BooleanField(label=_("Remove this line"), required=False)

    STORED = ("quantity", "tag", "unit_price", "discount_pct", "description")

    def __init__(self, data: Any, line: QuoteLine, currency: str = "") -> None:
        self.line, prefix = line, f"line{line.pk or ''}"
        points = line.sheet.get("open_points", [])
        initial = {name: getattr(line, name) for name in self.STORED} | {
            "confirmed": [p for p in points if p in line.confirmed]
        }
        initial["unit"] = line.sheet.get("order_code", "")
        # A line that someone else added since the page was drawn has nothing in the data.
        super().__init__(data if data and f"{prefix}-quantity" in data else None, initial=initial, prefix=prefix)
        self.fields["confirmed"].choices = [(point, point) for point in points]  # type: ignore[attr-defined]
        self.fields["swap"].widget.attrs["list"] = f"{prefix}-units"
        self.fields["unit_price"].widget.attrs["placeholder"] = _("on request")
        self.fields["unit_price"].has_thousandths = decimals_of(currency) > 2  # type: ignore[attr-defined]
        self.currency = currency

    def clean_unit_price(self) -> Decimal | None:
        price, places = self.cleaned_data["unit_price"], decimals_of(self.currency)
        if price is None or rounded(price, self.currency) == price or self["remove"].data:
            return price
        words = {"currency": self.currency, "count": places}
        message = _("%(currency)s has %(count)d decimals.") if places else _("%(currency)s has no decimals.")
        raise forms.ValidationError(message % words)

    def clean(self) -> None:
        if not self.line.pk and self.has_changed() and not self.cleaned_data.get("description", True):
            self.add_error("description", _("Say what this item is."))
