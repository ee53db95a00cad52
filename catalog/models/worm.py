"""Helical-worm tables."""

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.utils.translation import gettext_lazy as _

from catalog.keyed_rows import Table
from catalog.models.base import CatalogRow
from catalog.models.columns import code, figure, flag, optional, position, positive, words
from catalog.models.range import SeriesRow, SizeRow


class WormSize(SizeRow):
    torque_nm = positive(_("permissible torque (N·m)"))
    ratio_min = positive(_("lowest ratio"))
    ratio_max = positive(_("highest ratio"))
    motor_min_kw = positive(_("smallest motor (kW)"))
    motor_max_kw = positive(_("largest motor (kW)"))
    unrated_ratios = words(
        _("ratios built, but not rated"),
        blank=True,
        help_text=_("An order code may hold these. Separate several with spaces."),
        validators=[RegexValidator(r"\A[0-9]+(\.[0-9]+)?( [0-9]+(\.[0-9]+)?)*\Z", _("Write them like 12.08 41.07."))],
    )

    class Meta:
        verbose_name = _("worm size")
        unique_together = [("series", "size")]

    def clean(self) -> None:
        super().clean()
        self.require_order("ratio_min", "ratio_max")
        self.require_order("motor_min_kw", "motor_max_kw")


class WormRating(SizeRow):
    ratio = positive(_("ratio"))
    torque_nm = positive(_("permissible torque (N·m)"))
    radial_n = optional(_("radial load (N)"))

    class Meta:
        verbose_name = _("worm rating")
        unique_together = [("series", "size", "ratio")]


class WormGearmotor(SizeRow):
    ratio = positive(_("ratio"))
    motor_kw = positive(_("motor (kW)"))
    motor_rpm = positive(_("motor speed (r/min)"))
    output_rpm = positive(_("output speed (r/min)"))
    torque_nm = positive(_("output torque M2 (N·m)"))
    radial_n = optional(_("radial load (N)"))
    service_factor = positive(_("service factor fB"))

    class Meta:
        verbose_name = _("worm gearmotor")
        unique_together = [("series", "size", "ratio", "motor_kw")]


class WormEfficiency(SeriesRow):
    ratio_over = figure(_("ratio over"))
    ratio_up_to = positive(_("ratio up to"))
    low = positive(_("lowest η"))
    high = positive(_("highest η"))

    class Meta:
        verbose_name = _("worm efficiency")
        verbose_name_plural = _("worm efficiencies")
        unique_together = [("series", "ratio_up_to")]

    def clean(self) -> None:
        super().clean()
        self.require_order("low", "high")
        if isinstance(self.high, float) and self.high > 1:
            raise ValidationError({"high": _("An efficiency cannot exceed 1.")})


class WormStartFactor(CatalogRow):
    hours_over = figure(_("over (h a day)"))
    hours_up_to = positive(_("up to (h a day)"))
    starts_from = figure(_("from (starts an hour)"))
    starts_below = positive(_("below (starts an hour)"))
    factor = positive(_("factor f2"))

    class Meta:
        verbose_name = _("worm start factor")
        unique_together = [("starts_below", "hours_up_to")]


class WormAmbientFactor(CatalogRow):
    ambient_c = figure(_("ambient (°C)"))
    factor = positive(_("factor f3"))

    class Meta:
        verbose_name = _("worm ambient factor")
        unique_together = [("ambient_c",)]


class WormOil(CatalogRow):
    structure = code(_("structure"))
    size = code(_("size"))
    mounting_position = code(_("mounting position"))
    oil_l = positive(_("oil (L)"))
    combined_oil_l = optional(_("oil in a combined unit (L)"))

    class Meta:
        verbose_name = _("worm oil quantity")
        verbose_name_plural = _("worm oil quantities")
        unique_together = [("structure", "size", "mounting_position")]


class WormWeight(CatalogRow):
    structure = code(_("structure"))
    size = code(_("size"))
    weight_kg = positive(_("weight (kg)"))

    class Meta:
        verbose_name = _("worm weight")
        unique_together = [("structure", "size")]


class WormShaftAdapter(CatalogRow):
    size = code(_("size"))
    adapter = code(_("adapter"))
    flange_mm = positive(_("flange diameter D (mm)"))
    length_mm = positive(_("adapter length L (mm)"))
    shaft_dia_mm = positive(_("input shaft diameter D1 (mm)"))
    shaft_length_mm = positive(_("input shaft length L1 (mm)"))
    key_offset_mm = positive(_("key offset L3 (mm)"))
    key_length_mm = positive(_("key length L2 (mm)"))
    over_key_mm = positive(_("shaft over its key T (mm)"))
    key_mm = positive(_("key width U (mm)"))
    thread = code(_("centre thread M"))

    class Meta:
        verbose_name = _("worm input shaft adapter")
        unique_together = [("size", "adapter")]


class WormMotorAdapter(CatalogRow):
    size = code(_("size"))
    adapter = code(_("adapter"))
    position = position()
    may_protrude = flag(_("may reach below the feet"))
    spigot_mm = optional(_("spigot B (mm)"))
    bolt_circle_mm = optional(_("bolt circle E (mm)"))
    spigot_depth_mm = optional(_("spigot depth F (mm)"))
    flange_mm = optional(_("motor flange diameter G (mm)"))
    thread = code(_("thread S"), blank=True)
    length_mm = optional(_("adapter length L2 (mm)"))
    bore_mm = optional(_("motor shaft diameter D (mm)"))
    shaft_length_mm = optional(_("motor shaft length L (mm)"))
    over_key_mm = optional(_("bore over its keyway T (mm)"))
    key_mm = optional(_("key width U (mm)"))

    class Meta:
        verbose_name = _("worm motor adapter")
        unique_together = [("size", "adapter")]
        ordering = ["position"]


class WormLubricant(CatalogRow):
    position = position()
    min_ambient_c = figure(_("lowest ambient (°C)"))
    max_ambient_c = figure(_("highest ambient (°C)"))
    grade = words(_("grade"))
    products = words(_("products"))

    prose = ("grade", "products")

    class Meta:
        verbose_name = _("worm lubricant")
        unique_together = [("position",)]


class WormMotorDimension(CatalogRow):
    """A motor's length depends on the flange Q of the size that carries it."""

    size = code(_("size"))
    frame = code(_("motor frame"))
    position = position()
    flange_mm = positive(_("flange Q (mm)"))
    length_mm = positive(_("length KM (mm)"))
    brake_length_mm = positive(_("KM with brake, YEJ (mm)"))
    inverter_length_mm = positive(_("KM for an inverter, YVP (mm)"))
    inverter_brake_length_mm = positive(_("KM with both, YVPJ (mm)"))
    terminal_box_mm = optional(_("axis to terminal box AD (mm)"))
    dia_mm = positive(_("motor diameter AC (mm)"))

    class Meta:
        verbose_name = _("worm motor dimension")
        unique_together = [("size", "frame")]
        ordering = ["position"]


class WormMotorWeight(CatalogRow):
    motor = code(_("motor"))
    position = position()
    poles = positive(_("poles"))
    weight_kg = positive(_("weight (kg)"))

    class Meta:
        verbose_name = _("worm motor weight")
        unique_together = [("motor",)]
        ordering = ["position"]


class WormGrease(CatalogRow):
    position = position()
    bearings = code(_("bearings"), choices={"gear": _("Reducer"), "motor": _("Motor")})
    min_ambient_c = figure(_("lowest ambient (°C)"))
    max_ambient_c = figure(_("highest ambient (°C)"))
    product = words(_("product"))

    prose = ("product",)

    class Meta:
        verbose_name = _("worm bearing grease")
        unique_together = [("position",)]


class WormTables:
    """These tables in a snapshot."""

    worm_ambient_factor: Table[WormAmbientFactor]
    worm_efficiency: Table[WormEfficiency]
    worm_gearmotor: Table[WormGearmotor]
    worm_lubricant: Table[WormLubricant]
    worm_motor_adapter: Table[WormMotorAdapter]
    worm_oil: Table[WormOil]
    worm_rating: Table[WormRating]
    worm_shaft_adapter: Table[WormShaftAdapter]
    worm_size: Table[WormSize]
    worm_start_factor: Table[WormStartFactor]
    worm_weight: Table[WormWeight]
    worm_grease: Table[WormGrease]
    worm_motor_dimension: Table[WormMotorDimension]
    worm_motor_weight: Table[WormMotorWeight]
