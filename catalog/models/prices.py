"""The price list. The makers' catalogues hold no prices, so it ships empty. Its currency is the letterhead's."""

from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.choices import MOUNTINGS, OUTPUT_SHAFTS
from catalog.list_currency import list_currency
from catalog.models.base import Row
from catalog.models.columns import MoneyField, code, optional, positive
from catalog.models.range import Series

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label

PRICE = _("price")
_IF_LEFT_OPEN = _("Only where the code does not say it.")


def price_decimals() -> int:
    return max(2, list_currency().price_decimals())


def price_currency() -> str:
    return list_currency().price_currency()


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


class RatioPrice(Row):
    """It takes the place of the size's price, at one ratio or over a band of them."""

    series = models.ForeignKey(Series, models.PROTECT, to_field="code", verbose_name=_("series"), related_name="+")
    size = code(_("size"))
    ratio = positive(_("ratio"))
    ratio_up_to = optional(_("up to ratio"), help_text=_("Empty for that one ratio."))
    price = money("0.001")

    class Meta:
        verbose_name = _("price by ratio")
        verbose_name_plural = _("prices by ratio")
        unique_together = [("series", "size", "ratio")]

    def clean(self) -> None:
        self.require_order("ratio", "ratio_up_to")


class BuildPrice(Row):
    """For any build but the usual one. It takes the place of the size's price, and of that build's surcharges."""

    series = models.ForeignKey(Series, models.PROTECT, to_field="code", verbose_name=_("series"), related_name="+")
    size = code(_("size"))
    build_code = code(_("code of the build"), help_text=_("Such as SA67 or BLD4, with no motor's power."))
    for_mounting = code(_("mounting"), choices=MOUNTINGS, blank=True, help_text=_IF_LEFT_OPEN)
    for_shaft = code(_("output shaft"), choices=OUTPUT_SHAFTS, blank=True, help_text=_IF_LEFT_OPEN)
    # Text, since it is in the key, which can hold no null.
    ratios = code(_("ratios"), blank=True, help_text=_("Such as 50, or 16–50. Empty for every ratio."))
    price = money("0.001")

    class Meta:
        verbose_name = _("price by build")
        verbose_name_plural = _("prices by build")
        unique_together = [("series", "size", "build_code", "for_mounting", "for_shaft", "ratios")]


class Surcharge(Row):
    series = models.ForeignKey(Series, models.PROTECT, to_field="code", verbose_name=_("series"), related_name="+")
    size = code(_("size"), blank=True, help_text=_("Empty for every size."))
    option = code(_("option"))
    value = code(_("choice"))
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
