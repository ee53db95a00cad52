"""Factor tables that several families share, and the coefficients of the load calculators."""

from django.utils.translation import gettext_lazy as _

from catalog.choices import IMPORTANCES, LOAD_CLASSES, PRIME_MOVERS
from catalog.models.base import CatalogRow
from catalog.models.columns import code, figure, positive, words
from catalog.models.range import FamilyRow


class Constant(CatalogRow):
    name = code(_("name"))
    value = figure(_("value"))
    meaning = words(_("meaning and unit"))

    prose = ("meaning",)

    class Meta:
        verbose_name = _("constant")
        unique_together = [("name",)]


class ServiceFactor(FamilyRow):
    prime_mover = code(_("prime mover"), choices=PRIME_MOVERS)
    hours_over = figure(_("over (h a day)"))
    hours_up_to = positive(_("up to (h a day)"))
    load_class = code(_("load class"), choices=LOAD_CLASSES)
    factor = positive(_("factor"))

    class Meta:
        verbose_name = _("service factor (KA, K)")
        verbose_name_plural = _("service factors (KA, K)")
        unique_together = [("family", "prime_mover", "load_class", "hours_up_to")]


class PrimeMoverFactor(FamilyRow):
    prime_mover = code(_("prime mover"), choices=PRIME_MOVERS)
    factor = positive(_("factor"))

    class Meta:
        verbose_name = _("prime mover factor")
        unique_together = [("family", "prime_mover")]


class ImportanceFactor(FamilyRow):
    importance = code(_("importance"), choices=IMPORTANCES)
    factor = positive(_("factor"))

    class Meta:
        verbose_name = _("importance factor")
        unique_together = [("family", "importance")]


class HeatFactor(FamilyRow):
    cooling = code(_("cooling"), choices={"none": _("None"), "radiator": _("Radiator")})
    ambient_c = figure(_("ambient (°C)"))
    run_pct = positive(_("running share (%)"))
    factor = positive(_("factor"))

    class Meta:
        verbose_name = _("heat factor (fw, f6)")
        verbose_name_plural = _("heat factors (fw, f6)")
        unique_together = [("family", "cooling", "ambient_c", "run_pct")]


class UtilisationFactor(FamilyRow):
    utilisation_pct = positive(_("utilisation (%)"))
    factor = positive(_("factor"))

    class Meta:
        verbose_name = _("utilisation factor (fA, f8)")
        verbose_name_plural = _("utilisation factors (fA, f8)")
        unique_together = [("family", "utilisation_pct")]


class AltitudeFactor(CatalogRow):
    altitude_over = figure(_("over (m)"))
    altitude_up_to = positive(_("up to (m)"))
    factor = positive(_("factor f7"))

    class Meta:
        verbose_name = _("altitude factor")
        unique_together = [("altitude_up_to",)]


class BeltLengthFactor(CatalogRow):
    length_m = positive(_("conveyor length (m)"))
    factor = positive(_("factor C"))

    class Meta:
        verbose_name = _("belt length factor")
        unique_together = [("length_m",)]


class BeltMass(CatalogRow):
    width_mm = positive(_("belt width (mm)"))
    mass_kg_m = positive(_("moving mass Gm (kg/m)"))

    class Meta:
        verbose_name = _("belt mass")
        verbose_name_plural = _("belt masses")
        unique_together = [("width_mm",)]
