"""Motors: what a typical one is like, and what an order may say about one that we supply."""

from django.utils.translation import gettext_lazy as _

from catalog.models.base import CatalogRow
from catalog.models.columns import code, optional, position, positive, words


class TypicalMotor(CatalogRow):
    poles = positive(_("poles"))
    power_kw = positive(_("power (kW)"))
    frame = code(_("IEC frame"))
    shaft_mm = positive(_("shaft diameter (mm)"))
    shaft_length_mm = positive(_("shaft length (mm)"))
    flange_pcd_mm = positive(_("B5 bolt circle (mm)"))
    flange_spigot_mm = positive(_("B5 spigot (mm)"))
    flange_od_mm = positive(_("B5 outside diameter (mm)"))
    full_load_rpm = positive(_("full-load speed (r/min)"))
    rotor_kgm2 = optional(_("rotor inertia (kg·m²)"))
    mass_kg = positive(_("mass (kg)"))

    class Meta:
        verbose_name = _("typical motor")
        unique_together = [("poles", "power_kw")]


class MotorOption(CatalogRow):
    group = code(
        _("option"),
        choices={"voltage": _("Voltage"), "protection": _("Protection"), "efficiency": _("Efficiency class")},
    )
    value = code(_("code"))
    position = position()
    label = words(_("meaning"))

    prose = ("label",)

    class Meta:
        verbose_name = _("motor option")
        unique_together = [("group", "value")]
        ordering = ["position"]
