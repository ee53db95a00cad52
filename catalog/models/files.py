"""Drawings, models, photos and manuals. They live in the database, so every machine and every backup has them."""

import hashlib

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.choices import FILE_KINDS, INPUTS, MOUNTINGS, OUTPUT_SHAFTS
from catalog.models.columns import code, optional
from catalog.models.range import FamilyRow


class Blob(models.Model):
    """A file's bytes under their digest. It never changes, so history and stored datasheets can point to it."""

    digest = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()
    stored_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.digest

    @classmethod
    def keep(cls, content: bytes) -> str:
        digest = hashlib.sha256(content).hexdigest()
        blob = Blob(digest, content, timezone.now())
        Blob.objects.bulk_create([blob], update_conflicts=True, update_fields=["stored_at"], unique_fields=["digest"])
        return digest

    @classmethod
    def read(cls, digest: str) -> bytes:
        """Nothing, if it is not there."""
        return bytes(cls.objects.filter(digest=digest).values_list("content", flat=True).first() or b"")


class Attachment(FamilyRow):
    series = code(_("series"), blank=True, help_text=_("Empty for the whole family."))
    size = code(_("size"), blank=True, help_text=_("Empty for the whole series."))
    name = models.CharField(_("file name"), max_length=120)
    kind = code(_("kind"), choices=FILE_KINDS)
    mounting = code(_("only with mounting"), choices=MOUNTINGS, blank=True)
    output_shaft = code(_("only with output shaft"), choices=OUTPUT_SHAFTS, blank=True)
    ratio = optional(_("only at ratio"))
    input = code(_("only with input"), choices=INPUTS, blank=True)
    motor_kw = optional(_("only with a motor of (kW)"))
    poles = models.PositiveSmallIntegerField(_("only with poles"), choices=[(4, "4"), (6, "6")], null=True, blank=True)
    options = models.TextField(_("only with options"), blank=True)  # Such as "assembly=II; rotation=S".
    file_format = models.CharField(_("format"), max_length=10, editable=False)
    size_kb = models.PositiveIntegerField(_("size (kB)"), editable=False)
    digest = models.CharField(_("content"), max_length=64, editable=False)
    picture = models.CharField(_("picture"), max_length=64, blank=True, editable=False)

    in_spreadsheets = False

    class Meta:
        verbose_name = _("file")
        unique_together = [("family", "series", "size", "name")]
