"""The product range, and the facts that every family has."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.choices import LAYOUTS, SITES
from catalog.models.base import CatalogRow
from catalog.models.columns import PositiveField, code, figure, flag, optional, position, positive, words

letters_and_digits = RegexValidator(r"\A[A-Z0-9]+\Z", _("Use capital letters and digits only."))
family_code = RegexValidator(r"\A[a-z][a-z0-9]*\Z", _("Use small letters and digits, and begin with a letter."))
_UNLESS_PRINTED = _("Used where the family's own tables hold none.")


class Family(CatalogRow):
    code = models.CharField(_("code"), max_length=60, unique=True, validators=[family_code])
    name = words(_("name"))
    position = position()
    summary = models.TextField(_("summary"))
    catalogue = words(_("maker's catalogue"))
    max_input_rpm = positive(_("highest input speed (r/min)"))
    min_ambient_c = figure(_("lowest ambient (°C)"))
    max_ambient_c = figure(_("highest ambient (°C)"))
    max_altitude_m = positive(_("highest altitude (m)"))
    runs_vertically = flag(_("runs vertically"))
    takes_backstop = flag(_("takes a backstop"))

    prose = ("name", "summary", "catalogue")

    class Meta:
        verbose_name = _("family")
        verbose_name_plural = _("families")
        unique_together = [("code",)]
        ordering = ["position"]

    def clean(self) -> None:
        super().clean()
        self.require_order("min_ambient_c", "max_ambient_c")


class FamilyRow(CatalogRow):
    family = models.ForeignKey(Family, models.PROTECT, to_field="code", verbose_name=_("family"), related_name="+")

    class Meta:
        abstract = True


class Series(FamilyRow):
    code = models.CharField(_("code"), max_length=20, unique=True, validators=[letters_and_digits])
    name = words(_("name"))
    position = position()
    layout = models.CharField(_("layout"), max_length=60, choices=LAYOUTS)
    stages = models.PositiveSmallIntegerField(_("stages"), null=True, blank=True)
    efficiency = PositiveField(_("efficiency η"), null=True, blank=True, validators=[MaxValueValidator(1)])
    ratio_min = optional(_("lowest ratio, where none is printed"))
    ratio_max = optional(_("highest ratio, where none is printed"))
    rating_source = words(_("source of the ratings"))
    on_sale = flag(_("on sale"), default=True)

    prose = ("name", "rating_source")

    class Meta:
        verbose_name = verbose_name_plural = _("series")
        unique_together = [("code",)]
        ordering = ["position"]

    def clean(self) -> None:
        super().clean()
        self.require_order("ratio_min", "ratio_max")


class SeriesRow(CatalogRow):
    series = models.ForeignKey(Series, models.PROTECT, to_field="code", verbose_name=_("series"), related_name="+")

    class Meta:
        abstract = True


class SizeRow(SeriesRow):
    """A row about one size of one series. It names the size as printed, so a table reads like its page."""

    size = code(_("size"), validators=[letters_and_digits])

    class Meta:
        abstract = True


class Size(SizeRow):
    position = position()
    on_sale = flag(_("on sale"), default=True)
    weight_kg = optional(_("weight (kg)"), help_text=_UNLESS_PRINTED)
    oil_l = optional(_("oil (L)"), help_text=_UNLESS_PRINTED)

    class Meta:
        verbose_name = _("size")
        unique_together = [("series", "size")]
        ordering = ["position"]


class Dimension(SizeRow):
    """For a size of any family. Every maker letters its drawings differently, so each figure is a row."""

    name = code(_("dimension"), help_text=_("As the maker's drawing letters it."))
    position = position(default=0)
    value_mm = optional(_("value (mm)"))
    wording = code(_("or as text"), blank=True, help_text=_("For what is no plain length, such as M8 or 25k6."))

    class Meta:
        verbose_name = _("dimension")
        unique_together = [("series", "size", "name")]
        ordering = ["position"]

    def clean(self) -> None:
        super().clean()
        if (self.value_mm is None) == (not self.wording):
            raise ValidationError({"value_mm": _("Give a length or a text, and not both.")})


class ThermalRow(SizeRow):
    site = code(_("site"), choices=SITES)
    power_kw = positive(_("thermal rating PG1 (kW)"))

    class Meta:
        abstract = True


class Source(CatalogRow):
    """Where a table comes from. A table that families share has one source for each."""

    table = code(_("table"))
    family = code(_("family"), blank=True)
    citation = words(_("citation"))

    prose = ("citation",)

    class Meta:
        verbose_name = _("source")
        unique_together = [("table", "family")]


class OrderOption(FamilyRow):
    group = code(_("option"))
    value = code(_("code"))
    position = position()
    label = words(_("meaning"))
    needs_pump = flag(_("needs an oil pump"))

    prose = ("label",)

    class Meta:
        verbose_name = _("order option")
        unique_together = [("family", "group", "value")]
        ordering = ["position"]


class StandardMotor(CatalogRow):
    power_kw = positive(_("power (kW)"))

    class Meta:
        verbose_name = _("standard motor")
        unique_together = [("power_kw",)]
