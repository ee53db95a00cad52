"""What every catalogue table shares: a natural key, room for a correction, and a stamp that any write renews."""

from __future__ import annotations

from typing import Any
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models.signals import class_prepared, post_save
from django.utils.translation import gettext_lazy as _

from catalog.choices import MARKS
from catalog.models.columns import code, words
from catalog.words import key_part


class Stamp(models.Model):
    """One row whose token changes with every catalogue write, so that each worker knows when to reload."""

    token = models.CharField(max_length=32)

    def __str__(self) -> str:
        return self.token

    @staticmethod
    def renew(using: str = "default") -> None:
        stamp = Stamp(pk=1, token=uuid4().hex)
        Stamp.objects.using(using).bulk_create(
            [stamp], update_conflicts=True, update_fields=["token"], unique_fields=["id"]
        )


class RowQuerySet(models.QuerySet):
    """Bulk writes send no signal, so they renew the stamp here."""

    def get_by_natural_key(self, *key: Any) -> Any:
        return self.get(**dict(zip(self.model.key_names(), key, strict=True)))

    def update(self, **values: Any) -> int:
        with transaction.atomic(self.db):
            Stamp.renew(self.db)
            return super().update(**values)

    def bulk_create(self, *args: Any, **options: Any) -> list[Any]:
        with transaction.atomic(self.db):
            Stamp.renew(self.db)
            return super().bulk_create(*args, **options)

    def delete(self) -> tuple[int, dict[str, int]]:
        with transaction.atomic(self.db):
            Stamp.renew(self.db)
            return super().delete()


class Row(models.Model):
    """A row of any table that admins keep. Its key is the model's one `unique_together`."""

    objects = RowQuerySet.as_manager()
    in_spreadsheets = True  # Whether it can be exported and imported.
    prose: tuple[str, ...] = ()  # The columns that people read, and that are translated, as `reason` is.

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return " · ".join(key_part(part) for part in self.natural_key() if part != "")

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            Stamp.renew()
            return super().delete(*args, **options)

    @classmethod
    def key_names(cls) -> tuple[str, ...]:
        return tuple(cls._meta.unique_together[0])

    def natural_key(self) -> tuple[Any, ...]:
        return tuple(self.serializable_value(name) for name in self.key_names())

    def require_order(self, lower: str, upper: str) -> None:
        low = getattr(self, lower)
        high = getattr(self, upper)
        if isinstance(low, int | float) and isinstance(high, int | float) and low > high:
            raise ValidationError({upper: _("This must not be below %(low)g.") % {"low": low}})


class CatalogRow(Row):
    """A row that comes from a maker's catalogue, or fills a hole in one."""

    mark = code(_("mark"), choices=MARKS, blank=True)
    printed = words(_("printed value"), blank=True, help_text=_("What the catalogue prints, where this row differs."))
    reason = models.TextField(
        _("reason"), blank=True, help_text=_("Customers see this when the row affects their result.")
    )

    class Meta:
        abstract = True

    def clean(self) -> None:
        if self.mark and not self.reason:
            raise ValidationError({"reason": _("Say why the row is marked.")})


def _renew_stamp(using: str, **kwargs: Any) -> None:
    Stamp.renew(using)


def _watch_saves(sender: type[models.Model], **kwargs: Any) -> None:
    # A signal, since `loaddata` never calls `save()`.
    if issubclass(sender, Row):
        post_save.connect(_renew_stamp, sender=sender)


class_prepared.connect(_watch_saves)
