"""Cycloidal tables."""

from django.core.validators import RegexValidator
from django.utils.translation import gettext_lazy as _

from catalog.keyed_rows import Table
from catalog.models.base import CatalogRow
from catalog.models.columns import code, flag, optional, positive, words
from catalog.models.range import SeriesRow, SizeRow


class CycloidalSize(SizeRow):
    output_stage = code(_("size of the output stage"))
    input_stage = code(_("size of the input stage"))
    x_sizes = code(_("X equivalents"), blank=True, help_text=_("Without the X. Separate several with spaces."))
    old_size = code(_("JB2982-81 equivalent"), blank=True)
    direct_coupled = flag(_("can be direct-coupled"))
    torque_nm = optional(_("torque at any ratio (N·m)"))
    radial_n = optional(_("radial load at any ratio (N)"))

    class Meta:
        verbose_name = _("cycloidal size")
        unique_together = [("series", "size")]


class CycloidalRatio(SeriesRow):
    ratio = positive(_("ratio"))
    stages = code(_("stage ratios"), validators=[RegexValidator(r"\A[0-9]+(×[0-9]+)*\Z", _("Write them like 17×11."))])

    class Meta:
        verbose_name = _("cycloidal ratio")
        unique_together = [("series", "ratio")]


class CycloidalRating(SizeRow):
    input_rpm = positive(_("input speed (r/min)"))
    ratio = positive(_("ratio"))
    power_kw = positive(_("rated power P (kW)"))
    torque_nm = positive(_("rated torque T (N·m)"))
    motor_min_kw = positive(_("smallest motor (kW)"))
    motor_max_kw = positive(_("largest motor (kW)"))

    class Meta:
        verbose_name = _("cycloidal rating")
        unique_together = [("series", "size", "input_rpm", "ratio")]

    def clean(self) -> None:
        super().clean()
        self.require_order("motor_min_kw", "motor_max_kw")


class CycloidalRadial(CatalogRow):
    size = code(_("size"))
    ratio = positive(_("ratio"))
    radial_n = positive(_("radial load (N)"))

    class Meta:
        verbose_name = _("cycloidal radial load")
        unique_together = [("size", "ratio")]


class CycloidalFlange(CatalogRow):
    size = code(_("size of the input stage"))
    motor_kw = positive(_("motor (kW)"))
    poles = positive(_("motor poles"))
    frame = code(_("motor frame"))
    spigot_mm = positive(_("spigot diameter NA (mm)"))
    bolt_circle_mm = positive(_("bolt circle MA (mm)"))
    flange_mm = positive(_("flange diameter PA (mm)"))
    j_mm = positive(_("J (mm)"))
    ta_mm = positive(_("TA (mm)"))
    bolts = code(_("bolts n×S"))
    shaft_length_mm = positive(_("motor shaft length XA (mm)"))
    shaft_dia_mm = positive(_("motor shaft diameter d (mm)"))
    key_mm = positive(_("key width b (mm)"))
    over_key_mm = positive(_("bore over its keyway h (mm)"))

    class Meta:
        verbose_name = _("cycloidal motor flange")
        unique_together = [("size", "motor_kw")]


class CycloidalSpare(CatalogRow):
    size = code(_("size"))
    part = code(_("part"))
    builds = code(
        _("builds"),
        blank=True,
        help_text=_("W foot, L flange, S input shaft, D motor flange, Y direct. Empty for all."),
    )
    specification = words(_("specification"))
    quantity = optional(_("quantity"))

    prose = ("part",)

    class Meta:
        verbose_name = _("cycloidal spare")
        unique_together = [("size", "part", "builds")]


class CycloidalTables:
    """These tables in a snapshot."""

    cycloidal_flange: Table[CycloidalFlange]
    cycloidal_radial: Table[CycloidalRadial]
    cycloidal_rating: Table[CycloidalRating]
    cycloidal_ratio: Table[CycloidalRatio]
    cycloidal_size: Table[CycloidalSize]
    cycloidal_spare: Table[CycloidalSpare]
