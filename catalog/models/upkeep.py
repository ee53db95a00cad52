"""What admins keep about the catalogue: its history, its known oddities, and the duties to watch."""

from __future__ import annotations

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.models.base import Row
from catalog.models.columns import words


class Change(models.Model):
    """A list of edits, each with the row's old and new values. Until `applied_at` is set it is only proposed."""

    class Via(models.TextChoices):
        FORM = "form", _("Form")
        GRID = "grid", _("Grid")
        IMPORT = "import", _("Import")
        FILES = "files", _("Upload")
        RAISE = "raise", _("Price change")
        UNDO = "undo", _("Undo")
        RELEASE = "release", _("New release")

    created_at = models.DateTimeField(auto_now_add=True)
    applied_at = models.DateTimeField(_("when"), null=True, db_index=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    who = models.CharField(_("who"), max_length=200)
    via = models.CharField(_("how"), max_length=10, choices=Via)
    summary = models.TextField(_("what"))
    edits = models.JSONField(encoder=DjangoJSONEncoder)
    notes = models.JSONField(default=list)
    undoes = models.ForeignKey("self", models.SET_NULL, null=True, related_name="undos")
    # While it is proposed, the form that it came from. JSON as text, since PostgreSQL's JSON refuses a typed NUL.
    typing = models.TextField(blank=True, default="")

    class Meta:
        verbose_name = _("change")
        verbose_name_plural = _("history")
        default_permissions = ["view"]

    def __str__(self) -> str:
        return self.summary

    def get_absolute_url(self) -> str:
        return reverse("admin:catalog_review", args=[self.pk])

    def undone_by(self) -> Change | None:
        """The saved undo that still stands."""
        for undo in self.undos.all():
            if undo.applied_at and not undo.undone_by():
                return undo
        return None


class Acknowledgement(Row):
    """An accepted finding. It names the figures, so a different slip in the same cell is found anew."""

    finding = models.CharField(_("finding"), max_length=400)
    why = models.TextField(_("why it is right"))

    class Meta:
        verbose_name = _("acknowledged finding")
        unique_together = [("finding",)]


class ReferenceDuty(Row):
    name = words(_("name"))
    link = models.TextField(
        _("wizard link"), help_text=_("Size the duty in the wizard, then paste the result's address.")
    )

    class Meta:
        verbose_name = _("reference duty")
        verbose_name_plural = _("reference duties")
        unique_together = [("name",)]
