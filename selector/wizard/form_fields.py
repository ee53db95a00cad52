"""Fields as the templates show them. A plain loop over these is several times faster than Django's widgets."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django.http import QueryDict
from django.templatetags.static import static
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.snapshot import Snapshot
from selector.duty import machine_search
from selector.duty.calculators import CALCULATORS, LOAD_CALCULATORS
from selector.duty.calculators.calculation import estimate_of
from selector.duty.field_types import Choice, FreeText, Number, Switch
from selector.duty.fields import FIELDS
from selector.duty.reading import usual_input_rpm
from selector.duty.trade_notations import Ratio, is_written_as_ratio
from selector.engine.phrases import IMPERIAL, Quantity, shown_unit
from selector.links.brief import REPLACED_FIELDS, Brief
from selector.wizard.machine_picker import machine_context, offered_calculator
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
# The calculators that show without a click. The rest fold away, unless the machine calls for one.
USUAL_CALCULATORS = ("drum", "hoist", "belt", "screw", "stage")
_CONVERTED = {
    name: field
    for fields in (FIELDS, REPLACED_FIELDS, *(calculator.fields for calculator in CALCULATORS.values()))
    for name, field in fields.items()
    if isinstance(field, Number) and field.unit in IMPERIAL
}


def submitted_brief(data: QueryDict, catalog: Snapshot, defaults: dict[str, str] | None = None) -> Brief:
    """Read a form or a link. `bare` lists the fields that the form labelled in imperial units; `set` is a button's."""
    parameters = {name: str(text) for name, text in data.items()}
    for name in _CONVERTED.keys() & parameters.get("bare", "").split():
        if number := _CONVERTED[name].without_unit(parameters.get(name, "")):
            parameters[name] = f"{number} {IMPERIAL[_CONVERTED[name].unit][0]}"
    name, _colon, value = parameters.get("set", "").partition(":")
    if (name, value) == ("know", "ratio") and is_written_as_ratio(parameters.get("output_rpm")):
        parameters["ratio"] = parameters.pop("output_rpm")
    if name == "calc":
        _drop_unchosen_defaults(parameters, value)
    # A name that was typed and not picked from the list still counts, if it is a whole name.
    search = parameters.get("search", "").strip()
    if "machine" not in parameters and parameters.get("go") != "search" and machine_search.fitting(search, catalog):
        parameters["machine"] = search
    return Brief((defaults or {}) | parameters | {name: value}, catalog)


def _drop_unchosen_defaults(parameters: dict[str, str], calc: str) -> None:
    """A form sends every choice, touched or not. One that stood at its default gives way to the new calculator's."""
    old, new = (
        LOAD_CALCULATORS[key].implies if key in LOAD_CALCULATORS else {} for key in (parameters.get("calc", ""), calc)
    )
    for name in {*old, *new}:
        if parameters.get(name) == old.get(name, FIELDS[name].default):
            del parameters[name]


def form_context(
    brief: Brief, groups: Sequence[Group], show_missing: bool, search: str, compact: bool = False
) -> Shown:
    """All that a form over these groups needs. The other answers ride along as hidden fields."""
    shown = [_group(brief, group, show_missing, compact) for group in groups]
    names = {name for group in groups for name in group.names}
    retyped = {"unit", "asked_as"} if compact else set()  # The one-page form has a field for the code.
    calc = brief.typed["calc"] if brief.calculator else ""
    calculators = [(key, each.title, str(key == calc).lower()) for key, each in LOAD_CALCULATORS.items()]
    return {
        "groups": shown,
        "compact": compact,
        "problems": [field for group in shown for field in group["fields"] if field["errors"]],
        "hidden": [(name, text) for name, text in brief.typed.items() if name not in names | retyped],
        "bare": " ".join(sorted(names & _CONVERTED.keys())) if brief.units == "imperial" else "",
        "units": brief.units,
        "calc": calc,
        "calculators": [each for each in calculators if each[0] in USUAL_CALCULATORS],
        "more_calculators": [each for each in calculators if each[0] not in USUAL_CALCULATORS],
        "usual_calculators": USUAL_CALCULATORS,
        **(machine_context(brief, search) | offered_calculator(brief) if "machine" in names else {}),
    }


def reading_of(brief: Brief, name: str) -> str:
    """How a number was read, where it was typed as anything but plain digits."""
    field, typed, value = brief.fields[name], brief.typed.get(name), brief.values.get(name)
    if not isinstance(field, Number) or value is None or typed in (None, field.written(value)):
        return ""
    return _("Read as %(value)s") % {"value": Quantity(value, field.unit, 5).both}


def _group(brief: Brief, group: Group, show_missing: bool, compact: bool) -> Shown:
    fields = [_field(brief, name, show_missing) | group.changes.get(name, {}) for name in group.names]
    if group.kind == "holding":
        fields = [_holding_question(brief, *fields)]
    elif group.kind == "load" and "ratio" in group.names:
        fields[-2:] = _speed_or_ratio(brief, fields[-2], fields[-1], compact)
    answered = any(field["errors"] or field["answered"] for field in fields)
    return {"title": group.title, "kind": group.kind, "folded": group.folded, "open": answered, "fields": fields}


def use_as_ratio(brief: Brief) -> tuple[str, str] | None:
    typed = brief.typed.get("output_rpm", "")
    return ("ratio", _("Use %(typed)s as the ratio") % {"typed": typed}) if is_written_as_ratio(typed) else None


def _speed_or_ratio(brief: Brief, speed: Shown, ratio: Shown, compact: bool) -> list[Shown]:
    """One question, with a button that turns it into the other. Whatever is typed stays in sight."""
    typed, wanted = brief.typed.get("output_rpm", ""), brief.typed.get("know")
    if button := use_as_ratio(brief):
        speed["other_way"] = button
    if compact:
        return [speed | {"has_live_button": True}, ratio]
    shows_ratio = "ratio" in brief.typed or wanted == "ratio"
    if shows_ratio and (typed or wanted == "speed"):
        return [speed, ratio]
    if shows_ratio:
        missing = [_("This is required. Or give the output speed.")] if speed["errors"] else []
        other_way = ("speed", _("Give the speed instead"))
        return [ratio | {"other_way": other_way, "required": True, "errors": ratio["errors"] or missing}]
    return [{"other_way": ("ratio", _("Give the ratio instead"))} | speed | {"required": True}]


def _holding_question(brief: Brief, held_by: Shown, backstop: Shown) -> Shown:
    families = ", ".join(row.name for row in brief.catalog.family if row.takes_backstop)
    hint = _("These units take one: %(families)s.") % {"families": families}
    fitted = {
        "value": "backstop",
        "label": _("A backstop in the reducer"),
        "hint": hint,
        "checked": backstop["checked"],
    }
    others = [choice | {"checked": choice["checked"] and not fitted["checked"]} for choice in held_by["choices"]]
    return held_by | {
        "label": _("What stops it from running back?"),
        "help": _("Loaded, this machine runs back when the motor is off. No reducer holds a load by itself."),
        "choices": [fitted, *others],
        "value": held_by["value"] or fitted["checked"],
        "nothing": _("Not decided yet"),
        "errors": held_by["errors"] + backstop["errors"],
    }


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
    return shown | {"widget": "number", "value": typed, "reading": ""} if isinstance(field, FreeText) else shown


@cache
def _picture(name: str, choice: str) -> str:
    if name not in PICTURED:
        return ""
    if choice == "any":
        return static("pictures/any.svg")
    return static(f"pictures/{name}-{choice}.svg")


def _number(brief: Brief, field: Number, typed: str) -> Shown:
    unit = shown_unit(field.unit)
    if unit != field.unit:
        # This form reads a bare number as imperial, so a bare metric one must show its unit.
        without_unit = typed.removesuffix(f" {unit}")
        bare = field.without_unit(typed)
        typed = f"{bare} {field.unit}" if bare else field.without_unit(without_unit) or typed
    default = usual_input_rpm(brief.values) if field.name == "input_rpm" else field.default
    default = estimate_of(field.name, brief.catalog) if default is None else default
    return {
        "widget": "number",
        "value": typed,
        "unit": "" if unit in ("h", "/h") else unit,
        "placeholder": "" if default is None else field.shown(default).split()[0].rstrip("°"),
        "required": field.required and not field.name.startswith("radial_"),
        # A phone's decimal keypad has no minus and no colon.
        "keypad": (field.lowest or 0) >= 0 and not isinstance(field, Ratio),
        "reading": reading_of(brief, field.name),
        "presets": PRESETS.get(field.name, []),
    }
