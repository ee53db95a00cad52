"""The tables whose list or form differs from the rest."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy

from catalog.admin.attached_files import AttachmentAdmin
from catalog.admin.build_prices import BuildPriceAdmin
from catalog.admin.common import tool_url
from catalog.admin.coverage import belongings
from catalog.admin.table_pages import RowAdmin, RowForm
from catalog.editing.edits import Edit
from catalog.health.surcharge_options import options_of, surcharge_errors
from catalog.models import ReferenceDuty, Row
from catalog.product import product
from catalog.store import current
from catalog.tables import TABLES


class SaleAdmin(RowAdmin):
    actions = ["withdraw", "put_on_sale", "delete_rows"]

    @admin.action(description=gettext_lazy("Withdraw from sale"), permissions=["change"])
    def withdraw(self, request: HttpRequest, queryset: QuerySet) -> HttpResponse:
        return self.submit_rows(request, queryset, {"on_sale": False})

    @admin.action(description=gettext_lazy("Put on sale"), permissions=["change"])
    def put_on_sale(self, request: HttpRequest, queryset: QuerySet) -> HttpResponse:
        return self.submit_rows(request, queryset, {"on_sale": True})


class SeriesForm(RowForm):
    sizes = forms.RegexField(
        r"\A[0-9A-Z]{1,20}([ ,]+[0-9A-Z]{1,20})*\Z",
        label=gettext_lazy("Sizes"),
        required=False,
        strip=True,
        help_text=gettext_lazy(
            "From the smallest up, with spaces between. Or leave this empty, and import its ratings."
        ),
    )

    def proposed_edits(self) -> list[Edit]:
        names = dict.fromkeys(self.cleaned_data.get("sizes", "").replace(",", " ").split())
        rows = (
            {"series": self.instance.code, "size": name, "position": 10 * index} for index, name in enumerate(names, 1)
        )
        return super().proposed_edits() + [Edit("size", None, TABLES["size"].completed(row)) for row in rows]


class SeriesAdmin(SaleAdmin):
    form = SeriesForm

    def extra_fields(self, obj: Row | None) -> list[str]:
        return [] if obj else ["sizes"]


class ConstantAdmin(RowAdmin):
    def has_delete_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return False


class ReferenceDutyAdmin(RowAdmin):
    def get_list_display(self, request: HttpRequest) -> Any:
        return ["name", "unit_today"]

    @admin.display(description=gettext_lazy("Unit today"))
    def unit_today(self, duty: ReferenceDuty) -> str:
        return product().leading_unit(current(), duty.link)


class SizeAdmin(SaleAdmin):
    change_form_template = "admin/catalog/size.html"

    def render_change_form(self, request: HttpRequest, context: dict[str, Any], *args: Any, **options: Any) -> Any:
        if size := options.get("obj"):
            series = current().series.require(size.series_id)
            context |= {"series": series, "belongings": belongings(request, series, size.size)}
        return super().render_change_form(request, context, *args, **options)


class RangeAdmin(RowAdmin):
    """A family comes into being with its ratings, on the guided page."""

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        return redirect(tool_url("range"))


class SurchargeForm(RowForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        catalog = current()
        options: dict[str, dict[str, str]] = {}
        offered = list(catalog.series)
        if not self.is_bound and (own := catalog.series.get(self.initial.get("series"))):
            offered = [own]
        for series in offered:
            for option, choices in options_of(catalog, series.code).items():
                options.setdefault(option, {}).update({value: f"{value}: {label}" for value, label in choices.items()})
        # What is stored stays in sight, even if it is no real option.
        if self.stored:
            options.setdefault(self.stored["option"], {}).setdefault(self.stored["value"], self.stored["value"])
        if "option" in self.fields:
            groups = [(name, list(choices.items())) for name, choices in options.items()]
            self.fields["option"].widget = forms.Select(choices=[(name, name) for name in ("", *options)])
            self.fields["value"].widget = forms.Select(choices=[("", ""), *groups])

    def clean(self) -> Any:
        if not self.errors:
            row = self.cleaned_data | {"series": self.cleaned_data["series"].code}
            for name, cause in surcharge_errors(current(), row).items():
                self.add_error(name, cause)
        return super().clean()


class SurchargeAdmin(RowAdmin):
    form = SurchargeForm


SPECIAL_ADMINS = {
    "family": RangeAdmin,
    "added_range": RangeAdmin,
    "attachment": AttachmentAdmin,
    "build_price": BuildPriceAdmin,
    "surcharge": SurchargeAdmin,
    "series": SeriesAdmin,
    "size": SizeAdmin,
    "constant": ConstantAdmin,
    "reference_duty": ReferenceDutyAdmin,
}
