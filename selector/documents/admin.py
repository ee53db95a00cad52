import base64
from io import BytesIO
from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib import admin
from django.core.files.uploadedfile import UploadedFile
from django.db import models
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from selector.documents.models import Letterhead

if TYPE_CHECKING:
    from PIL.Image import Image

LARGEST_LOGO_BYTES = 2 * 1024 * 1024
LARGEST_LOGO_SIDE = 4000
PRINTED_LOGO_PIXELS = (900, 400)


def _in_eight_bits(image: "Image") -> "Image":
    """Pillow converts 16-bit grey by clipping, which leaves all but black white."""
    from PIL import ImageMath

    if not image.mode.startswith("I"):
        return image
    levels = image.convert("I")
    grey = levels.point(lambda level: level / 257).convert("L")
    if (clear := image.info.get("transparency")) is not None:
        grey.info.clear()
        grey.putalpha(ImageMath.lambda_eval(lambda given: (given["levels"] != clear) * 255, levels=levels).convert("L"))
    return grey


def logo_png(upload: UploadedFile) -> bytes:
    """The upload redrawn as a PNG, so that nothing but its pixels is kept."""
    from PIL import Image, ImageOps

    if (upload.size or 0) > LARGEST_LOGO_BYTES:
        raise forms.ValidationError(_("The logo is larger than 2 MB."))
    try:
        image = Image.open(upload, formats=["PNG", "JPEG", "GIF", "WEBP"])
        if max(image.size) > LARGEST_LOGO_SIDE:
            raise forms.ValidationError(_("The logo is more than 4000 pixels wide or high."))
        picture = _in_eight_bits(ImageOps.exif_transpose(image)).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise forms.ValidationError(_("The logo must be a whole PNG, JPEG, GIF or WebP picture.")) from None
    picture.thumbnail(PRINTED_LOGO_PIXELS)
    picture.info.clear()
    picture.save(png := BytesIO(), "PNG")
    return png.getvalue()


class LetterheadForm(forms.ModelForm):
    new_logo = forms.FileField(label=_("New logo"), required=False, help_text=_("PNG, JPEG, GIF or WebP, up to 2 MB."))
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def clean_new_logo(self) -> bytes:
        return logo_png(upload) if (upload := self.cleaned_data["new_logo"]) else b""


@admin.register(Letterhead)
class LetterheadAdmin(admin.ModelAdmin):
    form = LetterheadForm
    # A browser's number input drops a decimal comma, and would turn 7,5 into 75.
    formfield_overrides = {models.DecimalField: {"widget": forms.TextInput}}
    readonly_fields = ["shown_logo"]
    fieldsets = [
        (None, {"fields": ["company", "address", "shown_logo", "new_logo", "remove_logo", "sales_email"]}),
        (
            _("What a new quote starts from"),
            {
                "fields": ["currency", "tax_pct", "lead_time", "valid_days", "terms"],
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
        obj.save()
