import base64
from io import BytesIO
from typing import Any

from django import forms
from django.contrib import admin
from django.core.files.uploadedfile import UploadedFile
from django.db import models
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.text import capfirst, format_lazy
from django.utils.translation import gettext_lazy as _

from catalog.files.pictures import NoPicture, TooManyPixels, pixels
from catalog.languages import other_languages
from catalog.models import MotorPrice, Price, RatioPrice, Surcharge
from selector.documents.models import WORDED, Letterhead

LARGEST_LOGO_BYTES = 2 * 1024 * 1024
LARGEST_LOGO_SIDE = 4000
PRINTED_LOGO_PIXELS = (900, 400)


def logo_png(upload: UploadedFile) -> bytes:
    """The upload redrawn as a PNG, so that nothing but its pixels is kept."""
    if (upload.size or 0) > LARGEST_LOGO_BYTES:
        raise forms.ValidationError(_("The logo is larger than 2 MB."))
    try:
        picture = pixels(upload, LARGEST_LOGO_SIDE, PRINTED_LOGO_PIXELS)
    except TooManyPixels:
        raise forms.ValidationError(_("The logo is more than 4000 pixels wide or high.")) from None
    except NoPicture:
        raise forms.ValidationError(_("The logo must be a whole PNG, JPEG, GIF or WebP picture.")) from None
    picture.save(png := BytesIO(), "PNG")
    return png.getvalue()


WORDINGS = {f"{name}_in_{code}": (code, name) for code, _language in other_languages() for name in WORDED}


def _wording_field(code: str, name: str) -> forms.Field:
    field = Letterhead._meta.get_field(name)
    assert isinstance(field, models.Field)
    label = format_lazy("{} ({})", capfirst(field.verbose_name), dict(other_languages())[code])
    widget = forms.Textarea({"rows": 3 if isinstance(field, models.TextField) else 1, "lang": code})
    return forms.CharField(label=label, required=False, max_length=field.max_length, widget=widget)


WordingsForm: Any = type("WordingsForm", (forms.ModelForm,), {key: _wording_field(*of) for key, of in WORDINGS.items()})


class LetterheadForm(WordingsForm):
    new_logo = forms.FileField(label=_("New logo"), required=False, help_text=_("PNG, JPEG, GIF or WebP, up to 2 MB."))
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    keep_prices = forms.BooleanField(label=_("The stored prices are right in the new currency"), required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial |= {key: self.instance.wordings.get(code, {}).get(name) for key, (code, name) in WORDINGS.items()}

    def clean(self) -> Any:
        is_priced = any(model.objects.exists() for model in (Price, RatioPrice, Surcharge, MotorPrice))
        if "currency" in self.changed_data and is_priced and not self.cleaned_data["keep_prices"]:
            message = _("The price list is in %(currency)s, and no price is converted. Tick the box below to go ahead.")
            self.add_error("currency", message % {"currency": self.initial.get("currency", self.instance.currency)})
        return super().clean()

    def clean_new_logo(self) -> bytes:
        return logo_png(upload) if (upload := self.cleaned_data["new_logo"]) else b""


@admin.register(Letterhead)
class LetterheadAdmin(admin.ModelAdmin):
    form = LetterheadForm
    # A browser's number input drops a decimal comma, and would turn 7,5 into 75.
    formfield_overrides = {models.DecimalField: {"widget": forms.TextInput}}
    readonly_fields = ["shown_logo"]
    fieldsets = [
        (None, {"fields": ["company", "address", "shown_logo", "new_logo", "remove_logo", "sales_email", "language"]}),
        (_("In other languages"), {"fields": list(WORDINGS), "description": _("What is left empty stays as above.")}),
        (_("The makers"), {"fields": ["hides_makers", "makers"]}),
        (
            _("What a new quote starts from"),
            {
                "fields": ["currency", "keep_prices", "tax_pct", "lead_time", "valid_days", "terms"],
                "description": _("The price list is in this currency too. Changing it converts no price."),
            },
        ),
    ]

    @admin.display(description=_("Logo"))
    def shown_logo(self, letterhead: Letterhead) -> str:
        source = base64.b64encode(letterhead.logo).decode()
        return format_html('<img src="data:image/png;base64,{}" height="60" alt="">', source) if source else "–"

    def has_add_permission(self, request: HttpRequest) -> bool:
        return super().has_add_permission(request) and not Letterhead.objects.exists()

    def save_model(self, request: HttpRequest, obj: Letterhead, form: Any, change: bool) -> None:
        obj.pk = 1
        if form.cleaned_data["new_logo"] or form.cleaned_data["remove_logo"]:
            obj.logo = form.cleaned_data["new_logo"]
        obj.wordings = {}
        for key, (code, name) in WORDINGS.items():
            if text := form.cleaned_data[key]:
                obj.wordings.setdefault(code, {})[name] = text
        obj.save()
