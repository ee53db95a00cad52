"""Quotes. Once issued, only what happens to a quote can be written, never what it says."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import Any, ClassVar, Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.languages import ENGLISH
from catalog.models.columns import MoneyField
from selector.documents.models import Terms
from selector.quotes.models.enquiry import Enquiry, Mailed, UnitLine
from selector.quotes.stored_shapes import Confirmation, QuoteContent, Reply, StatedFigure, upgraded


class FrozenQuote(RuntimeError):
    """Something tried to change or delete an issued quote."""


class GuardedQuerySet(models.QuerySet):
    def require_thawed(self, fields: Iterable[str] | None = None) -> None:
        is_lifecycle = fields is not None and set(fields) <= self.model.LIFECYCLE
        if not is_lifecycle and self.filter(self.model.FROZEN).exists():
            raise FrozenQuote("An issued quote cannot be changed or deleted. Make a new revision.")

    def update(self, **values: Any) -> int:
        self.require_thawed(values)
        return super().update(**values)

    def bulk_create(self, objs: Iterable[Any], *args: Any, **options: Any) -> list[Any]:
        rows = list(objs)
        if options.get("update_conflicts"):
            self.require_thawed()
        Quote.objects.filter(pk__in={row.quote_id for row in rows if isinstance(row, QuoteLine)}).require_thawed()
        return super().bulk_create(rows, *args, **options)

    def delete(self) -> tuple[int, dict[str, int]]:
        self.require_thawed()
        return super().delete()


class Guarded(models.Model):
    FROZEN: ClassVar[models.Q]
    LIFECYCLE: ClassVar[frozenset[str]] = frozenset()

    objects = GuardedQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        GuardedQuerySet(type(self)).filter(pk=self.pk).require_thawed(options.get("update_fields"))
        super().save(**options)

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        GuardedQuerySet(type(self)).filter(pk=self.pk).require_thawed()
        return super().delete(*args, **options)


class Quote(Guarded, Terms, Mailed):
    class Status(models.TextChoices):
        DRAFT = "draft", _("Draft")
        ISSUED = "issued", _("Issued")
        ACCEPTED = "accepted", _("Accepted")
        DECLINED = "declined", _("Declined")
        EXPIRED = "expired", _("Expired")

    FROZEN = ~models.Q(number="")
    LIFECYCLE = frozenset(["status", "decided_at", "decided_by", "mailed_at", "mail_problem", "mail_state", "replies"])

    enquiry = models.ForeignKey(Enquiry, models.PROTECT, related_name="quotes")
    number = models.CharField(max_length=20, blank=True)
    revision = models.PositiveSmallIntegerField(default=1)
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    customer = models.TextField(_("customer, as printed"), max_length=600, blank=True)
    language = models.CharField(max_length=20, default=ENGLISH)
    contact = models.CharField(_("engineer to call"), max_length=600, blank=True)
    discount_pct = models.DecimalField(_("discount (%)"), max_digits=6, decimal_places=3, default=Decimal(0))
    has_datasheets = models.BooleanField(default=True)
    version = models.PositiveIntegerField(default=0)
    edited_by = models.CharField(max_length=310, blank=True)
    edited_at = models.DateTimeField(default=timezone.now)
    issued_at = models.DateTimeField(null=True, blank=True)
    valid_until = models.DateField(null=True, blank=True)
    # All that the issued quote prints, but for the lines' datasheets and the logo.
    frozen: models.JSONField[QuoteContent, QuoteContent] = models.JSONField(default=dict)
    logo = models.BinaryField(default=bytes)
    decided_at = models.DateTimeField(null=True, blank=True)
    decided_by = models.CharField(max_length=310, blank=True)
    mailed_at = models.DateTimeField(null=True, blank=True)
    # What the customer said of it, oldest first.
    replies: models.JSONField[list[Reply], list[Reply]] = models.JSONField(default=list)

    class Meta:
        ordering = ["-revision"]
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(
                fields=["number", "revision"], condition=~models.Q(number=""), name="one_quote_a_number"
            ),
            models.UniqueConstraint(fields=["enquiry", "revision"], name="one_quote_a_revision"),
            models.CheckConstraint(
                condition=models.Q(status="draft", number="") | (~models.Q(status="draft") & ~models.Q(number="")),
                name="issued_means_numbered",
            ),
        ]

    def __str__(self) -> str:
        if self.is_draft and self.revision == 1:
            return gettext("Draft quote")
        if self.is_draft:
            return gettext("Draft revision %(number)d") % {"number": self.revision}
        return self.number if self.revision == 1 else f"{self.number}-R{self.revision}"

    def get_absolute_url(self) -> str:
        return reverse("desk-quote", args=[self.pk])

    @classmethod
    def from_db(cls, db: str | None, field_names: Collection[str], values: Collection[Any]) -> Self:
        quote = super().from_db(db, field_names, values)
        if "frozen" in field_names:
            quote.frozen = upgraded(dict(quote.frozen))
        return quote

    @property
    def is_draft(self) -> bool:
        return self.status == Quote.Status.DRAFT

    @property
    def state(self) -> Quote.Status:
        """The status today: a quote expires by the calendar, with no job to run."""
        lapsed = self.status == Quote.Status.ISSUED and self.valid_until and self.valid_until < timezone.localdate()
        return Quote.Status.EXPIRED if lapsed else Quote.Status(self.status)

    @property
    def key(self) -> str:
        """Tells it from a quote that has the same id in another database, as after a restore."""
        return f"{self.pk}-{self.enquiry.created_at.timestamp():.0f}"

    @property
    def successor(self) -> Quote | None:
        """The issued revision that replaces it."""
        return self.enquiry.quotes.exclude(number="").filter(revision__gt=self.revision).first()

    @property
    def standing(self) -> str:
        return self.standing_given(self.successor is not None)

    def standing_given(self, has_successor: bool) -> str:
        """Its state in words. An order stays one, whatever follows it."""
        return gettext("Replaced") if has_successor and self.status != Quote.Status.ACCEPTED else str(self.state.label)

    @property
    def may_be_mailed(self) -> bool:
        return self.state in (Quote.Status.ISSUED, Quote.Status.ACCEPTED) and self.successor is None


class QuoteLine(Guarded, UnitLine):
    FROZEN = ~models.Q(quote__number="")

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="lines")
    description = models.CharField(_("description"), max_length=500, blank=True)
    unit_price = MoneyField(_("unit price"), max_digits=16, decimal_places=4, null=True, blank=True)
    discount_pct = models.DecimalField(_("discount (%)"), max_digits=6, decimal_places=3, default=Decimal(0))
    # The open points that the factory has confirmed, by their ids.
    confirmed: models.JSONField[dict[str, Confirmation], dict[str, Confirmation]] = models.JSONField(default=dict)
    # The figures that it has stated, each by the key of the check that it settles.
    answers: models.JSONField[dict[str, StatedFigure], dict[str, StatedFigure]] = models.JSONField(default=dict)
    is_optional = models.BooleanField(_("optional"), default=False)
    # The order code that a typed price was meant for, once the line has another.
    priced_for = models.CharField(max_length=300, blank=True)

    class Meta(UnitLine.Meta):
        pass

    def __str__(self) -> str:
        return self.sheet.get("order_code") or self.description

    def save(self, **options: Any) -> None:
        Quote.objects.filter(pk=self.quote_id).require_thawed()
        super().save(**options)


class QuotePdf(Guarded):
    """Written once. It is a table of its own so that listing quotes never loads it."""

    FROZEN = models.Q()

    quote = models.OneToOneField(Quote, models.PROTECT, related_name="pdf")
    content = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.quote_id)


class QuotePart(models.Model):
    """A printed part of a quote's PDF, kept until all parts are joined, so that any worker can carry on."""

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="parts")
    index = models.PositiveIntegerField()
    content = models.BinaryField()

    class Meta:
        unique_together = [("quote", "index")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.quote_id}.{self.index}"
