"""The page on which an engineer checks how a list's columns were read."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import as_text, column_letter
from catalog.store import current
from selector.drives.headings import ROLES, Meaning
from selector.drives.lists import DriveList
from selector.drives.models import Upload
from selector.duty import units
from selector.duty.field import Choice, Number, Switch
from selector.duty.fields import FIELDS
from selector.duty.reading import field_errors
from selector.quotes.desk.access import DeskRequest, at_desk


@at_desk("GET", "POST")
def columns(request: DeskRequest, pk: int) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk)
    if "delete" in request.POST:
        upload.delete()
        return redirect("drives")
    drives, errors = upload.drives(), {}
    if request.method == "POST":
        drives.meanings = [
            _chosen_meaning(request.POST.get(f"column{index}", "")) for index in range(len(drives.meanings))
        ]
        drives.fill = {name: text.strip() for name in FIELDS if (text := request.POST.get(name, "")).strip()}
        errors = field_errors(drives.fill, current())
        if not errors and not drives.problems():
            Upload.objects.filter(pk=pk).update(meanings=drives.meanings, fill=drives.fill)
            return redirect(upload)
    problems: list[dict[str, Any]] = [
        {"id": "columns", "label": _("Columns"), "errors": [problem]} for problem in drives.problems()
    ]
    problems += [{"id": name, "label": FIELDS[name].label, "errors": messages} for name, messages in errors.items()]
    context = {"upload": upload, "drives": drives, "problems": problems, "options": _meaning_options()}
    context |= {"columns": _column_rows(drives), "fill": _fill_fields(drives, errors)}
    return render(request, "drives/columns.html", context, status=422 if problems and request.POST else 200)


def _meaning_options() -> dict[str, str]:
    """Each field that a column can be, once for each unit that it can be in."""
    options = {role: str(label) for role, (label, _patterns) in ROLES.items()}
    for name, field in FIELDS.items():
        unit_names = units.names_of(units.UNITS[field.unit].kind).split(", ") if isinstance(field, Number) else [""]
        options |= {f"{name} {unit}": f"{field.label} ({unit})" if unit else str(field.label) for unit in unit_names}
    return options


def _chosen_meaning(option: str) -> Meaning:
    if option in ROLES:
        return Meaning(role=option)
    name, _space, unit = option.partition(" ")
    return Meaning(name, unit) if option in _meaning_options() else Meaning()


def _column_rows(drives: DriveList) -> list[dict[str, Any]]:
    rows = []
    for index, meaning in enumerate(drives.meanings):
        samples = [as_text(line.cells[index])[:30] for line in drives.table.lines[:200] if line.cells[index] != ""]
        unit = meaning.unit or getattr(FIELDS.get(meaning.field), "unit", "")
        rows.append(
            {
                "letter": column_letter(index),
                "heading": drives.table.headings[index],
                "samples": list(dict.fromkeys(samples))[:3],
                "chosen": "" if meaning.odd_unit else meaning.role or f"{meaning.field} {unit}",
                "is_guess": meaning.is_guess,
            }
        )
    return rows


def _fill_fields(drives: DriveList, errors: dict[str, list[str]]) -> list[dict[str, Any]]:
    """What every duty needs and the list lacks comes first; the rest fold away."""
    present = {meaning.field for meaning in drives.meanings}
    needs = {
        "hours_per_day": (),
        "output_rpm": ("ratio",),
        "load_class": ("machine",),
        "ambient_c": (),
        "input_rpm": (),
    }
    return [
        {
            "field": field,
            "unit": getattr(field, "unit", ""),
            "choices": field.choices.items()
            if isinstance(field, Choice)
            else [("yes", _("Yes"))]
            if isinstance(field, Switch)
            else [],
            "default": "" if field.default is None else field.shown(field.default),
            "value": drives.fill.get(name, ""),
            "errors": errors.get(name, []),
            "is_main": name in drives.fill or (name in needs and not present & {name, *needs[name]}),
        }
        for name, field in FIELDS.items()
    ]
