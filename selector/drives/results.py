"""A sized row in brief, and the list's result as a spreadsheet."""

from collections.abc import Iterable, Sequence
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Line, column_letter
from catalog.spreadsheets.writing import write_csv, write_xlsx
from selector.drives.lists import DriveList, Sized
from selector.duty.field import Choice, Number, Switch
from selector.duty.fields import FIELDS
from selector.duty.reading import duty_parameters
from selector.engine.duty import Duty

Summary = dict[str, Any]


def summarise(row: Sized, drives: DriveList) -> Summary:
    """Its `verdict` is pass, confirm, none (nothing fits) or error."""
    if row.answer is None:
        columns = {meaning.field: drives.column_name(index) for index, meaning in enumerate(drives.meanings)}
        names = {name: columns.get(name) or (FIELDS[name].label if name in FIELDS else name) for name in row.errors}
        causes: dict[str, list[Any]] = {}
        for name, messages in row.errors.items():
            causes.setdefault(" ".join(messages), []).append(names[name])
        return {
            "verdict": "error",
            "points": [f"{', '.join(map(str, fields))}: {message}" for message, fields in causes.items()],
        }
    parameters = duty_parameters(row.answer.duty)
    if not row.answer.candidates:
        nearest = [
            _("Nearest: %(unit)s. %(changes)s.") % {"unit": each.unit.name, "changes": each.description}
            for each in row.answer.alternatives[:1]
        ]
        return {"verdict": "none", "points": [_("No unit fits this duty."), *nearest], "query": urlencode(parameters)}
    unit = row.answer.candidates[0]
    points = [_("To confirm: %(point)s.") % {"point": point} for point in unit.open_points]
    if sure := row.answer.best_pass:
        points.append(_("%(unit)s passes as it is.") % {"unit": sure.name})
    return {
        "verdict": unit.verdict,
        "designation": unit.name,
        "output_rpm": round(unit.output_rpm, 4),
        "motor_kw": unit.motor_kw,
        "on_load": unit.service_factor_load and round(unit.service_factor_load, 2),
        "on_motor": round(unit.service_factor_motor, 2),
        "points": points + [_("It is oversized.")] * unit.oversized,
        "notes": [*_general_name(row.answer.duty), *map(str, unit.notes)],
        "query": urlencode(parameters | {"unit": unit.designation}),
    }


def _general_name(duty: Duty) -> list[str]:
    note = _("“%(name)s” fits several machines, so the heaviest is taken.") % {"name": duty.general_machine}
    return [note] if duty.general_machine else []


def result_file(drives: DriveList, rows: Iterable[tuple[Line, Summary]], kind: str, site_url: str) -> bytes:
    """The user's own columns, and then the result's."""
    figures = {
        "designation": _("unit"),
        "verdict": _("verdict"),
        "output_rpm": _("output speed (r/min)"),
        "motor_kw": _("motor (kW)"),
        "on_load": _("service factor on the load"),
        "on_motor": _("service factor on the motor"),
    }
    added = [*figures.values(), _("open points or error"), _("notes"), _("working"), _("how the list was read")]
    table: list[Sequence[Any]] = [[*drives.table.headings, *(_("Result: %(what)s") % {"what": each} for each in added)]]
    remarks, link = " ".join(drives.remarks), f"{site_url}{reverse('result')}?"
    for line, summary in rows:
        texts = [
            " ".join(summary["points"]),
            " ".join(summary.get("notes", ())),
            link + summary["query"] if "query" in summary else "",
        ]
        table.append([*line.cells, *map(summary.get, figures), *texts, remarks])
    return write_csv(table) if kind == "csv" else write_xlsx({_("Drives"): table})


def template_workbook(catalog: Snapshot) -> bytes:
    first = ("machine", "load_class", "load_kw", "load_nm", "motor_kw", "output_rpm", "input_rpm", "hours_per_day")
    fields = [FIELDS[name] for name in dict.fromkeys((*first, *FIELDS))]
    headings = [_("Tag"), _("Quantity")]
    lists, choices = list[list[str]](), {}
    for field in fields:
        values = (
            list(field.choices) if isinstance(field, Choice) else ["yes", "no"] if isinstance(field, Switch) else []
        )
        if field.name == "machine":
            values = sorted(machine.name for machine in catalog.machine)
        if values:
            letter = column_letter(len(lists))
            choices[len(headings)] = f"Choices!${letter}$2:${letter}${len(values) + 1}"
            lists.append([_("Choices for “%(field)s”") % {"field": field.label}, *values])
        unit = field.unit if isinstance(field, Number) and field.unit not in ("h", "/h") else ""
        headings.append(f"{field.label} ({unit})" if unit else str(field.label))
    guide = [[_("Column"), _("What it is"), _("If left empty")]]
    guide += [
        [f"{f.label}:", str(f.help), _("Required") if f.required else "" if f.default is None else f.shown(f.default)]
        for f in fields
    ]
    columns = [[each[index] if index < len(each) else "" for each in lists] for index in range(max(map(len, lists)))]
    return write_xlsx({_("Drives"): [headings], _("Guide"): guide, "Choices": columns}, choices)
