"""The price list. The makers' catalogues hold no prices, so it ships empty. Its currency is the letterhead's."""

from __future__ import annotations

from decimal import Decimal

from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.base import Row
from catalog.models.columns import code, positive
from catalog.models.range import Series


def money(lowest: str) -> models.DecimalField[Decimal, Decimal]:
    return models.DecimalField(
        _("price"), max_digits=12, decimal_places=2, validators=[MinValueValidator(Decimal(lowest))]
    )


class Price(Row):
    series = models.ForeignKey(Series, models.PROTECT, to_field="code", verbose_name=_("series"), related_name="+")
    size = code(_("size"))
    price = money("0.01")

    class Meta:
        verbose_name = _("price")
        unique_together = [("series", "size")]


class Surcharge(Row):
    series = models.ForeignKey(Series, models.PROTECT, to_field="code", verbose_name=_("series"), related_name="+")
    size = code(_("size"), blank=True, help_text=_("Empty for every size."))
    option = code(_("option"), help_text=_("As a result's link names it after opt_, or output_shaft, or mounting."))
    value = code(_("choice"), help_text=_("Such as yes for backstop, YEJ for motor, or hollow for output_shaft."))
    price = money("0")

    class Meta:
        verbose_name = _("option surcharge")
        unique_together = [("series", "size", "option", "value")]


class MotorPrice(Row):
    power_kw = positive(_("power (kW)"))
    price = money("0")
    six_pole_price = models.DecimalField(
        _("price with 6 poles"),
        max_digits=12,
        decimal_places=2,
        null=True,
        blank=True,
        validators=[MinValueValidator(Decimal(0))],
    )

    class Meta:
        verbose_name = _("motor price")
        unique_together = [("power_kw",)]
