"""The page on which an engineer checks how a list's columns were read."""

from itertools import islice
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.sheet import SpreadsheetError, as_text, column_letter
from catalog.store import current
from selector.drives.desk.remembered_columns import recall, remember
from selector.drives.meaning.drive_list import DriveList
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.models import Upload, repairing
from selector.drives.values.derived_values import fill_errors
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.drives.words.headings import Meaning, named
from selector.duty import measures
from selector.duty.field_types import Choice, Field, Number, Switch
from selector.duty.fields import FIELDS, site_fields
from selector.quotes.desk.sign_in import DeskRequest, at_desk


@at_desk("GET", "POST")
def columns(request: DeskRequest, pk: int) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk)
    if "delete" in request.POST:
        upload.delete()
        return redirect("drives")
    if "reread" in request.POST and upload.source:
        return _read_again(request, upload)
    drives, errors = upload.drives(), {}
    if request.method == "POST":
        corrected = _corrected(drives, request.POST)
        drives.meanings = [corrected.get(index, meaning) for index, meaning in enumerate(drives.meanings)]
        drives.fill = {name: text.strip() for name in FIELDS if (text := request.POST.get(name, "")).strip()}
        drives.repairs.decimal_mark = {"point": ".", "comma": ","}.get(request.POST.get("decimal_mark", ""), "")
        errors = fill_errors(drives.fill, current())
        if not errors and not drives.problems():
            with repairing(pk) as stored:
                stored.meanings, stored.fill = drives.meanings, drives.fill
                stored.repairs.decimal_mark = drives.repairs.decimal_mark
            remember(drives, corrected)
            return redirect(upload)
    problems: list[dict[str, Any]] = [
        {"id": "columns", "label": _("Columns"), "errors": [problem]} for problem in drives.problems()
    ]
    problems += [{"id": name, "label": FIELDS[name].label, "errors": causes} for name, causes in errors.items()]
    context = {"upload": upload, "drives": drives, "problems": problems, "options": _meaning_options()}
    context |= {"columns": _column_rows(drives), "fill": _fill_fields(drives, errors), "encodings": ENCODINGS.items()}
    return render(request, "drives/columns.html", context, status=422 if problems and request.POST else 200)


def _read_again(request: DeskRequest, upload: Upload) -> HttpResponse:
    try:
        drives = read_drive_list(bytes(upload.source), encoding=request.POST.get("encoding", ""))
    except SpreadsheetError as error:
        messages.error(request, str(error))
    else:
        recall(drives)
        upload.rows.all().delete()
        if len(drives.table.lines) != len(upload.lines):
            upload.repairs = {}  # They belong to rows by their places.
        upload.hold(drives, bytes(upload.source))
    return redirect("drives-columns", upload.pk)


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
    return f"{meaning.name} {meaning.unit or getattr(COLUMN_FIELDS[meaning.name], 'unit', '')}"


def _corrected(drives: DriveList, data: QueryDict) -> dict[int, Meaning]:
    """A guess stays one until a person changes it, or says that it is right."""
    corrected, options = {}, _meaning_options()
    for index, meaning in enumerate(drives.meanings):
        option = data.get(f"column{index}", "")
        if option != _option(meaning) or meaning.odd_unit or f"right{index}" in data:
            name, _space, unit = option.partition(" ")
            corrected[index] = named(name, unit) if option in options else Meaning()
    return corrected


def _column_rows(drives: DriveList) -> list[dict[str, Any]]:
    rows = []
    for index, meaning in enumerate(drives.meanings):
        cells = islice((line.cells[index] for line in drives.table.lines if line.cells[index] != ""), 200)
        rows.append(
            {
                "letter": column_letter(index),
                "heading": drives.table.headings[index],
                "samples": list(dict.fromkeys(as_text(cell)[:30] for cell in cells))[:3],
                "chosen": _option(meaning),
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
            "choices": _choices(field),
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
