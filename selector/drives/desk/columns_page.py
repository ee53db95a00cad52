"""The page on which an engineer checks how a list's columns were read."""

from dataclasses import asdict
from itertools import islice
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.sheet import SpreadsheetError, as_text, column_letter
from catalog.store import current
from selector.drives.desk.deleted_list import list_gone
from selector.drives.desk.remembered_columns import remember
from selector.drives.desk.rereading import read_again
from selector.drives.desk.result_rows import with_choice
from selector.drives.meaning.drive_list import DriveList
from selector.drives.models import Upload
from selector.drives.values.derived_values import fill_errors
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.drives.words.headings import Meaning, named
from selector.duty import measures
from selector.duty.field_types import Choice, Field, Number, Switch
from selector.duty.fields import FIELDS, site_fields
from selector.quotes.desk.page_parts import PagePart
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.submissions.held_typing import Reason, back_to_its_page, form_in

_DECIMAL_MARKS = {"point": ".", "comma": ","}


class _Readings(PagePart):
    """It only tells whose change each value is. `fill_errors` and the list itself say what is wrong."""

    def __init__(self, drives: DriveList, posted: QueryDict) -> None:
        self.drives = drives
        initial = {f"column{index}": _option(meaning) for index, meaning in enumerate(drives.meanings)}
        marks = {mark: name for name, mark in _DECIMAL_MARKS.items()}
        initial["decimal_mark"] = marks.get(drives.repairs.decimal_mark, "")
        super().__init__("columns", posted, initial | drives.fill)

    def add_fields(self) -> None:
        options = list(_meaning_options().items())
        for index in range(len(self.drives.meanings)):
            self.fields[f"column{index}"] = forms.ChoiceField(label=self.drives.column_name(index), choices=options)
        for name, field in site_fields(current()).items():
            if choices := _choices(field):
                self.fields[name] = forms.ChoiceField(label=field.label, choices=choices)
            else:
                self.fields[name] = forms.CharField(label=field.label)
        marks = [("point", _("Point: 1,200.5")), ("comma", _("Comma: 1.200,5"))]
        self.fields["decimal_mark"] = forms.ChoiceField(label=_("Decimal mark"), choices=marks)

    def text(self, name: str) -> str:
        """The editor's if they changed it, and else what is saved."""
        return str(self.data.get(name, "")).strip()


@at_desk("GET", "POST")
def columns(request: DeskRequest, pk: int) -> HttpResponse:
    if request.method != "POST":
        return _check_columns(request, Upload.objects.filter(pk=pk).first())
    with transaction.atomic():
        return _check_columns(request, Upload.objects.select_for_update().filter(pk=pk).first())


def _check_columns(request: DeskRequest, upload: Upload | None) -> HttpResponse:
    if upload is None:
        return list_gone(request)
    if "delete" in request.POST:
        upload.delete()
        return redirect("drives")
    drives, errors = upload.drives(), {}
    readings = _Readings(drives, request.POST)
    if "reread" in request.POST and upload.source:
        return _read_again(request, upload, readings)
    rows, clashes = _column_rows(drives, readings), readings.open_clashes()
    if request.method == "POST":
        corrected = _corrected(drives, readings)
        drives.meanings = [corrected.get(index, meaning) for index, meaning in enumerate(drives.meanings)]
        drives.fill = {name: readings.text(name) for name in FIELDS if readings.text(name)}
        drives.repairs.decimal_mark = _DECIMAL_MARKS.get(readings.text("decimal_mark"), "")
        errors = fill_errors(drives.fill, current())
        if not errors and not drives.problems() and not clashes:
            upload.meanings, upload.fill, upload.repairs = drives.meanings, drives.fill, asdict(drives.repairs)
            upload.save(update_fields=["meanings", "fill", "repairs"])
            remember(drives, corrected)
            return redirect(upload)
    problems: list[dict[str, Any]] = [
        {"id": "columns", "label": _("Columns"), "errors": [problem]} for problem in drives.problems()
    ]
    problems += [{"id": name, "label": FIELDS[name].label, "errors": causes} for name, causes in errors.items()]
    context = {"upload": upload, "drives": drives, "problems": problems, "options": _meaning_options()}
    context |= {"columns": rows, "fill": _fill_fields(drives, errors), "encodings": ENCODINGS.items()}
    context |= {"seen": readings.seen_now, "clashes": clashes}
    if clashes:
        return render(request, "drives/columns.html", context, status=409)
    return render(request, "drives/columns.html", context, status=422 if problems and request.POST else 200)


def _read_again(request: DeskRequest, upload: Upload, readings: _Readings) -> HttpResponse:
    """What the editor had changed on the page goes back into it."""
    try:
        read_again(upload, request.POST.get("encoding", ""))
    except SpreadsheetError as error:
        messages.error(request, str(error))
    form = form_in(request, Reason.EDITING)
    form["fields"] = {
        name: values for name, values in form["fields"].items() if name in readings.changes or name.startswith("right")
    }
    return back_to_its_page(request, form)


def _meaning_options() -> dict[str, str]:
    """Each thing that a column can be, once for each unit that it can be in."""
    options: dict[str, str] = {}
    for name, field in COLUMN_FIELDS.items():
        unit_names = (
            measures.names_of(measures.UNITS[field.unit].kind).split(", ") if isinstance(field, Number) else [""]
        )
        options |= {
            _option(named(name, unit)): f"{field.label} ({unit})" if unit else str(field.label) for unit in unit_names
        }
    return options


def _option(meaning: Meaning) -> str:
    if meaning.odd_unit or not meaning.name:
        return ""
    if meaning.role and not meaning.is_figure:
        return meaning.role
    return f"{meaning.name} {meaning.unit or getattr(COLUMN_FIELDS[meaning.name], 'unit', '')}".strip()


def _corrected(drives: DriveList, readings: _Readings) -> dict[int, Meaning]:
    """A guess stays one until a person changes it, or says that it is right."""
    corrected, options = {}, _meaning_options()
    for index, meaning in enumerate(drives.meanings):
        option = readings.text(f"column{index}")
        if option != _option(meaning) or meaning.odd_unit or f"right{index}" in readings.posted:
            name, _space, unit = option.partition(" ")
            corrected[index] = named(name, unit) if option in options else Meaning()
    return corrected


def _column_rows(drives: DriveList, readings: _Readings) -> list[dict[str, Any]]:
    rows = []
    for index, meaning in enumerate(drives.meanings):
        cells = islice((line.cells[index] for line in drives.table.lines if line.cells[index] != ""), 200)
        rows.append(
            {
                "letter": column_letter(index),
                "heading": drives.table.headings[index],
                "samples": list(dict.fromkeys(as_text(cell)[:30] for cell in cells))[:3],
                "chosen": readings.text(f"column{index}"),
                "is_right": f"right{index}" in readings.posted,
                "meaning": meaning,
            }
        )
    return rows


def _fill_fields(drives: DriveList, errors: dict[str, list[str]]) -> list[dict[str, Any]]:
    """What every duty needs and the list lacks comes first; the rest fold away."""
    present = {meaning.name for meaning in drives.meanings}
    needs = {
        "hours_per_day": (),
        "output_rpm": ("ratio", "belt_speed"),
        "load_class": ("machine", "name"),
        "ambient_c": (),
        "input_rpm": ("poles",),
    }
    return [
        {
            "field": field,
            "unit": getattr(field, "unit", ""),
            "choices": with_choice(_choices(field), drives.fill.get(name, "")),
            "default": "" if field.default is None else field.shown(field.default),
            "value": drives.fill.get(name, ""),
            "errors": errors.get(name, []),
            "is_main": name in drives.fill or (name in needs and not present & {name, *needs[name]}),
        }
        for name, field in site_fields(current()).items()
    ]


def _choices(field: Field) -> list[tuple[str, Any]]:
    if isinstance(field, Choice):
        return list(field.choices.items())
    if isinstance(field, Switch):
        return [("yes", _("Yes"))]
    return []
