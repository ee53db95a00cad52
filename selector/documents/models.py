from __future__ import annotations

from decimal import Decimal
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.languages import ENGLISH, active, every_language
from selector.documents.currencies import validate_currency
from selector.documents.stored_heading import Heading

WORDED = ("company", "address", "lead_time", "terms")
PERCENTAGE = [MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(100))]


class Terms(models.Model):
    """What a quote promises, and what a new quote starts from."""

    currency = models.CharField(_("currency"), max_length=3, default="USD", validators=[validate_currency])
    tax_pct = models.DecimalField(
        _("tax (%)"), max_digits=6, decimal_places=3, default=Decimal(0), validators=PERCENTAGE
    )
    lead_time = models.CharField(_("lead time"), max_length=200, blank=True)
    valid_days = models.PositiveSmallIntegerField(
        _("valid for (days)"), default=30, validators=[MinValueValidator(1), MaxValueValidator(3650)]
    )
    terms = models.TextField(_("terms"), max_length=10_000, blank=True)

    class Meta:
        abstract = True


class Letterhead(Terms):
    """One row. The logo lives in the database so that every machine has it."""

    company = models.CharField(_("company"), max_length=200)
    address = models.TextField(_("address and contact details"), max_length=600, blank=True)
    logo = models.BinaryField(default=bytes)
    sales_email = models.EmailField(
        _("sales mailbox"),
        blank=True,
        help_text=_("It is told of each enquiry. If empty, the Sales group's members are."),
    )

    language = models.CharField(
        _("language of mail to sales"), max_length=20, choices=every_language, default=ENGLISH, blank=True
    )
    # By language, what stands in for each of `WORDED`.
    wordings = models.JSONField(default=dict)
    hides_makers = models.BooleanField(
        _("keep the makers' names off documents"),
        default=False,
        help_text=_(
            "On datasheets, manuals and quotes. The site keeps its credits, and attached files stay as they are."
        ),
    )
    makers = models.TextField(
        _("makers' names"),
        max_length=2000,
        blank=True,
        default="NER Group\nNER\nJiangsu Julian\nJulian\nCyclo Drive\nYiding Hua\nMotive",
        help_text=_("One on each line. The makers of added ranges count too."),
    )

    class Meta:
        verbose_name = verbose_name_plural = _("letterhead")
        constraints = [models.CheckConstraint(condition=models.Q(pk=1), name="one_letterhead")]

    def __str__(self) -> str:
        return self.company

    @classmethod
    def current(cls) -> Letterhead:
        return cls.objects.filter(pk=1).first() or cls(pk=1)

    def worded(self, name: str) -> Any:
        """A field's value, in the active language where it has one."""
        return self.wordings.get(active(), {}).get(name) or getattr(self, name)

    @property
    def heading(self) -> Heading:
        heading = Heading(company=self.worded("company"), address=self.worded("address"), has_logo=bool(self.logo))
        if self.hides_makers:
            heading["hidden_makers"] = self.makers.splitlines()
        return heading
