"""Driven machines, and how each maker's catalogue classes them."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.choices import CALCULATOR_TITLES, LOAD_CLASSES
from catalog.models.base import CatalogRow
from catalog.models.columns import code, flag, optional, words
from catalog.models.range import FamilyRow


class Machine(CatalogRow):
    slug = models.SlugField(_("slug"), max_length=60, unique=True, help_text=_("Links and programs use this name."))
    name = words(_("name"))
    name_zh = words(_("Chinese name"), blank=True)
    industry = words(_("industry"))
    synonyms = models.TextField(_("synonyms"), blank=True, help_text=_("Separate them with commas."))
    calculator = code(_("load calculator"), choices=CALCULATOR_TITLES, blank=True)
    lifts = flag(_("lifts a load"))
    needs_backstop = flag(_("is held by a backstop, not a brake"))
    carries_people = flag(_("carries people"))

    prose = ("name", "industry")

    class Meta:
        verbose_name = _("machine")
        unique_together = [("slug",)]


class MachineListing(FamilyRow):
    machine = models.ForeignKey(Machine, models.PROTECT, to_field="slug", verbose_name=_("machine"), related_name="+")
    printed_as = words(_("printed name"), blank=True)
    load_class = code(_("load class"), choices=LOAD_CLASSES, blank=True)
    f1_short = optional(_("f1 up to 0.5 h"))
    f1_day = optional(_("f1 up to 10 h"))
    f1_long = optional(_("f1 over 10 h"))
    f1_long_lost = flag(_("the column over 10 h is lost"))
    all_day = flag(_("marked for all-day duty"))
    max_torque = flag(_("sized on maximum torque"))
    thermal_check = flag(_("needs a thermal check"))
    power_over_kw = optional(_("holds over (kW)"))
    power_up_to_kw = optional(_("holds up to (kW)"))
    otherwise = code(
        _("machine for other powers"), blank=True, help_text=_("The slug whose listing holds outside these powers.")
    )

    class Meta:
        verbose_name = _("machine listing")
        unique_together = [("machine", "family")]

    def clean(self) -> None:
        super().clean()
        if not (self.load_class or self.f1_short or self.f1_day or self.f1_long):
            raise ValidationError({"load_class": _("Give a load class or a factor f1.")})
        if bool(self.otherwise) != bool(self.power_over_kw or self.power_up_to_kw):
            raise ValidationError({"otherwise": _("Give a power limit and the machine beyond it, or neither.")})
