import secrets
from collections.abc import Collection
from typing import Any, Self

from django.conf import settings
from django.db import models
from django.db.models.functions import Concat
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.languages import ENGLISH
from selector.documents.datasheet.stored_shape import Datasheet, upgraded


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Mailed(models.Model):
    """What became of the last mail. It is unsure before one is tried, so that a crash in between shows too."""

    class MailState(models.TextChoices):
        """It counts only beside a `mail_problem`."""

        FAILED = "", _("Not mailed")
        PARTLY = "partly", _("Not mailed to everyone")
        UNSURE = "unsure", _("Mail not confirmed")

    mail_problem = models.CharField(max_length=300, blank=True)  # Empty when all is well.
    mail_state = models.CharField(max_length=10, choices=MailState, blank=True)

    class Meta:
        abstract = True


class Enquiry(Mailed):
    """One customer's request and its quotes. A quote started at the desk gets one too, for its private link."""

    class Status(models.TextChoices):
        NEW = "new", _("Received")
        OPEN = "open", _("In progress")
        QUOTED = "quoted", _("Quoted")
        ACCEPTED = "accepted", _("Accepted")
        CLOSED = "closed", _("Closed")

    number = models.CharField(max_length=20, unique=True)
    token = models.CharField(max_length=64, unique=True, default=new_token)
    submission_key = models.CharField(max_length=64, unique=True, default=new_token)
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(_("name"), max_length=200)
    company = models.CharField(_("company"), max_length=200, blank=True)
    email = models.EmailField(_("email"))
    phone = models.CharField(_("phone"), max_length=50, blank=True)
    message = models.TextField(_("message"), max_length=5000, blank=True)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.NEW)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, verbose_name=_("owner"), db_index=False
    )
    notes = models.TextField(_("internal notes"), max_length=10_000, blank=True)
    language = models.CharField(max_length=20, default=ENGLISH)  # The one that it was sent in.
    version = models.PositiveIntegerField(default=0)
    erased_at = models.DateTimeField(null=True, blank=True)
    search_text = models.TextField(blank=True)

    class Meta:
        permissions = [("use_sales_desk", "Can use the sales desk")]
        default_permissions = ()
        indexes = [
            models.Index(fields=["status", "-id"], name="enquiries_by_status"),
            models.Index(fields=["owner", "-id"], name="enquiries_by_owner"),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("desk-enquiry", args=[self.number])

    @property
    def private_url(self) -> str:
        return reverse("enquiry", args=[self.token])

    @property
    def files(self) -> "models.QuerySet[Attachment]":
        return self.attachments.defer("content")

    def name_after(self, customer: str, before: str = "") -> None:
        """One that was started at the desk takes its name in the inbox from its quote, which named `before`."""
        if customer and not (self.name or self.erased_at) and self.company in ("", before.partition("\n")[0][:200]):
            self.company = customer.splitlines()[0][:200]
            self.save(update_fields=["company"])
        self.index_for_search()

    def add_to_search(self, words: str) -> None:
        """Quicker than indexing a long quote anew."""
        Enquiry.objects.filter(pk=self.pk).update(
            search_text=Concat("search_text", models.Value(f" {words.casefold()}"), output_field=models.TextField())
        )

    def index_for_search(self) -> None:
        """Kept case-folded in one column, since SQLite ignores case for ASCII alone."""
        words = [self.number, self.name, self.company, self.email, self.phone]
        for line in self.lines.all():
            words += [line.tag, line.sheet.get("order_code", ""), line.sheet.get("typed_code", "")]
        quoted = self.quotes.values_list("number", "lines__tag", "lines__sheet__order_code")
        words += sorted({str(word) for line in quoted for word in line if word})
        words += [reply["order_number"] for each in self.quotes.values_list("replies", flat=True) for reply in each]
        Enquiry.objects.filter(pk=self.pk).update(search_text=" ".join(words).casefold())


class UnitLine(models.Model):
    """`query` is the wizard link's parameters. `sheet` is a copy of the datasheet, or of the duty alone, or empty."""

    position = models.PositiveIntegerField()
    tag = models.CharField(_("tag"), max_length=100, blank=True)
    quantity = models.PositiveIntegerField(_("quantity"), default=1)
    query = models.TextField(blank=True)
    sheet: "models.JSONField[Datasheet, Datasheet]" = models.JSONField(default=dict)

    class Meta:
        abstract = True
        ordering = ["position", "pk"]
        default_permissions = ()

    @classmethod
    def from_db(cls, db: str | None, field_names: Collection[str], values: Collection[Any]) -> Self:
        line = super().from_db(db, field_names, values)
        if "sheet" in field_names:
            line.sheet = upgraded(dict(line.sheet))
        return line

    @property
    def has_unit(self) -> bool:
        return "order_code" in self.sheet


class EnquiryLine(UnitLine):
    enquiry = models.ForeignKey(Enquiry, models.CASCADE, related_name="lines")

    def __str__(self) -> str:
        return f"{self.enquiry_id}.{self.position}"


class Attachment(models.Model):
    """A customer's file. Until its enquiry is sent, it belongs to the visitor whose session lists it."""

    enquiry = models.ForeignKey(Enquiry, models.CASCADE, null=True, related_name="attachments")
    name = models.CharField(max_length=255)
    size = models.PositiveIntegerField()
    is_table = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    content = models.BinaryField()

    class Meta:
        ordering = ["pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
