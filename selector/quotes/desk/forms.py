import re
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.core.validators import EmailValidator
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.numbers import read_number, write_number
from selector.prices.money import percentage
from selector.quotes.desk.page_parts import PagePart
from selector.quotes.forms import Address, Paragraphs, TextLine
from selector.quotes.models import Enquiry
from selector.quotes.output.mail import Letter
from selector.web.staff_groups import SALES


def sales_staff() -> QuerySet[User]:
    return User.objects.filter(Q(groups__name=SALES) | Q(is_superuser=True)).distinct().order_by("username")


class TypedDecimal(forms.DecimalField):
    """Takes a decimal comma and spaces between thousands, and refuses what could be a thousand times out."""

    widget = forms.TextInput({"inputmode": "decimal"})
    has_thousandths = False  # Then 12.345 is no thousand.

    def __init__(self, min_value: int = 0, **options: Any) -> None:
        super().__init__(required=False, min_value=min_value, **options)

    def to_python(self, value: Any) -> Any:
        if value is None or isinstance(value, Decimal):
            return value
        text = str(value).strip().removesuffix("%")
        if not text:
            return None
        written = read_number(text[:40])
        if written is None or written.rest:
            raise forms.ValidationError(_("This is not a plain number, such as 1250.50."))
        if self.has_thousandths and written.mark == ".":
            written = written.given(".")
        if written.if_grouped and (self.max_value is None or abs(written.if_grouped) <= Decimal(str(self.max_value))):
            words = {"large": write_number(written.if_grouped), "small": write_number(written.value)}
            raise forms.ValidationError(_("This is ambiguous. Write %(large)s or %(small)s.") % words)
        return Decimal(repr(written.value).removesuffix(".0"))


class Percentage(TypedDecimal):
    """Zero shows as an empty field, so that what is typed is not joined to it."""

    widget = forms.TextInput({"inputmode": "decimal", "placeholder": "0"})

    def __init__(self, **options: Any) -> None:
        super().__init__(max_value=100, decimal_places=3, **options)

    def to_python(self, value: Any) -> Any:
        return super().to_python(value) or Decimal(0)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, Decimal):
            return value
        return percentage(value) if value else ""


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

    @property
    def words(self) -> list[str]:
        return list(self.cleaned_data["q"].casefold().split()[:6]) if self.is_valid() else []

    def of_owner(self, field: str) -> Q:
        owner = self.cleaned_data["owner"] if self.is_valid() else ""
        if not owner:
            return Q()
        return Q(**{field: None if owner == "none" else owner})


class EnquiryForm(PagePart):
    status = forms.ChoiceField(label=_("Status"), choices=Enquiry.Status.choices)
    owner = forms.ModelChoiceField(User.objects.none(), label=_("Owner"), required=False, empty_label=_("Nobody"))
    name = TextLine(label=pgettext_lazy("of a person", "Name"), max_length=200)
    company = TextLine(label=_("Company"), max_length=200)
    email = Address(label=_("Email"), max_length=254)
    phone = TextLine(label=_("Phone"), max_length=50)
    notes = Paragraphs(label=_("Internal notes"), max_length=10_000, help_text=_("The customer never sees these."))

    def __init__(self, data: Any, enquiry: Enquiry) -> None:
        super().__init__("enquiry", data, {name: getattr(enquiry, name) for name in self.base_fields})
        self.fields["owner"].queryset = sales_staff()  # type: ignore[attr-defined]


class LetterForm(forms.Form):
    MOST_COPIES = 5

    to = Address(label=_("To"), max_length=254, required=True)
    copies = TextLine(label=_("Copy to"), max_length=1300, help_text=_("Addresses, with commas between them."))
    subject = TextLine(label=_("Subject"), max_length=200, required=True)
    text = Paragraphs(label=_("Text"), max_length=10_000, required=True, widget=forms.Textarea({"rows": 9}))

    def __init__(self, data: Any, usual: Letter) -> None:
        """What `data` leaves out is as usual."""
        initial = usual._asdict() | {"copies": ""}
        super().__init__(None if data is None else initial | data.dict(), initial=initial)

    def clean_copies(self) -> list[str]:
        addresses = list(dict.fromkeys(re.findall(r"[^\s,;，；、]+", self.cleaned_data["copies"])))
        if len(addresses) > self.MOST_COPIES:
            raise forms.ValidationError(_("Give at most %(count)d addresses.") % {"count": self.MOST_COPIES})
        for address in addresses:
            EmailValidator(_("“%(value)s” is no email address."))(address)
        return addresses
