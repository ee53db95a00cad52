"""The kinds of column that catalogue tables are made of."""

from __future__ import annotations

import math
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label

# Keeps the engine's arithmetic finite whatever is typed.
SMALLEST, LARGEST = 1e-6, 1e12


class FigureField(models.FloatField):
    """A finite number."""

    def validate(self, value: Any, model_instance: models.Model | None) -> None:
        super().validate(value, model_instance)
        if value is not None and not (math.isfinite(value) and abs(value) <= LARGEST):
            raise ValidationError(_("This number is too large."))


class PositiveField(FigureField):
    """A number above zero, which the database enforces too."""

    def validate(self, value: Any, model_instance: models.Model | None) -> None:
        super().validate(value, model_instance)
        if value is not None and value < SMALLEST:
            raise ValidationError(_("This must be above zero."))

    def db_check(self, connection: Any) -> str:
        return f"{connection.ops.quote_name(self.column)} > 0"


class MoneyField(models.DecimalField):
    """Room for any currency's smallest unit. It reads back with two decimals, unless more are in use."""

    def from_db_value(self, value: Decimal | None, *args: Any) -> Decimal | None:
        if value is None:
            return None
        in_cents = value.quantize(Decimal("0.01"))
        return in_cents if in_cents == value else value.normalize()


def figure(label: Label) -> models.FloatField[float, float]:
    return FigureField(label)


def positive(label: Label) -> models.FloatField[float, float]:
    return PositiveField(label)


def optional(label: Label, **options: Any) -> models.FloatField[float | None, float | None]:
    """A positive number that the catalogue may not print."""
    return PositiveField(label, null=True, blank=True, **options)


def code(label: Label, **options: Any) -> models.CharField[str, str]:
    return models.CharField(label, max_length=60, **options)


def words(label: Label, **options: Any) -> models.CharField[str, str]:
    return models.CharField(label, max_length=250, **options)


def flag(label: Label, default: bool = False) -> models.BooleanField[bool, bool]:
    return models.BooleanField(label, default=default)


def position(**options: Any) -> models.IntegerField[int, int]:
    return models.PositiveSmallIntegerField(_("order"), help_text=_("Lower numbers come first."), **options)
