"""Fields as the templates show them. A plain loop over these is several times faster than Django's widgets."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any

from django.http import QueryDict
from django.templatetags.static import static
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.numbers import read_number
from catalog.snapshot import CatalogGap, Snapshot
from selector.duty import machines
from selector.duty.brief import OPTION_PREFIX, Brief
from selector.duty.calculation import estimates
from selector.duty.calculators import CALCULATORS, LOAD_CALCULATORS
from selector.duty.field import Choice, Number, Switch
from selector.duty.fields import FIELDS
from selector.duty.reading import usual_input_rpm
from selector.engine.text import IMPERIAL, Quantity, shown_unit
from selector.wizard.steps import Group

Shown = dict[str, Any]

PICTURED = ("layout", "mounting", "orientation", "output_shaft")
PRESETS = {
    "hours_per_day": [
        ("8", gettext_lazy("One shift")),
        ("16", gettext_lazy("Two shifts")),
        ("24", gettext_lazy("Three shifts")),
    ],
    "input_rpm": [
        ("1450", gettext_lazy("4-pole, 50 Hz")),
        ("960", gettext_lazy("6-pole, 50 Hz")),
        ("1750", gettext_lazy("4-pole, 60 Hz")),
        ("1160", gettext_lazy("6-pole, 60 Hz")),
    ],
}
_UNIT_OF = {
    name: field.unit
    for fields in (FIELDS, *(calculator.fields for calculator in CALCULATORS.values()))
    for name, field in fields.items()
    if isinstance(field, Number) and field.unit in IMPERIAL
}


def submitted_brief(data: QueryDict, catalog: Snapshot) -> Brief:
    """Read a form or a link. `bare` lists the fields that the form labelled in imperial units; `set` is a button's."""
    parameters = {name: str(text) for name, text in data.items()}
    for name in parameters.get("bare", "").split():
        if name in _UNIT_OF and _is_bare(parameters.get(name, "")):
            parameters[name] = f"{parameters[name].strip()} {IMPERIAL[_UNIT_OF[name]][0]}"
    name, _colon, value = parameters.get("set", "").partition(":")
    return Brief(parameters | {name: value}, catalog)


def _is_bare(text: str) -> bool:
    written = read_number(text[:200])
    return written is not None and not written.rest


def form_context(brief: Brief, groups: Iterable[Group], show_missing: bool, search: str) -> Shown:
    """All that a form over these groups needs. The other answers ride along as hidden fields."""
    shown = [_group(brief, group, show_missing) for group in groups]
    fields = [field for group in shown for field in group["fields"]]
    names = {field["name"] for field in fields}
    return {
        "groups": shown,
        "problems": [field for field in fields if field["errors"]],
        "hidden": [
            (name, text)
            for name, text in brief.typed.items()
            if name not in names and name != "unit" and not name.startswith(OPTION_PREFIX)
        ],
        "bare": " ".join(sorted(names & _UNIT_OF.keys())) if brief.units == "imperial" else "",
        "units": brief.units,
        "calc": brief.typed["calc"] if brief.calculator else "",
        "calculators": [(key, calculator.title) for key, calculator in LOAD_CALCULATORS.items()],
        **(machine_context(brief, search) if "machine" in names else {}),
    }


def machine_context(brief: Brief, search: str) -> Shown:
    catalog, chosen = brief.catalog, brief.catalog.machine.get(brief.values["machine"])
    found = machines.search(search, catalog) if search.strip() else []
    # A new search drops the old choice, so that it is never sized by oversight.
    listed = found if search.strip() or chosen is None else [chosen]
    general = brief.values.get("general_machine")
    return {
        "search": search,
        "nothing_found": bool(search.strip()) and not found,
        "machines": [
            {
                "row": row,
                "value": general if general and not found else row.slug,
                "load_class": machines.implied_class(catalog, row.slug),
                "chosen": row is chosen,
            }
            for row in listed
        ],
    }


def reading_of(brief: Brief, name: str) -> str:
    """How a number was read, where it was typed as anything but plain digits."""
    field, typed, value = brief.fields[name], brief.typed.get(name), brief.values.get(name)
    if not isinstance(field, Number) or value is None or typed in (None, field.written(value)):
        return ""
    return _("Read as %(value)s") % {"value": Quantity(value, field.unit, 5).both}


def _group(brief: Brief, group: Group, show_missing: bool) -> Shown:
    fields = [_field(brief, name, show_missing) for name in group.names]
    answered = any(field["errors"] or field["answered"] for field in fields)
    return {"title": group.title, "kind": group.kind, "folded": group.folded, "open": answered, "fields": fields}


def _field(brief: Brief, name: str, show_missing: bool) -> Shown:
    field, typed, value = brief.fields[name], brief.typed.get(name, ""), brief.values.get(name)
    shown: Shown = {
        "name": name,
        "label": field.label,
        "help": field.help,
        "answered": bool(typed) and value != field.default,
        "errors": brief.errors.get(name, []) if typed or show_missing else [],
    }
    if isinstance(field, Switch):
        return shown | {"widget": "switch", "checked": bool(value)}
    if isinstance(field, Choice):
        choices = [
            {
                "value": key,
                "label": label,
                "hint": field.hints.get(key, ""),
                "checked": key == str(value),
                "picture": _picture(name, key),
            }
            for key, label in field.choices.items()
        ]
        optional = field.default is None
        return shown | {
            "widget": "choice",
            "choices": choices,
            "pictured": name in PICTURED,
            "optional": optional,
            "value": value,
        }
    if isinstance(field, Number):
        return shown | _number(brief, field, typed)
    return shown


@cache
def _picture(name: str, choice: str) -> str:
    return static(f"pictures/{'any' if choice == 'any' else f'{name}-{choice}'}.svg") if name in PICTURED else ""


def _number(brief: Brief, field: Number, typed: str) -> Shown:
    unit = shown_unit(field.unit)
    if unit != field.unit:
        # This form reads a bare number as imperial, so a bare metric one must show its unit.
        without_unit = typed.removesuffix(f" {unit}")
        typed = f"{typed} {field.unit}" if _is_bare(typed) else without_unit if _is_bare(without_unit) else typed
    default = usual_input_rpm(brief.values) if field.name == "input_rpm" else field.default
    with suppress(CatalogGap):
        default = estimates(brief.catalog).get(field.name) if default is None and field.name not in FIELDS else default
    return {
        "widget": "number",
        "value": typed,
        "unit": "" if unit in ("h", "/h") else unit,
        "placeholder": "" if default is None else field.shown(default).split()[0].rstrip("°"),
        "required": field.required and not field.name.startswith("radial_"),
        # A phone's decimal keypad has no minus.
        "keypad": (field.lowest or 0) >= 0,
        "reading": reading_of(brief, field.name),
        "presets": PRESETS.get(field.name, []),
    }
