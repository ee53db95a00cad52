"""The price list. The makers' catalogues hold no prices, so it ships empty. Its currency is the letterhead's."""

from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

from catalog.models.base import Row
from catalog.models.columns import MoneyField, code, positive
from catalog.models.range import Series

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label

PRICE = _("price")


def price_decimals() -> int:
    """The letterhead lives above the catalogue, so a setting names the way to its currency."""
    return max(2, import_string(settings.CATALOG_PRICE_DECIMALS)())


def price_currency() -> str:
    return str(import_string(settings.CATALOG_PRICE_CURRENCY)())


def validate_decimals(price: Decimal) -> None:
    if price != round(price, 2) and price != round(price, most := price_decimals()):
        raise ValidationError(_("A price has at most %(count)d decimals in this currency.") % {"count": most})


def money(lowest: str, label: Label = PRICE, **options: Any) -> models.DecimalField[Decimal, Decimal]:
    limits: list[Any] = [MinValueValidator(Decimal(lowest)), validate_decimals]
    return MoneyField(label, max_digits=14, decimal_places=4, validators=limits, **options)


class Price(Row):
    series = models.ForeignKey(Series, models.PROTECT, to_field="code", verbose_name=_("series"), related_name="+")
    size = code(_("size"))
    price = money("0.001")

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
    six_pole_price = money("0", _("price with 6 poles"), null=True, blank=True)

    class Meta:
        verbose_name = _("motor price")
        unique_together = [("power_kw",)]
