"""The form for one build's price. Its code gives the series and the size."""

from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext as _

from catalog.admin.table_pages import RowAdmin, RowForm
from catalog.health.priced_builds import PricedBuild, is_usual, read_build, written_band
from catalog.models import Row
from catalog.prices.build_prices import read_band, row_for
from catalog.product import product
from catalog.store import current


class BuildPriceForm(RowForm):
    def clean_ratios(self) -> str:
        self.band, errors = read_band(self.cleaned_data["ratios"], "", None)
        if errors:
            raise forms.ValidationError(list(errors.values()))
        return written_band(self.band["ratio"], self.band["ratio_up_to"])

    def clean(self) -> Any:
        if not self.errors:
            given = self.cleaned_data
            try:
                build = read_build(current(), given["build_code"], given["for_mounting"], given["for_shaft"])
            except ValueError as error:
                self.add_error("build_code", str(error))
            else:
                self._take(build)
        return super().clean()

    def _take(self, build: PricedBuild) -> None:
        catalog = current()
        unit = build.stated
        ratio = build.ratio or self.band["ratio"]
        up_to = self.band["ratio_up_to"]
        others = [row for key, row in self.spec.read().items() if not self.stored or key != self.spec.key(self.stored)]
        if is_usual(catalog, build):
            self.add_error("build_code", _("This is the usual build. Its price belongs under Prices, or by ratio."))
        elif build.ratio and self.cleaned_data["ratios"] not in ("", written_band(build.ratio)):
            self.add_error("ratios", _("The model names another ratio."))
        elif ratio and not up_to and not product().has_ratio(catalog, unit.series, unit.size, ratio):
            words = {"series": unit.series, "size": unit.size, "ratio": ratio}
            self.add_error("ratios", _("%(series)s %(size)s has no ratio %(ratio)g.") % words)
        elif twin := row_for(catalog, others, build, ratio):
            self.add_error("build_code", _("This build has a price already, as %(build_code)s.") % twin)
        else:
            self.instance.series_id = unit.series
            self.instance.size = unit.size
            self.cleaned_data["ratios"] = written_band(ratio, up_to)


class BuildPriceAdmin(RowAdmin):
    form = BuildPriceForm

    def get_fieldsets(self, request: HttpRequest, obj: Row | None = None) -> Any:
        fieldsets = super().get_fieldsets(request, obj)
        for _title, options in fieldsets:
            options["fields"] = [name for name in options["fields"] if name not in ("series", "size")]
        return fieldsets
