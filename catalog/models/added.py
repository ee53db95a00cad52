"""The tables of the ranges that admins add. Each range is a family with one series."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.choices import LOAD_CLASSES, MOUNTINGS, OPEN_END, OUTPUT_SHAFTS
from catalog.keyed_rows import Table
from catalog.models.columns import PositiveField, code, flag, optional, positive, words
from catalog.models.range import SeriesRow, SizeRow
from catalog.order_code_patterns import USUAL_ORDER_CODE, pattern_fault


class AddedRange(SeriesRow):
    maker = words(_("maker"), blank=True)
    mountings = code(_("mountings"), default="foot", help_text=_("foot, flange or shaft. The usual one first."))
    output_shafts = code(_("output shafts"), default="solid", help_text=_("solid or hollow. The usual one first."))
    input_rpm = optional(_("input speed of the tables (r/min)"))
    order_code = models.CharField(
        _("order code"),
        max_length=80,
        default=USUAL_ORDER_CODE,
        help_text=_("It may also use {mounting}, {motor_kw}, {poles} and the names of options."),
    )

    class Meta:
        verbose_name = _("range")
        unique_together = [("series",)]

    def clean(self) -> None:
        super().clean()
        for name, choices in (("mountings", MOUNTINGS), ("output_shafts", OUTPUT_SHAFTS)):
            if not set(getattr(self, name).split(", ")) <= choices.keys():
                raise ValidationError({name: _("Write one or more of these, like this: %s.") % ", ".join(choices)})
        if "shaft" in self.mountings and "hollow" not in self.output_shafts:
            raise ValidationError({"output_shafts": _("Mounting on the machine's shaft needs a hollow output shaft.")})
        if fault := pattern_fault(self.order_code):
            raise ValidationError({"order_code": fault})


class AddedRating(SizeRow):
    input_rpm = positive(_("input speed (r/min)"))
    ratio = positive(_("ratio"))
    torque_nm = positive(_("rated torque (N·m)"))
    efficiency = optional(_("efficiency η"), validators=[MaxValueValidator(1)])
    radial_n = optional(_("radial load (N)"))
    thermal_kw = optional(_("thermal rating (kW)"))

    class Meta:
        verbose_name = _("range rating")
        unique_together = [("series", "size", "ratio", "input_rpm")]


class AddedGearmotor(SizeRow):
    """The output speed is in the key: one size, ratio and power may be printed with two counts of poles."""

    ratio = positive(_("ratio"))
    motor_kw = positive(_("motor (kW)"))
    output_rpm = positive(_("output speed (r/min)"))
    torque_nm = positive(_("output torque M2 (N·m)"))
    service_factor = positive(_("service factor fs"))
    is_bound = flag(_("the factor is printed as “more than”"))
    radial_n = optional(_("radial load (N)"))

    class Meta:
        verbose_name = _("range gearmotor")
        unique_together = [("series", "size", "ratio", "motor_kw", "output_rpm")]


class AddedFactor(SeriesRow):
    load_class = code(_("load class"), choices=LOAD_CLASSES)
    hours_up_to = PositiveField(_("up to (h a day)"), validators=[MaxValueValidator(24)])
    starts_up_to = PositiveField(_("up to (starts an hour)"), default=OPEN_END)
    factor = positive(_("factor"))

    class Meta:
        verbose_name = _("range service factor")
        unique_together = [("series", "load_class", "hours_up_to", "starts_up_to")]


class AddedTables:
    """These tables in a snapshot."""

    added_factor: Table[AddedFactor]
    added_gearmotor: Table[AddedGearmotor]
    added_range: Table[AddedRange]
    added_rating: Table[AddedRating]
