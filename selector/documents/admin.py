import base64
import hashlib
from contextlib import suppress
from io import BytesIO
from typing import Any

from django import forms
from django.contrib import admin
from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.text import capfirst, format_lazy
from django.utils.translation import gettext_lazy as _

from catalog.admin.common import Kept, kept_uploads
from catalog.clashes import Clash
from catalog.editing.merging_form import MergingForm
from catalog.files.pictures import NoPicture, TooManyPixels, pixels
from catalog.languages import other_languages
from catalog.models import BuildPrice, MotorPrice, Price, RatioPrice, Surcharge
from catalog.spreadsheets.sheet import SpreadsheetError
from selector.documents.models import WORDED, Letterhead
from selector.submissions.held_typing import gone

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


WordingsForm: Any = type("WordingsForm", (MergingForm,), {key: _wording_field(*of) for key, of in WORDINGS.items()})
_NOT_STORED = ("seen", "new_logo", "remove_logo", "keep_prices")


def _has_prices() -> bool:
    return any(model.objects.exists() for model in (Price, RatioPrice, BuildPrice, Surcharge, MotorPrice))


class LetterheadForm(WordingsForm):
    new_logo = forms.FileField(label=_("New logo"), required=False, help_text=_("PNG, JPEG, GIF or WebP, up to 2 MB."))
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    keep_prices = forms.BooleanField(label=_("The stored prices are right in the new currency"), required=False)

    kept_logo: Kept | None = None  # The one just chosen, or that of the last try.

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial |= {key: self.instance.wordings.get(code, {}).get(name) for key, (code, name) in WORDINGS.items()}
        logo = hashlib.sha256(self.instance.logo).hexdigest()
        seen_logo = self.seen_values().get("logo", logo)
        if seen_logo != logo and self._logo_clashes():
            logo = seen_logo
        saved = {name: self[name].initial for name in self.fields if name not in _NOT_STORED}
        self.merge_with(saved | {"logo": logo})
        if not self.is_bound:
            self._show_kept_logo()

    def _logo_clashes(self) -> bool:
        """For a logo that someone else has changed. True until this editor, if they change it too, has chosen."""
        if self.kept_logo:
            mine = self.kept_logo.name
        elif self["remove_logo"].data and self.instance.logo:
            mine = ""
        else:
            return False
        theirs = ""
        if self.instance.logo:
            theirs = _("the picture below, of %(count)d bytes") % {"count": len(self.instance.logo)}
        clash = Clash("remove_logo", str(_("Logo")), theirs, mine)
        if clash.keeps_theirs(self.data):
            self.kept_logo = None
            self.leave_out("new_logo", "remove_logo")
            return False
        if clash.keeps_mine(self.data):
            return False
        self.clashes.append(clash)
        return True

    def _show_kept_logo(self) -> None:
        if self.kept_logo:
            kept = render_to_string("admin/catalog/kept_files.html", {"kept": [self.kept_logo]})
            self["new_logo"].help_text = format_html("{} {}", self.fields["new_logo"].help_text, kept)

    def clean(self) -> Any:
        if "currency" in self.changed_data and _has_prices() and not self.cleaned_data["keep_prices"]:
            message = _("The price list is in %(currency)s, and no price is converted. Tick the box below to go ahead.")
            self.add_error("currency", message % {"currency": self.initial.get("currency", self.instance.currency)})
        return super().clean()

    def clean_new_logo(self) -> bytes:
        upload = self.cleaned_data["new_logo"]
        if self.kept_logo:
            upload = SimpleUploadedFile("logo", self.kept_logo.data)
        if not upload:
            return b""
        png = logo_png(upload)
        self._show_kept_logo()
        return png


@admin.register(Letterhead)
class LetterheadAdmin(admin.ModelAdmin):
    form = LetterheadForm
    change_form_template = "admin/catalog/change_form.html"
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
                "fields": ["currency", "keep_prices", "tax_pct", "lead_time", "valid_days", "terms", "seen"],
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

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """With no letterhead, the stored prices would be read in the default currency."""
        deleted, counts, lacking, protected = super().get_deleted_objects(objs, request)
        currency = Letterhead.current().currency
        if currency != Letterhead().currency and _has_prices():
            why = _("The price list, which is in the letterhead's currency, %(currency)s. Edit the letterhead instead.")
            protected = [*protected, why % {"currency": currency}]
        return deleted, counts, lacking, protected

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """Back leads here after the first save, and someone else may have been first."""
        if Letterhead.objects.exists():
            return self.change_view(request, "1", form_url, extra_context)
        return super().add_view(request, form_url, extra_context)

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if request.method == "POST" and self.has_change_permission(request) and not Letterhead.objects.exists():
            return gone(request, str(_("The letterhead has been deleted since.")), "admin:index")
        return super().change_view(request, object_id, form_url, extra_context)

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> Any:
        if request.method == "POST":
            Letterhead.objects.select_for_update().first()  # Two saves at once take turns.
        return super().get_object(request, object_id, from_field)

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **options)
        with suppress(SpreadsheetError):  # The form says that it is too large.
            form.kept_logo = next(iter(kept_uploads(request, "new_logo", LARGEST_LOGO_BYTES)), None)
        return form

    def save_model(self, request: HttpRequest, obj: Letterhead, form: Any, change: bool) -> None:
        obj.pk = 1
        if form.cleaned_data["new_logo"] or form.cleaned_data["remove_logo"]:
            obj.logo = form.cleaned_data["new_logo"]
        obj.wordings = {}
        for key, (code, name) in WORDINGS.items():
            if text := form.cleaned_data[key]:
                obj.wordings.setdefault(code, {})[name] = text
        obj.save()
