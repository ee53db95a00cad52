"""What a manual says: facts by topic, and faults with their causes."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.choices import TOPICS
from catalog.models.base import CatalogRow
from catalog.models.columns import code, position, words
from catalog.models.range import FamilyRow


class Fact(FamilyRow):
    topic = code(_("topic"), choices=TOPICS)
    position = position()
    text = models.TextField(_("text"))

    prose = ("text",)

    class Meta:
        verbose_name = _("family fact")
        unique_together = [("family", "topic", "position")]


class GeneralFact(CatalogRow):
    """Good practice, for a unit whose maker says nothing on the topic."""

    topic = code(_("topic"), choices=TOPICS)
    position = position()
    text = models.TextField(_("text"))

    prose = ("text",)

    class Meta:
        verbose_name = _("general fact")
        unique_together = [("topic", "position")]


class Fault(CatalogRow):
    family = code(_("family"), blank=True, help_text=_("Empty for every unit whose maker prints no such table."))
    position = position()
    symptom = words(_("what you notice"))
    cause = words(_("likely cause"))
    remedy = words(_("what to do"))
    part = code(
        _("only with"), blank=True, help_text=_("How an option's code begins, such as AM. Empty for every unit.")
    )

    prose = ("symptom", "cause", "remedy")

    class Meta:
        verbose_name = _("fault")
        unique_together = [("family", "position")]
