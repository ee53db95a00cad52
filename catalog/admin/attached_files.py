"""The list of attached files, and the form that corrects a file's build."""

from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.admin.common import tool_url
from catalog.admin.table_pages import RowAdmin, RowForm
from catalog.built_unit import BuiltUnit
from catalog.file_builds import (
    BUILD_COLUMNS,
    OUTLINE,
    build_columns,
    build_in_words,
    build_of,
    option_label,
    outlines_at,
)
from catalog.files.formats import FORMATS
from catalog.files.name_placement import options_at
from catalog.models import Attachment, Row
from catalog.product import product
from catalog.store import current
from catalog.tables import Values

_PREFIX = "option_"


def _option_fields(row: Attachment) -> dict[str, forms.ChoiceField]:
    options = options_at(current(), row.family_id, row.series)
    if outlines := outlines_at(current(), row.series, row.size):
        options[OUTLINE] = outlines
    for key, choice in build_of(row).options:  # What is stored stays in sight, even if it is no longer offered.
        options.setdefault(key, {}).setdefault(choice, choice)
    fields = {}
    # The motor's options seldom change a drawing, so they come last.
    for key in sorted(options.keys() - set(BUILD_COLUMNS), key=lambda key: (key.startswith("motor"), key)):
        choices = [("", _("Any"))]
        for choice, meaning in options[key].items():
            is_said = choice.islower() or choice in meaning.split() or key == OUTLINE
            choices.append((choice, meaning if is_said else f"{choice}: {meaning}"))
        fields[_PREFIX + key] = forms.TypedChoiceField(label=option_label(key), choices=choices, required=False)
    return dict(fields)


class _AttachmentForm(RowForm):
    """Each option has a field of its own, and one column stores them all."""

    def merge_with(self, saved: Values) -> None:
        built = build_of(self.instance)
        chosen = {_PREFIX + key: built.option(key) for key in self._option_keys()}
        self.initial.update(chosen)
        super().merge_with(saved | chosen)

    def _option_keys(self) -> list[str]:
        return [name.removeprefix(_PREFIX) for name in self.fields if name.startswith(_PREFIX)]

    def clean(self) -> Any:
        data = super().clean()
        if self.errors:
            return data
        chosen = BuiltUnit().with_options({key: data[_PREFIX + key] for key in self._option_keys()})
        self.instance.options = build_columns(chosen)["options"]
        self._require_made(data, chosen)
        return data

    def _require_made(self, data: Values, chosen: BuiltUnit) -> None:
        """No customer would ever get a file for a build that is not made."""
        catalog = current()
        options = options_at(catalog, data["family"].code, data["series"])
        if outlines := outlines_at(catalog, data["series"], data["size"]):
            options[OUTLINE] = outlines
        stated = {name: (name, data[name]) for name in ("mounting", "output_shaft") if data[name]}
        stated |= {_PREFIX + key: (key, choice) for key, choice in chosen.options}
        for name, (key, choice) in stated.items():
            place = {"family", "series", "size"} if key == OUTLINE else {"family", "series"}
            is_kept = choice == self.initial.get(name) and not place & set(self.changed_data)
            if options and choice not in options.get(key, ()) and not is_kept:
                self.add_error(name, _("No unit of this series is made so."))
        is_new_ratio = data["ratio"] and data["ratio"] != self.initial.get("ratio")
        size = catalog.size.get(data["series"], data["size"])
        if is_new_ratio and size and not product().has_ratio(catalog, size.series_id, size.size, data["ratio"]):
            self.add_error("ratio", _("This size has no such ratio."))
        if data["input"] == "shaft" and (data["motor_kw"] or data["poles"]):
            self.add_error("input", _("A unit with a free input shaft has no motor. Empty its power and poles."))


class AttachmentAdmin(RowAdmin):
    form = _AttachmentForm

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        return redirect(f"{tool_url('files')}?{request.GET.urlencode()}")

    def get_list_display(self, request: HttpRequest) -> Any:
        columns = [self._column(name) for name in ("name", "family", "series", "size", "kind")]
        return [*columns, "build", "download"]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        if obj:
            kwargs["form"] = type(self.form.__name__, (self.form,), _option_fields(obj))
        return super().get_form(request, obj, change, **kwargs)

    def get_fieldsets(self, request: HttpRequest, obj: Row | None = None) -> Any:
        main, *others = super().get_fieldsets(request, obj)
        if not isinstance(obj, Attachment) or not self.has_change_permission(request):
            return [main, *others]
        fields = main[1]["fields"]
        build = [name for name in fields if name in BUILD_COLUMNS and name != "options"]
        description = _("A unit gets this file only if its order states all that is set here.")
        return [
            (None, {"fields": [name for name in fields if name not in BUILD_COLUMNS]}),
            (_("Build"), {"fields": [*build, *_option_fields(obj)], "description": description}),
            *others,
        ]

    @admin.display(description=gettext_lazy("Build"))
    def build(self, row: Attachment) -> str:
        return build_in_words(build_of(row), options_at(current(), row.family_id, row.series)) or _("Any")

    @admin.display(description=gettext_lazy("Download"))
    def download(self, row: Attachment) -> str:
        url = reverse("file", args=[row.digest], query={"name": row.name})
        return format_html('<a href="{}">{}, {} kB</a>', url, FORMATS[row.file_format].label, row.size_kb)
