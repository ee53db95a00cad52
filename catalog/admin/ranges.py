"""Adding a range: the guided page, its workbooks, and the sample selection on its review."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.admin.common import Kept, form_page, kept_uploads, require, spreadsheet, submit_import, tool_url
from catalog.choices import ADDED, LAYOUTS, LOAD_CLASSES
from catalog.editing.edits import Edit, EditsRefused
from catalog.editing.review import read_everything, review
from catalog.families import kind_of_table
from catalog.families.added_ratings import ratings
from catalog.import_export import Import
from catalog.numbers import write_number
from catalog.product import product
from catalog.ranges.exporting import range_workbook
from catalog.ranges.range_sheet import DETAILS
from catalog.ranges.workbook import DetailsRefused
from catalog.snapshot import Snapshot
from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.sheet import SpreadsheetError
from catalog.store import current

SAMPLE_FIELDS = {
    "motor_kw": gettext_lazy("Motor (kW)"),
    "load_nm": gettext_lazy("Load torque (N·m)"),
    "output_rpm": gettext_lazy("Output speed (r/min)"),
    "input_rpm": gettext_lazy("Input speed (r/min)"),
    "hours_per_day": gettext_lazy("Hours a day"),
    "load_class": gettext_lazy("Load class"),
}
OTHERS_SHOWN = 3
AMPLE_FACTOR = 1.4


class DetailsForm(forms.Form):
    """The Range sheet as a form. Nothing is required here, since a workbook may say it all."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for name, detail in DETAILS.items():
            widget = forms.TextInput({"placeholder": detail.default})
            self.fields[name] = forms.CharField(
                label=detail.label, help_text=detail.help, required=False, widget=widget
            )
        self.fields["layout"].widget = forms.Select(choices=[("", ""), *LAYOUTS.items()])
        self.fields["layout"].help_text = _("Required. Where the output shaft lies, seen from the input shaft.")


def add_range(request: HttpRequest) -> HttpResponse:
    require(request, "add", "added_range")
    form = DetailsForm(request.POST or None)
    kept: list[Kept] = []
    problems: list[str] = []
    encoding = request.POST.get("encoding", "")
    try:
        kept = kept_uploads(request)
        if form.is_valid():
            if not kept:
                raise SpreadsheetError(_("Choose a file."))
            found = Import().read_range([each[:2] for each in kept], form.cleaned_data, encoding)
            edits = found.edits
            review(edits)  # It refuses a code that is taken, while the form can still be mended.
            return submit_import(request, edits, found.notes, request.path, kept)
    except SpreadsheetError as error:
        problems = [str(error)]
    except EditsRefused as refusal:
        problems = refusal.problems
    except DetailsRefused as refusal:
        for name, cause in refusal.errors.items():
            form.add_error(name, cause)
    problems += [f"{form[name].label}: {causes[0]}" for name, causes in form.errors.items()]
    catalog = current()
    ranges = [catalog.series.require(row.series_id) for row in catalog.added_range]
    context = {"form": form, "kept": kept, "problems": problems, "ranges": ranges}
    context |= {"encodings": ENCODINGS.items(), "encoding": encoding}
    return form_page(request, "range", _("Add a range"), context)


def workbook(request: HttpRequest, code: str = "") -> HttpResponse:
    """With no code, the template."""
    require(request, "view", "added_range")
    if code and not current().added_range.get(code):
        raise Http404
    return spreadsheet(range_workbook(read_everything(), code), f"{code or 'range-template'}.xlsx")


def range_in(edits: Sequence[Edit], catalog: Snapshot) -> str:
    """The code of the first range whose tables the edits touch, if the catalogue has it."""
    codes = (edit.key[0] for edit in edits if kind_of_table(edit.table) == ADDED)
    return next((code for code in codes if catalog.added_range.get(code)), "")


def next_steps(code: str) -> list[tuple[str, str]]:
    return [
        (_("See it in the catalogue"), reverse("series", args=[code.lower(), code])),
        (_("Give it prices"), tool_url("prices")),
        (_("Attach drawings and photos"), tool_url("files", series=code)),
        (_("Look at open findings"), tool_url("health")),
    ]


def sample_selection(request: HttpRequest, catalog: Snapshot, code: str) -> dict[str, Any]:
    """What a customer would get once the range is saved, for a typed duty or for one from the middle of its table."""
    rated = ratings(catalog, code)
    sizes = [size for size in catalog.sizes_on_sale(code) if size in rated]
    if not sizes:
        return {}
    duty = {name: request.GET.get(name, "") for name in SAMPLE_FIELDS}
    if not any(duty.values()):
        duty |= _middle_duty(catalog, code, sizes[len(sizes) // 2])
    input_kind = "motor" if duty["motor_kw"] else "shaft"
    found = product().sample(catalog, duty | {"input": input_kind})
    spans = []
    for size in sizes:
        ratios = rated[size]
        torques = [table.torque_nm for tables in ratios.values() for table in tables]
        spans.append((size, len(ratios), min(ratios), max(ratios), round(min(torques)), round(max(torques))))
    return {
        "code": code,
        "sizes": spans,
        "fields": [(name, label, duty[name]) for name, label in SAMPLE_FIELDS.items()],
        "classes": LOAD_CLASSES.items(),
        "errors": [f"{SAMPLE_FIELDS.get(name, name)}: {cause}" for name, cause in found.errors.items()],
        "units": [
            (rank, unit, unit.family == code.lower())
            for rank, unit in enumerate(found.units, 1)
            if rank <= OTHERS_SHOWN or unit.family == code.lower()
        ],
        "reason": found.reasons.get(code, ""),
    }


def _middle_duty(catalog: Snapshot, code: str, size: str) -> dict[str, str]:
    by_ratio = ratings(catalog, code)[size]
    ratio = sorted(by_ratio)[len(by_ratio) // 2]
    table = min(by_ratio[ratio], key=lambda each: abs(each.input_rpm - 1450))
    duty = {"input_rpm": table.input_rpm, "output_rpm": float(f"{table.input_rpm / ratio:.3g}"), "hours_per_day": 8}
    if rows := [row for row in catalog.added_gearmotor.under(code, size, ratio) if row.service_factor >= AMPLE_FACTOR]:
        duty["motor_kw"] = min(rows, key=lambda row: row.service_factor).motor_kw
    else:
        duty["load_nm"] = float(f"{table.torque_nm * 0.75:.2g}")
    return {name: write_number(value) for name, value in duty.items()} | {"load_class": "U"}
